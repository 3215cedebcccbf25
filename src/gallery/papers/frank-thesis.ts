import type { Paper } from "../paper";
import { frankAmplification } from "./frank-thesis-amplification";
import { ebdfCoefficients } from "./frank-thesis-ebdf";
import { imexEntries } from "./frank-thesis-imex";

export const frankThesis: Paper = {
  id: "frank-thesis",
  authors: "J. E. Frank",
  title: "Efficient algorithms for the numerical solution of differential equations",
  year: 2000,
  idea:
    "An IMEX scheme steps one term explicitly and the stiff one implicitly, and two stable " +
    "halves need not make a stable whole. Chapter 2 measures the loss: either the explicit " +
    "eigenvalues keep to a smaller region, or the implicit ones keep to a wedge. A later chapter " +
    "gives extended BDF methods whose stages can be solved side by side.",
  entries: [...imexEntries, ...ebdfCoefficients, ...frankAmplification],
};
