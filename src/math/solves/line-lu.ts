import { factorBanded, type Solve } from "./banded-lu";
import { range } from "../sequences";
import { isNarrow, type LineMatrix } from "../sparse/line-matrix";
import { sparseMatrix } from "../sparse/sparse";

/** A pivot this far below the terms that it is made of is rounding, and no number. */
const LOST = 1e-13;

/**
 * LU of three diagonals, with the inverse pivots, and U scaled to a unit diagonal. The zeros at the
 * ends of each line keep the lines apart, so one pass over all rows serves them all.
 */
function factorThree({ diagonals }: LineMatrix, stride: number, alpha: number, beta: number) {
  const [below, middle, above] = diagonals;
  const n = middle.length;
  const [lower, inverse, upper] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  for (let at = 0; at < n; at++) {
    const a = -beta * below[at];
    const fill = at >= stride ? a * upper[at - stride] : 0;
    const pivot = alpha - beta * middle[at] - fill;
    if (Math.abs(pivot) <= LOST * (Math.abs(alpha) + Math.abs(fill))) return null;
    const r = 1 / pivot;
    inverse[at] = r;
    lower[at] = a * r;
    upper[at] = -beta * above[at] * r;
  }
  return { lower, inverse, upper };
}

type Three = NonNullable<ReturnType<typeof factorThree>>;

function solveThree({ lower, inverse, upper }: Three, stride: number, x: Float64Array): void {
  const n = x.length;
  for (let at = 0; at < stride; at++) x[at] *= inverse[at];
  for (let at = stride; at < n; at++) x[at] = inverse[at] * x[at] - lower[at] * x[at - stride];
  for (let at = n - stride - 1; at >= 0; at--) x[at] -= upper[at] * x[at + stride];
}

/** Lines that lie side by side, place after place: the inner loops wait for no earlier result. */
function solveAcross(factors: Three, stride: number, first: number, x: Float64Array): void {
  const { lower, inverse, upper } = factors;
  for (let i = 0, start = first; i < inverse.length; i++, start += stride) {
    const a = lower[i];
    const r = inverse[i];
    const down = i > 0 ? stride : 0;
    for (let at = start, end = start + stride; at < end; at++) x[at] = r * x[at] - a * x[at - down];
  }
  for (let i = inverse.length - 2; i >= 0; i--) {
    const c = upper[i];
    for (let at = first + i * stride, end = at + stride; at < end; at++)
      x[at] -= c * x[at + stride];
  }
}

/** Four lines that follow each other in memory, at once: one alone would wait on each product. */
function solveFour({ lower, inverse, upper }: Three, first: number, x: Float64Array): void {
  const m = inverse.length;
  let p = 0;
  let q = 0;
  let u = 0;
  let v = 0;
  for (let i = 0, at = first; i < m; i++, at++) {
    const a = lower[i];
    const r = inverse[i];
    x[at] = p = r * x[at] - a * p;
    x[at + m] = q = r * x[at + m] - a * q;
    x[at + 2 * m] = u = r * x[at + 2 * m] - a * u;
    x[at + 3 * m] = v = r * x[at + 3 * m] - a * v;
  }
  for (let i = m - 2, at = first + i; i >= 0; i--, at--) {
    const c = upper[i];
    x[at] = p = x[at] - c * p;
    x[at + m] = q = x[at + m] - c * q;
    x[at + 2 * m] = u = x[at + 2 * m] - c * u;
    x[at + 3 * m] = v = x[at + 3 * m] - c * v;
  }
}

function solveAlike(factors: Three, { n, length, stride }: LineMatrix, x: Float64Array): void {
  let first = 0;
  if (stride === 1)
    for (; first + 4 * length <= n; first += 4 * length) solveFour(factors, first, x);
  for (; first < n; first += length * stride) solveAcross(factors, stride, first, x);
}

/** As `factorThree`, for five diagonals. */
function factorFive({ n, stride, diagonals }: LineMatrix, alpha: number, beta: number) {
  const [farLower, lower, inverse, upper, farUpper] = diagonals.map(() => new Float64Array(n));
  const far = 2 * stride;
  for (let at = 0; at < n; at++) {
    const e = -beta * diagonals[0][at];
    const a = -beta * diagonals[1][at] - (at >= far ? e * upper[at - far] : 0);
    const fill =
      (at >= far ? e * farUpper[at - far] : 0) + (at >= stride ? a * upper[at - stride] : 0);
    const pivot = alpha - beta * diagonals[2][at] - fill;
    if (Math.abs(pivot) <= LOST * (Math.abs(alpha) + Math.abs(fill))) return null;
    const r = (inverse[at] = 1 / pivot);
    farLower[at] = e * r;
    lower[at] = a * r;
    upper[at] = (-beta * diagonals[3][at] - (at >= stride ? a * farUpper[at - stride] : 0)) * r;
    farUpper[at] = -beta * diagonals[4][at] * r;
  }
  return { farLower, lower, inverse, upper, farUpper };
}

function solveFive(
  factors: NonNullable<ReturnType<typeof factorFive>>,
  s: number,
  x: Float64Array,
) {
  const { farLower, lower, inverse, upper, farUpper } = factors;
  const n = x.length;
  const far = 2 * s;
  for (let at = 0; at < n; at++) {
    let rest = inverse[at] * x[at];
    if (at >= far) rest -= farLower[at] * x[at - far];
    x[at] = at >= s ? rest - lower[at] * x[at - s] : rest;
  }
  for (let at = n - s - 1; at >= 0; at--) {
    const rest = at + far < n ? x[at] - farUpper[at] * x[at + far] : x[at];
    x[at] = rest - upper[at] * x[at + s];
  }
}

/** Each line as a band of its own. A ring is one too, if its places are taken from both ends in turn. */
function factorOneByOne(L: LineMatrix, alpha: number, beta: number): Solve | null {
  const { n, length, stride, diagonals, isAlike, isCyclic } = L;
  const half = diagonals.length >> 1;
  const places = range(length, (i) => (!isCyclic ? i : i % 2 ? length - (i + 1) / 2 : i / 2));
  const rowOf = new Int32Array(length);
  places.forEach((place, row) => (rowOf[place] = row));
  const matrixFrom = (first: number) =>
    sparseMatrix(length, (row, put) => {
      const place = places[row];
      put(row, alpha);
      for (let k = -half; k <= half; k++) {
        const value = diagonals[half + k][isAlike ? place : first + place * stride];
        if (value !== 0) put(rowOf[(place + k + length) % length], -beta * value);
      }
    });
  const firsts = range(n / length, (k) => (k - (k % stride)) * length + (k % stride));
  const solves = (isAlike ? [0] : firsts).map((first) => factorBanded(matrixFrom(first)));
  if (solves.includes(null)) return null;
  const offsets = Int32Array.from(places, (place) => place * stride);
  const line = new Float64Array(length);
  return (x) =>
    firsts.forEach((first, k) => {
      for (let i = 0; i < length; i++) line[i] = x[first + offsets[i]];
      solves[isAlike ? 0 : k]!(line);
      for (let i = 0; i < length; i++) x[first + offsets[i]] = line[i];
    });
}

/**
 * Factors αI − βL along all its lines; null if a pivot is lost. Narrow lines exchange no rows, which a
 * dissipative L never needs for α, β > 0. A line's arithmetic is the same in whatever batch it is.
 */
export function factorLines(L: LineMatrix, alpha: number, beta: number): Solve | null {
  if (!isNarrow(L)) return factorOneByOne(L, alpha, beta);
  if (L.diagonals.length === 5) {
    const five = factorFive(L, alpha, beta);
    return five && ((x) => solveFive(five, L.stride, x));
  }
  const three = factorThree(L, L.isAlike ? 1 : L.stride, alpha, beta);
  if (!three) return null;
  return L.isAlike ? (x) => solveAlike(three, L, x) : (x) => solveThree(three, L.stride, x);
}
