import type { Paper } from "../paper";
import { counterexamples, runs } from "./jay-sandu-runs";

export const jaySandu: Paper = {
  id: "jay-sandu-qssa",
  authors: "L. O. Jay, A. Sandu, F. A. Potra and G. R. Carmichael",
  title: "Improved quasi-steady-state-approximation methods for atmospheric chemistry integration",
  year: 1997,
  idea:
    "Freeze the production and the loss rate of each chemical species, and its equation can be " +
    "solved exactly, with no linear algebra. Extrapolated and symmetric compositions of that " +
    "step raise the order to 2. In the stiff limit stability depends on how strongly the fast " +
    "species feed each other, not on how fast they are.",
  picture: {
    study: "run",
    method: { id: "qssa", variant: "symmetric" },
    problem: { id: "pollution" },
    steps: 720,
  },
  notCovered:
    "The paper's CBM-IV mechanism and scenario cannot be rebuilt from its text. Kaps's problem and " +
    "the 20-species air pollution problem are substitutes, with equal steps and with work counted " +
    "in evaluations.",
  entries: [
    ...runs,
    ...counterexamples,
    {
      id: "extrapolated.contraction",
      where: "Section 4",
      what: "Stiff limit of extrapolated QSSA at the coupling ρ = −λ/μ = −0.6",
      config: {
        study: "imex",
        method: { id: "qssa", variant: "extrapolated" },
        // exp(μ/2) is far below rounding here, so this is the limit.
        at: [
          [-60, 0],
          [-100, 0],
        ],
      },
      figure: "amplification",
      printed: "convergent (factor below 1)",
      tolerance: 0,
      differs:
        "The paper carries over the argument for plain QSSA, which covers every |ρ| < 1. But the " +
        "extrapolated method's factor is 2ρ² − ρ, which for real ρ needs −1/2 < ρ < 1.",
    },
  ],
};
