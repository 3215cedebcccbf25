import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent } from "react";
import { isObject, isSameJson, type Json, type JsonObject } from "../../core/json";
import { valueAt } from "../../core/text-constants";
import { clamp } from "../../math/clamp";
import type { FullConfig } from "../../studies/framework/config/config";
import type { Frame } from "../../studies/framework/picture/frame";
import type { Spot } from "../../studies/framework/picture/scene";
import { inputsOf } from "../../workers/scheduler/state";
import { editAll } from "../state/actions";
import { useStore } from "../state/store";
import "../styles/sweep.css";
import { ARROWS, pixelIn } from "./pointing";

/** In pixels: how near a press must come to a point of a curve, and how far it may slip. */
const REACH = 22;
const SLIP = 6;

const isWithin = ({ left, right, top, bottom }: Frame, [px, py]: number[]) =>
  px >= left && px <= right && py >= top && py <= bottom;

/** A point beyond the top or the bottom is pressed at that edge. */
const pixelOf = (frame: Frame, { x, y }: Spot) => [
  frame.x.toPixel(x),
  clamp(frame.y.toPixel(y), frame.top, frame.bottom),
];

/** The cell that holds a pixel, or the point of a curve that is near it. */
export function spotAt(spots: Spot[][], frame: Frame, [px, py]: number[]): Spot | undefined {
  if (!isWithin(frame, [px, py])) return undefined;
  const [x, y] = [frame.x.fromPixel(px), frame.y.fromPixel(py)];
  function distanceTo(spot: Spot): number {
    const [{ cell }, [sx, sy]] = [spot, pixelOf(frame, spot)];
    if (!cell) return Math.hypot(sx - px, sy - py);
    return x >= cell[0] && x <= cell[1] && y >= cell[2] && y <= cell[3] ? 0 : Infinity;
  }
  const near = spots.flat().filter((spot) => distanceTo(spot) <= REACH);
  return near.toSorted((a, b) => distanceTo(a) - distanceTo(b))[0];
}

/** A point may give an entry by its id, or without its defaults. */
function holds(own: Json | undefined, value: Json | undefined): boolean {
  if (isObject(own) && typeof value === "string") return own.id === value;
  return isSameJson(own, isObject(own) && isObject(value) ? { ...own, ...value } : value);
}

const isAt = (draft: JsonObject, { changes }: Spot) =>
  Object.entries(changes).every(([path, value]) => holds(valueAt(draft, path), value));

/** Not while the sweep on screen is that of other settings. From a point that is refused, one may go on. */
function go({ changes }: Spot): void {
  const { draft, sweep } = useStore.getState();
  if (sweep && inputsOf(draft as FullConfig).sweep === inputsOf(sweep.config).sweep)
    editAll(changes);
}

/** Opens the point of a sweep that is pressed. A ring marks the one that is open, or that the keys have reached. */
export function Spots({ spots, frame }: { spots: Spot[][]; frame: Frame }) {
  const ref = useRef<HTMLButtonElement>(null);
  const draft = useStore((state) => state.draft);
  const [reached, setReached] = useState<number[]>();
  const openRow = spots.findIndex((row) => row.some((spot) => isAt(draft, spot)));
  const open =
    openRow < 0 ? undefined : [spots[openRow].findIndex((spot) => isAt(draft, spot)), openRow];
  const [i, j] = reached ?? open ?? [0, 0];
  const spot = spots[j]?.[i] ?? spots[0][0];

  const find = useEffectEvent((pixel: number[]) => spotAt(spots, frame, pixel));
  useEffect(() => {
    const plane = ref.current!.closest<HTMLElement>(".plane")!;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    let down: number[] | undefined;
    function onDown(event: PointerEvent) {
      const isPlain =
        event.isPrimary && event.button === 0 && !(event.target as Element).closest("button");
      down = isPlain ? pixelIn(plane, event) : undefined;
    }
    function onUp(event: PointerEvent) {
      const [px, py] = pixelIn(plane, event);
      const pressed = down && Math.hypot(px - down[0], py - down[1]) <= SLIP && find(down);
      down = undefined;
      if (pressed) go(pressed);
    }
    const onMove = (event: PointerEvent) =>
      plane.toggleAttribute("data-on-spot", !!find(pixelIn(plane, event)));
    plane.addEventListener("pointerdown", onDown, options);
    plane.addEventListener("pointermove", onMove, options);
    // Plotly covers the page while a button is down.
    addEventListener("pointerup", onUp, options);
    return () => listening.abort();
  }, []);

  function onKeyDown(event: KeyboardEvent) {
    if (!(event.key in ARROWS) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    const [across, down] = ARROWS[event.key].map((step) => step * (event.shiftKey ? 5 : 1));
    const row = clamp(j - down, 0, spots.length - 1);
    setReached([clamp(i + across, 0, spots[row].length - 1), row]);
  }

  const [px, py] = pixelOf(frame, spot);
  const [left, top] = [
    clamp(px || 0, frame.left, frame.right),
    clamp(Number.isNaN(py) ? Infinity : py, frame.top, frame.bottom),
  ];
  return (
    <div className="spots" role="application" aria-label="The points of the sweep">
      <button
        ref={ref}
        type="button"
        style={{ left, top }}
        data-open={!!open && isWithin(frame, [px, py])}
        aria-label={`Open ${spot.text}`}
        aria-description="Arrow keys choose a point, and Enter opens it."
        onKeyDown={onKeyDown}
        onBlur={() => setReached(undefined)}
        onClick={() => go(spot)}
      />
      <p aria-live="polite" style={{ left: frame.left }} data-low={top < frame.height / 2}>
        {reached && spot.text}
      </p>
    </div>
  );
}
