type Doubles = StaticArray<f64>;
type Ints = StaticArray<i32>;

function exchangeRows(a: Doubles, width: i32, k: i32, p: i32): void {
  for (let j = 0; j < width; j++) {
    const kept = a[k * width + j];
    a[k * width + j] = a[p * width + j];
    a[p * width + j] = kept;
  }
}

/**
 * Whether an entry larger than the pivot so far is still no better, because the diagonal of its row is
 * huge. That row, such as one with a penalty for a boundary value, would swamp those below it.
 */
function isDwarfed(size: f64, diagonal: f64, pivot: f64): bool {
  return diagonal * pivot > 1e4 * size * size;
}

/**
 * LU of I − βhJ with row exchanges, where J is by rows. The pivots are kept as their reciprocals.
 * False if the matrix is singular or not finite.
 */
export function factorReal(
  a: Doubles,
  exchange: Ints,
  n: i32,
  J: Doubles,
  beta: f64,
  h: f64,
): bool {
  for (let k = 0; k < n * n; k++) a[k] = -beta * h * J[k];
  for (let k = 0; k < n * n; k += n + 1) a[k] += 1;
  for (let k = 0; k < n; k++) {
    let p = k;
    let largest: f64 = 0;
    for (let i = k; i < n; i++) {
      const size = Math.abs(a[i * n + k]);
      if (size <= largest || isDwarfed(size, Math.abs(a[i * n + i]), largest)) continue;
      largest = size;
      p = i;
    }
    if (!(largest > 0 && largest < Infinity)) return false;
    exchange[k] = p;
    if (p !== k) exchangeRows(a, n, k, p);
    const top = k * n;
    const inverse = (a[top + k] = 1 / a[top + k]);
    for (let row = top + n; row < n * n; row += n) {
      if (a[row + k] === 0) continue;
      const factor = (a[row + k] *= inverse);
      for (let j = k + 1; j < n; j++) a[row + j] -= factor * a[top + j];
    }
  }
  return true;
}

export function solveReal(a: Doubles, exchange: Ints, n: i32, x: Doubles): void {
  for (let i = 0; i < n; i++) {
    let rest = x[exchange[i]];
    x[exchange[i]] = x[i];
    for (let j = 0, at = i * n; j < i; j++) rest -= a[at++] * x[j];
    x[i] = rest;
  }
  for (let i = n - 1; i >= 0; i--) {
    let rest = x[i];
    for (let j = i + 1, at = i * n + j; j < n; j++) rest -= a[at++] * x[j];
    x[i] = rest * a[i * n + i];
  }
}

/** The same for a complex β. Matrix and vectors are interleaved: re, im, re, im. */
export function factorComplex(
  a: Doubles,
  exchange: Ints,
  n: i32,
  J: Doubles,
  betaRe: f64,
  betaIm: f64,
  h: f64,
): bool {
  const width = 2 * n;
  for (let k = 0; k < n * n; k++) {
    a[2 * k] = -betaRe * h * J[k];
    a[2 * k + 1] = -betaIm * h * J[k];
  }
  for (let k = 0; k < n * width; k += width + 2) a[k] += 1;
  for (let k = 0; k < n; k++) {
    let p = k;
    let largest: f64 = 0;
    for (let i = k; i < n; i++) {
      const size = Math.abs(a[i * width + 2 * k]) + Math.abs(a[i * width + 2 * k + 1]);
      if (size <= largest) continue;
      const own = i * (width + 2);
      if (isDwarfed(size, Math.abs(a[own]) + Math.abs(a[own + 1]), largest)) continue;
      largest = size;
      p = i;
    }
    if (!(largest > 0 && largest < Infinity)) return false;
    exchange[k] = p;
    if (p !== k) exchangeRows(a, width, k, p);
    const pivot = k * (width + 2);
    // Scaled first, so that the squares cannot overflow.
    const u = a[pivot] / largest;
    const v = a[pivot + 1] / largest;
    const inverseRe = (a[pivot] = u / (largest * (u * u + v * v)));
    const inverseIm = (a[pivot + 1] = -v / (largest * (u * u + v * v)));
    for (let at = pivot + width; at < n * width; at += width) {
      if (a[at] === 0 && a[at + 1] === 0) continue;
      const re = a[at] * inverseRe - a[at + 1] * inverseIm;
      const im = a[at] * inverseIm + a[at + 1] * inverseRe;
      a[at] = re;
      a[at + 1] = im;
      for (let j = 2; j < width - 2 * k; j += 2) {
        const topRe = a[pivot + j];
        const topIm = a[pivot + j + 1];
        a[at + j] -= re * topRe - im * topIm;
        a[at + j + 1] -= re * topIm + im * topRe;
      }
    }
  }
  return true;
}

export function solveComplex(a: Doubles, exchange: Ints, n: i32, x: Doubles): void {
  for (let i = 0; i < 2 * n; i += 2) {
    const p = 2 * exchange[i >> 1];
    let re = x[p];
    let im = x[p + 1];
    x[p] = x[i];
    x[p + 1] = x[i + 1];
    for (let j = 0, at = i * n; j < i; j += 2, at += 2) {
      re -= a[at] * x[j] - a[at + 1] * x[j + 1];
      im -= a[at] * x[j + 1] + a[at + 1] * x[j];
    }
    x[i] = re;
    x[i + 1] = im;
  }
  for (let i = 2 * n - 2; i >= 0; i -= 2) {
    const pivot = i * n + i;
    let re = x[i];
    let im = x[i + 1];
    for (let j = i + 2, at = pivot + 2; j < 2 * n; j += 2, at += 2) {
      re -= a[at] * x[j] - a[at + 1] * x[j + 1];
      im -= a[at] * x[j + 1] + a[at + 1] * x[j];
    }
    x[i] = re * a[pivot] - im * a[pivot + 1];
    x[i + 1] = re * a[pivot + 1] + im * a[pivot];
  }
}
