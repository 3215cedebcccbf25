import { perObject } from "../../core/memo";
import { range } from "../sequences";
import { addScaled } from "../vectors";
import { multiply, sparseMatrix, type SparseMatrix } from "./sparse";

/** Unknown `at` has the place ⌊at / stride⌋ mod length on its line. */
export interface Lines {
  readonly n: number;
  readonly length: number;
  readonly stride: number;
}

/**
 * A matrix that couples unknowns only along the grid lines of one direction. It has an odd number
 * of diagonals, the lowest first, each with an entry for every row and 0 where it would leave a line.
 */
export interface LineMatrix extends Lines {
  readonly diagonals: readonly Float64Array[];
  /** All lines have one matrix, and the diagonals are those of a single line. */
  readonly isAlike?: boolean;
  /** Each line is a ring: a diagonal that leaves it at one end comes in at the other. */
  readonly isCyclic?: boolean;
}

/** These have loops of their own. Any other is multiplied as a sparse matrix, and solved line by line. */
export const isNarrow = ({ diagonals: { length }, isAlike, isCyclic }: LineMatrix) =>
  !isCyclic && (length === 3 || (length === 5 && !isAlike));

const asSparse = perObject((L: LineMatrix) => sparseOfLines([L]));

/** The lines along direction k of a grid whose first direction is the fastest. */
export function linesOf(shape: readonly number[], k: number): Lines {
  const product = (counts: readonly number[]) => counts.reduce((total, count) => total * count, 1);
  return { n: product(shape), length: shape[k], stride: product(shape.slice(0, k)) };
}

/** The same three-point stencil on every line, with a middle that may vary along it. */
export function alikeLines(lines: Lines, side: number, middle: (i: number) => number): LineMatrix {
  const { length } = lines;
  const diagonals = [
    range(length, (i) => (i > 0 ? side : 0)),
    range(length, middle),
    range(length, (i) => (i < length - 1 ? side : 0)),
  ];
  return { ...lines, diagonals: diagonals.map((it) => Float64Array.from(it)), isAlike: true };
}

/** Rows from … to, which all have the stencil of the place i on a line. */
function addRows(
  L: LineMatrix,
  i: number,
  from: number,
  to: number,
  step: number,
  x: Float64Array,
  y: Float64Array,
) {
  const a = L.diagonals[0][i];
  const b = L.diagonals[1][i];
  const c = L.diagonals[2][i];
  const down = i > 0 ? L.stride : 0;
  const up = i < L.length - 1 ? L.stride : 0;
  for (let at = from; at < to; at += step) y[at] += a * x[at - down] + b * x[at] + c * x[at + up];
}

/** Lines that follow each other in memory are taken so many at a time, which stay in the cache. */
const BUNDLE = 32;

function addAlikeProduct(L: LineMatrix, x: Float64Array, y: Float64Array): void {
  const { n, length, stride } = L;
  const slab = length * (stride === 1 ? BUNDLE : stride);
  for (let first = 0; first < n; first += slab) {
    for (let i = 0; i < length; i++) {
      const from = first + i * stride;
      if (stride === 1) addRows(L, i, from, Math.min(n, first + slab), length, x, y);
      else addRows(L, i, from, from + stride, 1, x, y);
    }
  }
}

/** Rows whose stencil may reach past an end of the vector. */
function addEndRows(L: LineMatrix, from: number, to: number, x: Float64Array, y: Float64Array) {
  const half = L.diagonals.length >> 1;
  for (let k = -half; k <= half; k++) {
    const [diagonal, reach] = [L.diagonals[half + k], k * L.stride];
    for (let at = Math.max(from, -reach), end = Math.min(to, L.n - reach); at < end; at++)
      y[at] += diagonal[at] * x[at + reach];
  }
}

/** y += L x */
export function addLineProduct(y: Float64Array, L: LineMatrix, x: Float64Array): void {
  if (!isNarrow(L)) return addScaled(y, 1, multiply(asSparse(L), x));
  if (L.isAlike) return addAlikeProduct(L, x, y);
  const { n, stride: s, diagonals } = L;
  const [a, b, c, d, e] = diagonals;
  const from = Math.min(n, (diagonals.length >> 1) * s);
  const to = Math.max(from, n - from);
  addEndRows(L, 0, from, x, y);
  addEndRows(L, to, n, x, y);
  if (diagonals.length === 3) {
    for (let at = from; at < to; at++)
      y[at] += a[at] * x[at - s] + b[at] * x[at] + c[at] * x[at + s];
    return;
  }
  for (let at = from; at < to; at++) {
    const near = b[at] * x[at - s] + c[at] * x[at] + d[at] * x[at + s];
    y[at] += a[at] * x[at - from] + near + e[at] * x[at + from];
  }
}

/** The sum of the matrices times x. */
export function lineProduct(matrices: readonly LineMatrix[], x: Float64Array): Float64Array {
  const y = new Float64Array(x.length);
  for (const L of matrices) addLineProduct(y, L, x);
  return y;
}

/** The entries of a row, from the lowest diagonal to the highest. */
export function stencilAt({ length, stride, diagonals, isAlike }: LineMatrix, at: number) {
  const row = isAlike ? Math.floor(at / stride) % length : at;
  return diagonals.map((diagonal) => diagonal[row]);
}

/** The sum of the matrices, with whatever `addToRow` puts beside them. */
export function sparseOfLines(
  matrices: readonly LineMatrix[],
  addToRow?: Parameters<typeof sparseMatrix>[1],
): SparseMatrix {
  return sparseMatrix(matrices[0].n, (at, put) => {
    for (const L of matrices) {
      const [place, half] = [Math.floor(at / L.stride) % L.length, L.diagonals.length >> 1];
      for (let k = -half; k <= half; k++) {
        const other = L.isCyclic ? (place + k + L.length) % L.length : place + k;
        if (other < 0 || other >= L.length) continue;
        const value = L.diagonals[half + k][L.isAlike ? place : at];
        if (value !== 0 || half <= 2) put(at + (other - place) * L.stride, value);
      }
    }
    addToRow?.(at, put);
  });
}
