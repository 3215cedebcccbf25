import { range } from "../../math/sequences";
import { decimals, type GalleryEntry } from "../paper";

/** The paper's mesh of width h = 1/8 has the step h^(1/s), and its pictures are Euclidean. */
const wave = (splitting: string, s: number, diagonals = "parallel") => ({
  study: "field-of-values",
  method: { id: "gauss", s },
  splitting: { id: splitting },
  operator: { id: "wave-p1", n: 8, diagonals },
  dt: 8 ** (-1 / s),
  innerProduct: "euclidean",
});

const forStages = (stages: number[]) => ({
  over: { "method.s,dt": stages.map((s) => [s, 8 ** (-1 / s)]) },
});

const table41 = (s: number, printed: number[]): GalleryEntry => ({
  id: `wave-sylvester.cond.syl.s${s}`,
  where: "Table 4.1",
  what: `Condition of the eigenvectors of each Sylvester block, Gauss with ${s} stages`,
  config: wave("sylvester", s, "alternating"),
  over: { "splitting.block": range(printed.length, (k) => k + 1) },
  figure: "eigenbasisCondition",
  printed,
  // The paper states neither the pattern of its mesh nor the scaling of its eigenvectors.
  tolerance: { relative: 0.07 },
});

const figure41 = (
  id: string,
  splitting: string,
  name: string,
  moduli: number[],
  extent: number[],
  relative: number,
) => [
  {
    id: `wave-sylvester.fig4-1.min-modulus.${id}`,
    where: "Figure 4.1",
    what: `Least modulus of an eigenvalue with the ${name} preconditioner, Gauss with 3 and 5 stages`,
    config: wave(splitting, 3),
    ...forStages([3, 5]),
    figure: "leastModulus",
    printed: "away from 0, nearer as s grows",
    recomputed: moduli,
    tolerance: { relative },
  },
  {
    id: `wave-sylvester.fig4-1.fov.${id}`,
    where: "Figure 4.1",
    what: `Left end, right end and top of the Euclidean field of values with the ${name} preconditioner, 5 stages`,
    config: wave(splitting, 5),
    figure: ["field.left", "field.right", "field.top"],
    printed: "contains (-2,4) x (-3i,3i)",
    recomputed: extent,
    tolerance: { relative },
  },
];

const figure42 = (
  id: string,
  what: string,
  figure: string,
  printed: string,
  recomputed: number[],
) => ({
  id: `wave-sylvester.fig4-2.${id}`,
  where: "Figure 4.2",
  what: `${what} of the hardest Sylvester block, Gauss with 2 to 5 stages`,
  config: wave("sylvester", 2),
  ...forStages([2, 3, 4, 5]),
  figure,
  printed,
  recomputed,
  tolerance: decimals(5),
});

export const SPECTRUM_ENTRIES: GalleryEntry[] = [
  table41(2, [3.6]),
  table41(3, [3.6, 3.9]),
  table41(4, [3.6, 3.7]),
  table41(5, [3.6, 3.6, 3.5]),
  ...figure41("ld", "crout", "LD", [0.708787, 0.525902], [-6.4915, 8.3128, 7.4328], 1e-4),
  // The figure also shows κ, but its matrix is not unique and the paper does not give its own.
  ...figure41("tai", "tai", "TAI", [0.696524, 0.506716], [-5.5549, 7.2449, 6.423], 1e-4),
  figure42(
    "fov",
    "Left end of the Euclidean field of values",
    "fovLeft",
    "closer to the origin as s grows",
    [0.37985, 0.045681, -0.098395, -0.16415],
  ),
  figure42(
    "min-modulus",
    "Least modulus of an eigenvalue",
    "leastModulus",
    "well away from 0",
    [0.72066, 0.537449, 0.425936, 0.353217],
  ),
  {
    id: "wave-sylvester.d-avg",
    where: "Section 3.1",
    what: "The mean eigenvalue of A⁻¹, which is the shift, for Gauss with 2 to 5 stages",
    config: { ...wave("sylvester", 2), innerProduct: "auto" },
    over: { "method.s": [2, 3, 4, 5] },
    figure: "splittingDetails.shift.0",
    printed: "real",
    recomputed: [3, 4, 5, 6],
    tolerance: 1e-12,
  },
];
