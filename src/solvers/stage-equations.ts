import type { Params, ValuesOf } from "../core/params";
import { timesM } from "../math/shifted-solves";
import { addScaled, blockNorm, combine, norm, zeroBlocks, type Blocks } from "../math/vectors";
import { newton } from "./newton";
import {
  DIRECT,
  type Convergence,
  type SolverContext,
  type SolverEntry,
  type StageSolver,
} from "./solver";

/** The equations M kᵢ = f(t + cᵢh, baseᵢ + h Σ aᵢⱼkⱼ) of any method with stages. */
export interface StageEquations {
  /** The solver as it was last built. */
  readonly solver: StageSolver;
  /** Σ bᵢkᵢ, for a step from y. With slopes as the unknowns neither A nor M has to be inverted. */
  solve(t: number, y: Float64Array, bases: Blocks): Promise<Convergence & { sum: Float64Array }>;
}

/** Simplified Newton gains only a digit or two an iteration, so its solves need no more. */
const FORCING = 1e-2;

/** A nonlinear problem gets simplified Newton iterations, with the Jacobian at each step's start. */
export async function stageEquations(
  entry: SolverEntry,
  values: ValuesOf<Params>,
  context: SolverContext,
): Promise<StageEquations> {
  const { A, b, c, problem, system, counters } = context;
  const { h } = system;
  let solver = await entry.stages!(context, values);
  let builtAt = context.at.y;
  const isExplicit = A.every((row, i) => row.slice(i).every((a) => a === 0));

  async function lineariseAt(t: number, y: Float64Array) {
    const linearised = { ...system, J: problem.jacobian!(t, y) };
    solver = await entry.stages!({ ...context, system: linearised, at: { t, y } }, values);
    builtAt = y;
  }
  const stage = (i: number, base: Float64Array, k: Blocks) => {
    const Y = base.slice();
    k.forEach((slope, j) => addScaled(Y, h * A[i][j], slope));
    return Y;
  };
  const residual = (i: number, t: number, base: Float64Array, k: Blocks) => {
    const r = problem.f(t + c[i] * h, stage(i, base, k));
    if (k[i]) addScaled(r, -1, timesM(system, k[i]));
    return r;
  };
  const counting = (outcome: Awaited<ReturnType<typeof newton>>) => {
    counters.newtonIterations = (counters.newtonIterations ?? 0) + outcome.corrections.length;
    // With direct linear solves, Newton's own corrections are the history to show.
    return outcome.histories.length > 0
      ? outcome
      : { ...outcome, histories: [outcome.corrections] };
  };

  async function together(t: number, bases: Blocks) {
    const k = zeroBlocks(A.length, system.J.n);
    const middle = Math.floor(A.length / 2);
    const outcome = await newton({
      x: k,
      scale: blockNorm(bases) / h,
      relinearise: () => lineariseAt(t + c[middle] * h, stage(middle, bases[middle], k)),
      async correct() {
        const solved = await solver.solve(
          bases.map((base, i) => residual(i, t, base, k)),
          FORCING,
        );
        return { ...solved, correction: "slopes" in solved ? solved.slopes : [] };
      },
    });
    return { ...counting(outcome), sum: combine(b, k) };
  }

  async function oneByOne(t: number, bases: Blocks) {
    const k: Blocks = [];
    const histories: number[][] = [];
    for (const [i, base] of bases.entries()) {
      const correction = () => solver.solveStage!(i, residual(i, t, base, k));
      if (A[i][i] === 0) {
        k.push(await correction());
        continue;
      }
      k.push(new Float64Array(base.length));
      const correct = async () => ({ ...DIRECT, correction: [await correction()] });
      const relinearise = () => lineariseAt(t + c[i] * h, stage(i, base, k));
      const outcome = counting(
        await newton({ x: [k[i]], scale: norm(base) / h, correct, relinearise }),
      );
      histories.push(...outcome.histories);
      if (outcome.status !== "converged") return { ...outcome, histories, sum: k[i] };
    }
    return { ...DIRECT, histories, sum: combine(b, k) };
  }

  return {
    get solver() {
      return solver;
    },
    async solve(t, y, bases) {
      if (isExplicit && solver.solveStage) return oneByOne(t, bases);
      if (!problem.jacobian) {
        const solved = await solver.solve(bases.map((base, i) => problem.f(t + c[i] * h, base)));
        return { ...solved, sum: "sum" in solved ? solved.sum : combine(b, solved.slopes) };
      }
      if (y !== builtAt) await lineariseAt(t, y);
      return solver.solveStage ? oneByOne(t, bases) : together(t, bases);
    },
  };
}
