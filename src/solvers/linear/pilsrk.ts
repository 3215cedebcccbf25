import { perObject } from "../../core/memo";
import { choiceParam, integerParam } from "../../core/params";
import { Refusal } from "../../core/refusal";
import { complex, ONE } from "../../math/complex";
import { range } from "../../math/sequences";
import type { ShiftedSolver } from "../../math/solves/shifted-solves";
import type { SparseMatrix } from "../../math/sparse/sparse";
import { addScaled, zeroBlocks, type Blocks } from "../../math/vectors";
import { actionAt, type Splitting } from "../../splittings/splitting";
import { defineSolver, SOLVER_GROUPS, type SolverContext } from "../solver";
import { parallelWords, stageResidual } from "./stage-system";

/** P⁻¹r, which the next call may overwrite. It is a promise only where there is a wait. */
type Precondition = (r: Blocks, iteration: number) => Blocks | Promise<Blocks>;

/** A run builds its solver again in every step, and keeps these vectors throughout. */
const scratchOf = perObject((_: ShiftedSolver) => new Map<Splitting, ReturnType<typeof scratch>>());

function scratch({ action, stages }: Splitting, n: number) {
  const [x, change, rest] = range(3, () => zeroBlocks(stages, n));
  return { x, change, rest, inPlace: action.inPlace?.(n) };
}

/** Stages at the same time share the Jacobian at the last of them (Frank 2000, ch. 5). */
async function withOwnJacobians(context: SolverContext) {
  const { c, splitting, system, solver, problem, stages, at, counters } = context;
  const { B } = splitting!.matrices;
  if (!B || B.some((row, i) => row.some((entry, j) => i !== j && entry !== 0))) {
    const message = `A Jacobian for each stage needs one diagonal B, such as that of the splitting jacobi. Choose one, or set solver.jacobians to "one".`;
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
  const precondition: Precondition = (r) =>
    Promise.all(r.map((block, i) => solver.solve(i, block.slice())));
  return { precondition, system: { ...system, directions } };
}

export const pilsrk = defineSolver({
  id: "pilsrk",
  name: "Fixed inner iterations",
  keywords: "Newton-PILSRK diagonal transformed nondefective EBDF",
  group: SOLVER_GROUPS.iterative,
  source: "van der Houwen and de Swart 1997",
  idea: "Each Newton correction is the result of r iterations with the splitting, with no test between them.",
  usesSplitting: true,
  takesVarying: true,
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
  operations: ({ stages, builds, systems }, { r }) => ({
    factorisations: builds * stages,
    solves: systems * stages * r,
  }),
  async stages(context, { r: count, jacobians }) {
    const { A, system, solver } = context;
    const splitting = context.splitting!;
    const { action } = splitting;
    const kept = scratchOf(solver);
    if (!kept.has(splitting)) kept.set(splitting, scratch(splitting, system.J.n));
    const { x, change, rest, inPlace } = kept.get(splitting)!;

    const own = jacobians === "each" ? await withOwnJacobians(context) : undefined;
    if (!own) await solver.factor(system, action.shifts);
    const { solveNow } = solver;
    const precondition: Precondition =
      own?.precondition ??
      ((r, k) => {
        if (!inPlace || !solveNow || action.sweeps)
          return actionAt(action, k).apply(r, system, solver, change);
        inPlace(r, change, system, solveNow);
        return change;
      });

    const residual = (r: Blocks) => stageResidual(A, own?.system ?? system, r, x, rest);
    return {
      get words() {
        return parallelWords(splitting.cost);
      },
      async solve(r) {
        for (let k = 0; k < count; k++) {
          const found = precondition(k === 0 ? r : residual(r), k);
          const step = found instanceof Promise ? await found : found;
          for (let i = 0; i < x.length; i++) {
            if (k === 0) x[i].set(step[i]);
            else addScaled(x[i], 1, step[i]);
          }
        }
        return { status: "converged", histories: [], iterations: count, slopes: x };
      },
    };
  },
});
