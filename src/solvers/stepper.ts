import type { StageSolution } from "./stage-iteration";

export interface Step {
  /** A new array: callers keep the earlier ones. */
  y: Float64Array;
  /** How the stage iteration went, if the method has one. */
  iteration?: Omit<StageSolution, "x">;
}

/** Takes one step of the size it was made for. One with back values must be called in order. */
export type Stepper = (t: number, y: Float64Array) => Promise<Step>;
