import { scale } from "../complex";
import { norm } from "../vectors";
import {
  addMultiple,
  dotIn,
  History,
  scaleInPlace,
  unpreconditioned,
  type Iteration,
  type LinearProblem,
  type Stopping,
} from "./iteration";

const DEPENDENT = 1e-14;

/**
 * The generalised conjugate residual method (Eisenstat, Elman and Schultz 1983). It minimises the
 * true residual, and its preconditioner may change from one iteration to the next.
 */
export function* gcr(problem: LinearProblem, options: Stopping & { restart?: number }): Iteration {
  const { A, b, precondition = unpreconditioned } = problem;
  const { restart = Infinity } = options;
  const [x, r] = [new Float64Array(b.length), b.slice()];
  const history = new History(norm(r), options);
  let searched: { direction: Float64Array; image: Float64Array }[] = [];

  while (!history.status) {
    if (searched.length >= restart) {
      if (history.hasStalled(restart)) break;
      searched = [];
    }
    const direction = yield precondition(r);
    const image = yield A(direction);
    const size = norm(image);
    for (const earlier of searched) {
      const weight = scale(dotIn(problem, earlier.image, image), -1);
      addMultiple(image, weight, earlier.image);
      addMultiple(direction, weight, earlier.direction);
    }
    const rest = norm(image);
    if (rest <= DEPENDENT * size) return history.end(x, "breakdown");
    searched.push({
      direction: scaleInPlace(direction, 1 / rest),
      image: scaleInPlace(image, 1 / rest),
    });
    const step = dotIn(problem, image, r);
    addMultiple(x, step, direction);
    addMultiple(r, scale(step, -1), image);
    history.record(norm(r));
  }
  return history.end(x);
}
