import type { RungeKutta } from "./runge-kutta";

/** One tableau for each term of the right-hand side. In an IMEX pair the explicit one is first. */
export interface Additive {
  readonly kind: "additive";
  readonly parts: readonly RungeKutta[];
}
