import { useEffect, useMemo, useState } from "react";
import type { DrawnPanel, Plot } from "../../studies/framework/picture/scene";
import { stillOf } from "../../studies/framework/picture/showing";
import { prefersStills, STILLS } from "../common/reduced-motion";
import { Plane } from "./Plane";

const FRAME_MS = 50;

/**
 * A plot, with the controls of its animation if it has one. That opens on a fixed frame, so that a link
 * always shows the same picture. A run's preview has no frames, and is painted on the same canvas.
 */
export function Player({ plot, main }: { plot: Plot & DrawnPanel; main: boolean }) {
  const frames = plot.frames ?? [];
  const last = frames.length - 1;
  const [chosen, setChosen] = useState<number>();
  const [isOn, setOn] = useState(false);
  const index = Math.min(chosen ?? plot.opensAt ?? last, last);
  const isPlaying = isOn && index < last;
  const still = useMemo(() => (index < 0 ? plot : stillOf(plot, index)), [plot, index]);
  if (last < 0 && chosen !== undefined) {
    setChosen(undefined);
    setOn(false);
  }

  useEffect(() => {
    if (!isPlaying) return;
    const [next, delay] = prefersStills()
      ? [index + Math.ceil(last / STILLS.count), STILLS.milliseconds]
      : [index + 1, FRAME_MS];
    const timer = setTimeout(() => setChosen(next < last ? next : Infinity), delay);
    return () => clearTimeout(timer);
  }, [isPlaying, index, last]);

  function toggle() {
    if (index === last || chosen === undefined) setChosen(0);
    setOn(!isPlaying);
  }

  return (
    <div className={last < 0 ? "still" : "animation"}>
      <Plane plot={still} main={main} />
      {last >= 0 && (
        <div className="player">
          <button type="button" onClick={toggle}>
            {isPlaying ? "Pause" : "Play"}
          </button>
          <input
            type="range"
            aria-label="Frame"
            aria-valuetext={frames[index].label}
            max={last}
            value={index}
            onChange={({ target }) => {
              setOn(false);
              setChosen(target.valueAsNumber < last ? target.valueAsNumber : Infinity);
            }}
          />
          <span className="note">{frames[index].label}</span>
        </div>
      )}
    </div>
  );
}
