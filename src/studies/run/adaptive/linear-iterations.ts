import { booleanParam, integerParam, numberParam } from "../../../core/params";
import { Registry, type Entry } from "../../../core/registry";

const cutRing = booleanParam({
  label: "Cut the ring in P",
  help: "On a periodic grid, the blocks leave out the two corner entries of J and become tridiagonal.",
  initial: false,
});

/** How an adaptive run with a splitting solves Newton's linear systems. */
export const linearIterations = new Registry<Entry>("linear iteration", [
  {
    id: "richardson",
    name: "Richardson",
    source: "Jay 2000",
    params: {
      iterations: integerParam({
        label: "Iterations",
        help: "After the first approximation P⁻¹r, so there is one more solve with P than this.",
        min: 0,
        max: 100,
        range: [0, 8],
        initial: 1,
      }),
      cutRing,
    },
  },
  {
    id: "gmres",
    name: "GMRES",
    source: "Jay 2000",
    params: {
      restart: integerParam({
        label: "Restart after",
        min: 1,
        max: 200,
        range: [1, 40],
        initial: 20,
      }),
      tolerance: numberParam({
        label: "Tolerance",
        help: "For the preconditioned residual, relative to the first.",
        min: 1e-14,
        max: 0.9,
        range: [1e-10, 0.5],
        scale: "log",
        initial: 1e-6,
      }),
      cutRing,
    },
  },
]);
