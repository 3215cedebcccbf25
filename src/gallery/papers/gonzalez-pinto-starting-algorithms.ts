import type { Paper } from "../paper";

export const gonzalezPinto: Paper = {
  id: "gonzalez-pinto-starting-algorithms",
  authors: "S. González-Pinto, J. I. Montijano and S. Pérez-Rodríguez",
  title: "On the starting algorithms for fully implicit Runge–Kutta methods",
  idea:
    "The last step's stages give a first guess of the next ones for nothing. A guess of higher " +
    "order saves Newton iterations, but it also magnifies whatever error is left in the stiff " +
    "components, and at a loose tolerance that can cost more than it saves.",
  entries: [],
};
