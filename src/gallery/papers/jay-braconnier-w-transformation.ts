import { decimals, type GalleryEntry, type Paper } from "../paper";
import { jayBraconnierConditions } from "./jay-braconnier-conditions";
import { triangularEntries } from "./jay-braconnier-triangular";

/** The table gives formulas in s; these are their values for four stages. */
const corner = (id: string, family: string, name: string, printed: number[]): GalleryEntry => ({
  id: `w.table1.${id}`,
  where: "Table 1",
  what: `The last entries of X (below, above and on the diagonal), dₛ and αₛ for ${name}, 4 stages`,
  config: {
    study: "iteration",
    method: { id: family, s: 4 },
    splitting: { id: "w-transformation" },
  },
  figure: [
    "matrices.X.3.2",
    "matrices.X.2.3",
    "matrices.X.3.3",
    "matrices.D.3.3",
    "splittingDetails.alpha.3",
  ],
  printed,
  tolerance: decimals(7),
});

// prettier-ignore
const TABLE_1 = [
  corner("gauss", "gauss", "Gauss", [0.084515425, -0.084515425, 0, 1, 0.071428571]),
  corner("radauia", "radau-ia", "Radau IA", [0.084515425, -0.084515425, 0.071428571, 1, 0.14285714]),
  corner("radauiia", "radau-iia", "Radau IIA", [0.084515425, -0.084515425, 0.071428571, 1, 0.14285714]),
  corner("lobattoiiia", "lobatto-iiia", "Lobatto IIIA", [0.19720266, 0, 0, 2.3333333, 0]),
  corner("lobattoiiib", "lobatto-iiib", "Lobatto IIIB", [0, -0.19720266, 0, 2.3333333, 0]),
  corner("lobattoiiic", "lobatto-iiic", "Lobatto IIIC", [0.19720266, -0.19720266, 0.38888889, 2.3333333, 0.33333333]),
  corner("lobattoiiic-star", "lobatto-iiic-star", "Lobatto IIIC*", [0.19720266, -0.19720266, -0.38888889, 2.3333333, 0]),
  corner("lobattoiiid", "lobatto-iiid", "Lobatto IIID", [0.19720266, -0.19720266, 0, 2.3333333, 0.16666667]),
];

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
  entries: [...TABLE_1, ...jayBraconnierConditions, ...triangularEntries],
};
