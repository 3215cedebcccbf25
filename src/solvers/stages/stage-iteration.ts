import { geometricMean, range, roughVector } from "../../math/sequences";
import { addScaled, blockNorm, zeroBlocks, type Blocks } from "../../math/vectors";
import type { StageOutcome } from "../solver";
import type { StageSystem } from "../stage-system";
import type { StoppingRule } from "./stopping";
import type { Sweep } from "./sweeps";

/** A convergent iteration can first grow a great deal, but not this much. */
const DIVERGED = 1e12;
export const MOST_ITERATIONS = 3000;
/** Corrections this small that have stopped shrinking for `PATIENCE` iterations are rounding. */
const ROUNDING = 1e-8;
const PATIENCE = 20;

/** A sweep that updates the residual, and the condition of the transformation inside it. */
export interface Updating {
  sweep: Sweep;
  condition: number;
}

/** An updated residual is recomputed once the corrections have fallen by this factor. */
const FALL = 1e-4;

/** Adds the correction to x, and gives the 2-norm of each. One pass, since the workers wait for it. */
function correct(x: Blocks, correction: Blocks): { size: number; scale: number } {
  let changes = 0;
  let values = 0;
  for (let j = 0; j < x.length; j++) {
    const [block, change] = [x[j], correction[j]];
    for (let i = 0; i < block.length; i++) {
      const value = (block[i] += change[i]);
      changes += change[i] * change[i];
      values += value * value;
    }
  }
  return { size: Math.sqrt(changes), scale: Math.sqrt(values) };
}

/** The stationary iteration x ← x + P⁻¹(r − Kx), from zero. */
export async function iterateStages(
  system: StageSystem,
  r: Blocks,
  { tolerance, absolute, iterations }: StoppingRule,
  updating?: Updating,
): Promise<StageOutcome> {
  const x = zeroBlocks(system.stages, system.size);
  const sizes: number[] = [];
  const finish = (status: StageOutcome["status"]) => ({
    status,
    slopes: x,
    histories: [sizes.map((size) => size / (sizes[0] || 1))],
    iterations: sizes.length,
  });
  let isFresh = true;
  // The largest correction since the residual was last computed from x.
  let largest = 0;
  let best = 0;
  for (let k = 0; k < MOST_ITERATIONS; k++) {
    const residual = () => (k === 0 ? r : system.residual(r, x));
    const correction: Blocks = await (updating
      ? updating.sweep(isFresh ? residual() : undefined)
      : system.precondition(k === 0 ? r.map((block) => block.slice()) : residual()));
    const { size, scale } = correct(x, correction);
    sizes.push(size);
    if (!Number.isFinite(sizes[k]) || sizes[k] > DIVERGED * sizes[best]) return finish("diverged");
    if (sizes[k] < sizes[best]) best = k;
    const wanted = Math.max(tolerance * scale, absolute);
    largest = Math.max(largest, sizes[k]);
    // Updates leave their rounding in the residual, where no later iteration would find it.
    const hasDrifted = !!updating && Number.EPSILON * updating.condition * largest > wanted;
    const hasStalled = k - best >= PATIENCE && sizes[k] <= ROUNDING * scale;
    const isSmall = sizes[k] <= wanted && !hasDrifted;
    if (isSmall || hasStalled || k + 1 === iterations) return finish("converged");
    isFresh = hasDrifted && sizes[k] <= Math.max(FALL * largest, wanted);
    if (isFresh) largest = 0;
  }
  return finish(best < MOST_ITERATIONS / 2 && sizes.at(-1)! > sizes[0] ? "diverged" : "stagnated");
}

export const MEASURED_ITERATIONS = 200;

/**
 * The factor by which each iteration of the real solver shrinks a rough error. The error is
 * renormalised every time, so it never reaches rounding and the slowest mode takes over.
 */
export async function measureContraction(
  system: StageSystem,
  onIteration: (done: number) => void,
): Promise<number[]> {
  const zero = zeroBlocks(system.stages, system.size);
  let error = range(system.stages, (i) => roughVector(system.size, i + 1));
  const factors: number[] = [];
  for (let size = blockNorm(error); factors.length < MEASURED_ITERATIONS && size > 0;) {
    error = error.map((block) => block.map((value) => value / size));
    const correction = await system.precondition(system.residual(zero, error));
    correction.forEach((block, i) => addScaled(error[i], 1, block));
    factors.push((size = blockNorm(error)));
    onIteration(factors.length);
  }
  return factors;
}

/** The mean over the last half: single factors swing widely. */
export function meanContraction(factors: number[]): number {
  const mean = geometricMean(factors.slice(Math.floor(factors.length / 2)));
  // An iterate that overflows leaves NaN behind.
  return Number.isNaN(mean) ? Infinity : mean;
}
