import { perObject } from "../../core/memo";
import { cg } from "../krylov/cg";
import { finish } from "../krylov/iteration";
import { roughVector } from "../sequences";
import { productWith } from "../solves/products";
import { forEachInRow, linearCombination, transposed, type SparseMatrix } from "./sparse";
import { addScaled } from "../vectors";

/** For each i, the largest entry in row or column i; a tiny number where both are empty. */
export function rowSizes(J: SparseMatrix): Float64Array {
  const sizes = new Float64Array(J.n).fill(1e-200);
  for (let i = 0; i < J.n; i++) {
    forEachInRow(J, i, (j, value) => {
      sizes[i] = Math.max(sizes[i], Math.abs(value));
      sizes[j] = Math.max(sizes[j], Math.abs(value));
    });
  }
  return sizes;
}

/**
 * Whether J + Jᵀ ≤ 0, to rounding. Conjugate gradients on its negative meet a direction of negative
 * curvature if there is one, unless it is too faint to find in 300 iterations. Rows and columns are
 * scaled alike, which keeps the signs and keeps a stiff row from hiding a mild one.
 */
export const isDissipative = perObject((J: SparseMatrix): boolean => {
  const sum = linearCombination([[-1, J], [-1, transposed(J)]]); // prettier-ignore
  const scales = rowSizes(J).map((size) => size ** -0.5);
  const { rowStart, columns, values } = sum;
  for (let i = 0; i < J.n; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      values[k] = values[k] * scales[i] * scales[columns[k]];
  }
  const product = productWith(sum);
  const A = (x: Float64Array) => {
    const y = product(x);
    addScaled(y, 1e-10, x);
    return y;
  };
  const stopping = { tolerance: 1e-8, mostIterations: 300 };
  return finish(cg({ A, b: roughVector(J.n, 1) }, stopping)).status !== "breakdown";
});
