import { addScaled, combine } from "../math/vectors";
import { tableauOf, type RungeKutta } from "../methods/runge-kutta";
import type { Problem } from "../problems/problem";
import { iterateStages } from "./stage-iteration";
import type { StageSystem } from "./stage-system";
import type { Stepper } from "./stepper";

/**
 * Steps on a linear problem. The unknowns are the slopes, (I ⊗ M − A ⊗ hJ) k = f(t + ch, y),
 * so neither A nor M has to be inverted to finish the step.
 */
export function rungeKuttaStepper(
  method: RungeKutta,
  problem: Problem,
  h: number,
  system: StageSystem,
): Stepper {
  const { b, c } = tableauOf(method);
  return async (t, y) => {
    const { x: slopes, ...iteration } = await iterateStages(
      system,
      c.map((node) => problem.f(t + node * h, y)),
    );
    const next = y.slice();
    addScaled(next, h, combine(b, slopes));
    return { y: next, iteration };
  };
}
