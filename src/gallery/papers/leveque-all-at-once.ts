import { decimals, type GalleryEntry, type Paper } from "../paper";
import { THEOREM_ENTRIES } from "./leveque-theorem";
import { LEVEQUE_RUNS } from "./leveque-runs";

const svd = (id: string, s: number) => ({
  study: "iteration",
  method: { id, s },
  splitting: { id: "svd" },
});

/** G(0) = VUᵀ has the eigenvalues of UᵀV. */
const polarFactor = (id: string, family: string, name: string, stages: number[]) => ({
  id: `all-at-once.polar.${id}`,
  where: "Section 3.1.1",
  what: `Least real part of an eigenvalue of UᵀV, where A = UΣVᵀ, for ${name}`,
  config: { ...svd(family, stages[0]), at: [[0, 0]] },
  ...(stages.length > 1 && { over: { "method.s": stages } }),
  figure: "spectrumOfG.left",
  printed: "positive",
  tolerance: decimals(6),
});

const paths = (
  id: string,
  family: string,
  name: string,
  s: number,
  recomputed: number[],
): GalleryEntry => ({
  id: `all-at-once.fig3-1.${id}.s${s}`,
  where: "Figure 3.1",
  what: `Preconditioned eigenvalues for ${name} with ${s} stages: least real part, largest modulus, and how many equal 1 for each mode`,
  config: { ...svd(family, s), operator: { id: "heat-q2", n: 16 }, dt: 0.2, at: [[-1, 0]] },
  figure: ["spectrumOfG.left", "spectrumOfG.radius", "spectrumOfG.ones"],
  printed: "inside the right half of the unit disc",
  recomputed,
  tolerance: decimals(6),
});

const POLAR_FACTORS: GalleryEntry[] = [
  { ...polarFactor("gauss", "gauss", "Gauss", [2, 3]), recomputed: [0.6546537, 0.2610912] },
  {
    ...polarFactor("lobatto3c", "lobatto-iiic", "Lobatto IIIC", [2, 3, 4, 5]),
    recomputed: [0.7071068, 0.3855311, 0.1472039, 0.01548592],
  },
  {
    ...polarFactor("radau2a", "radau-iia", "Radau IIA", [2, 3, 4]),
    recomputed: [0.624695, 0.2796424, 0.09279357],
  },
  {
    ...polarFactor("radau2a.s5", "radau-iia", "Radau IIA with 5 stages", [5]),
    where: "Footnote 2",
    printed: "negative, very close to 0",
    recomputed: -0.000541529,
  },
  {
    ...polarFactor("radau2a.s9", "radau-iia", "Radau IIA with 9 stages", [9]),
    printed: "positive for every method used but 5-stage Radau IIA",
    differs:
      "That holds for the methods of the tables. For the 9-stage method of Figure 3.1 it is −0.108, so Theorem 3.1 does not cover it.",
  },
];

export const leveque: Paper = {
  id: "leveque-all-at-once",
  authors: "S. Leveque, L. Bergamaschi, Á. Martínez and J. W. Pearson",
  title: "Parallel-in-time solver for the all-at-once Runge–Kutta discretization",
  year: 2024,
  venue: "SIAM Journal on Matrix Analysis and Applications 45, 1902–1928",
  idea:
    "The singular value decomposition of A separates the stages by orthogonal transformations, " +
    "which cost no digits. The preconditioner is exact for stiff components. For the others its " +
    "eigenvalues run along nearly straight paths from 1 to points of the unit circle.",
  picture: {
    study: "field-of-values",
    method: { id: "radau-iia", s: 5 },
    splitting: { id: "svd" },
  },
  notCovered:
    "The Stokes problem, MGRIT, the runs on a cluster and most of the finest meshes. A geometric V-cycle stands in for algebraic multigrid.",
  entries: [
    ...POLAR_FACTORS,
    paths("gauss", "gauss", "Gauss", 3, [0.4073356, 1, 1]),
    paths("lobatto3c", "lobatto-iiic", "Lobatto IIIC", 4, [0.3348793, 0.9992997, 0]),
    paths("radau2a", "radau-iia", "Radau IIA", 5, [0.1560098, 1, 1]),
    {
      ...paths("radau2a", "radau-iia", "Radau IIA", 9, [-0.006082245, 1, 1]),
      printed: "inside the unit disc, away from 0",
    },
    ...THEOREM_ENTRIES,
    ...LEVEQUE_RUNS,
  ],
};
