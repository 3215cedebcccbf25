import type { Params, ValuesOf } from "../core/params";
import type { Entry } from "../core/registry";
import type { Complex } from "../math/complex";
import type { SparseMatrix } from "../math/sparse";

/** Nodal values on a rectangle, by rows from the bottom, boundary included. */
export interface Surface {
  nx: number;
  ny: number;
  x: [number, number];
  y: [number, number];
  values: Float64Array;
}

/** M y′ = f(t, y), where f is affine in y with the Jacobian J. */
export interface Problem {
  /** The identity if left out. */
  M?: SparseMatrix;
  J: SparseMatrix;
  f(t: number, y: Float64Array): Float64Array;
  interval: [number, number];
  initial: Float64Array;
  exact(t: number): Float64Array;
  /** The norm in which the problem's source reports errors. */
  errorNorm(error: Float64Array): number;
  /** The eigenvalues of M⁻¹J; repeats may be left out. */
  spectrum(): Complex[];
  surface(y: Float64Array): Surface;
}

export interface ProblemEntry<P extends Params = Params> extends Entry<P> {
  /** The equation, in TeX. */
  equation: string;
  /** The number of unknowns, known without building anything. */
  size(values: ValuesOf<P>): number;
  build(values: ValuesOf<P>): Problem;
}

export function defineProblem<P extends Params>(entry: ProblemEntry<P>): ProblemEntry {
  return entry;
}
