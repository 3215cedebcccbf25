import type { GalleryEntry } from "../paper";

const ORDERS = [
  { key: "gauss.s2", name: "Gauss 2", method: { id: "gauss", s: 2 }, printed: 4 },
  { key: "radau.s2", name: "Radau IIA 2", method: { id: "radau-iia", s: 2 }, printed: 3 },
  { key: "lobatto.s3", name: "Lobatto IIIC 3", method: { id: "lobatto-iiic", s: 3 }, printed: 4 },
  { key: "l-sdirk4.s5", name: "L-SDIRK4", method: "hairer-wanner4", printed: 4 },
  { key: "gauss.s4", name: "Gauss 4", method: { id: "gauss", s: 4 }, printed: 8 },
  { key: "radau.s4", name: "Radau IIA 4", method: { id: "radau-iia", s: 4 }, printed: 7 },
  { key: "lobatto.s5", name: "Lobatto IIIC 5", method: { id: "lobatto-iiic", s: 5 }, printed: 8 },
  { key: "a-sdirk4.s3", name: "A-SDIRK4", method: "crouzeix4", printed: 3, where: "Footnote 6" },
];

/** The order belongs to the method, not to its stage solver, so the quickest one serves. */
export const RUN_ENTRIES = ORDERS.map(
  ({ key, name, method, printed, where = "Figure 1" }): GalleryEntry => ({
    id: `conjugate-pairs.fig1.order.${key}`,
    where,
    what: `The observed order of ${name} on Problem (18), from the steps 1/16 and 1/32`,
    config: {
      study: "run",
      method,
      problem: { id: "advection-diffusion", order: printed > 4 ? 8 : 4 },
      solver: typeof method === "string" ? "sequential" : "diagonalisation",
      measureRate: false,
    },
    over: { "steps,problem.n": [32, 64].map((steps) => [steps, 2 * steps]) },
    reduce: "order",
    figure: "error",
    printed,
    tolerance: 0.25,
  }),
);
