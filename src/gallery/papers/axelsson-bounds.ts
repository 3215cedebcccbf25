import { decimals, type GalleryEntry } from "../paper";

const heat = (s: number, n: number, dt: number) => ({
  study: "field-of-values",
  method: { id: "radau-iia", s },
  splitting: { id: "inverse-lu" },
  operator: { id: "heat-q1", n },
  dt,
});

export const BOUND_ENTRIES: GalleryEntry[] = [
  {
    id: "stage-parallel-lu.appendix.box.q4",
    where: "Appendix D",
    what: "Least and largest real part, and largest imaginary part, of the preconditioned eigenvalues for 4 stages. The paper gives a box around them",
    config: heat(4, 32, 0.002),
    figure: ["spectrum.left", "spectrum.right", "spectrum.top"],
    printed: [0.6, 1.1, 0.2],
    recomputed: [0.74664901, 1.0260896, 0.18465689],
    // The mesh samples the curves of eigenvalues.
    tolerance: 1e-3,
  },
  {
    id: "stage-parallel-lu.bound",
    where: "Bound (3.11)",
    what: "The bound on the eigenvalues' distance from 1, for the heat equation on 32 × 32 cells with the step 0.1",
    config: heat(2, 32, 0.1),
    over: { "method.s": [2, 3, 4, 9] },
    figure: "rhoBound",
    printed: "the constant of Table 1 times a numerical radius",
    recomputed: [3.242, 6.819, 31.75, 4622],
    tolerance: { relative: 2e-4 },
  },
  {
    id: "stage-parallel-lu.distance",
    where: "Figures 3–6",
    what: "The distance itself, for the same matrices: far below that bound",
    config: heat(2, 32, 0.1),
    over: { "method.s": [2, 3, 4, 9] },
    figure: "rho",
    printed: "plot only",
    recomputed: [0.1427, 0.2026, 0.2533, 0.3943],
    tolerance: decimals(4),
  },
];
