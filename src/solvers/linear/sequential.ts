import { isLowerTriangular } from "../../math/precise/precise-matrix";
import { mix } from "../../math/solves/mixing";
import { productWith } from "../../math/solves/products";
import { addScaled, type Blocks } from "../../math/vectors";
import { factorDiagonal } from "./diagonal-blocks";
import { defineSolver, DIRECT, SOLVER_GROUPS } from "../solver";

export const sequential = defineSolver({
  id: "sequential",
  name: "Stage by stage",
  group: SOLVER_GROUPS.direct,
  idea: "With a lower triangular A each stage needs only the earlier ones, and one solve at most.",
  isSequential: true,
  params: {},
  obstacle: ({ method }) => (isLowerTriangular(method.A) ? null : "A is not lower triangular"),
  operations: ({ stages, size, builds, systems }) => ({
    factorisations: builds,
    solves: systems * stages,
    flops: systems * stages ** 2 * size,
  }),
  async stages({ A, system, solver }) {
    const diagonal = A.map((row, i) => row[i]);
    const linear = await factorDiagonal(system, diagonal, solver);
    const slopes: Blocks = [];
    return {
      words: "All of this is sequential, so a second worker would have nothing to do.",
      solveStage: (i, r) => linear(diagonal[i], r),
      async solve(r) {
        for (const [i, row] of A.entries()) {
          const rhs = slopes[i] ?? new Float64Array(r[i].length);
          if (i === 0) rhs.set(r[i]);
          else {
            mix([row.slice(0, i)], slopes.slice(0, i), [rhs]);
            addScaled(productWith(system.J)(rhs, system.h, rhs), 1, r[i]);
          }
          slopes[i] = await linear(row[i], rhs);
        }
        return { ...DIRECT, slopes };
      },
    };
  },
});
