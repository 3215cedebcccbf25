import type { Paper } from "../paper";
import { jayBraconnierConditions } from "./jay-braconnier-conditions";
import { triangularEntries } from "./jay-braconnier-triangular";

export const jayBraconnier: Paper = {
  id: "jay-braconnier-w-transformation",
  authors: "L. O. Jay and T. Braconnier",
  title:
    "A parallelizable preconditioner for the iterative solution of implicit Runge–Kutta-type methods",
  year: 1999,
  idea:
    "Written in Legendre polynomials, the stage system of the Gauss, Radau and Lobatto methods is " +
    "block tridiagonal. Its exact LU factorisation has dense pivots. Implicit Euler matrices in " +
    "their place give a preconditioner that is exact for small steps and for stiff components, and " +
    "whose real factorisations are independent.",
  picture: {
    study: "iteration",
    method: { id: "radau-iia", s: 4 },
    splitting: { id: "w-transformation" },
  },
  entries: [...jayBraconnierConditions, ...triangularEntries],
};
