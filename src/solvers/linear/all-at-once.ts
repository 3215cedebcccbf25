import { formatCount, plural } from "../../core/format";
import { LIMITS } from "../../core/limits";
import { choiceParam, integerParam, numberParam } from "../../core/params";
import { Refusal } from "../../core/refusal";
import { complex, ONE, scale } from "../../math/complex";
import { gmres } from "../../math/krylov/gmres";
import { finishLater } from "../../math/krylov/iteration";
import { range } from "../../math/sequences";
import type { Shift } from "../../math/solves/shifted-solves";
import { COARSENING, levelsFor } from "../mgrit/v-cycle";
import { defineSolver, SOLVER_GROUPS, type SolverContext, type Work } from "../solver";
import { svdObstacle, svdPreconditioner } from "./saddle-point";
import {
  isWeighted,
  partsOf,
  rightHandSide,
  spaceTimePreconditioner,
  timesSpaceTime,
  type Level,
} from "./space-time";
import { stageSources } from "./stage-system";
import { standing } from "./stopping";

/** As in Leveque et al. (2024). */
const RESTART = 10;
const MOST_INNER = 300;

/** The errors of the inner solves add up along the forward substitution, so more steps need better ones. */
function stoppingOf(inner: number, steps: number, levels: number) {
  return inner > 0
    ? { mostOuter: 200, inner: { tolerance: 1e-14, mostIterations: inner } }
    : {
        mostOuter: levels > 1 ? 100 : 20,
        inner: { tolerance: 1e-3 / steps, mostIterations: MOST_INNER },
      };
}

function requireRoom({ steps, stages, size }: Work): void {
  if (steps * stages * size <= LIMITS.stageUnknowns) return;
  const [got, most] = [steps * stages * size, LIMITS.stageUnknowns].map((n) => formatCount(n));
  const message = `All steps together have ${got} stage unknowns; the limit is ${most}. Take fewer steps, a coarser mesh, or a solver that takes one step at a time.`;
  throw new Refusal("limit", message);
}

/** The stage systems of longer and longer steps. Their blocks are factored together, and then `others`. */
async function factorLevels(context: SolverContext, count: number, others: Shift[]) {
  const { system, solver } = context;
  const { action: own, factored } = svdPreconditioner(context);
  const levels = range(count, (l): Level => {
    const longer = { ...system, h: system.h * COARSENING ** l };
    const { action } = svdPreconditioner({ ...context, system: longer });
    const solve: typeof solver.solve = (block, r) => solver.solve(l * own.shifts.length + block, r);
    return { system: longer, action, solver: { factor: solver.factor, solve } };
  });
  const shifts = range(count).flatMap((l) =>
    own.shifts.map((shift) => ({ ...shift, beta: scale(shift.beta, COARSENING ** l) })),
  );
  await solver.factor(factored, [...shifts, ...others]);
  return levels;
}

/** The solves of a cycle for each step, where the substitution takes one. */
const CYCLE_SOLVES = 3.7;

export const allAtOnce = defineSolver({
  id: "all-at-once",
  name: "All steps at once",
  group: SOLVER_GROUPS.structured,
  source: "Leveque, Bergamaschi, Martínez and Pearson 2024",
  idea: "Flexible GMRES solves for every step and stage together, with SVD-preconditioned GMRES steps for each stage system.",
  takesInexactBlocks: true,
  params: {
    inner: integerParam({
      label: "Inner steps",
      help: "The GMRES steps that stand in for a solve with the stage system. The paper takes 5; with 0 they go on until they have a few digits.",
      min: 0,
      max: MOST_INNER,
      range: [0, 20],
      landmarks: [
        { value: 0, label: "as needed" },
        { value: 5, label: "the paper" },
      ],
      initial: 0,
    }),
    substitution: choiceParam({
      label: "Through time",
      help: "One MGRIT cycle, with coarsening 4, only approximates the forward substitution, but its time slices do not wait for each other.",
      options: [
        { value: "forward", label: "substitute forward" },
        { value: "mgrit", label: "one MGRIT cycle" },
      ],
      initial: "forward",
    }),
    tolerance: numberParam({
      label: "Tolerance",
      help: "For the residual of the whole space-time system, relative to its right-hand side.",
      min: 1e-14,
      max: 0.01,
      scale: "log",
      initial: 1e-12,
    }),
  },
  obstacle: svdObstacle,
  operations(work, values) {
    requireRoom(work);
    const { stages, size, steps, isWave, isFlow } = work;
    // As on a rough start.
    const inner = values.inner || (isWave || isFlow ? 10 : 5) * stages;
    const outer = (isWave || isFlow ? 3 : 1) * (3 + (15 * stages) / inner / (values.inner ? 1 : 3));
    const passes = values.substitution === "mgrit" ? 2 * (1 + CYCLE_SOLVES) : 2;
    const blocks = passes * outer * steps * (inner + 1) * stages;
    const flops = blocks * size * (40 + 6 * stages + 3 * inner);
    return { factorisations: stages + 1, solves: outer * steps + blocks, flops };
  },
  async allSteps(context, { inner, substitution, tolerance }) {
    const { A, b, problem, steps, system, solver, counters, progress } = context;
    const all = { A, b, system, steps };
    const mass = isWeighted(system) ? [{ alpha: ONE, beta: complex(0), isExact: true }] : [];
    const levels = await factorLevels(
      context,
      substitution === "mgrit" ? levelsFor(steps) : 1,
      mass,
    );
    const blocks = levels[0].action.shifts.length;

    const zero = new Float64Array(system.J.n);
    const sources = (n: number) =>
      stageSources(problem, context, {
        t: problem.interval[0] + n * system.h,
        y: zero,
        h: system.h,
      });
    const stopping = stoppingOf(inner, steps, levels.length);
    counters.innerIterations = 0;
    let [fraction, outer, solved] = [0, 1, 0];
    const precondition = spaceTimePreconditioner(all, {
      levels,
      solveMass: (r) => (isWeighted(system) ? solver.solve(levels.length * blocks, r) : r),
      stopping: stopping.inner,
      onSolve(iterations) {
        counters.innerIterations += iterations;
        const half = solved++ < steps ? "all stages" : "the substitution through time";
        progress(fraction, `Outer iteration ${outer}: ${half}`);
      },
    });
    const { status, x, residuals } = await finishLater(
      gmres(
        {
          A: (v) => timesSpaceTime(all, v),
          b: rightHandSide(all, problem.initial, sources),
          precondition,
        },
        {
          side: "flexible",
          restart: RESTART,
          tolerance,
          mostIterations: stopping.mostOuter,
          onIteration(soFar) {
            [outer, solved] = [soFar.length, 0];
            fraction = Math.min(
              1,
              Math.max(fraction, Math.log(soFar.at(-1)!) / Math.log(tolerance) || 0),
            );
          },
        },
      ),
    );
    const iterations = residuals.length - 1;
    const advice =
      levels.length > 1
        ? 'The MGRIT cycle is made for diffusion and L-stable methods: waves, and modes that its long steps do not damp, defeat it. Set solver.substitution to "forward".'
        : inner > 0
          ? `The inner solves are too rough: raise solver.inner from ${inner}, or set it to 0.`
          : "The SVD preconditioner is made for diffusion. Try fewer stages, or a solver that takes one step at a time.";
    const throughTime =
      levels.length > 1
        ? `takes one MGRIT cycle on ${levels.length} levels through time. Only its coarsest level is sequential;`
        : `substitutes forward through time${substitution === "mgrit" ? ", since the steps are too few for MGRIT" : ""}. That is sequential and is half the work;`;
    return {
      status,
      iterations,
      histories: [residuals],
      // Copies, so that the frames that are kept do not hold on to all the slopes.
      states: partsOf(all, x)
        .v.slice(1)
        .map((v) => v.slice()),
      cause: `After ${plural(iterations, "outer iteration")} the residual of all steps ${standing(residuals)}. ${advice}`,
      measure: "outer residual",
      prediction: () => ({ rate: null }),
      words: `One system holds all ${formatCount(x.length)} unknowns. Its preconditioner solves the stages of all steps independently, and then ${throughTime} in both halves the ${plural(blocks, "block")} of a step can be solved side by side.`,
    };
  },
});
