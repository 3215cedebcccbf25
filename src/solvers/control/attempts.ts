import { errorSize } from "../../math/step-kernel";
import type { Counters } from "../linear/stage-system";
import type { Step, Stepper } from "../steppers/stepper";

/** What became of an attempt at a step. Numbers, so that a log of them is a typed array. */
export const ACCEPTED = 0;
export const REJECTED = 1;
export const UNCONVERGED = 2;
export const SINGULAR = 3;
export const OVERFLOWED = 4;
export type Outcome = 0 | 1 | 2 | 3 | 4;

export interface Tolerances {
  rtol: number;
  atol: number;
}

/** A step with an estimate of its error. */
export interface Attempt extends Step {
  /** ACCEPTED if there is a result to judge, and otherwise why there is none. */
  outcome: Outcome;
  /** In units of the tolerance. */
  error: number;
  /** Without a result, the factor for the step size. */
  shrink?: number;
  /** The contraction and the iterations of Newton's method. */
  theta?: number;
  iterations?: number;
}

/** How the error of an attempt, accepted or not, gives the next step. One object serves a run. */
export interface StepSizeRule {
  /** `left` is the distance from the attempt's start to the end, and a retry follows a failure. */
  next(attempt: Attempt, h: number, left: number, isRetry: boolean): number;
  /** It takes a new Jacobian in every step, and not only when Newton's method is slow. */
  renewsJacobian?: boolean;
}

/** A stepper that the step-size control can drive. */
export interface EstimatingStepper<Result = Attempt> extends Stepper<Result> {
  readonly rule: StepSizeRule;
  /** For one that keeps its Jacobian from step to step: the next step takes a new one. */
  renewJacobian?(): void;
}

/** `factorisations` counts all the blocks of one step size as one, and `iterations` Newton's. */
export interface AdaptiveCounters extends Counters {
  attempts: number;
  rejected: number;
  newtonFailures: number;
  evaluations: number;
  jacobians: number;
  linearIterations: number;
}

export const adaptiveCounters = (counters: Counters): AdaptiveCounters =>
  Object.assign(counters, {
    attempts: 0,
    rejected: 0,
    newtonFailures: 0,
    evaluations: 0,
    jacobians: 0,
    linearIterations: 0,
  });

/** The size of the error of a step from y to `next`, in units of the tolerance; ∞ if it overflowed. */
export type ErrorMeter = (error: Float64Array, y: Float64Array, next: Float64Array) => number;

export const errorMeter =
  ({ rtol, atol }: Tolerances): ErrorMeter =>
  (error, y, next) =>
    errorSize(error, y, next, y.length, rtol, atol);
