import { maxNorm } from "../math/vectors";
import { methodOfKind } from "../methods";
import { tableauOf } from "../methods/runge-kutta";
import type { Problem } from "../problems/problem";
import { diagonalisation } from "./direct-stages";
import { takeFixedSteps } from "./fixed-steps";
import { ownThread } from "./own-thread";
import { rungeKuttaStepper } from "./runge-kutta-stepper";
import { stageEquations } from "./stage-equations";
import { newCounters } from "./stage-system";
import type { Stepper } from "./stepper";

/** Order 13 and L-stable, with eigenvectors that cost only three digits. */
export const REFERENCE_METHOD = { id: "radau-iia", s: 7 };

/** On this thread, and counted in no run. */
export async function accurateStepper(problem: Problem, h: number): Promise<Stepper> {
  const method = methodOfKind(REFERENCE_METHOD, ["runge-kutta"]);
  const context = {
    ...tableauOf(method),
    method,
    problem,
    problemSpec: {},
    splittingSpec: {},
    steps: 1,
    system: { M: problem.M, J: problem.J, h },
    at: { t: problem.interval[0], y: problem.initial },
    solver: ownThread(),
    counters: newCounters(),
    progress() {},
  };
  return rungeKuttaStepper(
    REFERENCE_METHOD.s,
    h,
    await stageEquations(diagonalisation, {}, context),
  );
}

/** Two runs that differ by this share leave the finer one a hundredth of that, or less. */
const AGREEMENT = 1e-8;
const MOST_DOUBLINGS = 7;

/**
 * The solution at the final time, on the problem's own mesh. The steps are doubled until that no
 * longer changes it; null if it still does.
 */
export async function referenceSolution(
  problem: Problem,
  firstSteps: number,
  onStep: (fraction: number) => void,
): Promise<Float64Array | null> {
  const [start, end] = problem.interval;
  const plain = { ...problem, errorOverSteps: false };
  let coarse: Float64Array | undefined;
  for (let k = 0, steps = firstSteps; k <= MOST_DOUBLINGS; k++, steps *= 2) {
    const [stepper, counters] = [
      await accurateStepper(plain, (end - start) / steps),
      newCounters(),
    ];
    const tell = () => onStep(counters.steps / steps);
    const { y, failure } = await takeFixedSteps(plain, steps, stepper, counters, tell);
    const scale = Math.max(maxNorm(y), 1e-3 * maxNorm(problem.initial));
    const change = coarse?.map((value, i) => value - y[i]);
    if (!failure && change && maxNorm(change) <= AGREEMENT * scale) return y;
    coarse = failure ? undefined : y;
  }
  return null;
}
