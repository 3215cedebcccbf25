import type { RealMatrix } from "../../math/complex-matrix";
import { geometricMean, range } from "../../math/sequences";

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

/** `size` is that of a typical entry of B, so that the variables are of order 1. */
export function shapeOf(name: ShapeName, n: number, size: number): Shape {
  const { isTriangular, isSingle } = SHAPES[name];
  const values = isSingle ? 1 : n;
  const below = isTriangular ? range(n).flatMap((i) => range(i, (j) => [i, j])) : [];
  const places = Int32Array.from(below, ([i, j]) => i * n + j);
  return {
    fill(B, x) {
      for (let i = 0; i < n; i++)
        B[i * n + i] = size * Math.exp(LOG_REACH * Math.tanh(x[i % values] / LOG_REACH));
      for (let k = 0; k < places.length; k++) B[places[k]] = size * x[values + k];
    },
    near(B) {
      const ratios = B.map((row, i) => Math.min(Math.max(Math.abs(row[i]) / size, 0.01), 100));
      const diagonal = isSingle ? [geometricMean(ratios)] : ratios;
      return Float64Array.from([
        ...diagonal.map((ratio) => LOG_REACH * Math.atanh(Math.log(ratio) / LOG_REACH)),
        ...below.map(([i, j]) => B[i][j] / size),
      ]);
    },
  };
}
