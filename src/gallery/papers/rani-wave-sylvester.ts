import type { Paper } from "../paper";
import { RUN_ENTRIES } from "./rani-runs";
import { SPECTRUM_ENTRIES } from "./rani-spectra";

export const rani: Paper = {
  id: "rani-wave-sylvester",
  authors: "A. Rani, P. Ghysels, V. Howle, K. Long and M. Outrata",
  title: "Efficient solution of fully implicit Runge–Kutta methods for linear wave equations",
  year: 2024,
  idea:
    "Diagonalising A⁻¹ splits the stages of a wave equation into independent complex systems, and " +
    "one real matrix preconditions them all. Their eigenvalues lie on straight segments that no " +
    "refinement of the mesh lengthens, and their eigenvectors are well conditioned.",
  picture: {
    study: "field-of-values",
    method: { id: "gauss", s: 4 },
    splitting: { id: "sylvester" },
    operator: { id: "wave-p1" },
  },
  notCovered:
    "The timings, the finest meshes, and the spectra of the κ preconditioner in Figure 4.1. A geometric V-cycle stands in for algebraic multigrid.",
  entries: [...SPECTRUM_ENTRIES, ...RUN_ENTRIES],
};
