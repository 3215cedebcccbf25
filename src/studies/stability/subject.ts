import type { RationalFunction } from "../../analysis/stability-function";
import type { Complex } from "../../math/complex";
import type { RungeKutta } from "../../methods/runge-kutta";

export interface StabilitySubject {
  method: RungeKutta;
  R: RationalFunction;
  z: Complex;
}
