import { complex, type Complex } from "../complex";
import { addScaled, innerProduct } from "../vectors";

/** A linear map that leaves its argument alone and returns a new vector, at once or later. */
export type LinearMap = (x: Float64Array) => Float64Array | Promise<Float64Array>;

export interface LinearProblem {
  A: LinearMap;
  b: Float64Array;
  /** An approximation to A⁻¹. */
  precondition?: LinearMap;
  /** The vectors are then interleaved: re, im, re, im. */
  isComplex?: boolean;
}

export interface Stopping {
  /** Relative to the first residual. */
  tolerance: number;
  /** A residual this small is also enough. */
  absolute?: number;
  mostIterations: number;
  onIteration?(residuals: readonly number[]): void;
}

/** "breakdown" means that the method cannot go on, as CG cannot on an indefinite matrix. */
export type Status = "converged" | "stagnated" | "diverged" | "breakdown" | "exhausted";

export interface Solution {
  status: Status;
  x: Float64Array;
  /** From 1 down, with one more for each iteration; just 0 for a zero right-hand side. */
  residuals: number[];
}

/**
 * A solver at work, from a zero start. It yields what each map returns and is sent the vector
 * back, so one text serves both a matrix at hand and blocks on other threads.
 */
export type Iteration<T = Solution> = Generator<ReturnType<LinearMap>, T, Float64Array>;

/** For maps that answer at once. */
export function finish<T>(iteration: Iteration<T>): T {
  let step = iteration.next();
  while (!step.done) step = iteration.next(step.value as Float64Array);
  return step.value;
}

export async function finishLater<T>(iteration: Iteration<T>): Promise<T> {
  let step = iteration.next();
  while (!step.done) step = iteration.next(await step.value);
  return step.value;
}

export const unpreconditioned: LinearMap = (x) => x.slice();

/** x*y */
export function dotIn(
  { isComplex }: Pick<LinearProblem, "isComplex">,
  x: Float64Array,
  y: Float64Array,
): Complex {
  let im = 0;
  if (isComplex) for (let k = 0; k < x.length; k += 2) im += x[k] * y[k + 1] - x[k + 1] * y[k];
  return complex(innerProduct(x, y), im);
}

/** y += a x; for real vectors, a is real. */
export function addMultiple(y: Float64Array, a: Complex, x: Float64Array): void {
  addScaled(y, a.re, x);
  if (a.im === 0) return;
  for (let k = 0; k < x.length; k += 2) {
    y[k] -= a.im * x[k + 1];
    y[k + 1] += a.im * x[k];
  }
}

export function scaleInPlace(x: Float64Array, factor: number): Float64Array {
  for (let k = 0; k < x.length; k++) x[k] *= factor;
  return x;
}

export function* residualOf({ A, b }: LinearProblem, x: Float64Array): Iteration<Float64Array> {
  const r = b.slice();
  addScaled(r, -1, yield A(x));
  return r;
}

/** A convergent iteration can first grow a great deal, but not this much. */
const DIVERGED = 1e12;

/** Keeps the residuals of a solve, and says when it is over. */
export class History {
  readonly residuals: number[];
  private readonly first: number;
  private readonly stopping: Stopping;
  private least = 1;

  constructor(first: number, stopping: Stopping) {
    this.first = first;
    this.stopping = stopping;
    this.residuals = [first === 0 ? 0 : first / first];
  }

  get iterations(): number {
    return this.residuals.length - 1;
  }

  /** Undefined while the solve should go on. */
  get status(): Status | undefined {
    const { tolerance, absolute = 0, mostIterations } = this.stopping;
    const last = this.residuals[this.iterations];
    if (last <= tolerance || last * this.first <= absolute) return "converged";
    if (!(last <= DIVERGED * this.least)) return "diverged";
    return this.iterations >= mostIterations ? "exhausted" : undefined;
  }

  record(size: number): void {
    this.residuals.push(size / this.first);
    this.least = Math.min(this.least, size / this.first);
    this.stopping.onIteration?.(this.residuals);
  }

  /** Whether the last `count` iterations gained next to nothing. */
  hasStalled(count: number): boolean {
    const { residuals, iterations } = this;
    return (
      iterations >= count && residuals[iterations] > (1 - 1e-9) * residuals[iterations - count]
    );
  }

  /** `otherwise` is the reason for ending a solve that is not over by itself. */
  end(x: Float64Array, otherwise: Status = "stagnated"): Solution {
    return { status: this.status ?? otherwise, x, residuals: this.residuals };
  }
}
