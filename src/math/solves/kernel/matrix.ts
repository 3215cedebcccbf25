import { get, minus, times } from "./entries";

export type Ints = StaticArray<i32>;
export type Doubles = StaticArray<f64>;

/** Compressed rows, with increasing columns in each. A part that it lacks is empty: a pattern has neither. */
export class Matrix {
  readonly n: i32;
  readonly rowStart: Ints;
  readonly columns: Ints;
  readonly real: Doubles;
  readonly imaginary: Doubles;

  constructor(rowStart: Ints, columns: Ints, real: Doubles, imaginary: Doubles) {
    this.n = rowStart.length - 1;
    this.rowStart = rowStart;
    this.columns = columns;
    this.real = real;
    this.imaginary = imaginary;
  }
}

export function entryOf<T>(A: Matrix, k: i32): T {
  if (isVector<T>()) return f64x2(A.real[k], A.imaginary[k]) as T;
  else return A.real[k] as T;
}

/** The values of two matrices with one pattern become the parts of (a + bi) · first + (c + di) · second. */
export function weigh(first: Doubles, second: Doubles, a: f64, b: f64, c: f64, d: f64): void {
  for (let k = 0; k < first.length; k++) {
    const x = first[k];
    first[k] = a * x + c * second[k];
    second[k] = b * x + d * second[k];
  }
}

/** The same numbers between −1 and 1 at every call, from a xorshift generator (Marsaglia 2003). */
export function roughDoubles(length: i32): Doubles {
  const x = new StaticArray<f64>(length);
  for (let k = 0, state: u32 = 2463534242; k < length; k++) {
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    x[k] = f64(i32(state)) / 2147483648;
  }
  return x;
}

export function transposed(A: Matrix): Matrix {
  const start = new StaticArray<i32>(A.n + 1);
  for (let k = 0; k < A.columns.length; k++) start[A.columns[k] + 1]++;
  for (let i = 0; i < A.n; i++) start[i + 1] += start[i];
  const columns = new StaticArray<i32>(A.columns.length);
  const real = new StaticArray<f64>(A.real.length);
  const imaginary = new StaticArray<f64>(A.imaginary.length);
  const next = start.slice<Ints>();
  for (let i = 0; i < A.n; i++) {
    for (let k = A.rowStart[i]; k < A.rowStart[i + 1]; k++) {
      const at = next[A.columns[k]]++;
      columns[at] = i;
      if (real.length > 0) real[at] = A.real[k];
      if (imaginary.length > 0) imaginary[at] = A.imaginary[k];
    }
  }
  return new Matrix(start, columns, real, imaginary);
}

/** Going down the rows meets the mirror images of each row's entries from left to right. */
export function isSymmetric(A: Matrix): bool {
  const rowStart = A.rowStart,
    columns = A.columns,
    real = A.real,
    imaginary = A.imaginary;
  const next = rowStart.slice<Ints>();
  for (let i = 0; i < A.n; i++) {
    for (let k = next[i], end = rowStart[i + 1]; k < end; k++) {
      const j = columns[k];
      const at = next[j]++;
      if (j < i || at === rowStart[j + 1] || columns[at] !== i) return false;
      if (real.length > 0 && real[at] !== real[k]) return false;
      if (imaginary.length > 0 && imaginary[at] !== imaginary[k]) return false;
    }
  }
  return true;
}

function moduli<T>(x: T): v128 {
  if (isVector<T>()) return f64x2.abs(x as v128);
  else return f64x2.splat(abs<f64>(x as f64));
}

function largerLane(x: v128): f64 {
  return max(f64x2.extract_lane(x, 0), f64x2.extract_lane(x, 1));
}

/** The rounding of a row grows with its entries, whatever the method. Past so many, that is allowed for. */
const USUAL_ROW = 100.0;

/**
 * The largest |b − Ax|ᵢ / (‖row i‖ ‖x‖), in the largest real numbers. It goes by rows because one huge
 * entry, such as a penalty for a boundary value, would hide all errors. Not a number if anything is not finite.
 */
export function backwardError<T>(A: Matrix, x: Doubles, b: Doubles): f64 {
  let most = 0.0;
  let size = f64x2.splat(0);
  for (let i = 0; i < A.n; i++) {
    let rest = get<T>(changetype<usize>(b), i);
    let row = f64x2.splat(0);
    for (let k = A.rowStart[i], end = A.rowStart[i + 1]; k < end; k++) {
      const entry = entryOf<T>(A, k);
      rest = minus<T>(rest, times<T>(entry, get<T>(changetype<usize>(x), A.columns[k])));
      row = f64x2.pmax(row, moduli<T>(entry));
    }
    const allowed = max(1.0, f64(A.rowStart[i + 1] - A.rowStart[i]) / USUAL_ROW);
    most = max(most, largerLane(moduli<T>(rest)) / (allowed * largerLane(row)));
    size = f64x2.max(size, moduli<T>(get<T>(changetype<usize>(x), i)));
  }
  return isFinite(largerLane(size)) ? most / largerLane(size) : NaN;
}

/** The pattern of A + Aᵀ: the neighbours of a vertex are the columns of its row. */
export function graphOf(A: Matrix): Matrix {
  if (isSymmetric(A)) return A;
  const T = transposed(A);
  const start = new StaticArray<i32>(A.n + 1);
  const columns = new StaticArray<i32>(2 * A.columns.length);
  for (let i = 0, p = 0, q = 0, at = 0; i < A.n; start[++i] = at) {
    while (p < A.rowStart[i + 1] || q < T.rowStart[i + 1]) {
      const j = p < A.rowStart[i + 1] ? A.columns[p] : A.n;
      const k = q < T.rowStart[i + 1] ? T.columns[q] : A.n;
      columns[at++] = min(j, k);
      if (j <= k) p++;
      if (k <= j) q++;
    }
  }
  return new Matrix(start, columns, A.real, A.imaginary);
}

/** The place of each unknown in an order. */
export function placesIn(order: Ints): Ints {
  const placeOf = new StaticArray<i32>(order.length);
  for (let place = 0; place < order.length; place++) placeOf[order[place]] = place;
  return placeOf;
}
