import type { RealMatrix } from "../../math/dense/complex-matrix";
import { gmres } from "../../math/krylov/gmres";
import { finishLater, type LinearProblem, type Stopping } from "../../math/krylov/iteration";
import { range } from "../../math/sequences";
import { constraintsOf } from "../../math/solves/constraints";
import { timesM, type LinearSystem, type ShiftedSolver } from "../../math/solves/shifted-solves";
import { multiply } from "../../math/sparse/sparse";
import { stacked, unstacked, addScaled, combine, type Blocks } from "../../math/vectors";
import type { SplittingAction } from "../../splittings/splitting";
import { vCycleInTime } from "../mgrit/v-cycle";
import { stageProduct } from "./stage-system";

/** All steps of a Runge–Kutta method on M v′ = Jv + f(t). */
export interface SpaceTime {
  A: RealMatrix;
  b: readonly number[];
  system: LinearSystem;
  steps: number;
}

/** Enough steps in hand to keep the workers busy, without a Krylov basis in memory for each step. */
const STEPS_AT_ONCE = 8;
/** The inner bases together hold about this many numbers at most. */
const MOST_KEPT = 30_000_000;

export const unknownsOf = (steps: number, stages: number, size: number) =>
  (steps * (stages + 1) + 1) * size;

/** Views of the states v₀ … v_N and of each step's slopes, which follow them in one vector. */
export function partsOf({ A, system, steps }: SpaceTime, x: Float64Array) {
  const { n } = system.J;
  const border = (steps + 1) * n;
  return { v: unstacked(x.subarray(0, border), n), k: unstacked(x.subarray(border), A.length * n) };
}

/** Whether the rows of the states carry M. A singular one would leave the algebraic unknowns free. */
export const isWeighted = (system: LinearSystem) => !!system.M && !constraintsOf(system);

const weighted = (system: LinearSystem, v: Float64Array) =>
  isWeighted(system) ? timesM(system, v) : v;

/** The rows Mv₀, M(vₙ₊₁ − vₙ − h b·kₙ) and Θkₙ − 1 ⊗ Jvₙ, where Θ = I ⊗ M − A ⊗ hJ. */
export function timesSpaceTime(all: SpaceTime, x: Float64Array): Float64Array {
  const { b, system } = all;
  const result = new Float64Array(x.length);
  const [{ v, k }, rows] = [partsOf(all, x), partsOf(all, result)];
  rows.v[0].set(weighted(system, v[0]));
  k.forEach((slopes, n) => {
    const defect = combine(
      [1, -1, -system.h],
      [v[n + 1], v[n], combine(b, unstacked(slopes, system.J.n))],
    );
    rows.v[n + 1].set(weighted(system, defect));
    rows.k[n].set(stageProduct(all.A, system, slopes));
    const Jv = multiply(system.J, v[n]);
    for (const row of unstacked(rows.k[n], system.J.n)) addScaled(row, -1, Jv);
  });
  return result;
}

/** `sources(n)` is f at the stages of step n. */
export function rightHandSide(
  all: SpaceTime,
  initial: Float64Array,
  sources: (n: number) => Blocks,
): Float64Array {
  const result = new Float64Array(unknownsOf(all.steps, all.A.length, initial.length));
  const { v, k } = partsOf(all, result);
  v[0].set(weighted(all.system, initial));
  k.forEach((rows, n) => rows.set(stacked(sources(n))));
  return result;
}

/** The stage system of one step size. */
export interface Level {
  system: LinearSystem;
  action: SplittingAction;
  /** Has the action's blocks factored. */
  solver: ShiftedSolver;
}

export interface InnerSolves {
  /** The method's own step first. With longer ones, MGRIT stands in for the forward substitution. */
  levels: Level[];
  /** M⁻¹r, which may consume r. */
  solveMass(r: Float64Array): Promise<Float64Array> | Float64Array;
  /** For the GMRES steps that stand in for Θ⁻¹. */
  stopping: Stopping;
  onSolve(iterations: number): void;
}

/**
 * The block triangular preconditioner of Leveque et al. (2024), whose Schur complement is the
 * method's own recurrence. With exact inner solves, (P⁻¹A − I)² = 0.
 */
export function spaceTimePreconditioner(all: SpaceTime, inner: InnerSolves) {
  const { b, system, steps } = all;
  const size = system.J.n;
  const room = Math.floor(MOST_KEPT / (b.length * size));
  const atOnce = Math.max(
    1,
    Math.min(STEPS_AT_ONCE, Math.floor(room / inner.stopping.mostIterations)),
  );
  const options = { ...inner.stopping, side: "left", restart: Math.max(10, room) } as const;
  async function solveStages(level: Level, g: Float64Array): Promise<Float64Array> {
    const theta: Omit<LinearProblem, "b"> = {
      A: (k) => stageProduct(all.A, level.system, k),
      precondition: async (r) =>
        stacked(await level.action.apply(unstacked(r, size), level.system, level.solver)),
    };
    const { x, residuals } = await finishLater(gmres({ ...theta, b: g }, options));
    inner.onSolve(residuals.length - 1);
    return x;
  }
  const stepOf = (level: Level) => async (v: Float64Array) => {
    const Jv = multiply(system.J, v);
    const slopes = await solveStages(level, stacked(b.map(() => Jv)));
    return combine([1, level.system.h], [v, combine(b, unstacked(slopes, size))]);
  };
  return async (r: Float64Array): Promise<Float64Array> => {
    const result = r.slice();
    const { v, k } = partsOf(all, result);
    const solveRows = async (n: number) => {
      v[n].set(await inner.solveMass(v[n].slice()));
      if (n < steps) k[n].set(await solveStages(inner.levels[0], k[n]));
    };
    for (let first = 0; first <= steps; first += atOnce) {
      const count = Math.min(atOnce, steps + 1 - first);
      await Promise.all(range(count, (i) => solveRows(first + i)));
    }
    k.forEach((slopes, n) => addScaled(v[n + 1], system.h, combine(b, unstacked(slopes, size))));
    const states = await vCycleInTime(inner.levels.map(stepOf), v, atOnce);
    states.forEach((state, n) => v[n].set(state));
    return result;
  };
}
