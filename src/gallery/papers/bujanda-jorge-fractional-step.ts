import type { GalleryEntry, Paper } from "../paper";
import { fractionalStepRuns } from "./bujanda-jorge-runs";

const config = { study: "factorization", method: { id: "fractional-step" } };

const entry = (
  id: string,
  what: string,
  figure: GalleryEntry["figure"],
  printed: GalleryEntry["printed"],
  tolerance: number,
): GalleryEntry => ({
  id: `fractional-step.${id}`,
  where: "Section 3",
  what,
  config,
  figure,
  printed,
  tolerance,
});

const coupling = (i: number, j: number, printed: number) =>
  entry(
    `rest.e${i}${j}`,
    `Coefficient e${i}${j} of the term by which R(z₁, z₂) differs from R(z₁, 0)R(0, z₂)`,
    `coupling.${i}.${j}`,
    printed,
    5e-8,
  );

const stiffIn = (k: number) => [0, 1, 2].map((other) => [other === k ? -1e12 : 0, 0]);

const analysis: GalleryEntry[] = [
  entry("classical-order", "Order of the three parts together", "order", 4, 0),
  entry(
    "order-conditions",
    "Largest residual of the coupled conditions up to order 4",
    "orderResidual",
    0,
    1e-12,
  ),
  entry("a", "The diagonal entry", "kappa", 0.5728160624821348, 1e-14),
  {
    ...entry(
      "a-stability",
      "The largest |R| on the left half-planes",
      "worstAmplification",
      1,
      1e-12,
    ),
    config: { ...config, withinDeg: 90 },
  },
  {
    ...entry(
      "l-stability.one-variable",
      "|R| when only the first, or only the second, direction is stiff",
      "amplification",
      [0, 0],
      1e-10,
    ),
    over: { at: [stiffIn(0), stiffIn(1)] },
  },
  {
    ...entry(
      "r1.z2-coefficient",
      "Coefficient of z² in the numerator of R(z, 0)",
      "numerator.2.0",
      -17.007037,
      1e-6,
    ),
    differs:
      "A misprint: (1 − 68a + 12a²)/2 should be (1 − 8a + 12a²)/2 = 0.177445, as both the tableau and order 4 require.",
  },
  coupling(1, 4, 0.0165332),
  coupling(2, 3, 0.0171413),
  coupling(2, 4, -0.0423441),
  coupling(4, 4, 0.011591),
  entry(
    "rest.cancelled",
    "The coefficients e33, e34 and e43, which the method is designed to cancel",
    ["coupling.3.3", "coupling.3.4", "coupling.4.3"],
    [0, 0, 0],
    1e-7,
  ),
];

export const bujandaJorge: Paper = {
  id: "bujanda-jorge-fractional-step",
  authors: "Bujanda and Jorge",
  title: "New efficient time integrators for non-linear parabolic problems",
  idea: "Nine stages are implicit in the two directions by turns, and explicit in the nonlinear term. A step takes eight sets of tridiagonal solves and no Newton iteration, and has order 4.",
  picture: config,
  notCovered:
    "The paper does not say how the source term is shared between the directions; here each takes half. Stability is found by search, for directions that commute.",
  entries: [...fractionalStepRuns, ...analysis],
};
