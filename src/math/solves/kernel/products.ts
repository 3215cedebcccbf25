import { addressOf, get, plusProduct, set } from "./entries";
import { Doubles, Ints, Matrix } from "./matrix";

// On a mesh, a row mostly has the columns of the one above, moved right by one. Four such rows make
// a slice, which needs one index for four entries and reads x in whole vectors. Other rows are taken
// alone. Either way a row is summed from left to right, as it is without the kernel.

const SLICE = 4;

function isMoved(A: Matrix, i: i32): bool {
  const start = A.rowStart[i];
  const length = A.rowStart[i + 1] - start;
  if (length === 0 || start - A.rowStart[i - 1] !== length) return false;
  for (let k = start; k < start + length; k++)
    if (A.columns[k] !== A.columns[k - length] + 1) return false;
  return true;
}

function rowsFrom(A: Matrix, i: i32): i32 {
  for (let k = i + 1; k < i + SLICE; k++) if (k === A.n || !isMoved(A, k)) return 1;
  return SLICE;
}

/**
 * Writes the values column by column within each slice. `indices` gets the length of each slice's
 * rows, negated, or that of a lone row, and then the first row's columns. Returns how many it got.
 */
export function slice(A: Matrix, indices: Ints, values: Doubles): i32 {
  let count = 0;
  for (let i = 0, rows = 0; i < A.n; i += rows) {
    rows = rowsFrom(A, i);
    const start = A.rowStart[i];
    const length = A.rowStart[i + 1] - start;
    indices[count++] = rows === 1 ? length : -length;
    for (let k = 0; k < length; k++) {
      indices[count++] = A.columns[start + k];
      for (let r = 0; r < rows; r++) values[start + rows * k + r] = A.real[start + length * r + k];
    }
  }
  return count;
}

/** y ← factor · Ax, from the results of `slice`. */
export function multiply(
  n: i32,
  indices: usize,
  values: usize,
  factor: f64,
  x: usize,
  y: usize,
): void {
  const factors = f64x2.splat(factor);
  for (let i = 0; i < n;) {
    const length = load<i32>(indices);
    indices += 4;
    const end = addressOf<i32>(indices, abs(length));
    if (length >= 0) {
      let total = 0.0;
      for (; indices < end; indices += 4, values += 8)
        total += load<f64>(values) * get<f64>(x, load<i32>(indices));
      set<f64>(y, i++, factor * total);
      continue;
    }
    let upper = f64x2.splat(0),
      lower = upper;
    for (; indices < end; indices += 4, values += 8 * SLICE) {
      const at = addressOf<f64>(x, load<i32>(indices));
      upper = plusProduct(upper, v128.load(values), v128.load(at));
      lower = plusProduct(lower, v128.load(values, 16), v128.load(at, 16));
    }
    v128.store(addressOf<f64>(y, i), f64x2.mul(factors, upper));
    v128.store(addressOf<f64>(y, i), f64x2.mul(factors, lower), 16);
    i += SLICE;
  }
}
