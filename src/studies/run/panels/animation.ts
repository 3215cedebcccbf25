import { formatNumber, sentences, superscript } from "../../../core/format";
import { perObject } from "../../../core/memo";
import type { Profile } from "../../../problems/problem";
import type { State } from "../../../solvers/steppers/stepper";
import { spanOf } from "../../framework/picture/plots";
import type { Layer, Plot } from "../../framework/picture/scene";
import { componentErrorsPanel, componentsPanel } from "./components";
import { errorFrames } from "./frames";
import { errorSurface, errorText, solutionSurface } from "./surfaces";
import { DASHED, dots, thinned } from "./layers";
import { HEADROOM, isFarFromZero, sizeWords, soundHeight } from "./scales";
import type { View } from "../view";
import type { Run } from "../subject";

const MOST_POINTS = 512;

const heightOf = ({ curves }: Profile) =>
  Math.max(...curves.map(({ values }) => Math.max(...values.map(Math.abs))));

/** The curves of a state, which are drawn again and again while a run is under way. */
const profilesOf = perObject((problem: Run["problem"]) =>
  perObject(({ t, y }: State) => {
    const [computed, exact] = [problem.profile!(y), problem.profile!(problem.exact?.(t) ?? y)];
    const points = (values: number[]) => thinned(computed.x, values, MOST_POINTS);
    return {
      height: heightOf(computed),
      curves: computed.curves.map(({ label, values }) => ({ label, ...points(values) })),
      exact: problem.exact ? exact.curves.map(({ values }) => points(values)) : [],
    };
  }),
);

/** All that is shown of a compared solution that has outgrown the window: its peak, in its true size. */
function peakOf({ x, y }: { x: number[]; y: number[] }): Layer {
  const k = y.reduce((best, value, i) => (Math.abs(value) > Math.abs(y[best]) ? i : best), 0);
  return dots([x[k]], [y[k]], { tone: 0, compared: true });
}

/** The solution along its line. One that outgrows the window is shown in larger and larger units. */
function solutionProfile(run: Run, isLaidOver: boolean): Plot {
  const {
    problem,
    trajectory: { states },
  } = run;
  const snapshots = states.map(({ value }) => profilesOf(problem)(value));
  const heights = snapshots.map(({ height }) => height);
  const top = HEADROOM * soundHeight(run, heights, (y) => heightOf(problem.profile!(y)));
  const powerOf = (height: number) => Math.max(0, Math.ceil(Math.log10(height / top)));
  const shown = snapshots.flatMap(({ curves, exact, height }) =>
    [...exact, ...curves].flatMap(({ y }) =>
      [Math.min(...y), Math.max(...y)].map((end) => end / 10 ** powerOf(height)),
    ),
  );
  const { x: places, axis = "x" } = problem.profile!(problem.initial);
  const [left, right] = spanOf(places, 0);
  const window = spanOf(isFarFromZero(spanOf(shown, 0)) ? shown : [0, ...shown], 0.06);
  const starts = snapshots[0].curves;

  const frames = snapshots.map(({ height, curves, exact }, k) => {
    const power = powerOf(height);
    const line = ({ x, y }: { x: number[]; y: number[] }) =>
      ({ kind: "line", x, y: y.map((value) => value / 10 ** power) }) as const;
    const { exactName = "exact" } = run;
    const once = (i: number, label: string) => (i === 0 ? label : undefined);
    const layers: Layer[] = [
      // It opens on the last frame, which would not show what has changed.
      ...(k === states.length - 1 && power === 0 ? starts : []).map((curve, i): Layer => ({
        ...line(curve),
        tone: "muted",
        width: 1,
        dash: "dot",
        label: once(i, "start"),
      })),
      ...curves.map((curve, tone): Layer => ({
        ...line(curve),
        tone,
        width: tone === 0 ? 2.5 : 1.5,
        label: curve.label,
        compared: tone === 0 && power === 0,
      })),
      ...exact.map((curve, i): Layer => ({
        ...line(curve),
        ...DASHED,
        width: 1.5,
        label: once(i, exact.length > 1 ? exactName : `${exactName} ${curves[0].label}`),
      })),
    ];
    if (power > 0 && isLaidOver) layers.push(peakOf(curves[0]));
    const text = `in units of 10${superscript(power)}`;
    const y = 0.9 * Math.max(...shown);
    if (power > 0) layers.push({ kind: "text", x: right, y, text, tone: "warn", isScale: true });
    return { label: `step ${states[k].step}, t = ${formatNumber(states[k].value.t, 3)}`, layers };
  });

  const peaks =
    isLaidOver && powerOf(heights.at(-1)!) > 0 ? snapshots.at(-1)!.curves[0].y : undefined;
  const leaves = heights.findIndex((height) => powerOf(height) > 0);
  const units =
    leaves >= 0 &&
    `By t = ${formatNumber(states[leaves].value.t, 3)} it has outgrown the window. Whenever it does, the unit becomes ten times larger.`;
  return {
    kind: "plot",
    title: "The solution",
    readout: sentences(sizeWords(heights), units),
    x: { label: axis, range: [left, right] },
    y: {
      label: problem.functionNames?.join(", ") ?? "u",
      range: peaks ? spanOf([...window, ...peaks]) : window,
    },
    layers: [],
    frames,
  };
}

function errorProfile(run: Run): Plot | null {
  // A picture may hold boundary values, which are no part of an error.
  const given = run.problem.profile!(new Float64Array(run.problem.initial.length)).curves;
  const frames = errorFrames(run).map(({ label, values }) => {
    const { x, curves } = run.problem.profile!(values);
    const lines = curves.map((curve, tone) => ({
      kind: "line" as const,
      ...thinned(
        x,
        curve.values.map((value, i) => value - given[tone].values[i]),
        MOST_POINTS,
      ),
      tone,
      ...(curves.length > 1 && { label: curve.label }),
    }));
    return { label, layers: lines };
  });
  if (frames.length === 0) return null;
  const { layers } = frames.at(-1)!;
  const ends = frames.flatMap((frame) =>
    frame.layers.flatMap(({ y }) => [Math.min(...y), Math.max(...y)]),
  );
  const heights = frames.map((frame) =>
    Math.max(...frame.layers.flatMap(({ y }) => y.map(Math.abs))),
  );
  return {
    kind: "plot",
    title: "Its error",
    readout: errorText(run, heights),
    x: {
      label: run.problem.profile!(run.problem.initial).axis ?? "x",
      range: spanOf(layers[0].x, 0),
    },
    y: { label: "error", range: spanOf([0, ...ends], 0.06) },
    ...(frames.length > 1 ? { layers: [], frames } : { layers }),
  };
}

export function animationPanel(run: Run, view: View, laidOver?: Plot): Plot | null {
  if (run.problem.small) return componentsPanel(run);
  if (run.problem.surface) return solutionSurface(run, view);
  return run.problem.profile ? solutionProfile(run, !!laidOver) : null;
}

export function errorPanel(run: Run, view: View): Plot | null {
  // The error of a run that failed says nothing of the method's accuracy.
  if (run.trajectory.failure) return null;
  if (run.problem.small) return componentErrorsPanel(run);
  if (run.problem.surface) return errorSurface(run, view);
  return run.problem.profile ? errorProfile(run) : null;
}
