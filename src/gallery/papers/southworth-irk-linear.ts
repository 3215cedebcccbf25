import type { Paper } from "../paper";
import { RUN_ENTRIES } from "./southworth-runs";
import { BOUND_ENTRIES } from "./southworth-bounds";

export const southworth: Paper = {
  id: "southworth-irk-linear",
  authors: "B. S. Southworth, O. A. Krzysik, W. Pazner and H. De Sterck",
  title:
    "Fast solution of fully implicit Runge–Kutta and discontinuous Galerkin in time for numerical PDEs, Part I: the linear setting",
  year: 2021,
  idea:
    "Each conjugate pair of eigenvalues of A⁻¹ leaves one real quadratic system. Two solves of the " +
    "backward Euler kind precondition it. With the right shift the condition is bounded by a small " +
    "number that depends on the tableau alone, if the operator's field of values lies on the left.",
  picture: {
    study: "field-of-values",
    method: { id: "gauss", s: 4 },
    splitting: { id: "conjugate-pairs" },
  },
  notCovered:
    "The discontinuous Galerkin runs with algebraic multigrid, and all timings. Finite differences with a geometric V-cycle stand in for Table 3.",
  entries: [...BOUND_ENTRIES, ...RUN_ENTRIES],
};
