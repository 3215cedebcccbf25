import { plural } from "../../../core/format";
import {
  booleanParam,
  choiceParam,
  integerParam,
  numberParam,
  usedWhere,
} from "../../../core/params";
import { Refusal } from "../../../core/refusal";
import { complex } from "../../../math/complex";
import { identityMatrix, solveMatrix, type RealMatrix } from "../../../math/dense/complex-matrix";
import { gmres } from "../../../math/krylov/gmres";
import { finishLater, type Solution } from "../../../math/krylov/iteration";
import { richardson } from "../../../math/krylov/richardson";
import { realProduct } from "../../../math/dense/real-matrix";
import { range } from "../../../math/sequences";
import {
  timesHJ,
  type LinearSystem,
  type ShiftedSolver,
} from "../../../math/solves/shifted-solves";
import { mix } from "../../../math/solves/mixing";
import { addScaled, maxNorm, norm, type Blocks } from "../../../math/vectors";
import { triangular } from "../../../problems/ode/triangular";
import type { Splitting } from "../../../splittings/splitting";
import { defineSolver, SOLVER_GROUPS, type SolverReport } from "../../solver";
import { factorStageSystem } from "../stage-system";
import { standing } from "../stopping";

/** K and P⁻¹ on whole vectors, in the coordinates of the splitting's symbol. */
export function symbolSystem({ stages, symbol, action }: Splitting, system: LinearSystem) {
  const { n } = system.J;
  const rowsOf = (entries: Float64Array): RealMatrix =>
    range(stages, (i) => [...entries.subarray(i * stages, (i + 1) * stages)]);
  const blocksOf = (x: Float64Array) => range(stages, (i) => x.subarray(i * n, (i + 1) * n));
  const joined = (blocks: Blocks) => {
    const x = new Float64Array(stages * n);
    blocks.forEach((block, i) => x.set(block, i * n));
    return x;
  };
  // K(z) = D − zX is D T⁻¹ (I − zA) T, where T takes the symbol's unknowns to the stages.
  const identity = identityMatrix(stages);
  const [D, minusX] = [rowsOf(symbol.K(complex(0)).re), rowsOf(symbol.K(complex(0, 1)).im)];
  const { toStages = rowsOf(identity.re), fromStages = toStages } = symbol.basis ?? {};
  const enter = realProduct(
    toStages,
    rowsOf(solveMatrix(symbol.K(complex(0)), identity)!.solution.re),
  );
  return {
    size: stages * n,
    K(x: Float64Array) {
      const blocks = blocksOf(x);
      const image = joined(mix(D, blocks));
      const products = blocks.map((block) => timesHJ(system, block));
      addScaled(image, 1, joined(mix(minusX, products)));
      return image;
    },
    precondition: async (r: Float64Array, solver: ShiftedSolver) =>
      joined(mix(fromStages, await action.apply(mix(enter, blocksOf(r)), system, solver))),
  };
}

export interface SingleSystemReport extends SolverReport {
  singleSystem: { name: string };
}

const MOST_ITERATIONS = 1000;

function causeOf({ residuals }: Solution, measure: string): string {
  const last = residuals.at(-1)!;
  const advice =
    last < 1e-10
      ? "Rounding allows no more: take a larger tolerance."
      : "Try preconditioned GMRES with a later restart, or another splitting.";
  return `After ${plural(residuals.length - 1, "iteration")} the ${measure} ${standing(residuals)}. ${advice}`;
}

export const singleSystem = defineSolver({
  id: "single-system",
  name: "One stage system",
  group: SOLVER_GROUPS.steady,
  source: "Jay and Braconnier 1999",
  idea: "Solves Kx = r once, in the splitting's own coordinates, with r chosen so that x is all ones.",
  usesSplitting: true,
  params: {
    iteration: choiceParam({
      label: "Iteration",
      options: [
        { value: "richardson", label: "Richardson" },
        { value: "pgmres", label: "GMRES with P" },
        { value: "plain-gmres", label: "GMRES alone" },
      ],
      initial: "richardson",
    }),
    restart: usedWhere(
      ({ iteration }) => iteration !== "richardson",
      integerParam({ label: "Restart after", min: 1, max: 200, range: [1, 30], initial: 5 }),
    ),
    tolerance: numberParam({
      label: "Tolerance",
      min: 1e-16,
      max: 0.9,
      range: [1e-15, 0.1],
      scale: "log",
      initial: 100 * Number.EPSILON,
    }),
    stopOnError: usedWhere(
      ({ iteration }) => iteration === "richardson",
      booleanParam({
        label: "Stop on the error",
        help: "Richardson then ends when ‖x − 1‖∞, not the residual, is below the tolerance times ‖r‖₂.",
        initial: false,
      }),
    ),
  },
  obstacle: ({ problem }) =>
    problem.id === triangular.id ? null : "it is for the triangular matrix",
  // The matrix is dense. The count allows for measuring the rate.
  operations: ({ stages, size }) => ({
    flops: 250 * stages * 3 * size ** 2,
    messages: 250 * stages,
  }),

  async steady({ A, splitting, system, solver, progress }, values) {
    const { iteration, restart, tolerance } = values;
    if (splitting!.blocks || splitting!.changesMethod) {
      const message =
        "This splitting does not precondition the method's whole stage system. Choose another, such as w-transformation or crout.";
      throw new Refusal("not-applicable", message);
    }
    const isPlain = iteration === "plain-gmres";
    const iterated = isPlain
      ? undefined
      : await factorStageSystem(A, splitting!.action, system, solver);
    const { size, K, precondition } = symbolSystem(splitting!, system);
    const b = K(new Float64Array(size).fill(1));
    const problem = {
      A: K,
      b,
      ...(!isPlain && { precondition: (r: Float64Array) => precondition(r, solver) }),
    };
    const stopping = {
      tolerance,
      mostIterations: MOST_ITERATIONS,
      onIteration: ({ length }: readonly number[]) =>
        progress(length / (length + 20), `Iteration ${length - 1}`),
    };
    const isStationary = iteration === "richardson";
    const onError = isStationary &&
      values.stopOnError && {
        tolerance: 0,
        absolute: tolerance * norm(b),
        measure: (x: Float64Array) => maxNorm(x.map((value) => value - 1)),
      };
    const solved = await finishLater(
      isStationary
        ? richardson(problem, { ...stopping, ...onError })
        : gmres(problem, { ...stopping, restart, side: "left" }),
    );

    // The run's solution has one entry for each row of J, so each row shows its worst stage.
    const x = solved.x.slice(0, system.J.n);
    solved.x.forEach((value, at) => {
      if (Math.abs(value - 1) > Math.abs(x[at % x.length] - 1)) x[at % x.length] = value;
    });
    const residual = iteration === "pgmres" ? "preconditioned residual" : "residual";
    const measure = onError ? "error" : residual;
    const { solves, atOnce } = splitting!.cost;
    const name = isStationary ? "Richardson" : `${isPlain ? "" : "P"}GMRES(${restart})`;
    return {
      x,
      status: solved.status,
      histories: [solved.residuals],
      iterations: solved.residuals.length - 1,
      cause: causeOf(solved, measure),
      measure,
      iterated,
      ...(isPlain && { prediction: () => ({ rate: null }) }),
      words: isPlain
        ? "Without P nothing is factored or solved, so the workers have nothing to do."
        : `The blocks can be factored side by side. Of the ${plural(solves, "solve")} in an iteration, ${atOnce} can run at a time.`,
      singleSystem: { name },
    };
  },
});
