import { plural } from "../../core/format";
import { perObject } from "../../core/memo";
import type { RealMatrix } from "../../math/dense/complex-matrix";
import { realIdentity } from "../../math/dense/real-matrix";
import { mix } from "../../math/solves/mixing";
import { productWith } from "../../math/solves/products";
import {
  isCycled,
  timesM,
  type LinearSystem,
  type ShiftedSolver,
} from "../../math/solves/shifted-solves";
import { multiply, type SparseMatrix } from "../../math/sparse/sparse";
import { addScaled, combine, stacked, unstacked, type Blocks } from "../../math/vectors";
import type { Problem } from "../../problems/problem";
import { actionAt, type SplittingAction, type SplittingCost } from "../../splittings/splitting";
import type { BlockSolver } from "../blocks/stage-workers";

export interface Counters {
  steps: number;
  iterations: number;
  factorisations: number;
  solves: number;
  /** Those of one solver. */
  [name: string]: number;
}

export const newCounters = (): Counters => ({
  steps: 0,
  iterations: 0,
  factorisations: 0,
  solves: 0,
});

/** K = I ⊗ M − A ⊗ hJ, with the factored preconditioner P of a splitting. */
export interface StageSystem {
  stages: number;
  size: number;
  /** r − K x. It may be written over `targets`, as may the next. */
  residual(r: Blocks, x: Blocks, targets?: Blocks): Blocks;
  /** P⁻¹ r. Where P changes, that of an iteration counted from 0, or else the one that stays. */
  precondition(r: Blocks, iteration?: number, targets?: Blocks): Promise<Blocks>;
}

/** K as weights of the `productsOf` x, and r − Kx as weights of r and then of those. */
const weightsOf = perObject((A: RealMatrix) => {
  const I = realIdentity(A.length);
  const product = A.map((row, i) => [...I[i], ...row.map((a) => -a)]);
  return { product, residual: product.map((row, i) => [...I[i], ...row.map((w) => -w)]) };
});

const scratchOf = perObject((_: SparseMatrix): Blocks => []);

/** M xᵢ for all stages, and then hJ xᵢ. They are good until the next call. */
function productsOf({ M, J, h, directions }: LinearSystem, x: Blocks): Blocks {
  const scratch = scratchOf(M ?? J);
  const room = (k: number) => (scratch[k] ??= new Float64Array(J.n));
  return [
    ...(M ? x.map((stage, i) => productWith(M)(stage, 1, room(x.length + i))) : x),
    ...x.map((stage, i) => productWith(directions?.[i] ?? J)(stage, h, room(i))),
  ];
}

/** r − (I ⊗ M − A ⊗ hJ) x, written over `rest`. With `directions`, each stage has its own J. */
export function stageResidual(
  A: RealMatrix,
  system: LinearSystem,
  r: Blocks,
  x: Blocks,
  rest?: Blocks,
): Blocks {
  return mix(weightsOf(A).residual, [...r, ...productsOf(system, x)], rest);
}

/** K x, where x holds one stage after the other, as a Krylov method needs it. */
export function stageProduct(
  A: RealMatrix,
  { M, J, h }: LinearSystem,
  x: Float64Array,
): Float64Array {
  const result = new Float64Array(x.length);
  mix(weightsOf(A).product, productsOf({ M, J, h }, unstacked(x, J.n)), unstacked(result, J.n));
  return result;
}

/** The same where each stage has its own J: M xᵢ − hJᵢ Σ aᵢⱼxⱼ. */
export function varyingProduct(
  { A, jacobians }: { A: RealMatrix; jacobians: SparseMatrix[] },
  system: LinearSystem,
  x: Float64Array,
): Float64Array {
  const stages = unstacked(x, system.J.n);
  const rows = jacobians.map((J, i) => {
    const row = multiply(J, combine(A[i], stages), -system.h);
    addScaled(row, 1, timesM(system, stages[i]));
    return row;
  });
  return stacked(rows);
}

/**
 * f at the base and the time of each stage. One that starts from y has the boundary values that
 * the method gives to it. The vectors of `spare` may be written over.
 */
export function stageSources(
  { f, boundary }: Problem,
  { A, c }: { A: RealMatrix; c: readonly number[] },
  { t, y, h }: { t: number; y: Float64Array; h: number },
  bases: Blocks = c.map(() => y),
  spare: Blocks = [],
): Blocks {
  const { affine } = f;
  const sources = bases.map((base, i) =>
    affine ? (spare[i] ?? new Float64Array(y.length)) : f(t + c[i] * h, base),
  );
  if (affine) {
    // Stages with one base share a product.
    bases.forEach((base, i) => {
      if (base === bases[i - 1]) sources[i].set(sources[i - 1]);
      else productWith(affine.J)(base, 1, sources[i]);
    });
    sources.forEach((source, i) => affine.addSource?.(t + c[i] * h, source));
  }
  if (!boundary) return sources;
  const { load, value, rate } = boundary;
  sources.forEach((source, i) => {
    if (bases[i] !== y) return;
    const staged = A[i].reduce((total, a, j) => total + h * a * rate(t + c[j] * h), value(t));
    addScaled(source, staged - value(t + c[i] * h), load);
  });
  return sources;
}

export async function factorStageSystem(
  A: RealMatrix,
  action: SplittingAction,
  system: LinearSystem,
  solver: ShiftedSolver,
  factored = system,
): Promise<StageSystem> {
  await solver.factor(factored, action.shifts);
  return {
    stages: A.length,
    size: system.J.n,
    residual: (r, x, targets) => stageResidual(A, system, r, x, targets),
    precondition: (r, k = Infinity, targets) =>
      actionAt(action, k).apply(r, system, solver, targets),
  };
}

/** The same solver, with its work counted. */
export function counted(solver: BlockSolver, counters: Counters): BlockSolver {
  let cycled: boolean[] = [];
  // The batches of one set of lines count once, so that the work does not depend on the workers.
  let isLaterBatch: boolean[] = [];
  const { solveNow } = solver;
  return {
    solveNow:
      solveNow &&
      ((block, x) => {
        counters.solves++;
        solveNow(block, x);
      }),
    factor(system, shifts) {
      cycled = shifts.map((shift) => isCycled(system, shift));
      isLaterBatch = shifts.map(({ along }) => !!along?.batch?.index);
      counters.factorisations += isLaterBatch.filter((isLater) => !isLater).length;
      return solver.factor(system, shifts);
    },
    solve(block, rhs) {
      if (!isLaterBatch[block]) counters.solves++;
      if (cycled[block]) counters.cycles = (counters.cycles ?? 0) + 1;
      return solver.solve(block, rhs);
    },
    async iterate(task) {
      const before = task.state.sizes.length;
      const done = await solver.iterate(task);
      counters.solves += (done.state.sizes.length - before) * task.scheme.blocks.length;
      return done;
    },
  };
}

/** Which of an action's solves can run side by side. */
export function parallelWords({ solves, atOnce }: SplittingCost, workersMix = false): string {
  if (solves <= 1) return "There is at most one solve at a time, so all of the work is sequential.";
  if (atOnce === 1)
    return `The factorisations can run side by side, but the ${solves} solves each wait for the last.`;
  const share = atOnce === solves ? "The" : `${atOnce} of the`;
  const rest = workersMix
    ? ", and so can mixing the stages; setting up each step is sequential"
    : "; mixing the stages is sequential";
  return `${share} ${plural(solves, "solve")} can run side by side${rest}.`;
}
