import { formatComplex, formatNumber } from "../../../core/format";
import { conj } from "../../../math/complex";
import { LEVEL_ONE, logSpanOf, marksAt, planeAround, spanOf } from "../../framework/picture/plots";
import type { Plot } from "../../framework/picture/scene";
import {
  factorText,
  grows,
  growthOf,
  lastHalf,
  measuredGrowth,
  type Growth,
  type ModeGrowth,
} from "./growth";
import { fewestStableSteps } from "./step-limit";
import { hasTwoTerms, type SteppedRun } from "./subject";
import { thinned } from "../panels/layers";

const MOST_POINTS = 512;
/** More dots would merge into a line, like the contour. */
const MOST_DOTS = 48;

/** A stable run with one term has other things to show. */
const isAboutGrowth = (run: SteppedRun, { worst }: Growth) =>
  hasTwoTerms(run.plan) || grows(worst.amplification);

export function normPanel(run: SteppedRun): Plot | null {
  const growth = growthOf(run.plan);
  const { norms } = run.trajectory;
  if (!growth || !(norms[0].value > 0) || !isAboutGrowth(run, growth)) return null;
  const predicted = growth.worst.amplification;
  const measured = measuredGrowth(run);
  const relative = (norm: number) => Math.max(norm / norms[0].value, 1e-20);
  const x = norms.map(({ step }) => step);
  const y = norms.map(({ value }) => relative(value));
  // The prediction is a slope. It is drawn through the point from which the growth is measured.
  const [middle, last] = lastHalf(norms);
  const ends = [0, Math.max(1, last.step)];
  const line = ends.map((step) => relative(middle.value) * predicted ** (step - middle.step));
  return {
    kind: "plot",
    twin: !!run.problem.surface && run.trajectory.histories.length === 0,
    title: "Growth, measured and predicted",
    readout:
      measured === null
        ? `The prediction is a factor of ${factorText(predicted)} a step.`
        : `A step of the last half multiplies the norm by ${factorText(measured)}; the prediction is ${factorText(predicted)}.`,
    x: { label: "step", range: [0, ends[1]] },
    y: { label: "relative norm", range: logSpanOf([0.5, 2, ...y]), log: true },
    layers: [
      { kind: "line", x, y, tone: 0, width: 2.5, label: "measured", compared: true },
      { kind: "line", x: ends, y: line, tone: "ink", dash: "dash", width: 1.5, label: "predicted" },
    ],
  };
}

function waveText({ angle }: ModeGrowth): string {
  const cells = formatNumber((2 * Math.PI) / Math.abs(angle), 3);
  return angle === 0 ? "the constant one" : `a wave ${cells} cells long`;
}

const hasStepLimit = (run: SteppedRun, growth: Growth) =>
  isAboutGrowth(run, growth) || fewestStableSteps(run.plan) !== null;

export function modesPanel(run: SteppedRun): Plot | null {
  const growth = growthOf(run.plan);
  if (!growth || (!hasTwoTerms(run.plan) && !hasStepLimit(run, growth))) return null;
  const { modes, worst, sharedMu } = growth;
  const isHalf = modes.every(({ angle }) => angle >= 0);
  const stride = Math.ceil(modes.length / (isHalf ? MOST_DOTS / 2 : MOST_DOTS));
  const shown = modes.filter((mode, k) => k % stride === 0 || mode === worst);
  const pointsOf = (growing: boolean) =>
    shown
      .filter((mode) => grows(mode.amplification) === growing)
      .flatMap(({ lambda }) => (isHalf ? [lambda, conj(lambda)] : [lambda]));
  const [stable, growing] = [pointsOf(false), pointsOf(true)];
  const layers = [marksAt(stable, { size: 1.8, tone: "ink", label: "stable" })];
  if (growing.length > 0)
    layers.push(marksAt(growing, { marker: "cross", size: 3, tone: "warn", label: "growing" }));
  return {
    ...planeAround(
      [...stable, ...growing, { re: -1.2, im: 0.9 }, { re: 0.2, im: 0 }],
      !hasTwoTerms(run.plan) ? "z" : "λ",
    ),
    title: "Where the modes lie",
    readout: !hasTwoTerms(run.plan)
      ? "The operator's eigenvalues times h, over the method's amplification."
      : sharedMu
        ? `The explicit part's eigenvalues times h, over the amplification at μ = ${formatComplex(sharedMu)}.`
        : "The explicit part's eigenvalues times h, over the amplification at μ = 0. Each mode has its own μ, which can save or upset it.",
    field: "amplification",
    layers,
  };
}

export function wavesPanel(run: SteppedRun): Plot | null {
  const growth = growthOf(run.plan);
  if (!growth || !hasTwoTerms(run.plan)) return null;
  const { modes, worst } = growth;
  const x = modes.map(({ angle }) => angle / Math.PI);
  const [both, alone] = (["amplification", "alone"] as const).map((key) =>
    thinned(
      x,
      modes.map((mode) => mode[key]),
      MOST_POINTS,
    ),
  );
  const top = Math.max(1, worst.amplification, Math.min(2, Math.max(...alone.y)));
  return {
    kind: "plot",
    title: "Amplification of each mode",
    readout: grows(worst.amplification)
      ? `The worst mode is ${waveText(worst)}, with a factor of ${factorText(worst.amplification)}.`
      : "No mode is above 1.",
    x: { label: "phase per cell, over π", range: spanOf(x, 0) },
    y: { label: "ρ", range: spanOf([...both.y, Math.min(...alone.y), top], 0.08) },
    layers: [
      LEVEL_ONE,
      { kind: "line", ...alone, tone: 1, dash: "dot", label: "implicit part off" },
      { kind: "line", ...both, tone: 0, label: "both parts", compared: true },
    ],
  };
}
