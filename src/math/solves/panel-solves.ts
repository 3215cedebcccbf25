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

/** The width of the next panel, when so many columns of a supernode are left. */
export const panelWidth = (left: number) => (left >= 4 ? 4 : left >= 2 ? 2 : 1);

export function panelsOf(supernodes: { first: number; end: number; rows: Int32Array }[]): Panels {
  const rows = new Int32Array(supernodes.reduce((count, one) => count + one.rows.length, 0));
  const table: number[] = [];
  let at = 0;
  for (const { first, end, rows: own } of supernodes) {
    rows.set(own, at);
    for (let column = first, width = 0; column < end; column += width) {
      width = panelWidth(end - column);
      table.push(column, width, at + column - first + width, at + own.length);
    }
    at += own.length;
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
