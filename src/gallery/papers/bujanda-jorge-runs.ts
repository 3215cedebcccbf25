import type { GalleryEntry } from "../paper";

const TABLE_1: [N: number, error: number][] = [
  [8, 2.2183e-2],
  [16, 5.6902e-3],
  [32, 1.4231e-3],
  [64, 3.5569e-4],
  [128, 8.8921e-5],
  [256, 2.2289e-5],
  [512, 5.6054e-6],
];

/** The paper does not say how it shares the source among the directions. */
const tolerance = { relative: 0.025 };
/** The difference has its one hump near t = 0.23, and only decays after it. */
const PAST_THE_HUMP = 0.26;

/** The cells, the steps and the final time, for the paper's step 0.1/√N. */
function meshUpTo(N: number, time: number): number[] {
  const step = 0.1 / Math.sqrt(N);
  const steps = Math.max(1, Math.ceil(time / step));
  return [N, steps, steps * step];
}

const MESH = "problem.N,steps,problem.tEnd";

const runOf = (problem: Record<string, number>, refinements = 0) => ({
  study: "run",
  method: { id: "fractional-step" },
  problem: { id: "nonlinear-parabolic", ...problem },
  refinements,
});

const INITIAL_LAYER =
  "The first step alone, in the initial layer, differs by more than this, and its difference falls only like 1/N. The printed values follow the later hump.";

function row([cells, printed]: [number, number]): GalleryEntry {
  const isFine = cells >= 128;
  const [N, steps, tEnd] = meshUpTo(cells, isFine ? 0 : PAST_THE_HUMP);
  return {
    id: `fractional-step.table1.n${N}`,
    where: "Table 1",
    what: `The double-mesh error for N = ${N}, ${isFine ? "in the first step" : "until it has passed its maximum"}`,
    config: { ...runOf({ N, tEnd }), steps },
    figure: "error",
    printed,
    tolerance,
    ...(isFine && { differs: INITIAL_LAYER }),
  };
}

export const fractionalStepRuns: GalleryEntry[] = [
  ...TABLE_1.map(row),
  {
    id: "fractional-step.table1.late-peak",
    where: "Table 1",
    what: "The double-mesh error from t = 0.1 on, which leaves out the initial layer",
    config: runOf({ tFrom: 0.1 }),
    over: { [MESH]: TABLE_1.slice(0, 5).map(([N]) => meshUpTo(N, PAST_THE_HUMP)) },
    figure: "error",
    printed: TABLE_1.slice(0, 5).map(([, error]) => error),
    tolerance,
  },
  {
    id: "fractional-step.table2.coarse",
    where: "Table 2",
    what: "The order in N of the double-mesh error",
    config: runOf({}, 1),
    over: { [MESH]: [8, 16, 32].map((N) => meshUpTo(N, PAST_THE_HUMP)) },
    figure: "observedOrder",
    printed: [1.9629, 1.9995, 2.0003],
    tolerance: 0.02,
  },
  {
    id: "fractional-step.table2.fine",
    where: "Table 2",
    what: "The same on the finer meshes, where the first step has the largest difference",
    config: runOf({}, 1),
    over: { [MESH]: [64, 128, 256].map((N) => meshUpTo(N, 0)) },
    figure: "observedOrder",
    printed: [2, 1.9962, 1.9915],
    tolerance: 0.02,
    differs: INITIAL_LAYER,
  },
];
