import { choiceParam } from "../../core/params";
import { range } from "../../math/sequences";
import type { DenseTerm } from "../problem";
import { E5_VALUES, HIRES_VALUES, POLLUTION_VALUES, type KnownValues } from "./known-values";
import { massAction, MOLECULE_IN_PPM, type Reaction } from "./reactions";
import { defineSmall, endParam, equations, forcing, numbered, scaledMaxNorm } from "./small";

const tex = String.raw;

export const robertsonClassic = defineSmall({
  id: "robertson-classic",
  name: "Robertson's reaction",
  keywords: "rober",
  source: "Robertson 1966",
  equation: equations(
    "y_1' = -0.04 y_1 + 10^4 y_2 y_3",
    "y_2' = -y_1' - y_3'",
    tex`y_3' = 3 \cdot 10^7 y_2^2`,
  ),
  needsStepControl: true,
  params: { tEnd: endParam(40, [1e-3, 1e11]) },
  steps: 400,
  cheapSteps: 20_000,
  build: ({ tEnd }) => ({
    system: {
      ...massAction(numbered(3), [
        [[1], [2], 0.04],
        [[2, 3], [1, 3], 1e4],
        [[2, 2], [2, 3], 3e7],
      ]),
      invariant: { label: "Total mass", weights: [1, 1, 1] },
      logTime: true,
      logValues: true,
    },
    interval: [0, tEnd],
    initial: [1, 0, 0],
    firstStep: 1e-6,
    atolRatio: 1e-6,
  }),
});

export const e5 = defineSmall({
  id: "e5",
  name: "E5, a pyrolysis",
  source: "González-Pinto, Montijano and Pérez-Rodríguez",
  equation: equations(
    "y_1' = -A y_1 - B y_1 y_3",
    "y_2' = A y_1 - MC y_2 y_3",
    "y_3' = y_2' - y_4'",
    "y_4' = B y_1 y_3 - C y_4",
  ),
  needsStepControl: true,
  params: { tEnd: endParam(1000, [1, 1e13]) },
  steps: 200,
  build: ({ tEnd }) => ({
    system: {
      ...massAction(numbered(4), [
        [[1], [2, 3], 7.89e-10],
        [[1, 3], [4], 1.1e7],
        [[2, 3], [], 1.13e9],
        [[4], [3], 1.13e3],
      ]),
      logTime: true,
      logValues: true,
    },
    interval: [0, tEnd],
    initial: [1.76e-3, 0, 0, 0],
    endValue: E5_VALUES[tEnd],
    errorNorm: scaledMaxNorm,
    firstStep: 1e-3,
    atolRatio: 1e-3,
  }),
});

const startParam = choiceParam({
  label: "Start",
  tex: "t_0",
  help: "Runs with equal steps usually start at 5, after the transient, from the true solution there.",
  options: [
    { value: 0, label: "t = 0" },
    { value: 5, label: "t = 5, past the transient" },
  ],
  initial: 0,
});

function stretch(t0: number, tEnd: number, atZero: number[], values: KnownValues) {
  const interval: [number, number] = [t0, tEnd];
  return { interval, initial: values[t0]?.y ?? atZero, endValue: values[tEnd] };
}

// prettier-ignore
const HIRES_LINEAR = Float64Array.of(
  -1.71, 0.43, 8.32, 0, 0, 0, 0, 0,
  1.71, -8.75, 0, 0, 0, 0, 0, 0,
  0, 0, -10.03, 0.43, 0.035, 0, 0, 0,
  0, 8.32, 1.71, -1.12, 0, 0, 0, 0,
  0, 0, 0, 0, -1.745, 0.43, 0.43, 0,
  0, 0, 0, 0.69, 1.71, -0.43, 0.69, 0,
  0, 0, 0, 0, 0, 0, -1.81, 0,
  0, 0, 0, 0, 0, 0, 1.81, 0,
);
const HIRES_SOURCE = 0.0007;

const hiresTerm = (source: number): DenseTerm => ({
  f(_, y, slope) {
    // prettier-ignore
    const y1 = y[0], y2 = y[1], y3 = y[2], y4 = y[3], y5 = y[4], y6 = y[5], y7 = y[6], y8 = y[7];
    const bound = 280 * y6 * y8;
    slope[0] = -1.71 * y1 + 0.43 * y2 + 8.32 * y3 + source;
    slope[1] = 1.71 * y1 - 8.75 * y2;
    slope[2] = -10.03 * y3 + 0.43 * y4 + 0.035 * y5;
    slope[3] = 8.32 * y2 + 1.71 * y3 - 1.12 * y4;
    slope[4] = -1.745 * y5 + 0.43 * (y6 + y7);
    slope[5] = -bound + 0.69 * y4 + 1.71 * y5 - 0.43 * y6 + 0.69 * y7;
    slope[6] = bound - 1.81 * y7;
    slope[7] = -slope[6];
  },
  jacobian(_, y, J) {
    J.set(HIRES_LINEAR);
    for (let row = 5; row < 8; row++) {
      const k = row === 6 ? 280 : -280;
      J[8 * row + 5] += k * y[7];
      J[8 * row + 7] += k * y[5];
    }
  },
});

export const hires = defineSmall({
  id: "hires",
  name: "HIRES, a plant's response to light",
  source: "Test Set for IVP Solvers",
  equation: tex`y' = Ly + b + 280\,y_6 y_8\,(e_7 - e_6 - e_8)`,
  needsStepControl: true,
  params: {
    t0: startParam,
    tEnd: endParam(
      321.8122,
      [10, 420],
      [
        { value: 305, label: "van der Houwen and de Swart" },
        { value: 321.8122, label: "test set" },
      ],
    ),
  },
  steps: 400,
  cheapSteps: 4000,
  build: ({ t0, tEnd }) => ({
    system: {
      names: numbered(8),
      ...hiresTerm(HIRES_SOURCE),
      split: {
        explicit: forcing((_, slope) => void (slope.fill(0)[0] = HIRES_SOURCE)),
        implicit: hiresTerm(0),
      },
      invariant: { label: "y₇ + y₈", weights: [0, 0, 0, 0, 0, 0, 1, 1] },
      logValues: true,
    },
    ...stretch(t0, tEnd, [1, 0, 0, 0, 0, 0, 0, 0.0057], HIRES_VALUES),
    firstStep: 1e-6,
  }),
});

const POLLUTION: Reaction[] = [
  [[1], [2, 3], 0.35],
  [[2, 4], [1], 26.6],
  [[5, 2], [1, 6], 12300],
  [[7], [5, 5, 8], 8.6e-4],
  [[7], [8], 8.2e-4],
  [[7, 6], [5, 8], 15000],
  [[9], [5, 8, 10], 1.3e-4],
  [[9, 6], [11], 24000],
  [[11, 2], [1, 10, 12], 16500],
  [[11, 1], [13], 9000],
  [[13], [1, 11], 0.022],
  [[10, 2], [1, 14], 12000],
  [[14], [5, 7], 1.88],
  [[1, 6], [15], 16300],
  [[3], [4], 4.8e6],
  [[4], [16], 3.5e-4],
  [[4], [3], 0.0175],
  [[16], [6, 6], 1e8],
  [[16], [3], 4.44e11],
  [[17, 6], [5, 18], 1240],
  [[19], [2], 2.1],
  [[19], [1, 3], 5.78],
  [[1, 4], [19], 0.0474],
  [[19, 1], [20], 1780],
  [[20], [1, 19], 3.12],
];

const POLLUTANTS: Record<number, string> = { 1: "NO₂", 2: "NO", 4: "O₃", 5: "HO₂", 6: "OH" };
const EMITTED: Record<number, number> = { 2: 0.2, 4: 0.04, 7: 0.1, 8: 0.3, 9: 0.01, 17: 0.007 };
const NITROGEN: Record<number, number> = { 1: 1, 2: 1, 13: 1, 15: 1, 19: 1, 20: 2 };
const bySpecies = (amounts: Record<number, number>) => range(20, (i) => amounts[i + 1] ?? 0);

export const pollution = defineSmall({
  id: "pollution",
  name: "Air pollution, 20 species",
  keywords: "pollu",
  source: "Test Set for IVP Solvers",
  equation: tex`y_j' = P_j(y) - D_j(y)\,y_j`,
  needsStepControl: true,
  params: { t0: startParam, tEnd: endParam(60, [10, 120]) },
  steps: 720,
  build: ({ t0, tEnd }) => ({
    system: {
      ...massAction(
        numbered(20).map((name, i) => POLLUTANTS[i + 1] ?? name),
        POLLUTION,
      ),
      featured: [0, 1, 3, 4, 5],
      negligible: MOLECULE_IN_PPM,
      invariant: { label: "Total nitrogen", weights: bySpecies(NITROGEN) },
      logValues: true,
    },
    ...stretch(t0, tEnd, bySpecies(EMITTED), POLLUTION_VALUES),
    firstStep: 1e-6,
  }),
});
