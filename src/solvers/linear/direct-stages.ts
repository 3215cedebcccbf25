import { formatNumber } from "../../core/format";
import { LIMITS } from "../../core/limits";
import { once, perObject } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { ONE } from "../../math/complex";
import {
  identity,
  inverseOf,
  matrixValuesOf,
  type PreciseMatrix,
} from "../../math/precise/precise-matrix";
import type { RealMatrix } from "../../math/dense/complex-matrix";
import { realProduct } from "../../math/dense/real-matrix";
import type { LinearSystem } from "../../math/solves/shifted-solves";
import { kronecker, sparseIdentity, sparseMatrix } from "../../math/sparse/sparse";
import { interleaved, partsOf, type Blocks } from "../../math/vectors";
import { isSingular } from "../../splittings/catalogue/crout";
import { substitute } from "../../splittings/substitution";
import {
  blocksOf,
  conditionOf,
  diagonalised,
  triangularForm,
} from "../../splittings/triangular-form";
import { defineSolver, DIRECT, SOLVER_GROUPS } from "../solver";
import { parallelWords } from "./stage-system";

/** The solve in the basis of eigenvectors, however ill-conditioned; null if A has none. */
const eigenvectorSolve = perObject((A: PreciseMatrix) => {
  const form = diagonalised(triangularForm(A));
  const Q = form?.Q ?? identity(A.length);
  const enter = form && inverseOf(Q);
  if (!form || !enter) return null;
  const [T, leave] = [form.T, Q].map(matrixValuesOf);
  const steps = { enter: matrixValuesOf(enter), T, blocks: blocksOf(form.T), leave };
  return { steps, ...substitute(steps, conditionOf(form)) };
});

/** From this condition on, fewer than ten digits are certain. */
const NOTICEABLE = 1e6;

export const diagonalisation = defineSolver({
  id: "diagonalisation",
  name: "Diagonalisation of A",
  keywords: "diagonalization",
  group: SOLVER_GROUPS.direct,
  source: "Butcher 1976",
  idea: "In the eigenvectors of A the stages fall apart: one solve for each real eigenvalue or conjugate pair, and no iteration to mend the rounding.",
  joinsIn: true,
  params: {},
  obstacle: ({ method }) =>
    method.A.length > LIMITS.splittingStages
      ? `it takes at most ${LIMITS.splittingStages} stages`
      : null,
  // A complex block serves two stages. The stages go into the eigenbasis and back.
  operations: ({ stages, size, builds, systems }) => ({
    factorisations: 1.5 * builds * stages,
    solves: systems * stages,
    flops: 4 * systems * stages ** 2 * size,
  }),
  figures: {
    eigenvectorCondition: {
      label: "Condition of the eigenvectors",
      definition: "The 2-norm condition of the eigenvectors of A, each of unit length.",
    },
  },
  async stages({ method, b, system, solver }) {
    const found = eigenvectorSolve(method.A);
    if (!found) {
      const message =
        "A cannot be diagonalised: it has a repeated eigenvalue with too few eigenvectors. Use the solver coupled, or stationary with the splitting exact.";
      throw new Refusal("not-applicable", message);
    }
    const { steps, action, cost } = found;
    const summing = once(
      () =>
        substitute({ ...steps, leave: realProduct([[...b]], steps.leave) }, cost.condition).action,
    );
    await solver.factor(system, action.shifts);
    const lost = Math.min(16, Math.round(Math.log10(cost.condition)));
    const message = `The eigenvectors of A have condition ${formatNumber(cost.condition, 2)}, so rounding can cost ${lost} of the 16 digits.`;
    let slopes: Blocks | undefined;
    let sums: Blocks | undefined;
    return {
      words: parallelWords(cost),
      warnings: cost.condition > NOTICEABLE ? [{ code: "ill-conditioned", message }] : [],
      figures: () => ({ eigenvectorCondition: cost.condition }),
      solve: async (r) => ({
        ...DIRECT,
        slopes: (slopes = await action.apply(r, system, solver, slopes)),
      }),
      solveSum: async (r) => ({
        ...DIRECT,
        sum: (sums = await summing().apply(r, system, solver, sums))[0],
      }),
    };
  },
});

/** All stages as one system. The stages of a node are neighbours, so a band stays a band. */
export const coupledSystem = (A: RealMatrix, { M, J, h }: LinearSystem) => ({
  M: kronecker(M ?? sparseIdentity(J.n), sparseIdentity(A.length)),
  J: kronecker(
    J,
    sparseMatrix(A.length, (i, put) => A[i].forEach((a, j) => put(j, a))),
  ),
  h,
});

export const coupled = defineSolver({
  id: "coupled",
  name: "One coupled solve",
  group: SOLVER_GROUPS.direct,
  idea: "All stages in one sparse factorisation, which costs s³ times that of a block.",
  isSequential: true,
  params: {},
  obstacle: ({ method, problem }) =>
    problem.index > 0 && isSingular(method.A) ? "with constraints it needs a regular A" : null,
  operations: ({ stages, builds, systems }) => ({
    factorisations: builds * stages ** 3,
    solves: systems * stages ** 2,
  }),
  async stages({ A, system, solver }) {
    await solver.factor(coupledSystem(A, system), [{ alpha: ONE, beta: ONE }]);
    return {
      words: "There is a single block, so all of the work is sequential.",
      async solve(r) {
        const x = await solver.solve(0, r.length > 1 ? interleaved(r) : r[0].slice());
        return { ...DIRECT, slopes: partsOf(x, A.length) };
      },
    };
  },
});
