import { Refusal } from "../../core/refusal";
import type { SparseMatrix } from "../sparse/sparse";

const MOST_BYTES = 1e9;

/** Overwrites a right-hand side with the solution. */
export type Solve = (x: Float64Array) => void;

export function requireFactorFits(entries: number): void {
  if (8 * entries <= MOST_BYTES) return;
  throw new Refusal("limit", "A stage block needs more than 1 GB to factor. Use a coarser mesh.");
}

export function bandwidths({ n, rowStart, columns }: SparseMatrix) {
  let [below, above] = [0, 0];
  for (let i = 0; i < n; i++) {
    if (rowStart[i] === rowStart[i + 1]) continue;
    below = Math.max(below, i - columns[rowStart[i]]);
    above = Math.max(above, columns[rowStart[i + 1] - 1] - i);
  }
  return { below, above };
}

/** Rows whose sizes differ by less than this factor compete for a pivot as they are. */
const LIKE_ROWS = 1e4;

/**
 * What each row's entries count for in the choice of a pivot. A row with a huge entry, such as a penalty
 * for a boundary value, would swamp the rows below it if it were chosen for one of its other entries.
 */
function rowWeights(parts: SparseMatrix[]): Float64Array {
  const sizes = new Float64Array(parts[0].n);
  let least = Infinity;
  for (let i = 0; i < sizes.length; i++) {
    for (const { rowStart, values } of parts)
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sizes[i] += Math.abs(values[k]);
    least = Math.min(least, sizes[i]);
  }
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.min(1, (LIKE_ROWS * least) / sizes[i]);
  return sizes;
}

/**
 * A band with room for row exchanges, which can widen its upper part by the lower one. Entry (i, j)
 * has its `parts` side by side from parts.length · (origin(i) + j) on.
 */
function bandOf(parts: SparseMatrix[]) {
  const { n } = parts[0];
  const { below, above } = bandwidths(parts[0]);
  const stride = Math.min(2 * below + above, below + n);
  const origin = (i: number) => i * stride + below;
  const width = parts.length;
  requireFactorFits(width * n * stride);
  const band = new Float64Array(width * (origin(n - 1) + n));
  const rowEnd = new Int32Array(n);
  for (let i = 0; i < n; i++) rowEnd[i] = Math.min(n, i + above + 1);
  parts.forEach(({ rowStart, columns, values }, part) => {
    for (let i = 0; i < n; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
        band[width * (origin(i) + columns[k]) + part] = values[k];
    }
  });
  const exchange = new Int32Array(n);
  const weights = rowWeights(parts);
  function exchangeRows(k: number, p: number): void {
    exchange[k] = p;
    if (p === k) return;
    weights[p] = weights[k];
    rowEnd[k] = rowEnd[p] = Math.max(rowEnd[k], rowEnd[p]);
    const gap = width * (p - k) * stride;
    for (let at = width * (origin(k) + k); at < width * (origin(k) + rowEnd[k]); at++) {
      const kept = band[at];
      band[at] = band[at + gap];
      band[at + gap] = kept;
    }
  }
  return { n, below, stride, origin, band, rowEnd, weights, exchange, exchangeRows };
}

/** LU with row exchanges of a banded matrix (Golub and Van Loan 2013, §4.3). Null if singular. */
export function factorBanded(A: SparseMatrix): Solve | null {
  const { n, below, stride, origin, band, rowEnd, weights, exchange, exchangeRows } = bandOf([A]);
  for (let k = 0; k < n; k++) {
    const last = Math.min(n - 1, k + below);
    const top = origin(k);
    let p = k;
    for (let i = k, best = 0; i <= last; i++) {
      const size = weights[i] * Math.abs(band[origin(i) + k]);
      if (size > best) p = i;
      best = Math.max(best, size);
    }
    if (!(Math.abs(band[origin(p) + k]) > 0)) return null;
    exchangeRows(k, p);
    for (let i = k + 1, end = rowEnd[k]; i <= last; i++) {
      const row = origin(i);
      const factor = (band[row + k] /= band[top + k]);
      if (factor === 0) continue;
      for (let j = k + 1; j < end; j++) band[row + j] -= factor * band[top + j];
      rowEnd[i] = Math.max(rowEnd[i], end);
    }
  }

  return (x) => {
    for (let k = 0; k < n; k++) {
      const value = x[exchange[k]];
      x[exchange[k]] = x[k];
      x[k] = value;
      const end = Math.min(n, k + below + 1);
      for (let i = k + 1, at = origin(i) + k; i < end; i++, at += stride) x[i] -= band[at] * value;
    }
    for (let k = n - 1; k >= 0; k--) {
      const row = origin(k);
      let rest = x[k];
      for (let j = k + 1, end = rowEnd[k]; j < end; j++) rest -= band[row + j] * x[j];
      x[k] = rest / band[row + k];
    }
  };
}

/** The same for A + i · imaginary, with interleaved vectors. The pivots are kept as their reciprocals. */
export function factorComplexBanded(A: SparseMatrix, imaginary: SparseMatrix): Solve | null {
  const { n, below, stride, origin, band, rowEnd, weights, exchange, exchangeRows } = bandOf([
    A,
    imaginary,
  ]);
  const down = 2 * stride;
  for (let k = 0; k < n; k++) {
    const last = Math.min(n - 1, k + below);
    const pivot = 2 * (origin(k) + k);
    let p = k;
    let best = 0;
    for (let i = k, at = pivot; i <= last; i++, at += down) {
      const size = weights[i] * (Math.abs(band[at]) + Math.abs(band[at + 1]));
      if (size > best) p = i;
      best = Math.max(best, size);
    }
    exchangeRows(k, p);
    const largest = Math.abs(band[pivot]) + Math.abs(band[pivot + 1]);
    if (!(largest > 0)) return null;
    // Scaled first, so that the squares cannot overflow.
    const u = band[pivot] / largest;
    const v = band[pivot + 1] / largest;
    const inverseRe = (band[pivot] = u / (largest * (u * u + v * v)));
    const inverseIm = (band[pivot + 1] = -v / (largest * (u * u + v * v)));
    for (let i = k + 1, at = pivot + down, end = rowEnd[k]; i <= last; i++, at += down) {
      if (band[at] === 0 && band[at + 1] === 0) continue;
      const re = band[at] * inverseRe - band[at + 1] * inverseIm;
      const im = band[at] * inverseIm + band[at + 1] * inverseRe;
      band[at] = re;
      band[at + 1] = im;
      for (let j = 2; j < 2 * (end - k); j += 2) {
        const topRe = band[pivot + j];
        const topIm = band[pivot + j + 1];
        band[at + j] -= re * topRe - im * topIm;
        band[at + j + 1] -= re * topIm + im * topRe;
      }
      rowEnd[i] = Math.max(rowEnd[i], end);
    }
  }

  return (x) => {
    for (let k = 0; k < n; k++) {
      const p = 2 * exchange[k];
      const re = x[p];
      const im = x[p + 1];
      x[p] = x[2 * k];
      x[p + 1] = x[2 * k + 1];
      x[2 * k] = re;
      x[2 * k + 1] = im;
      const end = 2 * Math.min(n, k + below + 1);
      for (let i = 2 * k + 2, at = 2 * (origin(k + 1) + k); i < end; i += 2, at += down) {
        x[i] -= band[at] * re - band[at + 1] * im;
        x[i + 1] -= band[at] * im + band[at + 1] * re;
      }
    }
    for (let k = n - 1; k >= 0; k--) {
      const row = 2 * origin(k);
      let re = x[2 * k];
      let im = x[2 * k + 1];
      for (let j = 2 * k + 2, end = 2 * rowEnd[k]; j < end; j += 2) {
        re -= band[row + j] * x[j] - band[row + j + 1] * x[j + 1];
        im -= band[row + j] * x[j + 1] + band[row + j + 1] * x[j];
      }
      const pivot = row + 2 * k;
      x[2 * k] = re * band[pivot] - im * band[pivot + 1];
      x[2 * k + 1] = re * band[pivot + 1] + im * band[pivot];
    }
  };
}
