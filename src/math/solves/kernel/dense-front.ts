import {
  addressOf,
  fromReal,
  get,
  minus,
  plusProduct,
  reciprocal,
  set,
  setFactor,
  times,
} from "./entries";

// A front is held as the lower triangles of itself and of its transpose, by rows; a symmetric front
// needs only the first. Every inner loop is then a product of two rows.

/** A block has four rows of two vectors. */
const BLOCK_ROWS = 4;
export const BLOCK_BYTES = 32;

/** Whole blocks are worked on, so rows and columns have room for one that sticks out. */
export function strideOf(size: i32): i32 {
  return size + BLOCK_ROWS - 1;
}

function subtract(at: usize, left: v128, right: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), left));
  v128.store(at, f64x2.sub(v128.load(at, 16), right), 16);
}

/** In each row from `row` to `end`, the block's width at `offset` −= the row's start · `block`. */
function updateColumns(
  row: usize,
  end: usize,
  step: usize,
  offset: usize,
  block: usize,
  blockEnd: usize,
): void {
  for (; row < end; row += BLOCK_ROWS * step) {
    // The two halves of four rows of sums, which fill half of the vector registers.
    let a0 = f64x2.splat(0),
      a1 = a0,
      b0 = a0,
      b1 = a0,
      c0 = a0,
      c1 = a0,
      d0 = a0,
      d1 = a0;
    for (let from = row, at = block; at < blockEnd; from += 8, at += BLOCK_BYTES) {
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
    const target = row + offset;
    subtract(target, a0, a1);
    subtract(target + step, b0, b1);
    subtract(target + 2 * step, c0, c1);
    subtract(target + 3 * step, d0, d1);
  }
}

/**
 * Eliminates the pivots, without exchanges. Their columns then hold LD and (DU)ᵀ, the rest holds
 * the Schur complement, and `reciprocals` holds D⁻¹. `block` is room for a block's row for each
 * real number among the pivots.
 */
export function eliminate<T>(
  lower: usize,
  upper: usize,
  size: i32,
  pivots: i32,
  reciprocals: usize,
  block: usize,
): void {
  const stride = strideOf(size);
  const step = addressOf<T>(0, stride);
  const width = BLOCK_BYTES / i32(sizeof<T>());
  const sides = lower === upper ? 1 : 2;
  for (let first = 0, end = 0; first < size; first = end) {
    end = min(first + width, first < pivots ? pivots : size);
    const depth = min(first, pivots);
    for (let s = 0; s < sides && depth > 0; s++) {
      const side = s ? upper : lower;
      const other = s ? lower : upper;
      for (let j = first; j < first + width; j++) {
        for (let t = 0; t < depth; t++) {
          const factor = times<T>(get<T>(other, j * stride + t), get<T>(reciprocals, t));
          setFactor<T>(block, BLOCK_BYTES, t, j - first, j < end ? factor : fromReal<T>(0));
        }
      }
      const blockEnd = addressOf<T>(block, (depth * BLOCK_BYTES) / 8);
      const offset = addressOf<T>(0, first);
      updateColumns(side + first * step, side + size * step, step, offset, block, blockEnd);
    }
    for (let t = first; t < end && t < pivots; t++) {
      const inverse = reciprocal<T>(get<T>(lower, t * stride + t));
      set<T>(reciprocals, t, inverse);
      for (let s = 0; s < sides; s++) {
        const side = s ? upper : lower;
        for (let j = t + 1; j < end; j++) {
          const factor = times<T>(get<T>(s ? lower : upper, j * stride + t), inverse);
          for (let row = side + j * step, last = side + size * step; row < last; row += step)
            set<T>(row, j, minus<T>(get<T>(row, j), times<T>(get<T>(row, t), factor)));
        }
      }
    }
  }
}
