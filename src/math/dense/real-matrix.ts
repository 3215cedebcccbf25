import { fromReal, type RealMatrix } from "./complex-matrix";
import { norm2 } from "./eigenvalues";

export function realProduct(A: RealMatrix, B: RealMatrix): number[][] {
  return A.map((row) => {
    const total = B[0].map(() => 0);
    row.forEach((a, k) => {
      if (a !== 0) for (let j = 0; j < total.length; j++) total[j] += a * B[k][j];
    });
    return total;
  });
}

export const realNorm2 = (A: RealMatrix) => norm2(fromReal(A));

export const realIdentity = (n: number): number[][] =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (__, j) => Number(i === j)));
