import { clamp } from "../../math/clamp";
import type { RealMatrix } from "../../math/dense/complex-matrix";
import { range } from "../../math/sequences";
import { geometricMean } from "../../math/statistics";

const SHAPES = {
  "lower-triangular": { isTriangular: true, isSingle: false },
  "single-value": { isTriangular: true, isSingle: true },
  diagonal: { isTriangular: false, isSingle: false },
  scalar: { isTriangular: false, isSingle: true },
};

export type ShapeName = keyof typeof SHAPES;

/** The matrices B of one pattern with a positive diagonal, as a function of free variables. */
export interface Shape {
  /** Writes B by rows; entries outside the pattern are left alone. */
  fill(B: Float64Array, x: Float64Array): void;
  /** The variables of a matrix of the pattern that is near B. */
  near(B: RealMatrix): Float64Array;
}

/** The diagonal stays within e^±7 of `size`: a singular A would draw an entry to 0 without end. */
const LOG_REACH = 7;

/**
 * `size` is that of a typical entry of B, so that the variables are of order 1. A zero row or
 * column of A stays zero in B: that stage is explicit, and a solve for it would make ρ(Z(∞)) = 1.
 */
export function shapeOf(name: ShapeName, A: RealMatrix, size: number): Shape {
  const { isTriangular, isSingle } = SHAPES[name];
  const n = A.length;
  const isFree = ([i, j]: number[]) => A[i].some((x) => x !== 0) && A.some((row) => row[j] !== 0);
  const implicit = range(n).filter((i) => isFree([i, i]));
  const values = isSingle ? Math.min(1, implicit.length) : implicit.length;
  const below = isTriangular
    ? range(n)
        .flatMap((i) => range(i, (j) => [i, j]))
        .filter(isFree)
    : [];
  const places = Int32Array.from(below, ([i, j]) => i * n + j);
  return {
    fill(B, x) {
      for (let k = 0; k < implicit.length; k++)
        B[implicit[k] * (n + 1)] =
          size * Math.exp(LOG_REACH * Math.tanh(x[k % values] / LOG_REACH));
      for (let k = 0; k < places.length; k++) B[places[k]] = size * x[values + k];
    },
    near(B) {
      const ratios = implicit.map((i) => clamp(Math.abs(B[i][i]) / size, 0.01, 100));
      const diagonal = values < ratios.length ? [geometricMean(ratios)] : ratios;
      return Float64Array.from([
        ...diagonal.map((ratio) => LOG_REACH * Math.atanh(Math.log(ratio) / LOG_REACH)),
        ...below.map(([i, j]) => B[i][j] / size),
      ]);
    },
  };
}
