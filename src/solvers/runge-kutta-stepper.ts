import { range } from "../math/sequences";
import { addScaled } from "../math/vectors";
import type { StageEquations } from "./stage-equations";
import type { Stepper } from "./stepper";

export function rungeKuttaStepper(stages: number, h: number, equations: StageEquations): Stepper {
  return async (t, y) => {
    const bases = range(stages, () => y);
    const { sum, ...convergence } = await equations.solve(t, y, bases);
    const next = y.slice();
    addScaled(next, h, sum);
    return { y: next, convergence };
  };
}
