import { rhoOverSpectrum } from "../../analysis/iteration/convergence";
import { formatNumber } from "../../core/format";
import { perObject } from "../../core/memo";
import { numberParam } from "../../core/params";
import { abs, scale, sub, type Complex } from "../../math/complex";
import type { LinearMap, Solution } from "../../math/krylov/iteration";
import {
  inverseOf,
  matrixValuesOf,
  product,
  type PreciseMatrix,
} from "../../math/precise/precise-matrix";
import { range, sum } from "../../math/sequences";
import { timesM } from "../../math/solves/shifted-solves";
import { mix } from "../../math/solves/mixing";
import { addScaled, combine, type Blocks } from "../../math/vectors";
import type { StageBlock } from "../../splittings/splitting";
import {
  blocksOf,
  conditionOf,
  diagonalised,
  literally,
  orthogonalised,
  triangularForm,
  WORST_CONDITION,
} from "../../splittings/triangular-form";
import type { SolverContext, SolverReport, StageOutcome } from "../solver";
import { stageResidual, type StageSystem } from "./stage-system";

/** Beyond this condition of the basis, a second solve with the residual restores the lost digits. */
const REFINED_FROM = 300;

/** A⁻¹ = Q T Q⁻¹, with T block diagonal wherever a usable Q makes it so. */
const formOf = perObject((A: PreciseMatrix) => {
  const B = inverseOf(A)!;
  const triangular = triangularForm(B);
  const diagonal = diagonalised(triangular);
  const isDiagonal = !!diagonal && conditionOf(diagonal) <= WORST_CONDITION;
  const { T, Q } = triangular;
  const coupled = () =>
    Q && conditionOf(triangular) > REFINED_FROM ? orthogonalised(B, { T, Q }) : triangular;
  const form = isDiagonal ? diagonal : coupled();
  return {
    isDiagonal,
    condition: conditionOf(form),
    // Independent blocks come hardest first, as the splitting lists them.
    blocks: blocksOf(form.T).toSorted((a, b) => (isDiagonal ? b.value.im - a.value.im : 0)),
    T: matrixValuesOf(form.T),
    into: matrixValuesOf(form.Q ? product(inverseOf(form.Q)!, literally(B)) : B),
    back: form.Q && matrixValuesOf(form.Q),
  };
});

/** (dM − hJ) w = g. For a complex d, g and w are a real part and an imaginary one. */
interface BlockTask {
  /** Its place among the `blocks`. */
  index: number;
  g: Blocks;
}

/** The w of each task, and the Krylov solves that gave them. */
export type SolveBlocks = (tasks: BlockTask[]) => Promise<{ w: Blocks[]; solutions: Solution[] }>;

export const toleranceParam = numberParam({
  label: "Tolerance",
  help: "GMRES stops when the residual of a block has fallen by this factor.",
  min: 1e-15,
  max: 0.1,
  range: [1e-14, 1e-2],
  scale: "log",
  initial: 2e-14,
});

export const KRYLOV_LIMITS = { restart: 200, mostIterations: 1000 };

/** The stage system as one system for each real eigenvalue or conjugate pair d of A⁻¹. */
export function decoupled(context: SolverContext) {
  const { A, method, splitting, system, problem } = context;
  const { isDiagonal, condition, blocks: places, T, into, back } = formOf(method.A);
  const blocks = places.map(({ value }): StageBlock => {
    const gap = ({ eigenvalue }: StageBlock) => abs(sub(eigenvalue, value));
    const nearest = splitting!.blocks!.all.reduce((a, b) => (gap(b) < gap(a) ? b : a));
    return { ...nearest, eigenvalue: value };
  });
  const rounds = isDiagonal ? [range(places.length)] : range(places.length, (k) => [k]);

  async function pass(r: Blocks, solveBlocks: SolveBlocks) {
    const x = mix(into, r);
    const solutions: Solution[] = [];
    for (const round of rounds) {
      const tasks = round.map((index) => {
        const { rows } = places[index];
        for (const i of isDiagonal || rows[0] === 0 ? [] : rows) {
          addScaled(x[i], -1, timesM(system, combine(T[i].slice(0, rows[0]), x)));
        }
        return { index, g: rows.map((i) => x[i]) };
      });
      const solved = await solveBlocks(tasks);
      round.forEach((index, k) => places[index].rows.forEach((i, p) => (x[i] = solved.w[k][p])));
      solutions.push(...solved.solutions);
    }
    return { slopes: back ? mix(back, x) : x, solutions };
  }

  async function solve(r: Blocks, solveBlocks: SolveBlocks): Promise<StageOutcome> {
    const { slopes, solutions } = await pass(r, solveBlocks);
    const failure = () => solutions.find(({ status }) => status !== "converged");
    if (condition > REFINED_FROM && !failure()) {
      const refined = await pass(stageResidual(A, system, r, slopes), solveBlocks);
      refined.slopes.forEach((block, i) => addScaled(slopes[i], 1, block));
      solutions.push(...refined.solutions);
    }
    const failed = failure();
    const ordered = failed ? [...solutions.filter((it) => it !== failed), failed] : solutions;
    const histories = ordered.map(({ residuals }) => residuals);
    const iterations = sum(histories.map(({ length }) => length - 1));
    return { status: failed?.status ?? "converged", slopes, histories, iterations };
  }

  function rate(): number | null {
    const spectrum = problem.spectrum?.().map((lambda: Complex) => scale(lambda, system.h));
    if (!spectrum || system.multigrid) return null;
    return Math.max(...blocks.map(({ symbol }) => rhoOverSpectrum(symbol, spectrum).value));
  }

  const report: SolverReport = {
    warnings:
      isDiagonal || !back
        ? []
        : [
            {
              code: "substitution",
              message: `A⁻¹ has no basis of eigenvectors with a condition below ${formatNumber(WORST_CONDITION)}, so its blocks are solved one after another.`,
            },
          ],
  };
  return { blocks, isDiagonal, solve, rate, report };
}

/** The stationary iteration of some preconditioned blocks G, whose rate is that of I − G. */
export function stationaryOver(size: number, G: readonly LinearMap[]): StageSystem {
  return {
    stages: G.length,
    size,
    residual: (r, x) => r.map((block, i) => combine([1, -1], [block, x[i]])),
    precondition: (r) => Promise.all(G.map(async (map, i) => map(r[i]))),
  };
}

/** Why a solver that belongs to one splitting cannot serve another. */
export const needsSplitting = (id: string, given: unknown) =>
  given === id ? null : `it needs the splitting ${id}`;
