// Combinations of vectors. Each has room up to a multiple of 16 entries.
import { addressOf, get, plusProduct } from "./entries";

/** So many bytes of each source are mixed at a time, and stay in the first cache. */
const PIECE: usize = 8192;
const BLOCK: usize = 128;

/** Words that the caller writes in this order. */
export class Mixing {
  rows: i32 = 0;
  /** So many of the first rows are added to their targets. The others are written over them. */
  added: i32 = 0;
  count: i32 = 0;
  /** The weights by rows, and the lists of the vectors' addresses. */
  weights: usize = 0;
  sources: usize = 0;
  targets: usize = 0;
  /** For each added row, the squares of the change and of the new value are added to these. */
  squares: usize = 0;
}

function squareOf(a: v128, b: v128): v128 {
  return plusProduct(f64x2.mul(a, a), b, b);
}

/** Adds two vectors to memory, and returns the squares of the sums. */
function addTo(at: usize, a: v128, b: v128): v128 {
  a = f64x2.add(v128.load(at), a);
  b = f64x2.add(v128.load(at, 16), b);
  v128.store(at, a);
  v128.store(at, b, 16);
  return squareOf(a, b);
}

function sumOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
}

/** The terms are summed in their order, without those of weight 0. */
function mixPiece(mixing: Mixing, row: i32, at: usize, end: usize): void {
  const count = mixing.count,
    sources = mixing.sources,
    weights = addressOf<f64>(mixing.weights, row * count),
    target = get<usize>(mixing.targets, row),
    isAdded = row < mixing.added;
  let changes = f64x2.splat(0),
    values = changes;
  for (; at < end; at += BLOCK) {
    // prettier-ignore
    let a = f64x2.splat(0), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
    for (let j = 0; j < count; j++) {
      if (get<f64>(weights, j) === 0) continue;
      const weight = v128.load64_splat(addressOf<f64>(weights, j));
      const from = get<usize>(sources, j) + at;
      a = plusProduct(a, weight, v128.load(from));
      b = plusProduct(b, weight, v128.load(from, 16));
      c = plusProduct(c, weight, v128.load(from, 32));
      d = plusProduct(d, weight, v128.load(from, 48));
      e = plusProduct(e, weight, v128.load(from, 64));
      f = plusProduct(f, weight, v128.load(from, 80));
      g = plusProduct(g, weight, v128.load(from, 96));
      h = plusProduct(h, weight, v128.load(from, 112));
    }
    const to = target + at;
    if (isAdded) {
      const change = sumOf(squareOf(a, b), squareOf(c, d), squareOf(e, f), squareOf(g, h));
      const value = sumOf(
        inline.always(addTo(to, a, b)),
        inline.always(addTo(to + 32, c, d)),
        inline.always(addTo(to + 64, e, f)),
        inline.always(addTo(to + 96, g, h)),
      );
      changes = f64x2.add(changes, change);
      values = f64x2.add(values, value);
      continue;
    }
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    v128.store(to, e, 64);
    v128.store(to, f, 80);
    v128.store(to, g, 96);
    v128.store(to, h, 112);
  }
  if (!isAdded) return;
  const squares = addressOf<v128>(mixing.squares, row);
  const both = f64x2.add(
    f64x2.shuffle(changes, values, 0, 2),
    f64x2.shuffle(changes, values, 1, 3),
  );
  v128.store(squares, f64x2.add(v128.load(squares), both));
}

/** The rest of a last block must add nothing to the squares. */
function clearEnds(vectors: usize, count: i32, end: usize): void {
  for (let j = 0; j < count; j++) memory.fill(get<usize>(vectors, j) + end, 0, -end & (BLOCK - 1));
}

export function mixRows(mixing: Mixing, length: i32): void {
  const end = usize(length) << 3;
  clearEnds(mixing.sources, mixing.count, end);
  clearEnds(mixing.targets, mixing.added, end);
  for (let at: usize = 0; at < end; at += PIECE)
    for (let row = 0; row < mixing.rows; row++) mixPiece(mixing, row, at, min(at + PIECE, end));
}

/** Writes the even entries of `pairs` to `re`, and the odd ones to `im`. */
export function split(pairs: usize, re: usize, im: usize, length: i32): void {
  for (let at: usize = 0; at < usize(length) << 3; at += 16) {
    const first = v128.load(pairs + 2 * at);
    const second = v128.load(pairs + 2 * at, 16);
    v128.store(re + at, f64x2.shuffle(first, second, 0, 2));
    v128.store(im + at, f64x2.shuffle(first, second, 1, 3));
  }
}

/** The inverse of `split`. */
export function join(pairs: usize, re: usize, im: usize, length: i32): void {
  for (let at: usize = 0; at < usize(length) << 3; at += 16) {
    const reals = v128.load(re + at);
    const others = v128.load(im + at);
    v128.store(pairs + 2 * at, f64x2.shuffle(reals, others, 0, 2));
    v128.store(pairs + 2 * at, f64x2.shuffle(reals, others, 1, 3), 16);
  }
}
