import { sum } from "../../../math/sequences";
import type { Span } from "../../../solvers/blocks/stage-workers";
import { spanOf } from "../../framework/picture/plots";
import type { Layer, Plot } from "../../framework/picture/scene";
import type { Run } from "../subject";

type Box = [x0: number, x1: number, y0: number, y1: number];

/** More spans in a lane could not be told apart. */
const MOST_SHOWN = 90;

const LOOKS = {
  factor: { label: "factor (tall)", half: 0.44 },
  solve: { label: "solve", half: 0.28 },
  mix: { label: "mix (low)", half: 0.15 },
};

export function timelinePanel({ lanes }: Run): Plot | null {
  const all = lanes.flat();
  if (all.length === 0) return null;
  const [start, end] = spanOf(
    all.flatMap((span) => [span.start, span.end]),
    0,
  );
  const last = Math.min(end, ...lanes.map((spans) => spans[MOST_SHOWN]?.end ?? end));
  const box = (lane: number, from: number, to: number, half: number): Box => [
    from - start,
    to - start,
    -lane - half,
    -lane + half,
  ];
  const work = (task: Span["task"], tone: number): Layer => ({
    kind: "boxes",
    tone,
    label: LOOKS[task].label,
    boxes: lanes.flatMap((spans, lane) =>
      spans
        .filter((span) => span.task === task)
        .map((span) => box(lane, span.start, span.end, LOOKS[task].half)),
    ),
  });
  const waits = lanes.flatMap((spans, lane) =>
    [...spans, { start: end }].map((span, k) =>
      box(lane, spans[k - 1]?.end ?? start, span.start, 0.05),
    ),
  );
  const busy = sum(all.map((span) => span.end - span.start)) / (lanes.length * (end - start) || 1);
  const waited =
    lanes.length > 1 ? "the coordinator, for messages or for each other" : "the rest of each step";
  const part = last < end ? "The start of the run. " : "";
  return {
    kind: "plot",
    title: "Workers",
    readout: `${part}${lanes.length > 1 ? "They were" : "It was"} busy ${Math.round(100 * busy)}% of the time, and otherwise waited for ${waited}.`,
    x: { label: "milliseconds", range: [0, last - start || 1] },
    y: {
      label: "worker",
      range: [0.4 - lanes.length, 0.6],
      ticks: lanes.map((_, lane) => [-lane, String(lane + 1)]),
    },
    layers: [
      work("factor", 1),
      work("solve", 0),
      ...(all.some(({ task }) => task === "mix") ? [work("mix", 2)] : []),
      { kind: "boxes", tone: "muted", label: "wait", boxes: waits },
    ],
  };
}
