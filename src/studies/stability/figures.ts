import type { FigureDefinition } from "../study";
import { multistepVerdicts } from "./multistep-verdicts";
import { RUNGE_KUTTA_FIGURES, rungeKuttaVerdicts } from "./runge-kutta-verdicts";
import type { StabilitySubject, Verdicts } from "./subject";

/** The figures that several kinds of method have. */
const COMMON = {
  amplification: {
    label: "Amplification",
    tex: "|R(z)|",
    definition:
      "The factor by which one step multiplies the size of the solution of y′ = λy, at z = hλ.",
  },
  order: {
    label: "Order",
    definition:
      "The largest p for which the conditions of all rooted trees with up to p vertices hold.",
  },
  embeddedOrder: {
    label: "Embedded order",
    definition: "The order of the second row of weights.",
  },
  stageOrder: {
    label: "Stage order",
    definition:
      "The largest q with both B(q) and C(q). On stiff problems the order can fall to about this.",
  },
  aStable: {
    label: "A-stable",
    definition: "The whole left half-plane is inside the stability region.",
  },
  lStable: {
    label: "L-stable",
    definition: "A-stable, and the stiffest components are damped completely: R(∞) = 0.",
  },
  alphaDeg: {
    label: "Stable sector",
    tex: "\\alpha",
    unit: "°",
    definition: "The widest sector |arg(−z)| < α inside the region, at most 90°.",
  },
  realInterval: {
    label: "Real interval",
    definition: "The largest r with [−r, 0] inside the region. It limits the step for diffusion.",
  },
  imagInterval: {
    label: "Imaginary interval",
    definition: "The largest r with [−ir, ir] inside the region. It limits the step for waves.",
  },
  rInfinity: {
    label: "Stiff limit",
    tex: "R(\\infty)",
    definition: "The signed limit of R(z) for large z.",
  },
  zeroStable: {
    label: "Zero-stable",
    definition: "Solutions of y′ = 0 stay bounded. Every one-step method is.",
  },
  tableau: {
    label: "Tableau",
    definition: "A, b, c and bEmbedded, as doubles.",
    data: true,
  },
};

export function verdictsOf({ method, z }: StabilitySubject): Verdicts {
  return method.kind === "runge-kutta" ? rungeKuttaVerdicts(method, z) : multistepVerdicts(method);
}

/** A figure that a kind does not have is null. */
export const figures = Object.fromEntries(
  Object.entries({ ...COMMON, ...RUNGE_KUTTA_FIGURES }).map(
    ([name, described]): [string, FigureDefinition<StabilitySubject>] => [
      name,
      { ...described, compute: (subject) => verdictsOf(subject).figures[name]?.() ?? null },
    ],
  ),
);
