import { perObject } from "../core/memo";
import { choiceParam, integerParam } from "../core/params";
import { Refusal } from "../core/refusal";
import { complex, ONE } from "../math/complex";
import type { ShiftedSolver } from "../math/shifted-solves";
import { multiply, type SparseMatrix } from "../math/sparse";
import { addScaled, zeroBlocks, type Blocks } from "../math/vectors";
import type { Splitting } from "../splittings/splitting";
import { isTiny } from "./own-thread";
import { defineSolver, SOLVER_GROUPS, type SolverContext } from "./solver";
import { parallelWords } from "./stage-system";

/** Adds P⁻¹r to x. It returns a promise only where it has to wait. */
type Improve = (r: Blocks, x: Blocks) => Promise<void> | void;

const add = (x: Blocks, change: Blocks) => change.forEach((block, i) => addScaled(x[i], 1, block));

/** A run builds its solver again in every step, and keeps these vectors throughout. */
const scratchOf = perObject((_: ShiftedSolver) => new Map<Splitting, ReturnType<typeof scratch>>());

function scratch({ action, stages }: Splitting, n: number) {
  return {
    x: zeroBlocks(stages, n),
    rest: zeroBlocks(stages, n),
    product: new Float64Array(n),
    inPlace: action.inPlace?.(n),
  };
}

/** Stages at the same time share the Jacobian at the last of them (Frank 2000, ch. 5). */
async function withOwnJacobians(context: SolverContext) {
  const { c, splitting, system, solver, problem, stages, at, counters } = context;
  const { B } = splitting!.matrices;
  if (!B || B.some((row, i) => row.some((entry, j) => i !== j && entry !== 0))) {
    const message = `A Jacobian for each stage needs a diagonal B, such as that of the splitting jacobi. Choose one, or set solver.jacobians to "one".`;
    throw new Refusal("not-applicable", message);
  }
  const own = c.map((time, i): SparseMatrix | null => {
    if (c.lastIndexOf(time) !== i) return null;
    if (!stages || (stages[i].y === at.y && stages[i].t === at.t)) return system.J;
    counters.jacobians++;
    return problem.jacobian!(stages[i].t, stages[i].y);
  });
  const directions = c.map((time) => own[c.lastIndexOf(time)]!);
  const shifts = B.map((row, i) => ({ alpha: ONE, beta: complex(row[i]), direction: i }));
  await solver.factor({ ...system, directions }, shifts);
  const improve: Improve = async (r, x) =>
    add(x, await Promise.all(r.map((block, i) => solver.solve(i, block.slice()))));
  return { improve, directions };
}

export const pilsrk = defineSolver({
  id: "pilsrk",
  name: "Fixed inner iterations",
  keywords: "Newton-PILSRK diagonal transformed nondefective EBDF",
  group: SOLVER_GROUPS.iterative,
  source: "van der Houwen and de Swart 1997",
  idea: "Each Newton correction is the result of r iterations with the splitting, with no test between them.",
  usesSplitting: true,
  params: {
    r: integerParam({
      label: "Inner iterations",
      tex: "r",
      help: "With 1, the matrix B simply takes the place of A in Newton's method.",
      min: 1,
      max: 1000,
      range: [1, 10],
      initial: 1,
    }),
    jacobians: choiceParam({
      label: "Jacobians a step",
      help: "With a diagonal B, each stage time can have the Jacobian at its own guess.",
      options: [
        { value: "one", label: "one" },
        { value: "each", label: "for each time" },
      ],
      initial: "one",
    }),
  },
  obstacle: ({ problem }) =>
    problem.isNonlinear ? null : "a linear problem has no Newton iteration around it",
  isExact: ({ A, splitting }) =>
    !!splitting!.matrices.B?.every((row, i) => row.every((x, j) => Math.abs(x - A[i][j]) < 1e-12)),
  seconds: ({ stages, size, builds, systems, factor, solve }, { r }) =>
    stages * (builds * factor + r * systems * (isTiny(size) ? 0.3 * solve : solve)),
  async stages(context, { r: count, jacobians }) {
    const { A, system, solver } = context;
    const splitting = context.splitting!;
    const { action } = splitting;
    const kept = scratchOf(solver);
    if (!kept.has(splitting)) kept.set(splitting, scratch(splitting, system.J.n));
    const { x, rest, product, inPlace } = kept.get(splitting)!;

    const own = jacobians === "each" ? await withOwnJacobians(context) : undefined;
    if (!own) await solver.factor(system, action.shifts);
    const { solveNow } = solver;
    const improve: Improve =
      own?.improve ??
      (inPlace && solveNow
        ? (r) => inPlace(r, x, system, solveNow)
        : async (r) => add(x, await action.apply(r, system, solver)));

    function residual(r: Blocks): Blocks {
      for (let i = 0; i < x.length; i++) {
        const Mx = system.M ? multiply(system.M, x[i], 1, product) : x[i];
        for (let l = 0, to = rest[i], from = r[i]; l < to.length; l++) to[l] = from[l] - Mx[l];
      }
      for (let j = 0; j < x.length; j++) {
        multiply(own?.directions[j] ?? system.J, x[j], system.h, product);
        for (let i = 0; i < x.length; i++) addScaled(rest[i], A[i][j], product);
      }
      return rest;
    }

    return {
      get words() {
        return parallelWords(splitting.cost);
      },
      async solve(r) {
        for (const block of x) block.fill(0);
        for (let k = 0; k < count; k++) {
          const waiting = improve(k === 0 ? r : residual(r), x);
          if (waiting) await waiting;
        }
        return { status: "converged", histories: [], iterations: count, slopes: x };
      },
    };
  },
});
