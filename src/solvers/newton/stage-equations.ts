import { once } from "../../core/memo";
import { exactMatrix, solve as solvePrecisely } from "../../math/precise/precise-matrix";
import { range } from "../../math/sequences";
import { consistentState, constraintsOf } from "../../math/solves/constraints";
import { mix } from "../../math/solves/mixing";
import { addScaled, combine, type Blocks } from "../../math/vectors";
import { isSingularBlock, slopeAt } from "../dynamics";
import { stageSources } from "../linear/stage-system";
import { varyingContext } from "../linear/varying-stages";
import {
  DIRECT,
  type Convergence,
  type SolverContext,
  type SolverReport,
  type StageSolver,
} from "../solver";
import type { StageTableau, State, StepContext } from "../steppers/stepper";
import { FULL_UP_TO, stageValueSolver, type Linearisation } from "./stage-values";

/** What a stepper knows before Newton's method starts. */
export interface Forecast {
  stages: Blocks;
  /** The size of the last step's local error, for the rule that stops at a share of it. */
  localError?: number;
}

/** Σ bᵢkᵢ, which is good until the next solve, and on a nonlinear problem the values of the stages. */
export type SolvedStages = Convergence & { sum: Float64Array; stages?: Blocks };

export const OFF_CONSTRAINTS = {
  status: "stagnated",
  cause: "No values were found that meet the constraints within the step. Take more steps.",
} as const;

/** Weights past this size would magnify the rounding of the stages more than f does. */
const LARGEST_WEIGHT = 1e4;

/**
 * b = Aᵀd + rest, so that h Σ bᵢkᵢ = Σ dᵢ(Yᵢ − baseᵢ) + h Σ restᵢkᵢ. The rest needs f, which
 * magnifies the error of a stage by the stiffness, so it is 0 wherever it can be.
 */
function outputWeights({ A, b }: StageTableau) {
  const last = A.findLastIndex((row) => row.every((a, j) => Math.abs(a - b[j]) < 1e-15));
  if (last >= 0) return { d: b.map((_, i) => Number(i === last)), rest: b.map(() => 0) };
  const used = range(A.length).filter((i) => A[i].some(Boolean) && A.some((row) => row[i]));
  const found = solvePrecisely(
    exactMatrix(used.map((j) => used.map((i) => A[i][j]))),
    exactMatrix(used.map((j) => [b[j]])),
  )?.map(([weight]) => weight.value);
  if (!found?.every((x) => Math.abs(x) < LARGEST_WEIGHT)) return { d: b.map(() => 0), rest: b };
  const d = b.map((_, i) => found[used.indexOf(i)] ?? 0);
  const left = (j: number) => A.reduce((rest, row, i) => rest - d[i] * row[j], b[j]);
  return { d, rest: b.map((_, j) => (used.includes(j) ? 0 : left(j))) };
}

/** Simplified Newton gains only a digit or two an iteration, so its solves need no more. */
const FORCING = 1e-2;

/** What the chosen solver is built from, for one step of h from the problem's start. */
export function solverContext(
  tableau: StageTableau,
  context: StepContext,
  h: number,
): SolverContext {
  const { problem, solver, counters, newton, predictor } = context;
  const { setting, splitting, blocks } = context.stageSolver!;
  const { M, J, mesh, interval, initial } = problem;
  const multigrid = blocks === "amg" ? ("algebraic" as const) : blocks === "v-cycle" && mesh;
  const system = { M, J, h, ...(multigrid && { multigrid }) };
  const own = { problem, solver, counters, newton, predictor, splitting, system };
  return {
    ...setting,
    ...tableau,
    ...own,
    at: { t: interval[0], y: initial },
    steps: 1,
    progress() {},
  };
}

/**
 * The equations M kᵢ = f(t + cᵢh, baseᵢ + h Σ aᵢⱼkⱼ) of any method with stages. A linear problem is
 * solved for its slopes, and a nonlinear one by simplified Newton iterations. With `isEbdf`, an
 * iteration that stops early takes J at the guess of the new value, and evaluates f at each finished
 * stage (Frank and van der Houwen 1999).
 */
export function stageEquations(tableau: StageTableau, stepContext: StepContext, isEbdf = false) {
  const { A, b, c } = tableau;
  const { problem, counters, newton } = stepContext;
  const { entry, values } = stepContext.stageSolver!.solver;
  const isExplicit = !!entry.isSequential && A.every((row, i) => !row.slice(i).some(Boolean));
  const isLinear = !problem.jacobian;
  const stopsEarly = (newton?.id ?? "converged") !== "converged";
  const followsGuesses = stopsEarly && isEbdf;
  const solveValues = once(() => stageValueSolver(stepContext));
  const weights = once(() => outputWeights(tableau));
  let h = NaN;
  let context = solverContext(tableau, stepContext, h);
  let solver: StageSolver | undefined;
  /** False if a later solver failed to be built, and so took the factors of this one. */
  let hasFactors = false;
  let sources: Blocks | undefined;
  let sums: Blocks | undefined;
  const isExact = entry.isExact?.(context) ?? !entry.usesSplitting;

  async function build(from: SolverContext) {
    hasFactors = false;
    solver = await entry.stages!(from, values);
    hasFactors = true;
  }

  /** A nonlinear run builds its solver within a step, where a singular block is that step's failure. */
  async function prepare(size: number) {
    h = NaN;
    context = solverContext(tableau, stepContext, size);
    if (isLinear || isExplicit) await build(context);
    h = size;
  }

  async function lineariseAt(t: number, y: Float64Array, stages?: SolverContext["at"][]) {
    counters.jacobians++;
    const linearised = { ...context.system, J: problem.jacobian!(t, y) };
    await build({ ...context, system: linearised, at: { t, y }, stages });
  }

  /** False if the blocks are singular, and a full Newton iteration may yet get by. */
  async function linearise(t: number, y: Float64Array, guess: Blocks): Promise<boolean> {
    const stages = guess.map((value, i) => ({ t: t + c[i] * h, y: value }));
    const at = followsGuesses ? stages.at(-1)! : { t, y };
    try {
      await lineariseAt(at.t, at.y, stages);
      return true;
    } catch (thrown) {
      if (stopsEarly || !isSingularBlock(thrown) || A.length * y.length > FULL_UP_TO) throw thrown;
      return false;
    }
  }

  function sumOf(t: number, bases: Blocks, Y: Blocks, slopes?: Blocks): Float64Array {
    const { d, rest } = weights();
    const sum = new Float64Array(Y[0].length);
    Y.forEach((value, i) => {
      const [weight, base] = [d[i] / h, bases[i]];
      if (weight !== 0)
        for (let l = 0; l < sum.length; l++) sum[l] += weight * (value[l] - base[l]);
      if (rest[i] !== 0)
        addScaled(sum, rest[i], slopes?.[i] ?? slopeAt(problem, t + c[i] * h, value));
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
        // The state space form (Hairer and Wanner II, §VI.1).
        if (isExplicit && i > 0 && constraintsOf(problem)) {
          const restored = consistentState(problem, time, known);
          if (!restored) return { ...DIRECT, ...OFF_CONSTRAINTS, sum: known };
          known.set(restored);
        }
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
        followsGuesses && i < A.length - 1
          ? slopeAt(problem, time, Y[0])
          : Y[0].map((value, l) => (value - known[l]) / (h * a)),
      );
    }
    const sum = isExplicit ? combine(b, k) : sumOf(t, bases, stages, k);
    return { status: "converged" as const, iterations: 0, histories, cause, stages, sum };
  }

  /** Each group's stages start from their values in the sweep before. */
  async function groupByGroup(t: number, y: Float64Array, bases: Blocks, from?: Forecast) {
    const [k, stages]: Blocks[] = [[], []];
    const histories: number[][] = [];
    for (const [g, { rows, A: block }] of solver!.groups!.entries()) {
      const known = rows.map((i) => bases[i].slice());
      rows.forEach((i, m) => k.forEach((slope, j) => addScaled(known[m], h * A[i][j], slope)));
      const times = rows.map((i) => c[i]);
      let Y: Blocks = known;
      if (block.flat().some(Boolean)) {
        const linear: Linearisation = {
          isExact,
          renew: (values) => lineariseAt(t + times.at(-1)! * h, values.at(-1)!.slice()),
          correct: async (r) => ({ ...DIRECT, correction: await solver!.groups![g].solve(r) }),
        };
        const before = (i: number) => stages.findLast((_, j) => c[j] === c[i]);
        const guess = rows.map((i) => before(i) ?? from?.stages[i] ?? y);
        const equations = { A: block, c: times, t, h, bases: known, near: y };
        const outcome = await solveValues()(equations, guess, linear, from?.localError);
        histories.push(...outcome.histories);
        if (outcome.status !== "converged") return { ...outcome, histories, sum: known[0] };
        Y = outcome.Y;
      }
      block.forEach((row, m) => {
        // From a node's own equation, since f would magnify the rounding of a stiff stage.
        const isAlone = row.every((a, j) => (a !== 0) === (j === m));
        stages.push(Y[m]);
        k.push(
          isAlone
            ? Y[m].map((value, l) => (value - known[m][l]) / (h * row[m]))
            : slopeAt(problem, t + times[m] * h, Y[m]),
        );
      });
    }
    const isLast = b.every((weight, j) => weight === A.at(-1)![j]);
    return { ...DIRECT, histories, stages, sum: isLast ? sumOf(t, bases, stages) : combine(b, k) };
  }

  return {
    prepare,
    /** The solver as it was last built. */
    report(): SolverReport | undefined {
      if (hasFactors || !solver) return solver;
      const { iterated: _iterated, solve: _solve, ...rest } = solver;
      return rest;
    },
    /** Without a forecast, Newton's method starts from the bases. */
    async solve(
      { t, y }: State,
      size: number,
      bases: Blocks,
      forecast?: Forecast,
    ): Promise<SolvedStages> {
      if (size !== h) await prepare(size);
      if (isExplicit && solver!.solveStage) return oneByOne(t, y, bases);
      const isVarying = !isLinear && problem.isAffine && entry.takesStageJacobians && !stopsEarly;
      if (isVarying) {
        counters.jacobians = (counters.jacobians ?? 0) + c.length;
        await build(varyingContext(context, { t, y }));
      }
      if (isLinear || isVarying) {
        sources = stageSources(problem, tableau, { t, y, h }, bases, sources);
        const solved = await (solver!.solveSum?.(sources) ?? solver!.solve(sources));
        if ("sum" in solved) return solved;
        return { ...solved, sum: (sums = mix([b], solved.slopes, sums))[0] };
      }
      solveValues();
      const from = forecast ?? { stages: bases };
      const isFactored = await linearise(t, y, from.stages);
      if (isFactored && solver!.groups) return groupByGroup(t, y, bases, forecast);
      return isFactored && solver!.solveStage
        ? oneByOne(t, y, bases, forecast)
        : together(t, y, bases, from, isFactored);
    },
  };
}
