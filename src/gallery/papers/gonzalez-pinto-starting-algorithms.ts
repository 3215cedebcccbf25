import type { Paper } from "../paper";
import { orderEntries } from "./gonzalez-pinto-orders";
import { starterRuns } from "./gonzalez-pinto-starter-runs";

export const gonzalezPinto: Paper = {
  id: "gonzalez-pinto-starting-algorithms",
  authors: "S. González-Pinto, J. I. Montijano and S. Pérez-Rodríguez",
  title: "On the starting algorithms for fully implicit Runge–Kutta methods",
  idea:
    "The last step's stages give a first guess of the next ones for nothing. A guess of higher " +
    "order saves Newton iterations, but it also magnifies whatever error is left in the stiff " +
    "components, and at a loose tolerance that can cost more than it saves.",
  picture: { study: "predictor", method: { id: "radau-iia", s: 3 }, predictor: { id: "mii1" } },
  notCovered:
    "The stiff order is that on Prothero–Robinson, not on all dissipative problems. Where a node " +
    "is 0, L0 takes y₀ in place of that stage, since the paper's formula is undefined there. " +
    "The first steps and the norm of the error are not stated, and are those that match the tables. " +
    "The work–precision figures have no numbers to compare; any adaptive run offers such a diagram.",
  entries: [...orderEntries, ...starterRuns],
};
