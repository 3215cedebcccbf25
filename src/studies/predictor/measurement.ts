import { incrementStages, weightsOf, type Trial } from "../../analysis/predictors/trial";
import { perObject, RecentCache, recentPerObject } from "../../core/memo";
import type { Spec } from "../../core/registry";
import { matrixValuesOf } from "../../math/precise/precise-matrix";
import { range, sum } from "../../math/sequences";
import { mix } from "../../math/solves/mixing";
import { fittedSlope } from "../../math/statistics";
import { addScaled, combine, maxNorm, type Blocks } from "../../math/vectors";
import { methodWith } from "../../methods";
import { tableausOf } from "../../methods/method";
import { problems } from "../../problems";
import type { Problem } from "../../problems/problem";
import { smallStep, type SmallStep } from "../../solvers/steppers/small-step";

export type TestProblem = "prothero-robinson" | "pendulum";

interface Start {
  problem: Problem;
  t: number;
  y: Float64Array;
  slope: Float64Array;
}

/** Short Radau steps that take a stiff problem past its initial layer. */
const RUN_IN = { method: { id: "radau-iia", s: 4 }, h: 0.002, steps: 8 };

function startOf(id: TestProblem, eps: number): Start {
  const spec: Spec = id === "pendulum" ? { id, eps } : { id, lambda: -1 / eps };
  const { entry, values } = problems.resolve(spec);
  const problem = entry.build(values, 1);
  // At t = 0 every other derivative of the cosine vanishes, and with it every other error term.
  const t = problem.exact ? 1 : problem.interval[0];
  let y = problem.exact?.(t) ?? problem.initial;
  let slope = problem.f(t, y);
  if (problem.exact || eps >= 1) return { problem, t, y, slope };
  const { method, h, steps } = RUN_IN;
  for (let n = 0; n < steps; n++) {
    const step = smallStep([methodWith(method, "tableau")], [problem], { t, y, h })!;
    [y, slope] = [step.y, step.increments[0].at(-1)!.map((x) => x / h)];
  }
  return { problem, t, y, slope };
}

const starts = new RecentCache<Start>(6);
const doubleWeights = perObject((trial: Trial) => matrixValuesOf(weightsOf(trial)));

function guessAndTruth(trial: Trial, start: Start, h: number, old: SmallStep, next: SmallStep) {
  const weights = doubleWeights(trial);
  switch (trial.predictor.reads) {
    case "result":
      return [next.stages.map(() => old.y), next.stages];
    case "stages":
      return [mix(weights, [start.y, ...old.stages]), next.stages];
    case "slopes": {
      const guess = mix(weights, [start.slope.map((x) => h * x), ...old.increments[0]]);
      for (const stage of guess) addScaled(stage, 1, start.y);
      return [guess, next.stages];
    }
    case "increments": {
      const [f, g] = incrementStages(trial.steps.method);
      const K = ({ increments }: SmallStep): Blocks =>
        f.map((i, k) => combine([1, 1], [increments[0][i], increments[1][g[k]]]));
      return [mix(weights, [start.y, ...K(old)]), K(next)];
    }
  }
}

/** How much the guess magnifies an error in the old step. */
const gainOf = (trial: Trial) =>
  Math.max(1, ...doubleWeights(trial).map((row) => sum(row.map(Math.abs))));

/** NaN if a step fails, or if rounding could make up more than a few per cent of the error. */
function errorAt(trial: Trial, start: Start, h: number): number {
  const { problem, t, y } = start;
  const parts = tableausOf(trial.steps.method);
  const terms = parts.length === 1 ? [problem] : [problem.split!.explicit, problem.split!.implicit];
  const old = smallStep(parts, terms, { t, y, h });
  const next = old && smallStep(parts, terms, { t: t + h, y: old.y, h: h * trial.steps.r.value });
  if (!old || !next) return NaN;
  const [guess, truth] = guessAndTruth(trial, start, h, old, next);
  const error = Math.max(...guess.map((x, i) => maxNorm(x.map((v, l) => v - truth[i][l]))));
  // The slope of an explicit stage is an evaluation of the stiff term.
  const evaluates = trial.predictor.reads === "slopes" && parts[0].A[0].every((a) => a.isZero());
  const stiffness = evaluates && !problem.exact ? h * maxNorm(problem.J.values) : 0;
  return error > 20 * Number.EPSILON * gainOf(trial) * (1 + stiffness) ? error : NaN;
}

export const STEP_SIZES = range(19, (k) => 1e-3 * 2 ** (k / 2));
/** The slope is fitted to this many of the shortest steps, where the leading term rules. */
const FITTED = 3;

/** As much as the solve of stiff stages may leave in them. */
const SOLVE_NOISE = 1e-12;

/** The size of the errors below `noise` that have stopped falling with the step, or 0 if none has. */
function plateauOf(errors: number[], noise: number): number {
  // Even a guess of order 0 gains √2 from one step size to the next.
  const isStuck = (error: number, k: number) =>
    error < noise && errors.slice(k + 1, k + 2).some((next) => !(next > 1.2 * error));
  return Math.max(0, ...errors.filter(isStuck));
}

export interface Measurement {
  h: number[];
  errors: number[];
  /** The order plus 1; null with too few errors above rounding. */
  slope: number | null;
}

/** The guess's error after a step h, against h. The fast time scale is eps; 1 is not stiff. */
export const measure = recentPerObject(
  6,
  (trial: Trial, id: TestProblem, eps: number): Measurement => {
    const start = starts.get([id, eps], () => startOf(id, eps));
    const all = STEP_SIZES.map((h) => errorAt(trial, start, h));
    const floor = 5 * plateauOf(all, SOLVE_NOISE * gainOf(trial));
    const h = STEP_SIZES.filter((_, k) => all[k] > floor);
    const errors = all.filter((error) => error > floor);
    const [x, y] = [h, errors].map((values) => values.slice(0, FITTED).map(Math.log));
    return { h, errors, slope: h.length < FITTED ? null : fittedSlope(x, y) };
  },
);
