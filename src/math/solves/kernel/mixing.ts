// Combinations of stretches of vectors. A stretch has room up to a multiple of 16 entries.
import { plusProduct } from "./entries";
import { Doubles, Ints } from "./matrix";

/** target ← Σ weights[j] · sources[j], in their order and without the terms of weight 0. */
export function combine(target: usize, weights: Doubles, sources: Ints, length: i32): void {
  for (let at: usize = 0; at < usize(length) << 3; at += 128) {
    // prettier-ignore
    let a = f64x2.splat(0), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
    for (let j = 0; j < weights.length; j++) {
      if (weights[j] === 0) continue;
      const weight = f64x2.splat(weights[j]);
      const from = usize(sources[j]) + at;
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
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    v128.store(to, e, 64);
    v128.store(to, f, 80);
    v128.store(to, g, 96);
    v128.store(to, h, 112);
  }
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

/** The sum of the squares, in eight interleaved parts. */
export function squares(x: usize, length: i32): f64 {
  const end = x + (usize(length) << 3);
  memory.fill(end, 0, usize(-length & 7) << 3);
  // prettier-ignore
  let a = f64x2.splat(0), b = a, c = a, d = a;
  for (let at = x; at < end; at += 64) {
    a = plusProduct(a, v128.load(at), v128.load(at));
    b = plusProduct(b, v128.load(at, 16), v128.load(at, 16));
    c = plusProduct(c, v128.load(at, 32), v128.load(at, 32));
    d = plusProduct(d, v128.load(at, 48), v128.load(at, 48));
  }
  const total = f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}
