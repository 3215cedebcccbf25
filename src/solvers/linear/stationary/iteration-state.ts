import type { Status } from "../../../math/krylov/iteration";
import type { Squares } from "../../../math/solves/mixing";
import type { StoppingRule } from "../stopping";

/** A convergent iteration can first grow a great deal, but not this much. */
const DIVERGED = 1e12;
export const MOST_ITERATIONS = 3000;
/** Corrections this small that have stopped shrinking for `PATIENCE` iterations are rounding. */
const ROUNDING = 1e-8;
const PATIENCE = 20;
/** An updated residual is recomputed once the corrections have fallen by this factor. */
const FALL = 1e-4;

/** The state of a stationary iteration. It is plain data, so that each worker can keep its own. */
export interface IterationState {
  rule: StoppingRule;
  /** That of the transformation through which the residual is updated; 0 if it never is. */
  condition: number;
  /** The 2-norms of the corrections, and the place of the smallest. */
  sizes: number[];
  best: number;
  /** The largest correction since the residual was last computed from x. */
  largest: number;
  /** Set when the iteration is over. */
  status?: Status;
}

export function newIterationState(rule: StoppingRule, condition = 0): IterationState {
  return { rule, condition, sizes: [], best: 0, largest: 0 };
}

/** Notes an iteration. True if the next one can go on from the updated residual. */
export function noteIteration(state: IterationState, stages: readonly Squares[]): boolean {
  const { rule, condition, sizes } = state;
  const [size, scale] = [0, 1].map((k) => Math.sqrt(stages.reduce((so, one) => so + one[k], 0)));
  const k = sizes.push(size) - 1;
  const end = (status: Status) => !(state.status = status);
  if (!Number.isFinite(size) || size > DIVERGED * sizes[state.best]) return end("diverged");
  if (size < sizes[state.best]) state.best = k;
  const wanted = Math.max(rule.tolerance * scale, rule.absolute);
  state.largest = Math.max(state.largest, size);
  // Updates leave their rounding in the residual, where no later iteration would find it.
  const hasDrifted = Number.EPSILON * condition * state.largest > wanted;
  const hasStalled = k - state.best >= PATIENCE && size <= ROUNDING * scale;
  const isSmall = size <= wanted && !hasDrifted;
  if (isSmall || hasStalled || k + 1 === rule.iterations) return end("converged");
  if (k + 1 === MOST_ITERATIONS)
    return end(state.best < MOST_ITERATIONS / 2 && size > sizes[0] ? "diverged" : "stagnated");
  if (!hasDrifted || size > Math.max(FALL * state.largest, wanted)) return true;
  state.largest = 0;
  return false;
}
