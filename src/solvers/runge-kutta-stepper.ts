import { addScaled, combine } from "../math/vectors";
import { tableauOf, type RungeKutta } from "../methods/runge-kutta";
import type { Problem } from "../problems/problem";
import { iterateStages, type StageSolution } from "./stage-iteration";
import type { StageSystem } from "./stage-system";

export interface Step extends Omit<StageSolution, "x"> {
  y: Float64Array;
}

/**
 * One step on a linear problem. The unknowns are the slopes, (I ⊗ M − A ⊗ hJ) k = f(t + ch, y),
 * so neither A nor M has to be inverted to finish the step.
 */
export async function rungeKuttaStep(
  method: RungeKutta,
  problem: Problem,
  system: StageSystem,
  { t, h, y }: { t: number; h: number; y: Float64Array },
): Promise<Step> {
  const { b, c } = tableauOf(method);
  const { x: slopes, ...outcome } = await iterateStages(
    system,
    c.map((node) => problem.f(t + node * h, y)),
  );
  const next = y.slice();
  addScaled(next, h, combine(b, slopes));
  return { ...outcome, y: next };
}
