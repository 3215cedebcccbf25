import type { GalleryEntry } from "../paper";

const run = (s: number) => ({ study: "run", method: { id: "gauss", s }, measureRate: false });

const tolerance = 1e-8;
const TRIANGULAR = ["crout", "kappa", "tai"].map((id) => [
  { id },
  { id: "gmres", inTurn: true, tolerance },
]);
const sylvester = (form: string) => [{ id: "sylvester" }, { id: "sylvester", form, tolerance }];

/** One step of length h^(1/s) on the mesh h = 1/32. */
const oneSystem = (s: number) => ({
  ...run(s),
  problem: { id: "standing-wave", n: 32, tEnd: 32 ** (-1 / s) },
  steps: 1,
  blocks: "v-cycle",
  roughSolve: true,
});

const STEPS = [
  { s: 2, recomputed: [14, 14, 14, [17], 17] },
  { s: 3, recomputed: [20, 24, 20, [24, 11], 25] },
  { s: 4, recomputed: [30, 36, 30, [30, 13], 30] },
  { s: 5, recomputed: [43, 52, 41, [35, 17, 11], 37] },
].map(({ s, recomputed }): GalleryEntry => ({
  id: `wave-sylvester.fig4-8.s${s}`,
  where: "Figure 4.8",
  what: `GMRES steps with LD, κ, TAI, each system of form I, and form II: Gauss ${s}, geometric V-cycles`,
  config: oneSystem(s),
  over: { "splitting,solver": [...TRIANGULAR, sylvester("I"), sylvester("II")] },
  figure: "roughIterations",
  printed:
    "one Syl I system is comparable to the triangular ones, the rest faster; Syl II needs no more than their sum",
  recomputed,
  tolerance: 3,
}));

const CYCLES = [
  { s: 4, recomputed: [120, 144, 120, 86] },
  { s: 5, recomputed: [215, 260, 205, 126] },
].map(({ s, recomputed }): GalleryEntry => ({
  id: `wave-sylvester.fig4-4b.s${s}`,
  where: "Figure 4.4b",
  what: `V-cycles with LD, κ, TAI and form I: Gauss ${s}`,
  config: oneSystem(s),
  over: { "splitting,solver": [...TRIANGULAR, sylvester("I")] },
  figure: "roughCycles",
  printed: "Syl I needs fewest for s >= 4",
  recomputed,
  // Three steps either way, of s cycles each.
  tolerance: 3 * s,
}));

const ERRORS = [
  { part: "a", id: "variable-wave", s: 2, recomputed: [0.054562, 0.013639, 0.0034747] },
  { part: "a", id: "variable-wave", s: 3, recomputed: [0.054936, 0.013406, 0.003472] },
  { part: "a", id: "variable-wave", s: 5, recomputed: [0.054916, 0.013517, 0.0034295] },
  { part: "b", id: "klein-gordon", s: 2, recomputed: [0.030649, 0.0087012, 0.0022494] },
  { part: "b", id: "klein-gordon", s: 3, recomputed: [0.030819, 0.0083445, 0.0022378] },
  { part: "b", id: "klein-gordon", s: 5, recomputed: [0.030278, 0.0081298, 0.0022347] },
].map(({ part, id, s, recomputed }): GalleryEntry => ({
  id: `wave-sylvester.fig4-9${part}.s${s}`,
  where: `Figure 4.9${part}`,
  what: `The error of Gauss ${s} on the problem ${id}, with steps of about h^(1/${s})`,
  config: {
    ...run(s),
    problem: { id },
    splitting: "sylvester",
    solver: { id: "sylvester", tolerance },
  },
  over: {
    "problem.n,steps": [8, 16, 32].map((n) => [n, Math.ceil(Math.PI / (Math.PI / n) ** (1 / s))]),
  },
  figure: "error",
  printed: "order 2 in h",
  recomputed,
  tolerance: { relative: 1e-4 },
}));

const ENERGY: GalleryEntry = {
  id: "wave-sylvester.energy",
  where: "Section 1",
  what: "The drift of the standing wave's energy in 20 steps of Gauss 3, with direct solves",
  config: {
    ...run(3),
    problem: { id: "standing-wave", n: 8, tEnd: 10 },
    steps: 20,
    solver: "diagonalisation",
  },
  figure: "energyDrift",
  printed: "rounding only",
  recomputed: 2e-14,
  tolerance: 1e-12,
};

export const RUN_ENTRIES = [...STEPS, ...CYCLES, ...ERRORS, ENERGY];
