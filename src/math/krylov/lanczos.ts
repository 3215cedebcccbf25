import { scale } from "../complex";
import { addMultiple, dotIn, scaleInPlace } from "./iteration";
import { addScaled, combine, innerProduct, norm, unstacked } from "../vectors";

export interface HermitianMap {
  /** It may write to y. */
  apply(x: Float64Array, y: Float64Array): Float64Array;
  /** The vectors are then interleaved: re, im, re, im. */
  isComplex: boolean;
}

export interface TopEigenpair {
  /** Never above the largest eigenvalue, but for rounding. */
  value: number;
  vector: Float64Array;
  /** An eigenvalue lies this close to `value`. */
  residual: number;
}

interface Tridiagonal {
  diagonal: number[];
  beside: number[];
  /** No entry is larger. */
  size: number;
}

/**
 * Writes the pivots of σI − T, and returns Laguerre's step from σ towards the largest eigenvalue of the
 * tridiagonal T, which it never passes. NaN unless σ lies above all eigenvalues.
 */
function stepDown(sigma: number, T: Tridiagonal, pivots: Float64Array): number {
  const { diagonal, beside, size } = T;
  // A pivot's first two derivatives over itself, and the sums of 1/(σ − λ) and its square, in units of the size.
  let slope = 0;
  let bend = 0;
  let first = 0;
  let second = 0;
  for (let i = 0; i < pivots.length; i++) {
    const taken = i > 0 ? (beside[i - 1] / pivots[i - 1]) * beside[i - 1] : 0;
    const pivot = (pivots[i] = sigma - diagonal[i] - taken);
    if (!(pivot > 0)) return NaN;
    bend = (taken * (bend - 2 * slope * slope)) / pivot;
    slope = (size + taken * slope) / pivot;
    first += slope;
    second += slope * slope - bend;
  }
  const k = pivots.length;
  return (size * k) / (first + Math.sqrt(Math.max(0, (k - 1) * (k * second - first * first))));
}

/** By Laguerre's iteration, and then inverse iteration from just above, where σI − T is definite. */
function topOfTridiagonal(T: Tridiagonal) {
  const { diagonal, beside, size } = T;
  const k = diagonal.length;
  const pivots = new Float64Array(k);
  const rounding = 2 * Number.EPSILON * size;
  let [value, gap] = [4 * size, 0];
  // From afar, rounding can carry a step into a cluster. From nearer by, it carries it less far.
  for (let tries = 0; tries === 0 || (gap > 2 * rounding && tries < 8); tries++) {
    value += gap;
    for (let step = Infinity; step > rounding; value -= step || 0)
      step = stepDown(value, T, pivots);
    for (gap = rounding; gap < size && !(stepDown(value + gap, T, pivots) >= 0);) gap *= 2;
  }
  const y = new Float64Array(k).fill(1);
  for (let pass = 0; pass < 3; pass++) {
    for (let i = 1; i < k; i++) y[i] += (beside[i - 1] / pivots[i - 1]) * y[i - 1];
    for (let i = k - 1; i >= 0; i--)
      y[i] = (size * y[i] + (i < k - 1 ? beside[i] * y[i + 1] : 0)) / pivots[i];
    scaleInPlace(y, 1 / norm(y));
  }
  return { value, y };
}

/** A few steps show too little of the spectrum to tell its end from an inner eigenvalue. */
const FEWEST_STEPS = 8;
/** Up to this size the iteration can run until it has spanned the whole space. */
export const MOST_LANCZOS_STEPS = 1024;
/** Below this share of the matrix, a new vector is rounding. */
const EXHAUSTED = 1e-14;

/** A residual above this is reached just as well by a basis that loses orthogonality (Paige 1980). */
const ROUGH = 1e-5;
/** Up to this size, orthogonality costs little and ends the iteration sooner. */
const SMALL = 48;

/**
 * The largest eigenvalue by Lanczos's method (Parlett 1998, ch. 13).
 * It ends at a residual of `absolute`, or of `relative` times the width of the spectrum.
 */
export function topEigenpair(
  H: HermitianMap,
  start: Float64Array,
  { absolute = 0, relative = 0 },
): TopEigenpair {
  const dimension = start.length / (H.isComplex ? 2 : 1);
  const isOrthogonal = relative < ROUGH || dimension <= SMALL;
  const last = Math.min(isOrthogonal ? dimension : Infinity, MOST_LANCZOS_STEPS);
  const basis = [scaleInPlace(start.slice(), 1 / norm(start))];
  const [diagonal, beside]: number[][] = [[], []];
  let [size, width, nextCheck] = [1e-150, 0, FEWEST_STEPS];
  // A short vector takes as long to allocate as to compute.
  const batch = Math.min(FEWEST_STEPS, Math.ceil(8192 / start.length));
  let spare: Float64Array[] = [];
  for (let k = 1; ; k++) {
    if (spare.length === 0) spare = unstacked(new Float64Array(batch * start.length), start.length);
    const w = H.apply(basis[k - 1], spare.pop()!);
    diagonal.push(innerProduct(basis[k - 1], w));
    addScaled(w, -diagonal[k - 1], basis[k - 1]);
    if (k > 1) addScaled(w, -beside[k - 2], basis[k - 2]);
    if (isOrthogonal) for (const v of basis) addMultiple(w, scale(dotIn(H, v, w), -1), v);
    const length = norm(w);
    size = Math.max(size, Math.abs(diagonal[k - 1]), length);
    width = Math.max(width, 2 * length);
    const isOver = k === last || !(length > EXHAUSTED * size);
    if (isOver || k === nextCheck) {
      nextCheck += Math.max(4, k >> 3);
      const { value, y } = topOfTridiagonal({ diagonal, beside, size });
      const residual = isOrthogonal && k === dimension ? 0 : length * Math.abs(y[k - 1]);
      if (isOver || residual <= Math.max(absolute, relative * width)) {
        const vector = combine([...y], basis);
        return { value, vector: scaleInPlace(vector, 1 / norm(vector)), residual };
      }
    }
    beside.push(length);
    basis.push(scaleInPlace(w, 1 / length));
  }
}
