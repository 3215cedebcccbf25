import { perObject } from "../../core/memo";
import { ONE, type Complex } from "../complex";
import { haveOnePattern, linearCombination, sparseIdentity, type SparseMatrix } from "./sparse";

/** Those of a matrix aA + bB. */
export interface Weights {
  a: Complex;
  b: Complex;
  /** Whether it acts on complex vectors, as it may even if a and b are real. */
  isComplex: boolean;
}

/** A is the real part, and B the imaginary one. */
export const AS_PARTS: Weights = { a: ONE, b: { re: 0, im: 1 }, isComplex: true };

/** The real part of aA + bB, and the imaginary one if it is complex. */
export function partsOfSum(A: SparseMatrix, B: SparseMatrix, weights: Weights): SparseMatrix[] {
  if (weights === AS_PARTS) return [A, B];
  const { a, b, isComplex } = weights;
  const parts = isComplex ? (["re", "im"] as const) : (["re"] as const);
  return parts.map((part) => linearCombination([[a[part], A], [b[part], B]])); // prettier-ignore
}

/** A, with zeros where only B has entries. */
function padded(A: SparseMatrix, B: SparseMatrix): SparseMatrix {
  const zero = { ...B, values: new Float64Array(B.values.length) };
  return linearCombination([[1, A], [1, zero]]); // prettier-ignore
}

function widened(M: SparseMatrix, J: SparseMatrix): [SparseMatrix, SparseMatrix] {
  const wide = haveOnePattern(M, J) ? M : padded(M, J);
  const { values } = wide.values.length === J.values.length ? J : padded(J, M);
  return [wide, { ...wide, values }];
}

let wideIdentity: SparseMatrix | undefined;

/** The Jacobians of a run mostly have one pattern. */
const withIdentity = perObject((J: SparseMatrix) => {
  const I = wideIdentity && haveOnePattern(wideIdentity, J) ? wideIdentity : sparseIdentity(J.n);
  const pair = widened(I, J);
  wideIdentity = pair[0];
  return pair;
});
const withMass = perObject((J: SparseMatrix) => perObject((M: SparseMatrix) => widened(M, J)));

/** M, or else the identity, and J, each with zeros where only the other has entries. All shifts share them. */
export const onOnePattern = (M: SparseMatrix | undefined, J: SparseMatrix) =>
  M ? withMass(J)(M) : withIdentity(J);
