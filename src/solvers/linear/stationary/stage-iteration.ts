import { realIdentity } from "../../../math/dense/real-matrix";
import { range, roughVector } from "../../../math/sequences";
import { addMixed, mix } from "../../../math/solves/mixing";
import { geometricMean } from "../../../math/statistics";
import { addScaled, blockNorm, zeroBlocks, type Blocks } from "../../../math/vectors";
import type { StageOutcome } from "../../solver";
import type { StageSystem } from "../stage-system";
import type { BlockSolver } from "../../blocks/stage-workers";
import { noteIteration, type IterationState } from "./iteration-state";
import type { BlockIteration } from "./distributed";

function outcomeOf({ status, sizes }: IterationState, slopes: Blocks): StageOutcome {
  const history = sizes.map((size) => size / (sizes[0] || 1));
  return { status: status!, slopes, histories: [history], iterations: sizes.length };
}

/** The stationary iteration x ← x + P⁻¹(r − Kx), from zero. */
export async function iterateStages(system: StageSystem, r: Blocks, state: IterationState) {
  const x = zeroBlocks(system.stages, system.size);
  const I = realIdentity(system.stages);
  let correction: Blocks | undefined;
  for (let rest: Blocks = r.map((block) => block.slice()); ; rest = system.residual(r, x, rest)) {
    correction = await system.precondition(rest, state.sizes.length, correction);
    noteIteration(state, addMixed(x, I, correction));
    if (state.status) return outcomeOf(state, x);
  }
}

/** The same, left to the workers. They come back only for a fresh residual. */
export function iterationOnWorkers(
  system: StageSystem,
  scheme: BlockIteration,
  solver: BlockSolver,
) {
  /** The last result is written over. */
  let spare: Blocks | undefined;
  return async (r: Blocks, start: IterationState) => {
    const first = mix(scheme.enter, r, spare);
    spare = undefined;
    let { state, x } = await solver.iterate({ scheme, state: start, u: first });
    while (!state.status) {
      const u = mix(scheme.enter, system.residual(r, x));
      ({ state, x } = await solver.iterate({ scheme, state, u, x }));
    }
    return outcomeOf(state, (spare = x));
  };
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
  const error = range(system.stages, (i) => roughVector(system.size, i + 1));
  const factors: number[] = [];
  let rest: Blocks | undefined;
  let correction: Blocks | undefined;
  for (let size = blockNorm(error); factors.length < MEASURED_ITERATIONS && size > 0;) {
    for (const block of error) for (let l = 0; l < block.length; l++) block[l] /= size;
    rest = system.residual(zero, error, rest);
    correction = await system.precondition(rest, Infinity, correction);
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
