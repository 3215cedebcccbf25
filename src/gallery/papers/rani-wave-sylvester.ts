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
  entries: [...SPECTRUM_ENTRIES, ...RUN_ENTRIES],
};
