import { addScaled, norm } from "../vectors";
import {
  History,
  residualOf,
  unpreconditioned,
  type Iteration,
  type LinearProblem,
  type Stopping,
} from "./iteration";

/** Residuals this small that have stopped shrinking for `PATIENCE` iterations are rounding. */
const ROUNDING = 1e-8;
const PATIENCE = 20;

export interface RichardsonOptions extends Stopping {
  /** Is reported and tested in place of the residual's norm: the error, where it is known. */
  measure?(x: Float64Array): number;
}

/** The stationary iteration x ← x + P⁻¹(b − Ax). It reports the true residuals. */
export function* richardson(problem: LinearProblem, options: RichardsonOptions): Iteration {
  const { b, precondition = unpreconditioned } = problem;
  const x = new Float64Array(b.length);
  const history = new History(options.measure?.(x) ?? norm(b), options);
  for (let r = b; !history.status;) {
    addScaled(x, 1, yield precondition(r));
    r = yield* residualOf(problem, x);
    history.record(options.measure?.(x) ?? norm(r));
    if (history.residuals.at(-1)! < ROUNDING && history.hasStalled(PATIENCE)) break;
  }
  return history.end(x);
}
