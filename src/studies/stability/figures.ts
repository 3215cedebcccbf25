import * as verdicts from "../../analysis/one-step-verdicts";
import { embeddedOrder, methodOrder, stageOrder } from "../../analysis/order";
import { modulusOf } from "../../analysis/stability-function";
import { formatNumber } from "../../core/format";
import { isExplicit, tableauOf } from "../../methods/runge-kutta";
import type { FigureDefinition } from "../study";
import type { StabilitySubject } from "./subject";

export const figures: Record<string, FigureDefinition<StabilitySubject>> = {
  amplification: {
    label: "Amplification",
    tex: "|R(z)|",
    definition:
      "The factor by which one step multiplies the size of the solution of y′ = λy, at z = hλ.",
    compute: ({ R, z }) => modulusOf(R)(z.re, z.im),
  },
  order: {
    label: "Order",
    definition:
      "The largest p for which the conditions of all rooted trees with up to p vertices hold.",
    compute: ({ method }) => methodOrder(method),
  },
  embeddedOrder: {
    label: "Embedded order",
    definition: "The order of the second row of weights.",
    compute: ({ method }) => embeddedOrder(method),
  },
  stageOrder: {
    label: "Stage order",
    definition:
      "The largest q with both B(q) and C(q). On stiff problems the order can fall to about this.",
    compute: ({ method }) => stageOrder(method),
  },
  aStable: {
    label: "A-stable",
    definition: "The whole left half-plane is inside the stability region.",
    compute: ({ R }) => verdicts.isAStable(R),
  },
  lStable: {
    label: "L-stable",
    definition: "A-stable, and the stiffest components are damped completely: R(∞) = 0.",
    compute: ({ R }) => verdicts.isLStable(R),
  },
  alphaDeg: {
    label: "Stable sector",
    tex: "\\alpha",
    unit: "°",
    definition: "The widest sector |arg(−z)| < α inside the region, at most 90°.",
    compute: ({ R }) => verdicts.alphaDegrees(R),
  },
  realInterval: {
    label: "Real interval",
    definition: "The largest r with [−r, 0] inside the region. It limits the step for diffusion.",
    compute: ({ R }) => verdicts.realInterval(R),
  },
  imagInterval: {
    label: "Imaginary interval",
    definition: "The largest r with [−ir, ir] inside the region. It limits the step for waves.",
    compute: ({ R }) => verdicts.imagInterval(R),
  },
  rInfinity: {
    label: "Stiff limit",
    tex: "R(\\infty)",
    definition: "The signed limit of R(z) for large z.",
    compute: ({ R }) => verdicts.rInfinity(R),
  },
  zeroStable: {
    label: "Zero-stable",
    definition: "Solutions of y′ = 0 stay bounded. Every one-step method is.",
    compute: () => true,
  },
  tableau: {
    label: "Tableau",
    definition: "A, b, c and bEmbedded, as doubles.",
    data: true,
    compute: ({ method }) => tableauOf(method),
  },
};

function stabilityInWords({ R }: StabilitySubject): string {
  if (verdicts.isLStable(R)) {
    return "It is L-stable: no step is too large for a decaying problem, and the stiffest components vanish at once.";
  }
  if (verdicts.isAStable(R)) {
    const limit = formatNumber(verdicts.rInfinity(R));
    return `It is A-stable but not L-stable: no step is too large, but each multiplies the stiffest components by ${limit}.`;
  }
  const alpha = verdicts.alphaDegrees(R);
  if (alpha !== null) {
    return `It is not A-stable, but any step is stable within ${formatNumber(alpha)}° of the negative axis.`;
  }
  const [real, imaginary] = [verdicts.realInterval(R), verdicts.imagInterval(R)];
  const waves =
    imaginary === 0
      ? "pure oscillations grow however small the step"
      : `up to ${formatNumber(imaginary)} for oscillation`;
  return `The step is limited: h|λ| is stable up to ${formatNumber(real)} for decay, and ${waves}.`;
}

export function words(subject: StabilitySubject): string {
  const sort = isExplicit(subject.method) ? "explicit" : "implicit";
  return `An ${sort} method of order ${methodOrder(subject.method)}. ${stabilityInWords(subject)}`;
}
