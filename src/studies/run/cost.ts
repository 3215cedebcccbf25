import { estimateSeconds, type Sparsity } from "../../core/cost";
import { once, RecentCache } from "../../core/memo";
import type { Spec } from "../../core/registry";
import { abs, largestModulus, scale, type Complex } from "../../math/complex";
import { sum } from "../../math/sequences";
import { problemOf, traitsOf } from "../../problems";
import { radauRun } from "../../solvers/adaptive-run";
import { isTiny } from "../../solvers/blocks/own-thread";
import { FEWEST_REFERENCE_STEPS } from "../../solvers/reference-run";
import { jacobianSpectrum } from "../../solvers/spectrum";
import { MOST_STARTING_STEPS } from "../../solvers/steppers/starting-values";
import { referenceSteps } from "./execute";
import type { RunConfig } from "./params";

export function sparsityOf(spec: Spec): Sparsity {
  const traits = traitsOf(spec);
  return { ...traits, isDense: isTiny(traits.size), isSolid: traits.layout?.directions === 3 };
}

/** A larger problem is not built for its estimate. */
const INSPECTED_UP_TO = 20_000;
const outlines = new RecentCache<Complex[]>(8);

/** A few eigenvalues that stand for all, times the interval: the least damped of each size. */
export function outlineOf(spec: Spec): Complex[] | null {
  if (traitsOf(spec).size > INSPECTED_UP_TO) return null;
  return outlines.get(spec, () => {
    const problem = problemOf(spec);
    const [t, end] = problem.interval;
    const { values } = jacobianSpectrum(problem, { t, y: problem.initial });
    const byDamping = values
      .filter((z) => abs(z) > 0)
      .sort((a, b) => a.re / abs(a) - b.re / abs(b));
    const ofSize = new Map(byDamping.map((z) => [Math.round(10 * Math.log10(abs(z))), z]));
    return [...ofSize.values()].map((z) => scale(z, end - t));
  });
}

/** What a problem asks of any method. */
interface Demand {
  /** The steps of Radau IIA with three stages at `PILOT.rtol`. */
  steps: number;
  /** The integral over time of the Jacobian's spectral radius; infinite if it was not looked at. */
  stiffness(): number;
}

export const PILOT = { rtol: 1e-3, maxSteps: 1500, fewestSteps: 30, seconds: 0.3, spectra: 12 };
/** The steps that a discretised PDE with a smooth solution takes at that tolerance. */
const PDE_STEPS = 30;
/** Nothing damps a wave, so the steps follow its oscillations: about so many for the fastest one. */
const STEPS_PER_RADIAN = 0.25;

/** A rough run tells what no formula could, such as the stiffness that a reaction will reach. */
function pilot(spec: Spec, maxSteps: number): Demand {
  const problem = problemOf(spec);
  const [start, end] = problem.interval;
  const { rtol } = PILOT;
  const atol = rtol * (problem.atolRatio ?? 1);
  const { states, t, failure } = radauRun(problem, 3, { rtol, atol, maxSteps });
  const stride = Math.ceil(states.length / PILOT.spectra);
  const stiffness = () =>
    sum(
      states.map(({ value }, k) => {
        if (k % stride !== 0) return 0;
        const until = (states[k + stride] ?? states.at(-1)).value;
        return (until.t - value.t) * largestModulus(jacobianSpectrum(problem, until).values) || 0;
      }),
    );
  const whole = failure?.code === "too-many-steps" ? (end - start) / (t - start) : 1;
  return { steps: whole * states.at(-1)!.step, stiffness: once(() => whole * stiffness()) };
}

/** The steps that a pilot may take. A mesh gets none. */
function pilotSteps(spec: Spec): number {
  const { size, isSmall } = traitsOf(spec);
  if (isTiny(size)) return PILOT.maxSteps;
  if (!isSmall) return 0;
  const each = estimateSeconds({ evaluations: 9, factorisations: 4, solves: 9 }, sparsityOf(spec));
  return Math.min(PILOT.maxSteps, Math.floor(PILOT.seconds / each));
}

const pilots = new RecentCache<Demand>(8);

export function demandOf(spec: Spec, needsStiffness = false): Demand {
  const { isSecondOrder, courantKey } = traitsOf(spec);
  const affordable = pilotSteps(spec);
  if (affordable >= PILOT.fewestSteps) return pilots.get(spec, () => pilot(spec, affordable));
  const isWave = isSecondOrder || courantKey !== undefined;
  const outline = (needsStiffness || isWave) && outlineOf(spec);
  if (!outline) return { steps: PDE_STEPS, stiffness: () => Infinity };
  const stiffness = largestModulus(outline);
  return {
    steps: Math.max(PDE_STEPS, isWave ? STEPS_PER_RADIAN * stiffness : 0),
    stiffness: () => stiffness,
  };
}

/** Of the reference method, whose seven stages make one real and three complex blocks. */
export function accurateSeconds(
  spec: Spec,
  steps: number,
  builds: number,
  iterations: number,
): number {
  const system = sparsityOf(spec);
  const stages = 7 * iterations * steps;
  const [calls, flops] = [stages / 2, 4 * 7 * stages * system.size];
  const counts = { factorisations: 7 * builds, solves: 1.5 * stages, evaluations: stages };
  return estimateSeconds({ ...counts, calls, flops }, system);
}

/** Steps of the reference method for each step that the pilot takes over the same time. */
const FINER = { reference: 6, start: 60 };
/** By then the reference runs have given up. */
const MOST_REFERENCE_STEPS = 600_000;

/**
 * Near rounding, steps follow the faint short waves that nothing damps, though not the very
 * shortest. The law is a fit to runs of KdV with 75 to 300 points.
 */
function dispersiveSteps(spec: Spec): number {
  const undamped = outlineOf(spec)?.filter(({ re, im }) => Math.abs(re) < 0.05 * Math.abs(im));
  return 45 * Math.sqrt(largestModulus(undamped ?? []));
}

/** The true solution at the end: `settled`, or else as `referenceRun` finds it. */
export function solutionSeconds(spec: Spec): number {
  const {
    size,
    bandwidth,
    isSmall,
    isTypedLine,
    isNonlinear,
    isSecondOrder,
    duration,
    settledFlops,
  } = traitsOf(spec);
  if (settledFlops) return estimateSeconds({ flops: settledFlops });
  if (isTiny(size) || isSmall || (isNonlinear && (bandwidth <= 4 || isTypedLine))) {
    const fewest = isTiny(size) || isSmall ? FEWEST_REFERENCE_STEPS : 0;
    const smooth = FINER.reference * demandOf(spec).steps + fewest;
    const steps = Math.min(
      MOST_REFERENCE_STEPS,
      Math.max(smooth, isTypedLine && !isSecondOrder ? dispersiveSteps(spec) : 0),
    );
    return accurateSeconds(spec, steps, steps / 2, 3);
  }
  // Equal steps, and twice as many. They follow the oscillations of a wave, however long it lasts.
  const steps = 3 * referenceSteps(spec) * (isSecondOrder ? Math.max(1, 0.6 * duration) : 1);
  return isNonlinear ? accurateSeconds(spec, steps, steps, 4) : accurateSeconds(spec, steps, 2, 1);
}

/**
 * The reference run and the starting values of a k-step method, where no formula gives them.
 * On a long interval or with few steps they are most of the work.
 */
export function referenceSeconds({ problem, reference, steps }: RunConfig, starts = 0): number {
  const { size, isSmall, hasExact } = traitsOf(problem);
  if (hasExact && reference !== "run") return 0;
  const isOnRecord = reference !== "run" && isSmall && problemOf(problem).endValue;
  const each =
    starts > 0 && (isTiny(size) || isSmall) ? (FINER.start * demandOf(problem).steps) / steps : 2;
  const starting = starts * Math.min(MOST_STARTING_STEPS, each);
  return (
    (isOnRecord || reference === "none" ? 0 : solutionSeconds(problem)) +
    accurateSeconds(problem, starting, starting, 30)
  );
}
