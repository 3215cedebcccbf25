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

/** The stationary iteration x ← x + P⁻¹(b − Ax). It reports the true residuals. */
export function* richardson(problem: LinearProblem, stopping: Stopping): Iteration {
  const { b, precondition = unpreconditioned } = problem;
  const x = new Float64Array(b.length);
  const history = new History(norm(b), stopping);
  for (let r = b; !history.status;) {
    addScaled(x, 1, yield precondition(r));
    r = yield* residualOf(problem, x);
    history.record(norm(r));
    if (history.residuals.at(-1)! < ROUNDING && history.hasStalled(PATIENCE)) break;
  }
  return history.end(x);
}
