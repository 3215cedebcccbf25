import { perObject } from "../../core/memo";
import { addScaled } from "../vectors";

/** A square matrix in compressed rows, with increasing columns in each. */
export interface SparseMatrix {
  readonly n: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

type Put = (column: number, value: number) => void;

/** Builds a matrix row by row. Values put in the same place add up. */
export function sparseMatrix(n: number, fillRow: (i: number, put: Put) => void): SparseMatrix {
  const rowStart = new Int32Array(n + 1);
  const columns: number[] = [];
  const values: number[] = [];
  let start = 0;
  const put: Put = (column, value) => {
    let k = columns.length;
    while (k > start && columns[k - 1] > column) k--;
    if (k > start && columns[k - 1] === column) {
      values[k - 1] += value;
    } else if (k === columns.length) {
      columns.push(column);
      values.push(value);
    } else {
      columns.splice(k, 0, column);
      values.splice(k, 0, value);
    }
  };
  for (let i = 0; i < n; i++) {
    fillRow(i, put);
    start = rowStart[i + 1] = columns.length;
  }
  return { n, rowStart, columns: Int32Array.from(columns), values: Float64Array.from(values) };
}

export function forEachInRow(A: SparseMatrix, i: number, visit: Put): void {
  for (let k = A.rowStart[i]; k < A.rowStart[i + 1]; k++) visit(A.columns[k], A.values[k]);
}

/** The rows and columns of these unknowns, in their order. */
export function restricted(A: SparseMatrix, unknowns: Int32Array): SparseMatrix {
  const places = new Map<number, number>();
  unknowns.forEach((unknown, place) => places.set(unknown, place));
  return sparseMatrix(unknowns.length, (i, put) =>
    forEachInRow(A, unknowns[i], (j, value) => {
      if (places.has(j)) put(places.get(j)!, value);
    }),
  );
}

export function sparseDiagonal(diagonal: ArrayLike<number>): SparseMatrix {
  const n = diagonal.length;
  const rowStart = new Int32Array(n + 1).map((_, i) => i);
  return { n, rowStart, columns: rowStart.slice(0, n), values: Float64Array.from(diagonal) };
}

export const sparseIdentity = (n: number) => sparseDiagonal(new Float64Array(n).fill(1));

export function tridiagonal(n: number, below: number, middle: number, above: number): SparseMatrix {
  return sparseMatrix(n, (i, put) => {
    if (i > 0) put(i - 1, below);
    put(i, middle);
    if (i < n - 1) put(i + 1, above);
  });
}

export function kronecker(A: SparseMatrix, B: SparseMatrix): SparseMatrix {
  const n = A.n * B.n;
  const rowStart = new Int32Array(n + 1);
  const values = new Float64Array(A.values.length * B.values.length);
  const columns = new Int32Array(values.length);
  for (let row = 0, at = 0; row < n; rowStart[++row] = at) {
    const i = Math.floor(row / B.n);
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) {
      for (let q = B.rowStart[row - i * B.n]; q < B.rowStart[row - i * B.n + 1]; q++, at++) {
        columns[at] = A.columns[p] * B.n + B.columns[q];
        values[at] = A.values[p] * B.values[q];
      }
    }
  }
  return { n, rowStart, columns, values };
}

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

export const haveOnePattern = (A: SparseMatrix, B: SparseMatrix) =>
  areEqual(A.rowStart, B.rowStart) && areEqual(A.columns, B.columns);

export const isSameMatrix = (A: SparseMatrix, B: SparseMatrix) =>
  haveOnePattern(A, B) && areEqual(A.values, B.values);

/** aA + bB, by merging their rows. */
function merged(a: number, A: SparseMatrix, b: number, B: SparseMatrix): SparseMatrix {
  const { n } = A;
  const rowStart = new Int32Array(n + 1);
  const values = new Float64Array(A.values.length + B.values.length);
  const columns = new Int32Array(values.length);
  for (let i = 0, p = 0, q = 0, at = 0; i < n; rowStart[++i] = at) {
    for (; p < A.rowStart[i + 1] || q < B.rowStart[i + 1]; at++) {
      const j = p < A.rowStart[i + 1] ? A.columns[p] : n;
      const k = q < B.rowStart[i + 1] ? B.columns[q] : n;
      columns[at] = Math.min(j, k);
      if (j <= k) values[at] = a * A.values[p++];
      if (k <= j) values[at] += b * B.values[q++];
    }
  }
  const count = rowStart[n];
  return { n, rowStart, columns: columns.slice(0, count), values: values.slice(0, count) };
}

export function linearCombination(
  terms: readonly (readonly [number, SparseMatrix])[],
): SparseMatrix {
  const first = terms[0][1];
  if (terms.every(([, A]) => haveOnePattern(A, first))) {
    // Filled, because a fresh page that is read before it is written is mapped twice.
    const values = new Float64Array(first.values.length).fill(0);
    for (const [weight, A] of terms) addScaled(values, weight, A.values);
    return { n: first.n, rowStart: first.rowStart, columns: first.columns, values };
  }
  return terms
    .slice(1)
    .reduce((total, [weight, A], k) => merged(k === 0 ? terms[0][0] : 1, total, weight, A), first);
}

/** factor · A x, in y if that is given. */
export function multiply(
  A: SparseMatrix,
  x: Float64Array,
  factor = 1,
  y: Float64Array = new Float64Array(A.n),
): Float64Array {
  const { n, rowStart, columns, values } = A;
  for (let i = 0; i < n; i++) {
    let total = 0;
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++)
      total += values[k] * x[columns[k]];
    y[i] = factor * total;
  }
  return y;
}

export function transposed({ n, rowStart, columns, values }: SparseMatrix): SparseMatrix {
  const start = new Int32Array(n + 1);
  for (let k = 0; k < columns.length; k++) start[columns[k] + 1]++;
  for (let i = 0; i < n; i++) start[i + 1] += start[i];
  const T = { n, rowStart: start, columns: columns.slice(), values: values.slice() };
  const next = start.slice();
  for (let i = 0; i < n; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const at = next[columns[k]]++;
      T.columns[at] = i;
      T.values[at] = values[k];
    }
  }
  return T;
}

export function sparseFromRows(rows: readonly (readonly number[])[]): SparseMatrix {
  return sparseMatrix(rows.length, (i, put) => rows[i].forEach((x, j) => x !== 0 && put(j, x)));
}

export function denseRows(A: SparseMatrix): number[][] {
  return Array.from({ length: A.n }, (_, i) => {
    const row = Array.from({ length: A.n }, () => 0);
    forEachInRow(A, i, (j, value) => (row[j] = value));
    return row;
  });
}

function isMirrored(A: SparseMatrix, sign: 1 | -1): boolean {
  const { n, rowStart, columns, values } = A;
  // Going down the rows meets the mirror images of each row's entries from left to right.
  const next = rowStart.slice();
  for (let i = 0; i < n; i++) {
    for (let k = next[i]; k < rowStart[i + 1]; k++) {
      if (values[k] === 0) continue;
      const j = columns[k];
      if (j < i) return false;
      let at = j === i ? k : next[j];
      while (at < rowStart[j + 1] && values[at] === 0) at++;
      if (at === rowStart[j + 1] || columns[at] !== i || values[at] !== sign * values[k])
        return false;
      next[j] = at + 1;
    }
  }
  return true;
}

const isSymmetric = perObject((A: SparseMatrix) => isMirrored(A, 1));

/** Whether Aᵀ = sign · A, exactly. */
export const hasSymmetry = (A: SparseMatrix, sign: 1 | -1) =>
  sign > 0 ? isSymmetric(A) : isMirrored(A, sign);

export function entryAt({ rowStart, columns, values }: SparseMatrix, i: number, j: number): number {
  let [low, high] = [rowStart[i], rowStart[i + 1]];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (columns[middle] === j) return values[middle];
    if (columns[middle] < j) low = middle + 1;
    else high = middle;
  }
  return 0;
}

export function diagonalOf(A: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(A.n);
  for (let i = 0; i < A.n; i++) diagonal[i] = entryAt(A, i, i);
  return diagonal;
}

/** Whether a row has nothing beside the diagonal. */
export function isDiagonalRow({ rowStart, columns, values }: SparseMatrix, i: number): boolean {
  for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
    if (columns[k] !== i && values[k] !== 0) return false;
  return true;
}
