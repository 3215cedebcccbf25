import { decimals, type GalleryEntry, type Paper } from "../paper";
import { houwenSwartAppendix } from "./houwen-swart-appendix";

const radau = (s: number, splitting: string) => ({
  study: "iteration",
  method: { id: "radau-iia", s },
  splitting: { id: splitting },
});

const worstFactors = (
  id: string,
  splitting: string,
  name: string,
  printed: number[],
): GalleryEntry => ({
  id: `pilsrk.table1.${id}`,
  where: "Table 1",
  what: `Worst factor of ${name} for Radau IIA`,
  config: radau(4, splitting),
  over: { "method.s": [2, 3, 4, 6, 8] },
  figure: "rhoMax",
  printed,
  tolerance: decimals(2),
});

const pairFactors = (s: number, printed: number[]): GalleryEntry => ({
  id: `pilsrk.table1.tq.s${s}`,
  where: "Table 1",
  what: `Worst factor of each pair of TQ with γ = 7/8, ${s} stages`,
  config: radau(s, "tq"),
  figure: "eigenvalueMaxima",
  printed,
  tolerance: decimals(2),
});

export const houwenSwart: Paper = {
  id: "houwen-swart-pilsrk",
  authors: "P. J. van der Houwen and J. J. B. de Swart",
  title: "Parallel linear system solvers for Runge–Kutta methods",
  year: 1997,
  idea:
    "The Newton matrix of an implicit Runge–Kutta method couples all its stages. Put a matrix B " +
    "with real eigenvalues in the place of A, and the stages fall apart into real systems that " +
    "separate processors can solve. An inner iteration makes up for the change, and a good B " +
    "makes it converge for every stable problem.",
  entries: [
    worstFactors("d", "pdirk", "PDIRK", [0.26, 0.4, 0.52, 0.72, 0.9]),
    worstFactors("l", "crout", "Crout", [0.18, 0.37, 0.51, 0.7, 0.86]),
    pairFactors(2, [0.19]),
    pairFactors(3, [0.35]),
    pairFactors(4, [0.45, 0.06]),
    pairFactors(6, [0.57, 0.21, 0.03]),
    pairFactors(8, [0.64, 0.33, 0.12, 0.02]),
    ...houwenSwartAppendix,
  ],
};
