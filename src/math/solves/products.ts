import { multiply, type SparseMatrix } from "../sparse/sparse";

export const productWith =
  (A: SparseMatrix) =>
  (x: Float64Array, factor = 1, y: Float64Array = new Float64Array(A.n)) =>
    multiply(A, x === y ? x.slice() : x, factor, y);
