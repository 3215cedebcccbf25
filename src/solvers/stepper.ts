import type { Convergence } from "./solver";

export interface Step {
  /** A new array: callers keep the earlier ones. */
  y: Float64Array;
  /** How the stage equations were solved, if the method has a solver for them. */
  convergence?: Convergence;
}

/** Takes one step of the size it was made for. One with back values must be called in order. */
export type Stepper = (t: number, y: Float64Array) => Promise<Step>;
