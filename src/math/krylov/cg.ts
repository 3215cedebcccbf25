import { addScaled, innerProduct, norm } from "../vectors";
import {
  History,
  scaleInPlace,
  unpreconditioned,
  type Iteration,
  type LinearProblem,
  type Stopping,
} from "./iteration";

/**
 * Conjugate gradients (Hestenes and Stiefel 1952), for a Hermitian positive definite matrix and
 * preconditioner. All its scalars are real, so complex vectors need nothing of their own.
 */
export function* cg(
  { A, b, precondition = unpreconditioned }: LinearProblem,
  stopping: Stopping,
): Iteration {
  const [x, r, direction] = [new Float64Array(b.length), b.slice(), new Float64Array(b.length)];
  const history = new History(norm(r), stopping);
  for (let previous = Infinity; !history.status;) {
    const z = yield precondition(r);
    const energy = innerProduct(r, z);
    addScaled(scaleInPlace(direction, energy / previous), 1, z);
    const image = yield A(direction);
    const curvature = innerProduct(direction, image);
    if (!(energy > 0 && curvature > 0)) break;
    addScaled(x, energy / curvature, direction);
    addScaled(r, -energy / curvature, image);
    history.record(norm(r));
    previous = energy;
  }
  return history.end(x, "breakdown");
}
