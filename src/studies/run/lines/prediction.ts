import { convergenceOf } from "../../../analysis/factorization/convergence";
import { stepBoundOf } from "../../../analysis/factorization/imaginary";
import type { LinePlan } from "./subject";

/** The step bound of the linear test, where advection sets it (van der Houwen and Sommeijer 2001, §3.3). */
export function predictedStepOf({ scheme, layout: { advection } }: LinePlan): number | null {
  if (!advection || !("passes" in scheme)) return null;
  const bound = stepBoundOf(convergenceOf(scheme)!);
  return bound && Number.isFinite(bound) ? bound / advection : null;
}
