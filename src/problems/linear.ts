import { roughVector } from "../math/sequences";
import { multiply, type SparseMatrix } from "../math/sparse/sparse";
import { addScaled, norm } from "../math/vectors";
import type { Start } from "./params";
import type { Affine, Problem, Term } from "./problem";

export function linearTerm(J: SparseMatrix, addSource?: Affine["addSource"]): Term {
  function f(t: number, y: Float64Array) {
    const slope = multiply(J, y);
    addSource?.(t, slope);
    return slope;
  }
  // On f itself, so that a problem that replaces f loses them too.
  f.affine = { J, addSource };
  return { J, f };
}

export function initialValues(start: Start, smooth: ArrayLike<number>): Float64Array {
  const y = Float64Array.from(smooth);
  if (start === "rough") addScaled(y, 1, roughVector(y.length, 1));
  return start === "ones" ? y.fill(1) : y;
}

export const rootMeanSquare = (error: Float64Array) => norm(error) / Math.sqrt(error.length);

/** The parameters `tEnd` and `start`. */
export interface Span {
  tEnd: number;
  start: Start;
}

/** y′ = J y, for an operator that has no source and no error norm of its own. */
export const homogeneous = (
  J: SparseMatrix,
  { tEnd, start }: Span,
  smooth: ArrayLike<number>,
): Problem => ({
  ...linearTerm(J),
  interval: [0, tEnd],
  initial: initialValues(start, smooth),
  errorNorm: rootMeanSquare,
  isExactOnMesh: true,
});
