// An entry of type T is a real f64, or a complex v128: re, im. The compiler makes each generic
// function once for each type, with only the branch for that type.

export function addressOf<T>(array: usize, index: i32): usize {
  return array + usize(index) * sizeof<T>();
}

export function get<T>(array: usize, index: i32): T {
  return load<T>(addressOf<T>(array, index));
}

export function set<T>(array: usize, index: i32, value: T): void {
  store<T>(addressOf<T>(array, index), value);
}

/** Room for entries, which is not cleared. */
export function allocate<T>(length: i32): usize {
  return heap.alloc(usize(length) * sizeof<T>());
}

export function fromReal<T>(x: f64): T {
  if (isVector<T>()) return f64x2(x, 0) as T;
  else return x as T;
}

export function plus<T>(a: T, b: T): T {
  if (isVector<T>()) return f64x2.add(a, b) as T;
  else return (a + b) as T;
}

export function minus<T>(a: T, b: T): T {
  if (isVector<T>()) return f64x2.sub(a, b) as T;
  else return (a - b) as T;
}

export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function timesI(a: v128): v128 {
  return v128.xor(f64x2.shuffle(a, a, 1, 0), f64x2(-0.0, 0));
}

export function times<T>(a: T, b: T): T {
  if (isVector<T>()) {
    const real = f64x2.mul(f64x2.shuffle(a, a, 0, 0), b);
    return plusProduct(real, f64x2.shuffle(a, a, 1, 1), timesI(b)) as T;
  } else return (a * b) as T;
}

export function reciprocal<T>(a: T): T {
  if (isVector<T>()) {
    // Scaled first, so that the squares cannot overflow.
    const size = abs(f64x2.extract_lane(a, 0)) + abs(f64x2.extract_lane(a, 1));
    const re = f64x2.extract_lane(a, 0) / size;
    const im = f64x2.extract_lane(a, 1) / size;
    return f64x2.div(f64x2(re, -im), f64x2.splat(size * (re * re + im * im))) as T;
  } else return (1 / a) as T;
}

/**
 * Sets entry (i, j) of the right factor of a product, whose rows are `step` bytes apart. A complex
 * row is followed by i times itself, so that the left factor can be read as real numbers.
 */
export function setFactor<T>(factor: usize, step: usize, i: i32, j: i32, value: T): void {
  const at = addressOf<T>(factor + usize(i) * step * (sizeof<T>() >> 3), j);
  store<T>(at, value);
  if (isVector<T>()) store<v128>(at + step, timesI(value));
}
