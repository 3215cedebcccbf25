/**
 * The triangular solves of a sparse factorisation. Its columns are grouped into panels of 4, 2 or 1
 * with the same rows below them, so that one look-up of a row serves several entries. A panel is
 * stored by rows, without the diagonal.
 */
export interface Panels {
  /** Four numbers for each: its first column, its width, and the stretch of `rows` below it. */
  readonly table: Int32Array;
  readonly rows: Int32Array;
}

/** From where each supernode starts among the columns, and among the `rows` of all fronts. */
export function panelsOf(starts: Int32Array, rowStarts: Int32Array, rows: Int32Array): Panels {
  const table: number[] = [];
  for (let node = 0; node + 1 < starts.length; node++) {
    const end = starts[node + 1];
    for (let column = starts[node], width = 0; column < end; column += width) {
      width = end - column >= 4 ? 4 : Math.min(2, end - column);
      const below = rowStarts[node] + column - starts[node] + width;
      table.push(column, width, below, rowStarts[node + 1]);
    }
  }
  return { table: Int32Array.from(table), rows };
}

/** y ← (LD)⁻¹y, where L holds the columns of LD and `r` holds D⁻¹. */
export function forward(
  { table, rows }: Panels,
  L: Float64Array,
  r: Float64Array,
  y: Float64Array,
) {
  let at = 0;
  for (let p = 0; p < table.length; p += 4) {
    const j = table[p];
    const width = table[p + 1];
    const end = table[p + 3];
    let k = table[p + 2];
    const a = (y[j] *= r[j]);
    if (width === 1) {
      for (; k < end; k++) y[rows[k]] -= L[at++] * a;
      continue;
    }
    const b = (y[j + 1] = (y[j + 1] - L[at++] * a) * r[j + 1]);
    if (width === 2) {
      for (; k < end; k++, at += 2) y[rows[k]] -= L[at] * a + L[at + 1] * b;
      continue;
    }
    const c = (y[j + 2] = (y[j + 2] - L[at] * a - L[at + 1] * b) * r[j + 2]);
    const d = (y[j + 3] = (y[j + 3] - L[at + 2] * a - L[at + 3] * b - L[at + 4] * c) * r[j + 3]);
    for (at += 5; k < end; k++, at += 4) {
      y[rows[k]] -= L[at] * a + L[at + 1] * b + (L[at + 2] * c + L[at + 3] * d);
    }
  }
}

/** y ← U⁻¹y, where U holds the rows of DU and `r` holds D⁻¹. */
export function backward(
  { table, rows }: Panels,
  U: Float64Array,
  r: Float64Array,
  y: Float64Array,
) {
  let at = U.length;
  for (let p = table.length - 4; p >= 0; p -= 4) {
    const j = table[p];
    const width = table[p + 1];
    const first = table[p + 2];
    let k = table[p + 3] - 1;
    let a = 0;
    let b = 0;
    if (width === 4) {
      let c = 0;
      let d = 0;
      for (; k >= first; k--) {
        const x = y[rows[k]];
        at -= 4;
        a += U[at] * x;
        b += U[at + 1] * x;
        c += U[at + 2] * x;
        d += U[at + 3] * x;
      }
      at -= 5;
      const last = (y[j + 3] -= d * r[j + 3]);
      const third = (y[j + 2] -= (c + U[at + 4] * last) * r[j + 2]);
      a += U[at] * third + U[at + 2] * last;
      b += U[at + 1] * third + U[at + 3] * last;
    } else if (width === 2) {
      for (; k >= first; k--) {
        const x = y[rows[k]];
        at -= 2;
        a += U[at] * x;
        b += U[at + 1] * x;
      }
    } else {
      for (; k >= first; k--) a += U[--at] * y[rows[k]];
    }
    if (width > 1) a += U[--at] * (y[j + 1] -= b * r[j + 1]);
    y[j] -= a * r[j];
  }
}
