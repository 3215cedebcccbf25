import type { RealMatrix } from "./dense/complex-matrix";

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

/** Below this length, a call or a grouping of terms costs more than the plain loop. */
const SHORT = 48;

/** sum ← x + y */
export function sumInto(sum: Float64Array, x: Float64Array, y: Float64Array): Float64Array {
  for (let i = 0; i < sum.length; i++) sum[i] = x[i] + y[i];
  return sum;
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
  if (y.length < SHORT) {
    for (let j = 0; j < weights.length; j++) addScaled(y, weights[j], blocks[j]);
    return;
  }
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

/** Σ weights[j] · blocks[j], written over y. */
export function combineInto(y: Float64Array, weights: readonly number[], blocks: Blocks) {
  addCombination(y.fill(0), weights, blocks);
  return y;
}

export function combine(weights: readonly number[], blocks: Blocks): Float64Array {
  const total = new Float64Array(blocks[0].length);
  addCombination(total, weights, blocks);
  return total;
}

/** (T ⊗ I) blocks, written over `targets`, which share no memory with `blocks`. */
export function mixInto(targets: Blocks, T: RealMatrix, blocks: Blocks): void {
  for (let i = 0; i < targets.length; i++) combineInto(targets[i], T[i], blocks);
}

/** One block after the other. */
export function stacked(blocks: Blocks): Float64Array {
  const x = new Float64Array(blocks.length * blocks[0].length);
  blocks.forEach((block, i) => x.set(block, i * block.length));
  return x;
}

/** The inverse of `stacked`, as views into x. */
export function unstacked(x: Float64Array, size: number): Blocks {
  const blocks: Blocks = [];
  for (let at = 0; at < x.length; at += size) blocks.push(x.subarray(at, at + size));
  return blocks;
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
