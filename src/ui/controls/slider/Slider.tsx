import { useEffect, useEffectEvent, useId, useRef, useState } from "react";
import { create } from "zustand";
import { formatNumber, sentences } from "../../../core/format";
import type { Json } from "../../../core/json";
import type { Landmark } from "../../../core/params";
import { Icon } from "../../common/Icon";
import { lazily } from "../../common/lazily";
import { whenIdle } from "../../common/when-idle";
import { useIsDimmed } from "../../results/use-dimming";
import { edit } from "../../state/actions";
import { useStore } from "../../state/store";
import { Label } from "../inputs/Label";
import { NumberField } from "../inputs/NumberField";
import { rangeWith, sliderScale, type NumberWidget } from "./slider-scale";

const Playing = lazily(async () => (await import("./Playing")).Playing);

/** One slider plays at a time: the one with this id. */
const usePlaying = create<{ id?: string }>(() => ({}));

/** The ends that suit a constant would move with it, so they are kept until it has left them. */
function useSteadyEnds(widget: NumberWidget, value: Json): NumberWidget {
  const [kept, keep] = useState(widget);
  const holds = ({ range }: NumberWidget) =>
    !!range && typeof value === "number" && range[0] <= value && value <= range[1];
  if (!widget.isInText) return widget;
  if (!holds(kept) && holds(widget)) keep(widget);
  return { ...widget, range: kept.range, scale: kept.scale };
}

function useInAdvance(path: string, isWhole: boolean, presentValueFor: (notch: number) => number) {
  const ref = useRef<HTMLInputElement>(null);
  const valueFor = useEffectEvent(presentValueFor);
  useEffect(() => {
    const [input, watching] = [ref.current!, new AbortController()];
    const slider = { input, path, isWhole, valueFor: (notch: number) => valueFor(notch) };
    async function watch() {
      const { workInAdvance } = await import("./in-advance");
      if (!watching.signal.aborted) workInAdvance(slider, watching.signal);
    }
    // Without it the slider is only slower.
    const cancel = whenIdle(() => void watch().catch(() => {}));
    return () => (cancel(), watching.abort());
  }, [path, isWhole]);
  return ref;
}

interface Stretch {
  from: number;
  to: number;
  label: string;
}

const endsOf = ({ from, to, label }: Stretch): Landmark[] =>
  [from, to]
    .filter(Number.isFinite)
    .map((value) => ({ value, label: `end of the ${label} range` }));

function stretchesInWords(stretches: Stretch[]): string {
  const each = stretches.map(({ from, to }) =>
    sentences(
      from > -Infinity && `from ${formatNumber(from)}`,
      to < Infinity && `up to ${formatNumber(to)}`,
    ),
  );
  return `${stretches[0].label} ${each.join(", and ") || "all along"}`;
}

export function Slider({
  path,
  widget: described,
  value,
}: {
  path: string;
  widget: NumberWidget;
  value: Json;
}) {
  const id = useId();
  const widget = useSteadyEnds(described, value);
  const reported = useStore((state) => state.report?.landmarks[path]) ?? [];
  const isDimmed = useIsDimmed();
  const isStale = reported.length > 0 ? isDimmed : undefined;
  const computed = reported.filter(({ until }) => until === undefined);
  const stretches = reported.flatMap(({ value: from, until: to, label }) =>
    to === undefined ? [] : { from, to, label },
  );
  const marks = [...(widget.landmarks ?? []), ...computed, ...stretches.flatMap(endsOf)];
  const scale = sliderScale({
    ...widget,
    range: rangeWith(widget, computed),
    landmarks: marks,
  });
  const named = marks.find((mark) => mark.word === value);
  const number = typeof value === "number" ? value : (named?.value ?? scale.valueAt(scale.first));
  const landmarks = marks.filter(
    (mark) => scale.shareOf(mark.value) >= 0 && scale.shareOf(mark.value) <= 1,
  );
  const reached = landmarks.find((mark) => mark.value === value);
  const notes = reached
    ? [/[^\d./]/.test(reached.label) && `▲ ${reached.label}`]
    : [
        stretches.length > 0 && stretchesInWords(stretches),
        computed.map((mark) => `▲\u00a0${mark.label}: ${formatNumber(mark.value)}`).join("  "),
      ];
  const isWhole = widget.type === "integer";
  const isPlaying = usePlaying((playing) => playing.id === id);
  const toggle = () => usePlaying.setState({ id: isPlaying ? undefined : id });

  function valueFor(position: number) {
    const next = scale.valueAt(position);
    // On a logarithmic scale one notch may not reach the next whole number.
    const nudge = next === number && isWhole ? Math.sign(position - scale.positionOf(number)) : 0;
    return next + nudge;
  }

  const ref = useInAdvance(path, isWhole, valueFor);

  return (
    <div className="control slider">
      <div className="row">
        <Label htmlFor={id} {...widget} />
        <NumberField
          aria-label={`${widget.label}, typed`}
          value={value}
          onEnter={(to) => edit(path, to, true)}
        />
      </div>
      <button type="button" className="plain play" onClick={toggle}>
        <Icon name={isPlaying ? "pause" : "play"} />
        <span className="unseen">
          {isPlaying ? "Pause" : "Play"} {widget.label}
        </span>
      </button>
      {isPlaying && <Playing {...{ path, scale, isWhole }} value={number} stop={toggle} />}
      <input
        id={id}
        ref={ref}
        type="range"
        min={scale.first}
        max={scale.last}
        value={scale.positionOf(number)}
        aria-valuetext={formatNumber(number)}
        onChange={({ target }) => edit(path, valueFor(target.valueAsNumber), true)}
      />
      {landmarks.length + stretches.length > 0 && (
        <div className="landmarks" data-stale={isStale}>
          {stretches.map(({ from, to }) => {
            const [left, right] = [from, to].map((end) => 100 * scale.shareWithin(end));
            return <span key={from} style={{ left: `${left}%`, width: `${right - left}%` }} />;
          })}
          {landmarks.map((mark) => (
            <button
              type="button"
              key={`${mark.label} ${mark.value}`}
              style={{ left: `${100 * scale.shareOf(mark.value)}%` }}
              title={`${formatNumber(mark.value)}: ${mark.label}`}
              aria-label={`${formatNumber(mark.value)}: ${mark.label}`}
              onClick={() => edit(path, mark.word ?? mark.value)}
            />
          ))}
        </div>
      )}
      {notes.map(
        (note, k) =>
          note && (
            <p key={k} className="note" data-stale={isStale}>
              {note}
            </p>
          ),
      )}
    </div>
  );
}
