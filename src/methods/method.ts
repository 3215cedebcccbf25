import type { Params, ValuesOf } from "../core/params";
import type { Entry } from "../core/registry";
import type { RungeKutta } from "./runge-kutta";

/** A method is data. Each kind has its analysis in `analysis/` and one stepper in `solvers/`. */
export type Method = RungeKutta;

export interface MethodEntry<P extends Params = Params> extends Entry<P> {
  build(values: ValuesOf<P>): Method;
  /** What the literature says of it. The tests hold each claim against the computed figure. */
  claims?(values: ValuesOf<P>): Record<string, number | boolean | null>;
}

export function defineMethod<P extends Params>(entry: MethodEntry<P>): MethodEntry {
  return entry;
}
