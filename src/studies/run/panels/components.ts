import { formatNumber } from "../../../core/format";
import { linspace, logspace, range } from "../../../math/sequences";
import { knownEnd } from "../../../problems/problem";
import type { State } from "../../../solvers/steppers/stepper";
import { logSpanOf, spanOf, rule } from "../../framework/picture/plots";
import { type Axis, type Layer, type Plot, type Range } from "../../framework/picture/scene";
import type { Run } from "../subject";
import { featuredOf } from "../view";
import { DASHED, dots, line, thinned } from "./layers";

const MOST_POINTS = 1200;
/** Of all the grey lines together. */
const MOST_GREY_POINTS = 40_000;
/** Up to this many steps each is marked. */
const MOST_MARKED = 60;
/** Values held for less than this share of the run do not set the window, if they dwarf the rest. */
const FLEETING = 0.01;
const DWARFING = 8;
/** A logarithmic axis ends this far below the peak of the smallest component. */
const DEPTH = 1e-6;

export const statesOf = ({ trajectory }: Run) => trajectory.states.map(({ value }) => value);

/** The time axis of a run, logarithmic where the problem asks for it and the steps can show it. */
export function timeAxis(run: Run): Axis {
  const [start, end] = run.problem.interval;
  const first = run.trajectory.states.find(({ value }) => value.t > 0)?.value.t ?? end;
  return run.problem.small?.logTime && start >= 0 && end > 30 * first
    ? { label: "t", range: [first, end], log: true }
    : { label: "t", range: [start, end] };
}

/** The range of the values, less the spikes and the last steps of a blow-up. */
export function linearWindow(states: State[], shown: number[]): Range {
  const lengths = states.map(({ t }, k) => (states[k + 1]?.t ?? t) - (states[k - 1]?.t ?? t));
  const total = lengths.reduce((a, b) => a + b);
  const heights = states
    .map(({ y }, k) => ({ height: Math.max(...shown.map((i) => Math.abs(y[i]))), k }))
    .toSorted((a, b) => b.height - a.height);
  let held = 0;
  const usual = heights.find(({ k }) => (held += lengths[k]) >= FLEETING * total)!.height;
  const most = heights[0].height > DWARFING * usual ? usual : Infinity;
  const values = states.flatMap(({ y }) => shown.map((i) => y[i]));
  return spanOf(
    values.filter((value) => Math.abs(value) <= most),
    0.06,
  );
}

function valueAxis(run: Run, states: State[], shown: number[]): Axis {
  const { problem, trajectory } = run;
  const curves = shown.map((i) => states.map(({ y }) => y[i]).filter((value) => value > 0));
  const peaks = curves.filter((curve) => curve.length > 0).map((curve) => spanOf(curve, 0)[1]);
  if (problem.small!.logValues && peaks.length > 0) {
    const floor = DEPTH * Math.min(...peaks);
    const shownValues = curves.flat().map((y) => Math.max(y, floor));
    return { label: "y", log: true, range: logSpanOf(shownValues) };
  }
  const window = linearWindow(states, shown);
  if (!problem.exact) return { label: "y", range: window };
  // A run that has gone astray must not flatten the true solution.
  const [low, high] = linearWindow(exactStates(run, timeAxis(run)), shown);
  const slack = trajectory.failure ? high - low : 3 * (high - low);
  const within = (value: number) => Math.min(high + slack, Math.max(low - slack, value));
  const ends: Range = [Math.min(low, within(window[0])), Math.max(high, within(window[1]))];
  return { label: "y", range: ends };
}

export const exactStates = ({ problem }: Run, { range: [from, to], log }: Axis): State[] =>
  (log ? logspace : linspace)(from, to, 400).map((t) => ({ t, y: problem.exact!(t) }));

/** A logarithmic axis has no place for values that are not positive: they break the line. */
export function curveOf(states: State[], i: number, x: Axis, y: Axis, most = MOST_POINTS) {
  const kept = x.log ? states.filter(({ t }) => t > 0) : states;
  const curve = thinned(
    kept.map(({ t }) => t),
    kept.map((state) => state.y[i]),
    most,
  );
  return { x: curve.x, y: y.log ? curve.y.map((value) => (value > 0 ? value : NaN)) : curve.y };
}

function remarks(run: Run, states: State[], shown: number[], axis: Axis): string[] {
  const { names } = run.problem.small!;
  const [low, high] = axis.range;
  const values = states.flatMap(({ y }) => shown.map((i) => y[i]));
  const [least, largest] = spanOf(values, 0);
  const farthest = -least > largest ? least : largest;
  const last = states.at(-1)!;
  const ends = shown.slice(0, 3).map((i) => `${names[i]} = ${formatNumber(last.y[i])}`);
  return [
    `At t = ${formatNumber(last.t)}, ${ends.join(", ")}.`,
    !axis.log && (least < low || largest > high)
      ? `It leaves the window, and reaches ${formatNumber(farthest, 3)}.`
      : "",
    axis.log && values.some((value) => value < 0) ? "A line breaks where it turns negative." : "",
    shown.length < names.length
      ? `Only ${shown.length} of the ${names.length} components are named; the rest are grey.`
      : "",
  ];
}

export const stopMark = ({ trajectory: { failure, t } }: Run, x: Axis): Layer[] =>
  failure && (!x.log || t > 0)
    ? [rule("x", t, { tone: "warn", dash: "dash", label: "stopped" })]
    : [];

/** The components of a small system against time. */
export function componentsPanel(run: Run): Plot {
  const { problem } = run;
  const { names } = problem.small!;
  const [states, shown] = [statesOf(run), featuredOf(problem.small!)];
  const [x, y] = [timeAxis(run), valueAxis(run, states, shown)];
  const curves = shown.map((i) => curveOf(states, i, x, y));
  const greyPoints = Math.min(MOST_POINTS, Math.floor(MOST_GREY_POINTS / names.length));
  const exact = problem.exact && exactStates(run, x);
  const end = exact ? undefined : (run.reference ?? knownEnd(problem));

  const layers: Layer[] = [
    ...range(names.length)
      .filter((i) => !shown.includes(i))
      .map((i): Layer => ({
        kind: "line",
        ...curveOf(states, i, x, y, greyPoints),
        tone: "muted",
        width: 0.6,
      })),
    ...shown.flatMap((i, tone): Layer[] => [
      { kind: "line", ...curves[tone], tone, width: 2.2, label: names[i], compared: tone === 0 },
      ...(states.length <= MOST_MARKED
        ? [{ kind: "points" as const, ...curves[tone], tone, size: 3 }]
        : []),
    ]),
  ];
  if (exact) {
    const curves = shown.map((i) => curveOf(exact, i, x, y));
    const [t, values] = (["x", "y"] as const).map((axis) =>
      curves.flatMap((curve) => [...curve[axis], NaN]),
    );
    layers.push(line(t, values, { ...DASHED, width: 1.2, label: run.exactName ?? "exact" }));
  }
  if (end) {
    const values = shown.map((i) => end[i]).filter((value) => !y.log || value > 0);
    const times = values.map(() => problem.interval[1]);
    layers.push(
      dots(times, values, { marker: "ring", tone: "ink", label: "estimated end values" }),
    );
  }
  layers.push(...stopMark(run, x));
  const readout = remarks(run, states, shown, y).filter(Boolean).join(" ");
  const padded = x.log ? logSpanOf(x.range, 0.015) : spanOf(x.range, 0.015);
  return { kind: "plot", title: "The solution", readout, x: { ...x, range: padded }, y, layers };
}

/** The error of each component against time, where the solution is known throughout. */
export function componentErrorsPanel(run: Run): Plot | null {
  const { exact, small } = run.problem;
  if (!exact) return null;
  const errors = statesOf(run).map(({ t, y }) => ({
    t,
    y: exact(t).map((value, i) => Math.abs(y[i] - value)),
  }));
  const shown = featuredOf(small!);
  const sizes = errors.flatMap(({ y }) => shown.map((i) => y[i])).filter((size) => size > 0);
  if (sizes.length === 0) return null;
  const largest = spanOf(sizes, 0)[1];
  const last = Math.max(...shown.map((i) => errors.at(-1)!.y[i]));
  // The error of an initial layer must not push all that follows out of the window.
  const floor = Math.max(1e-20 * largest, Math.min(1e-9 * largest, last || Infinity));
  const x = timeAxis(run);
  const y = {
    label: "|error|",
    log: true,
    range: logSpanOf(sizes.map((size) => Math.max(size, floor))),
  };
  return {
    kind: "plot",
    title: "Its error",
    readout: `Against the exact solution. It is at most ${formatNumber(largest, 3)}, and ${formatNumber(last, 3)} at the end.`,
    x,
    y,
    layers: shown.map((i, tone) => ({
      kind: "line",
      ...curveOf(errors, i, x, y),
      tone,
      label: small!.names[i],
      compared: tone === 0,
    })),
  };
}
