import type { Paper } from "../paper";
import { frankAmplification } from "./frank-thesis-amplification";
import { blockGcrEntries } from "./frank-thesis-block-gcr";
import { ebdfCoefficients } from "./frank-thesis-ebdf";
import { imexEntries } from "./frank-thesis-imex";
import { ebdfRuns } from "./frank-thesis-runs";

export const frankThesis: Paper = {
  id: "frank-thesis",
  authors: "J. E. Frank",
  title: "Efficient algorithms for the numerical solution of differential equations",
  year: 2000,
  venue: "Thesis, Technische Universiteit Delft",
  idea:
    "An IMEX scheme steps one term explicitly and the stiff one implicitly, and two stable " +
    "halves need not make a stable whole. Chapter 2 measures the loss: either the explicit " +
    "eigenvalues keep to a smaller region, or the implicit ones keep to a wedge. Chapter 3 " +
    "solves subdomains side by side, and only roughly, inside GCR. A later chapter " +
    "gives extended BDF methods whose stages can be solved side by side.",
  picture: { study: "imex", method: { id: "sbdf", k: 2 } },
  notCovered:
    "The Boussinesq flow of chapter 4, the timings on parallel machines, the figures of chapter 5 that depend on its unpublished first guess, its mean speed-ups, and the chapters on other subjects.",
  entries: [
    ...imexEntries,
    ...blockGcrEntries,
    ...ebdfCoefficients,
    ...frankAmplification,
    ...ebdfRuns,
  ],
};
