import type { RealMatrix } from "./complex-matrix";

/** One vector for each stage. */
export type Blocks = Float64Array[];

export function zeroBlocks(count: number, size: number): Blocks {
  return Array.from({ length: count }, () => new Float64Array(size));
}

/** y += a x */
export function addScaled(y: Float64Array, a: number, x: Float64Array): void {
  if (a === 0) return;
  for (let i = 0; i < y.length; i++) y[i] += a * x[i];
}

export function innerProduct(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

export const norm = (x: Float64Array) => Math.sqrt(innerProduct(x, x));

export function maxNorm(x: Float64Array): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) most = Math.max(most, Math.abs(x[i]));
  return most;
}

export const blockNorm = (blocks: Blocks) => Math.hypot(...blocks.map(norm));

/** For two to four terms. */
function addFew(y: Float64Array, weights: number[], blocks: Blocks): void {
  const [a, b, c = 0, d = 0] = weights;
  const [p, q, r = q, s = q] = blocks;
  for (let i = 0; i < y.length; i++) y[i] = y[i] + a * p[i] + b * q[i] + c * r[i] + d * s[i];
}

/** y += Σ weights[j] · blocks[j], summed in a fixed order. Four at a time save passes over y. */
export function addCombination(y: Float64Array, weights: readonly number[], blocks: Blocks): void {
  const used = [...weights.keys()].filter((j) => weights[j] !== 0);
  while (used.length > 1) {
    const few = used.splice(0, 4);
    addFew(
      y,
      few.map((j) => weights[j]),
      few.map((j) => blocks[j]),
    );
  }
  for (const j of used) addScaled(y, weights[j], blocks[j]);
}

export function combine(weights: readonly number[], blocks: Blocks): Float64Array {
  const total = new Float64Array(blocks[0].length);
  addCombination(total, weights, blocks);
  return total;
}

/** (T ⊗ I) x */
export const mix = (T: RealMatrix, blocks: Blocks): Blocks => T.map((row) => combine(row, blocks));

/** Four blocks into four, with each entry read and written once. */
function mixTile(targets: Blocks, w: Float64Array, blocks: Blocks, adds: boolean): void {
  const [p, q, r, s] = blocks;
  const [first, second, third, fourth] = targets;
  const [w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11, w12, w13, w14, w15] = w;
  for (let i = 0; i < first.length; i++) {
    const a = p[i];
    const b = q[i];
    const c = r[i];
    const d = s[i];
    // A short tile repeats its first target, so that one is read first and written last.
    const top = (adds ? first[i] : 0) + (w0 * a + w1 * b + (w2 * c + w3 * d));
    fourth[i] = (adds ? fourth[i] : 0) + (w12 * a + w13 * b + (w14 * c + w15 * d));
    third[i] = (adds ? third[i] : 0) + (w8 * a + w9 * b + (w10 * c + w11 * d));
    second[i] = (adds ? second[i] : 0) + (w4 * a + w5 * b + (w6 * c + w7 * d));
    first[i] = top;
  }
}

/** Below this length, setting up the tiles costs more than the sums. */
const SHORT = 48;

function mixShort(targets: Blocks, T: RealMatrix, blocks: Blocks): void {
  for (let i = 0; i < targets.length; i++) {
    const y = targets[i];
    const row = T[i];
    const first = blocks[0];
    for (let l = 0, weight = row[0]; l < y.length; l++) y[l] = weight * first[l];
    for (let j = 1; j < blocks.length; j++) addScaled(y, row[j], blocks[j]);
  }
}

/** The same, written over `targets`, which share no memory with `blocks`. */
export function mixInto(targets: Blocks, T: RealMatrix, blocks: Blocks): void {
  if (blocks.length === 0) for (const target of targets) target.fill(0);
  else if (blocks[0].length < SHORT) return mixShort(targets, T, blocks);
  const four = (all: Blocks, from: number) => [0, 1, 2, 3].map((k) => all[from + k] ?? all[from]);
  const weights = new Float64Array(16);
  for (let i = 0; i < targets.length; i += 4) {
    for (let j = 0; j < blocks.length; j += 4) {
      for (let k = 0; k < 16; k++) weights[k] = T[i + (k >> 2)]?.[j + (k & 3)] ?? 0;
      mixTile(four(targets, i), weights, four(blocks, j), j > 0);
    }
  }
}

/** One vector as it is; two as the real and imaginary parts of one. */
export function interleaved(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const x = new Float64Array(parts.length * parts[0].length);
  parts.forEach((part, p) => {
    for (let k = 0; k < part.length; k++) x[parts.length * k + p] = part[k];
  });
  return x;
}

/** The inverse of `interleaved`. */
export function partsOf(x: Float64Array, count: number): Blocks {
  if (count === 1) return [x];
  return Array.from({ length: count }, (_, p) => {
    const part = new Float64Array(x.length / count);
    for (let k = 0; k < part.length; k++) part[k] = x[count * k + p];
    return part;
  });
}
