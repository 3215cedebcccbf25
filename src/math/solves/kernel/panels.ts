import { strideOf } from "./dense-front";
import { addressOf, fromReal, get, minus, plusProduct, setFactor, times } from "./entries";

// The columns of a supernode are cut into panels. With a panel [L₁; L₂] of the unit triangular L,
// forward substitution is y ← y − Gy₁ for G = [L₁ − I; L₂] L₁⁻¹ (the partitioned inverse), in which
// no row waits for another. G is stored by rows, without the first, which is 0. Where L has large
// entries, that costs digits, and panels of one column keep them.

/** A row of a panel is at most four vectors: eight real entries, or four complex ones. */
export const PANEL_BYTES = 64;

export function widthOf<T>(isWide: bool): i32 {
  return isWide ? PANEL_BYTES / i32(sizeof<T>()) : 1;
}

/** The entries in the panels of one supernode. */
export function panelEntries(size: i32, pivots: i32, widest: i32): i32 {
  let entries = 0;
  for (let first = 0; first < pivots; first += widest)
    entries += min(widest, pivots - first) * (size - first - 1);
  return entries;
}

/** Writes a whole row of a panel at `to`: the numbers from `from` to `end`, times `factor`. */
function storeProduct(to: usize, from: usize, end: usize, factor: usize): void {
  let a = f64x2.splat(0),
    b = a,
    c = a,
    d = a;
  for (; from < end; from += 8, factor += PANEL_BYTES) {
    const x = v128.load64_splat(from);
    a = plusProduct(a, x, v128.load(factor));
    b = plusProduct(b, x, v128.load(factor, 16));
    c = plusProduct(c, x, v128.load(factor, 32));
    d = plusProduct(d, x, v128.load(factor, 48));
  }
  v128.store(to, a);
  v128.store(to, b, 16);
  v128.store(to, c, 32);
  v128.store(to, d, 48);
}

/** From an eliminated front. `inverse` is room for (L₁D)⁻¹, and `to` has room for one more row. */
export function storePanels<T>(
  front: usize,
  size: i32,
  pivots: i32,
  widest: i32,
  reciprocals: usize,
  inverse: usize,
  to: usize,
): void {
  for (let first = 0; first < pivots; first += widest) {
    const width = min(widest, pivots - first);
    for (let i = 0; first + i < size; i++) {
      const from = addressOf<T>(front, (first + i) * strideOf(size) + first);
      inline.always(storeProduct(to, from, addressOf<T>(from, min(i, width)), inverse));
      for (let j = 0; i < width && j < widthOf<T>(true); j++) {
        const entry = minus<T>(fromReal<T>(f64(i === j)), get<T>(to, j));
        setFactor<T>(inverse, PANEL_BYTES, i, j, times<T>(entry, get<T>(reciprocals, first + i)));
      }
      if (i > 0) to = addressOf<T>(to, width);
    }
  }
}
