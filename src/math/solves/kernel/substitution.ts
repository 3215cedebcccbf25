import { addressOf, get, plusProduct, set, times, timesI } from "./entries";
import { widthOf } from "./panels";

/** Keeps the last vector of a row from reaching into the next, where the width is odd. */
function maskOf(bytes: usize): v128 {
  return i64x2(-1, bytes & 8 ? 0 : -1);
}

function lastMasked(x: v128, k: i32, vectors: i32, bytes: usize): v128 {
  return k === vectors ? v128.and(x, maskOf(bytes)) : x;
}

/** y[row] −= G's row · own, for the `rows` up to `end`. `vectors` is a constant in each use. */
function forwardPanel<T>(
  vectors: i32,
  G: usize,
  bytes: usize,
  rows: usize,
  end: usize,
  own: usize,
  y: usize,
): void {
  if (isVector<T>()) {
    const a = v128.load64_splat(own),
      ai = v128.load64_splat(own, 8),
      b = v128.load64_splat(own, 16),
      bi = v128.load64_splat(own, 24),
      c = v128.load64_splat(own, 32),
      ci = v128.load64_splat(own, 40),
      d = v128.load64_splat(own, 48),
      di = v128.load64_splat(own, 56);
    for (; rows < end; rows += 4, G += bytes) {
      const p = v128.load(G),
        q = v128.load(G, 16),
        r = v128.load(G, 32),
        s = v128.load(G, 48);
      let re = f64x2.mul(a, p);
      let im = f64x2.mul(ai, p);
      if (vectors > 1) re = plusProduct(re, b, q);
      if (vectors > 1) im = plusProduct(im, bi, q);
      if (vectors > 2) re = plusProduct(re, c, r);
      if (vectors > 2) im = plusProduct(im, ci, r);
      if (vectors > 3) re = plusProduct(re, d, s);
      if (vectors > 3) im = plusProduct(im, di, s);
      const at = addressOf<T>(y, load<i32>(rows));
      v128.store(at, f64x2.sub(v128.load(at), f64x2.add(re, timesI(im))));
    }
  } else {
    const a = lastMasked(v128.load(own), 1, vectors, bytes),
      b = lastMasked(v128.load(own, 16), 2, vectors, bytes),
      c = lastMasked(v128.load(own, 32), 3, vectors, bytes),
      d = lastMasked(v128.load(own, 48), 4, vectors, bytes);
    for (; rows < end; rows += 4, G += bytes) {
      let sum = f64x2.mul(a, v128.load(G));
      if (vectors > 1) sum = plusProduct(sum, b, v128.load(G, 16));
      if (vectors > 2) sum = plusProduct(sum, c, v128.load(G, 32));
      if (vectors > 3) sum = plusProduct(sum, d, v128.load(G, 48));
      const at = addressOf<T>(y, load<i32>(rows));
      store<f64>(at, load<f64>(at) - (f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)));
    }
  }
}

function subtractSums<T>(at: usize, re: v128, im: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), isVector<T>() ? f64x2.add(re, timesI(im)) : re));
}

/** own −= Gᵀ y[rows]. It goes up the rows, so that a whole solve reads its memory in one direction. */
function backwardPanel<T>(
  vectors: i32,
  G: usize,
  bytes: usize,
  rows: usize,
  end: usize,
  own: usize,
  y: usize,
): void {
  let a = f64x2.splat(0),
    b = a,
    c = a,
    d = a,
    ai = a,
    bi = a,
    ci = a,
    di = a;
  for (G += ((end - rows) >> 2) * bytes; rows < end;) {
    G -= bytes;
    end -= 4;
    const at = addressOf<T>(y, load<i32>(end));
    const p = v128.load(G),
      q = v128.load(G, 16),
      r = v128.load(G, 32),
      s = v128.load(G, 48);
    const re = v128.load64_splat(at);
    a = plusProduct(a, re, p);
    if (vectors > 1) b = plusProduct(b, re, q);
    if (vectors > 2) c = plusProduct(c, re, r);
    if (vectors > 3) d = plusProduct(d, re, s);
    if (isVector<T>()) {
      const im = v128.load64_splat(at, 8);
      ai = plusProduct(ai, im, p);
      if (vectors > 1) bi = plusProduct(bi, im, q);
      if (vectors > 2) ci = plusProduct(ci, im, r);
      if (vectors > 3) di = plusProduct(di, im, s);
    }
  }
  subtractSums<T>(own, lastMasked(a, 1, vectors, bytes), ai);
  if (vectors > 1) subtractSums<T>(own + 16, lastMasked(b, 2, vectors, bytes), bi);
  if (vectors > 2) subtractSums<T>(own + 32, lastMasked(c, 3, vectors, bytes), ci);
  if (vectors > 3) subtractSums<T>(own + 48, lastMasked(d, 4, vectors, bytes), di);
}

/** Words that the caller writes in this order. Up to a panel's row is read past the end of an array. */
export class Factors {
  nodes: i32 = 0;
  /** As in a `Tree`. */
  order: usize = 0;
  starts: usize = 0;
  rowStarts: usize = 0;
  rows: usize = 0;
  lower: usize = 0;
  upper: usize = 0;
  reciprocals: usize = 0;
  /** Room for a right-hand side in the order of elimination. */
  y: usize = 0;
}

/** Returns where the panels end. */
function forward<T>(factors: Factors, G: usize, widest: i32): usize {
  const starts = factors.starts,
    rowStarts = factors.rowStarts,
    rows = factors.rows,
    y = factors.y;
  for (let node = 0; node < factors.nodes; node++) {
    const first = get<i32>(starts, node);
    const pivots = get<i32>(starts, node + 1) - first;
    const end = addressOf<i32>(rows, get<i32>(rowStarts, node + 1));
    for (let j = 0; j < pivots; j += widest) {
      const bytes = addressOf<T>(0, min(widest, pivots - j));
      const from = addressOf<i32>(rows, get<i32>(rowStarts, node) + j + 1);
      const own = addressOf<T>(y, first + j);
      if (bytes > 48) inline.always(forwardPanel<T>(4, G, bytes, from, end, own, y));
      else if (bytes > 32) inline.always(forwardPanel<T>(3, G, bytes, from, end, own, y));
      else if (bytes > 16) inline.always(forwardPanel<T>(2, G, bytes, from, end, own, y));
      else inline.always(forwardPanel<T>(1, G, bytes, from, end, own, y));
      G += ((end - from) >> 2) * bytes;
    }
  }
  return G;
}

/** `G` is where the panels end. */
function backward<T>(factors: Factors, G: usize, widest: i32): void {
  const starts = factors.starts,
    rowStarts = factors.rowStarts,
    rows = factors.rows,
    y = factors.y;
  for (let node = factors.nodes - 1; node >= 0; node--) {
    const first = get<i32>(starts, node);
    const pivots = get<i32>(starts, node + 1) - first;
    const end = addressOf<i32>(rows, get<i32>(rowStarts, node + 1));
    for (let j = (pivots - 1) & -widest; j >= 0; j -= widest) {
      const bytes = addressOf<T>(0, min(widest, pivots - j));
      const from = addressOf<i32>(rows, get<i32>(rowStarts, node) + j + 1);
      const own = addressOf<T>(y, first + j);
      G -= ((end - from) >> 2) * bytes;
      if (bytes > 48) inline.always(backwardPanel<T>(4, G, bytes, from, end, own, y));
      else if (bytes > 32) inline.always(backwardPanel<T>(3, G, bytes, from, end, own, y));
      else if (bytes > 16) inline.always(backwardPanel<T>(2, G, bytes, from, end, own, y));
      else inline.always(backwardPanel<T>(1, G, bytes, from, end, own, y));
    }
  }
}

/** x ← U⁻¹D⁻¹L⁻¹x */
export function solve<T>(factors: Factors, x: usize, isWide: bool): void {
  const n = get<i32>(factors.starts, factors.nodes);
  const order = factors.order,
    reciprocals = factors.reciprocals,
    y = factors.y;
  for (let k = 0; k < n; k++) set<T>(y, k, get<T>(x, get<i32>(order, k)));
  const bytes = forward<T>(factors, factors.lower, widthOf<T>(isWide)) - factors.lower;
  for (let k = 0; k < n; k++) set<T>(y, k, times<T>(get<T>(y, k), get<T>(reciprocals, k)));
  backward<T>(factors, factors.upper + bytes, widthOf<T>(isWide));
  for (let k = 0; k < n; k++) set<T>(x, get<i32>(order, k), get<T>(y, k));
}
