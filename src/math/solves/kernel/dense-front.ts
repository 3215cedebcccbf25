import { Doubles } from "./matrix";

// A front is held as the lower triangles of itself and of its transpose, by rows; a symmetric front
// needs only the first. Every inner loop is then a product of two rows.

export const BLOCK = 4;

/** Whole blocks are worked on, so rows and columns have room for one that sticks out. */
export function strideOf(size: i32): i32 {
  return size + BLOCK - 1;
}

function addressOf(array: Doubles, index: i32): usize {
  return changetype<usize>(array) + (usize(index) << 3);
}

function subtract(at: usize, left: v128, right: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), left));
  v128.store(at, f64x2.sub(v128.load(at, 16), right), 16);
}

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Entries (i, first … first + 3) −= row i · each of the four interleaved rows in `block`. */
function updateColumns(side: Doubles, size: i32, first: i32, depth: i32, block: Doubles): void {
  const step = usize(strideOf(size)) << 3;
  const blockEnd = addressOf(block, BLOCK * depth);
  for (let i = first; i < size; i += BLOCK) {
    const row = addressOf(side, i * strideOf(size));
    // The two halves of four rows of sums, which fill half of the vector registers.
    let a0 = f64x2.splat(0),
      a1 = a0,
      b0 = a0,
      b1 = a0,
      c0 = a0,
      c1 = a0,
      d0 = a0,
      d1 = a0;
    for (let from = row, at = addressOf(block, 0); at < blockEnd; from += 8, at += 8 * BLOCK) {
      const left = v128.load(at);
      const right = v128.load(at, 16);
      const a = v128.load64_splat(from);
      const b = v128.load64_splat(from + step);
      const c = v128.load64_splat(from + 2 * step);
      const d = v128.load64_splat(from + 3 * step);
      a0 = plusProduct(a0, a, left);
      a1 = plusProduct(a1, a, right);
      b0 = plusProduct(b0, b, left);
      b1 = plusProduct(b1, b, right);
      c0 = plusProduct(c0, c, left);
      c1 = plusProduct(c1, c, right);
      d0 = plusProduct(d0, d, left);
      d1 = plusProduct(d1, d, right);
    }
    const target = row + (usize(first) << 3);
    subtract(target, a0, a1);
    subtract(target + step, b0, b1);
    subtract(target + 2 * step, c0, c1);
    subtract(target + 3 * step, d0, d1);
  }
}

/**
 * Eliminates the pivots, without exchanges. Their columns then hold LD and (DU)ᵀ, the rest holds
 * the Schur complement, and `reciprocals` holds D⁻¹. `block` is room for 4 × pivots numbers.
 */
export function eliminate(
  sides: Doubles[],
  size: i32,
  pivots: i32,
  reciprocals: Doubles,
  block: Doubles,
): void {
  const stride = strideOf(size);
  for (let first = 0, end = 0; first < size; first = end) {
    end = min(first + BLOCK, first < pivots ? pivots : size);
    const depth = min(first, pivots);
    for (let s = 0; s < sides.length && depth > 0; s++) {
      const other = sides[sides.length - 1 - s];
      for (let j = first; j < first + BLOCK; j++) {
        for (let t = 0; t < depth; t++)
          block[BLOCK * t + j - first] = j < end ? other[j * stride + t] * reciprocals[t] : 0;
      }
      updateColumns(sides[s], size, first, depth, block);
    }
    for (let t = first; t < end && t < pivots; t++) {
      reciprocals[t] = 1 / sides[0][t * stride + t];
      for (let s = 0; s < sides.length; s++) {
        const side = sides[s];
        for (let j = t + 1; j < end; j++) {
          const factor = sides[sides.length - 1 - s][j * stride + t] * reciprocals[t];
          for (let row = j * stride, last = size * stride; row < last; row += stride)
            side[row + j] -= side[row + t] * factor;
        }
      }
    }
  }
}
