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

/** Quantities along a line. The first is the one to hold against the exact solution. */
export interface Profile {
  x: number[];
  curves: { label: string; values: number[] }[];
}

/** A right-hand side or one term of it: affine in y, with the Jacobian J. */
export interface Term {
  J: SparseMatrix;
  f(t: number, y: Float64Array): Float64Array;
}

/** An eigenvector that both terms share, with the eigenvalue of each. */
export interface Mode {
  /** Its wave's advance from one cell to the next, from −π to π. */
  angle: number;
  explicit: Complex;
  implicit: Complex;
}

/** Two terms that add up to f, for methods that step only one of them implicitly. */
export interface Split {
  explicit: Term;
  implicit: Term;
  /** Where the terms commute. Of two conjugate modes one may be left out. */
  modes?(): Mode[];
}

/** M y′ = f(t, y). */
export interface Problem extends Term {
  /** The identity if left out. */
  M?: SparseMatrix;
  split?: Split;
  interval: [number, number];
  initial: Float64Array;
  exact(t: number): Float64Array;
  /** The norm in which the problem's source reports errors. */
  errorNorm(error: Float64Array): number;
  /** The largest modulus at a node; the largest entry if left out. */
  nodalNorm?(error: Float64Array): number;
  /** The eigenvalues of M⁻¹J; repeats may be left out. */
  spectrum(): Complex[];
  /** The picture of a solution in two dimensions. */
  surface?(y: Float64Array): Surface;
  /** The picture of a solution in one. */
  profile?(y: Float64Array): Profile;
}

export type SplitProblem = Problem & { split: Split };

export interface ProblemEntry<P extends Params = Params> extends Entry<P> {
  /** The equation, in TeX. */
  equation: string;
  /** Whether what it builds has a `split`. */
  isSplit?: boolean;
  /** The parameter that fixes the step, if one does. It scales hλ of the explicit term alone. */
  courantKey?: string;
  /** The number of steps that suits its defaults. */
  steps: number;
  /** The number of unknowns, known without building anything. */
  size(values: ValuesOf<P>): number;
  /** The half-width of the band of its matrices, likewise. */
  bandwidth(values: ValuesOf<P>): number;
  /** Only a problem with a `courantKey` needs `steps`: they give it its interval. */
  build(values: ValuesOf<P>, steps: number): Problem;
}

export function defineProblem<P extends Params>(entry: ProblemEntry<P>): ProblemEntry {
  return entry;
}
