import * as verdicts from "../../analysis/one-step-verdicts";
import { embeddedOrder, methodOrder, stageOrder } from "../../analysis/order";
import {
  modulusOf,
  stabilityFunction,
  type RationalFunction,
} from "../../analysis/stability-function";
import * as structure from "../../analysis/structure";
import { formatNumber } from "../../core/format";
import { isExplicit, tableauOf, type RungeKutta } from "../../methods/runge-kutta";
import type { Complex } from "../../math/complex";
import type { FigureDescriptions, Verdicts } from "./subject";

/** The figures that only Runge–Kutta methods have. */
export const RUNGE_KUTTA_FIGURES: FigureDescriptions = {
  stifflyAccurate: {
    label: "Stiffly accurate",
    definition: "The last row of A equals b, so the last stage is the result.",
    minor: true,
  },
  fsal: {
    label: "First same as last",
    definition:
      "Stiffly accurate with an explicit first stage, which the step before has computed.",
    minor: true,
  },
  algebraicallyStable: {
    label: "Algebraically stable",
    definition:
      "b ≥ 0, and the matrix bᵢaᵢⱼ + bⱼaⱼᵢ − bᵢbⱼ is positive semidefinite. Contractive nonlinear problems then stay contractive.",
    minor: true,
  },
  symplectic: {
    label: "Symplectic",
    definition: "bᵢaᵢⱼ + bⱼaⱼᵢ = bᵢbⱼ for all i and j. Quadratic invariants are then kept exactly.",
    minor: true,
  },
  sspCoefficient: {
    label: "SSP coefficient",
    definition:
      "A convex bound that Euler's method keeps up to some step is kept up to this multiple of that step.",
    minor: true,
  },
};

function stabilityInWords(R: RationalFunction): string {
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

export function rungeKuttaVerdicts(method: RungeKutta, z: Complex): Verdicts {
  const R = stabilityFunction(method);
  const sort = isExplicit(method) ? "explicit" : "implicit";
  return {
    figures: {
      amplification: () => modulusOf(R)(z.re, z.im),
      order: () => methodOrder(method),
      embeddedOrder: () => embeddedOrder(method),
      stageOrder: () => stageOrder(method),
      aStable: () => verdicts.isAStable(R),
      lStable: () => verdicts.isLStable(R),
      alphaDeg: () => verdicts.alphaDegrees(R),
      realInterval: () => verdicts.realInterval(R),
      imagInterval: () => verdicts.imagInterval(R),
      rInfinity: () => verdicts.rInfinity(R),
      stifflyAccurate: () => structure.isStifflyAccurate(method),
      fsal: () => structure.isFsal(method),
      algebraicallyStable: () => structure.isAlgebraicallyStable(method),
      symplectic: () => structure.isSymplectic(method),
      sspCoefficient: () => structure.sspCoefficient(method),
      zeroStable: () => true,
      tableau: () => tableauOf(method),
    },
    words: () => `An ${sort} method of order ${methodOrder(method)}. ${stabilityInWords(R)}`,
    warnings: () => [],
    offers: () => [],
  };
}
