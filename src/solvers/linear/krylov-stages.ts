import { booleanParam, choiceParam, integerParam } from "../../core/params";
import { Refusal } from "../../core/refusal";
import { complex } from "../../math/complex";
import { realIdentity } from "../../math/dense/real-matrix";
import { gcr } from "../../math/krylov/gcr";
import { gmres } from "../../math/krylov/gmres";
import { finishLater, type Iteration, type LinearProblem } from "../../math/krylov/iteration";
import type { Stopping } from "../../math/krylov/iteration";
import { stacked, unstacked } from "../../math/vectors";
import type { Splitting, SplittingAction } from "../../splittings/splitting";
import { substitute } from "../../splittings/substitution";
import { defineSolver, SOLVER_GROUPS } from "../solver";
import type { SolverContext, StageSolver, Work } from "../solver";
import { factorStageSystem, parallelWords, stageProduct, varyingProduct } from "./stage-system";
import { iterationsAt, relaxed, stoppingParams, type StoppingRule } from "./stopping";

const MOST_ITERATIONS = 1000;
/** The basis is restarted before it holds more numbers than this. */
const MOST_KEPT = 60_000_000;
/** A solve that stalls below this has reached rounding. */
const ROUNDING = 1e-9;

export const restartParam = integerParam({
  label: "Restart after",
  min: 1,
  max: MOST_ITERATIONS,
  range: [1, 100],
  initial: 100,
});

/** The blocks of the action are those of `factored`. */
export async function krylovSolver(
  { A, splitting, system, solver, varying }: SolverContext,
  action: SplittingAction,
  values: StoppingRule & { restart: number },
  iterate: (problem: LinearProblem, options: Stopping & { restart: number }) => Iteration,
  factored = system,
): Promise<StageSolver> {
  const iterated = await factorStageSystem(A, action, system, solver, factored);
  const stages: Omit<LinearProblem, "b"> = {
    A: (x) => (varying ? varyingProduct(varying, system, x) : stageProduct(A, system, x)),
    async precondition(x) {
      const z = new Float64Array(x.length);
      const [r, targets] = [x, z].map((v) => unstacked(v, iterated.size));
      const found = await iterated.precondition(r, Infinity, targets);
      return found === targets ? z : stacked(found);
    },
  };
  const fitting = Math.max(5, Math.floor(MOST_KEPT / (2 * iterated.stages * iterated.size)));
  return {
    iterated,
    words: splitting && parallelWords(splitting.cost),
    async solve(r, enough) {
      const { tolerance, absolute, iterations } = relaxed(values, enough);
      const { status, x, residuals } = await finishLater(
        iterate(
          { ...stages, b: stacked(r) },
          {
            tolerance,
            absolute,
            mostIterations: iterations || MOST_ITERATIONS,
            restart: Math.min(values.restart, fitting),
          },
        ),
      );
      const isEnough = (iterations > 0 && status === "exhausted") || residuals.at(-1)! <= ROUNDING;
      return {
        status: isEnough ? "converged" : status,
        slopes: unstacked(x, iterated.size),
        histories: [residuals],
        iterations: residuals.length - 1,
      };
    },
  };
}

function operations({ stages, size, builds, systems, rate, isWave }: Work) {
  // Measured: a share of the stationary iterations, up to a limit. Both are larger on a wave, and
  // the limit also with a splitting that is no help on stiff modes.
  const most = (isWave || rate > 10 ? 50 : 10) * stages;
  const slow = Math.min(iterationsAt(Math.min(1, rate)) / (isWave ? 1.3 : 3), most);
  const iterations = Math.max(3 * stages + 4, slow);
  const solves = systems * iterations * stages;
  return { factorisations: builds * stages, solves, flops: 2 * solves * size * iterations };
}

/** The same P, applied stage after stage and not in the basis of its eigenvectors. */
function bySubstitution(splitting: Splitting): Splitting {
  const { B } = splitting.matrices;
  if (!B || B.some((row, i) => row.slice(i + 1).some((entry) => entry !== 0))) {
    const message = "solver.inTurn needs a splitting with a lower triangular B, such as crout.";
    throw new Refusal("not-applicable", message);
  }
  const I = realIdentity(B.length);
  const blocks = B.map((row, i) => ({ rows: [i], value: complex(row[i]) }));
  return { ...splitting, ...substitute({ enter: I, T: B, blocks, leave: I }, 1) };
}

const shared = {
  group: SOLVER_GROUPS.iterative,
  usesSplitting: true,
  takesInexactBlocks: true,
  takesStageJacobians: true,
  joinsIn: true,
  operations,
};

export const gmresSolver = defineSolver({
  ...shared,
  id: "gmres",
  name: "GMRES",
  source: "Saad and Schultz 1986",
  idea: "The splitting is the preconditioner. GMRES converges also where its stationary iteration does not.",
  params: {
    side: choiceParam({
      label: "Preconditioned",
      help: "On the left GMRES minimises P⁻¹ times the residual, on the right the residual itself.",
      options: [
        { value: "left", label: "on the left" },
        { value: "right", label: "on the right" },
      ],
      initial: "left",
    }),
    inTurn: booleanParam({
      label: "Stages in turn",
      help: "Forward substitution with a triangular B. It differs from solving side by side only with V-cycles.",
      initial: false,
    }),
    restart: restartParam,
    ...stoppingParams,
  },
  async stages(given, values) {
    const context = values.inTurn
      ? { ...given, splitting: bySubstitution(given.splitting!) }
      : given;
    const isLeft = values.side === "left";
    // Keeping P⁻¹ of each basis vector makes x fit the residual, however P⁻¹ is rounded.
    const side = isLeft ? "left" : "flexible";
    const built = await krylovSolver(
      context,
      context.splitting!.action,
      values,
      (problem, options) => gmres(problem, { ...options, side }),
    );
    return { ...built, measure: isLeft ? "preconditioned residual" : "residual" };
  },
});

export const gcrSolver = defineSolver({
  ...shared,
  id: "gcr",
  name: "GCR",
  source: "Eisenstat, Elman and Schultz 1983",
  idea: "The splitting is the preconditioner. GCR minimises the true residual, so rounding in P⁻¹ costs no digits.",
  params: { restart: restartParam, ...stoppingParams },
  stages: (context, values) => krylovSolver(context, context.splitting!.action, values, gcr),
});
