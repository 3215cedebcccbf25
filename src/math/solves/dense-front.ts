/**
 * The dense work of a sparse factorisation. A front of size m is held as the lower triangles of
 * itself and of its transpose, by rows; a symmetric front needs only the first. Every inner loop
 * is then a product of two rows.
 */
export interface Front {
  sides: Float64Array[];
  size: number;
  pivots: number;
}

const BLOCK = 4;

/** Entries (i, first … first + 3) −= row i · each of the four interleaved rows in `block`. */
function updateColumns(
  side: Float64Array,
  size: number,
  first: number,
  width: number,
  depth: number,
  block: Float64Array,
): void {
  for (let i = first; i < size; i += 2) {
    const upper = i * size;
    // An odd last row is paired with itself, and only stored once.
    const lower = i + 1 < size ? upper + size : upper;
    let u0 = 0,
      u1 = 0,
      u2 = 0,
      u3 = 0,
      l0 = 0,
      l1 = 0,
      l2 = 0,
      l3 = 0;
    for (let t = 0, at = 0; t < depth; t++, at += BLOCK) {
      const u = side[upper + t],
        l = side[lower + t];
      const b0 = block[at],
        b1 = block[at + 1],
        b2 = block[at + 2],
        b3 = block[at + 3];
      u0 += u * b0;
      u1 += u * b1;
      u2 += u * b2;
      u3 += u * b3;
      l0 += l * b0;
      l1 += l * b1;
      l2 += l * b2;
      l3 += l * b3;
    }
    subtract(side, upper + first, width, u0, u1, u2, u3);
    if (lower !== upper) subtract(side, lower + first, width, l0, l1, l2, l3);
  }
}

function subtract(
  side: Float64Array,
  at: number,
  width: number,
  a: number,
  b: number,
  c: number,
  d: number,
): void {
  side[at] -= a;
  if (width > 1) side[at + 1] -= b;
  if (width > 2) side[at + 2] -= c;
  if (width > 3) side[at + 3] -= d;
}

/**
 * Eliminates the pivots, without exchanges. Their columns then hold LD and (DU)ᵀ, the rest holds
 * the Schur complement, and `reciprocals` holds D⁻¹. `block` is room for 4 × pivots numbers.
 */
export function eliminate(
  { sides, size, pivots }: Front,
  reciprocals: Float64Array,
  block: Float64Array,
): void {
  for (let first = 0, end = 0; first < size; first = end) {
    end = Math.min(first + BLOCK, first < pivots ? pivots : size);
    const depth = Math.min(first, pivots);
    for (let s = 0; s < sides.length && depth > 0; s++) {
      const other = sides[sides.length - 1 - s];
      for (let j = first; j < end; j++) {
        for (let t = 0; t < depth; t++)
          block[BLOCK * t + j - first] = other[j * size + t] * reciprocals[t];
      }
      updateColumns(sides[s], size, first, end - first, depth, block);
    }
    for (let t = first; t < end && t < pivots; t++) {
      reciprocals[t] = 1 / sides[0][t * size + t];
      for (let s = 0; s < sides.length; s++) {
        const side = sides[s];
        for (let j = t + 1; j < end; j++) {
          const factor = sides[sides.length - 1 - s][j * size + t] * reciprocals[t];
          for (let row = j * size, last = size * size; row < last; row += size)
            side[row + j] -= side[row + t] * factor;
        }
      }
    }
  }
}
