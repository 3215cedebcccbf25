import { decimals, type GalleryEntry } from "../paper";

const amplification = (power: number, name: string, printed: number[]): GalleryEntry => ({
  id: `ebdf.amplification.z${power}`,
  where: "Figure 5.1, by formula (5.15)",
  what: `${name} at z = i, 10i and 10⁸i for the diagonal iteration of EBDF with 5 back values`,
  config: {
    study: "iteration",
    method: { id: "ebdf", s: 5, c1: 1, C31: 0 },
    splitting: { id: "jacobi" },
    power,
  },
  over: { at: [1, 10, 1e8].map((y) => [[0, y]]) },
  figure: "powerNormInf",
  printed,
  tolerance: decimals(8),
});

export const frankAmplification = [
  amplification(1, "‖Z‖∞", [0.87847348, 2.13483702, 2.18978102]),
  amplification(2, "‖Z²‖∞", [0.03041252, 0.14319296, 0.1489647]),
];
