import { once } from "../../core/memo";
import type { Params, ValuesOf } from "../../core/params";
import { Refusal } from "../../core/refusal";
import { factorSparse } from "../../math/solves/direct-solver";
import { addScaled, combine, type Blocks } from "../../math/vectors";
import {
  DIRECT,
  type Convergence,
  type SolverContext,
  type SolverEntry,
  type StageSolver,
} from "../solver";
import { outputWeights } from "./output-weights";
import { FULL_UP_TO, stageValueSolver, type Linearisation } from "./stage-values";

/** What a stepper knows before Newton's method starts. */
export interface Forecast {
  stages: Blocks;
  /** The size of the last step's local error, for the rule that stops at a share of it. */
  localError?: number;
}

/** Σ bᵢkᵢ, and on a nonlinear problem the values of the stages. */
export type SolvedStages = Convergence & { sum: Float64Array; stages?: Blocks };

/** The equations M kᵢ = f(t + cᵢh, baseᵢ + h Σ aᵢⱼkⱼ) of any method with stages. */
export interface StageEquations {
  /** The solver as it was last built. */
  readonly solver: StageSolver | undefined;
  /** A step from y. Without a forecast, Newton's method starts from the bases. */
  solve(t: number, y: Float64Array, bases: Blocks, forecast?: Forecast): Promise<SolvedStages>;
}

/** Simplified Newton gains only a digit or two an iteration, so its solves need no more. */
const FORCING = 1e-2;

/** A linear problem is solved for its slopes, and a nonlinear one by simplified Newton iterations. */
export async function stageEquations(
  entry: SolverEntry,
  values: ValuesOf<Params>,
  context: SolverContext,
): Promise<StageEquations> {
  const { A, b, c, problem, system, counters, method } = context;
  const { h } = system;
  const isExplicit = !!entry.isSequential && A.every((row, i) => !row.slice(i).some(Boolean));
  const isLinear = !problem.jacobian;
  const isUnconverged = (context.newton?.id ?? "converged") !== "converged";
  // Frank and van der Houwen take J at the guess of the new value, and evaluate f at each finished stage.
  const isFranks = isUnconverged && method.kind === "multistage";
  // A nonlinear run builds its solver within a step, where a singular block is that step's failure.
  let solver = isLinear || isExplicit ? await entry.stages!(context, values) : undefined;
  const solveValues = once(() => stageValueSolver(context));
  const weights = once(() => outputWeights(context));
  const solveMass = once(() => problem.M && factorSparse(problem.M));
  const isExact = entry.isExact?.(context) ?? !entry.usesSplitting;

  async function lineariseAt(t: number, y: Float64Array, stages?: SolverContext["at"][]) {
    counters.jacobians++;
    const linearised = { ...system, J: problem.jacobian!(t, y) };
    solver = await entry.stages!({ ...context, system: linearised, at: { t, y }, stages }, values);
  }

  /** False if the blocks are singular, and a full Newton iteration may yet get by. */
  async function linearise(t: number, y: Float64Array, guess: Blocks): Promise<boolean> {
    const stages = guess.map((value, i) => ({ t: t + c[i] * h, y: value }));
    const at = isFranks ? stages.at(-1)! : { t, y };
    try {
      await lineariseAt(at.t, at.y, stages);
      return true;
    } catch (thrown) {
      const isSingular = thrown instanceof Refusal && thrown.code === "singular-block";
      if (isUnconverged || !isSingular || A.length * y.length > FULL_UP_TO) throw thrown;
      return false;
    }
  }

  function slopeAt(t: number, Y: Float64Array): Float64Array {
    const slope = problem.f(t, Y);
    solveMass()?.(slope);
    return slope;
  }

  function sumOf(t: number, bases: Blocks, Y: Blocks, slopes?: Blocks): Float64Array {
    const { d, rest } = weights();
    const sum = new Float64Array(Y[0].length);
    Y.forEach((value, i) => {
      const [weight, base] = [d[i] / h, bases[i]];
      if (weight !== 0)
        for (let l = 0; l < sum.length; l++) sum[l] += weight * (value[l] - base[l]);
      if (rest[i] !== 0) addScaled(sum, rest[i], slopes?.[i] ?? slopeAt(t + c[i] * h, value));
    });
    return sum;
  }

  async function together(
    t: number,
    y: Float64Array,
    bases: Blocks,
    from: Forecast,
    isFactored: boolean,
  ) {
    const middle = Math.floor(A.length / 2);
    const linear: Linearisation = {
      isExact,
      renew: (Y) => lineariseAt(t + c[middle] * h, Y[middle].slice()),
      async correct(r) {
        const solved = await solver!.solve(r, FORCING);
        const { status, histories, iterations, cause } = solved;
        const correction = "slopes" in solved ? solved.slopes : [];
        return { status, histories, iterations, cause, correction };
      },
    };
    const equations = { A, c, t, h, bases, near: y };
    const factored = isFactored ? linear : null;
    const solved = await solveValues()(equations, from.stages, factored, from.localError);
    const { status, histories, iterations, cause, Y } = solved;
    return { status, histories, iterations, cause, stages: Y, sum: sumOf(t, bases, Y) };
  }

  async function oneByOne(t: number, y: Float64Array, bases: Blocks, from?: Forecast) {
    const [k, stages]: Blocks[] = [[], []];
    const histories: number[][] = [];
    let cause: string | undefined;
    for (const [i, base] of bases.entries()) {
      const [known, time, a] = [base.slice(), t + c[i] * h, A[i][i]];
      k.forEach((slope, j) => addScaled(known, h * A[i][j], slope));
      if (a === 0) {
        k.push(await solver!.solveStage!(i, problem.f(time, known)));
        stages.push(known);
        continue;
      }
      const linear: Linearisation = {
        isExact,
        renew: ([Y]) => lineariseAt(time, Y.slice()),
        async correct([r]) {
          const correction = [await solver!.solveStage!(i, r.slice())];
          return { status: "converged", histories: DIRECT.histories, iterations: 0, correction };
        },
      };
      const gaps = [0, ...c.slice(0, i)].map((earlier) => Math.abs(earlier - c[i]));
      const near = [y, ...stages][gaps.lastIndexOf(Math.min(...gaps))];
      const equations = { A: [[a]], c: [c[i]], t, h, bases: [known], near };
      const guess = stages[c.indexOf(c[i])] ?? from?.stages[i] ?? near;
      const outcome = await solveValues()(equations, [guess], linear, from?.localError);
      const { Y } = outcome;
      histories.push(...outcome.histories);
      if (outcome.status !== "converged") return { ...outcome, histories, sum: known };
      stages.push(Y[0]);
      cause = outcome.cause;
      k.push(
        isFranks && i < A.length - 1
          ? slopeAt(time, Y[0])
          : Y[0].map((value, l) => (value - known[l]) / (h * a)),
      );
    }
    const sum = isExplicit ? combine(b, k) : sumOf(t, bases, stages, k);
    return { status: "converged" as const, iterations: 0, histories, cause, stages, sum };
  }

  return {
    get solver() {
      return solver;
    },
    async solve(t, y, bases, forecast) {
      if (isExplicit && solver!.solveStage) return oneByOne(t, y, bases);
      if (isLinear) {
        const solved = await solver!.solve(bases.map((base, i) => problem.f(t + c[i] * h, base)));
        return { ...solved, sum: "sum" in solved ? solved.sum : combine(b, solved.slopes) };
      }
      solveValues();
      const from = forecast ?? { stages: bases };
      const isFactored = await linearise(t, y, from.stages);
      return isFactored && solver!.solveStage
        ? oneByOne(t, y, bases, forecast)
        : together(t, y, bases, from, isFactored);
    },
  };
}
