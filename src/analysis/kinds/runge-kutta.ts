import { Late } from "../../core/late";
import { once, perObject } from "../../core/memo";
import { valuesOf } from "../../math/precise/precise-matrix";
import { inverseOf, matrixValuesOf } from "../../math/precise/precise-matrix";
import { isExplicit, tableauOf, type RungeKutta } from "../../methods/kinds/runge-kutta";
import { tableausOf } from "../../methods/method";
import { asMeant, digitsKnown } from "../digits/as-meant";
import type { Finding } from "../digits/findings";
import {
  embeddedOrder,
  embeddedVerdict,
  errorNorm,
  methodOrder,
  orderVerdict,
  stageOrder,
} from "../order/order";
import * as structure from "../order/structure";
import { polesOf, stabilityFunction } from "../stability/stability-function";
import type { Analysis, FigureDescriptions } from "./analysis";
import { conditionTex, stabilityFunctionTex } from "./runge-kutta-tex";

/** The figures that only Runge–Kutta methods have. */
export const RUNGE_KUTTA_FIGURES: FigureDescriptions = {
  stabilityFunction: {
    label: "Stability function",
    tex: "R(z)",
    definition: "What one step multiplies the solution of y′ = λy by, in lowest terms.",
    typeset: true,
  },
  numerator: { label: "Numerator", definition: "Of R(z), the constant term first.", data: true },
  denominator: {
    label: "Denominator",
    definition: "Of R(z), the constant term first.",
    data: true,
  },
  poles: { label: "Poles", definition: "Of R(z), as [re, im], with multiplicity.", data: true },
  failingCondition: {
    label: "First failing condition",
    definition:
      "An order condition that keeps the order from being higher. Here c is the row sums of A. In a Rosenbrock method it is those of α, and β = α + Γ.",
    typeset: true,
    minor: true,
  },
  embeddedFailingCondition: {
    label: "First failing condition, embedded",
    definition: "The same for the second row of weights.",
    typeset: true,
    minor: true,
  },
  errorNorm: {
    label: "Leading error norm",
    definition:
      "The 2-norm of the error coefficients (Φ(t) − 1/γ(t))/σ(t) of the trees one above the order.",
    minor: true,
  },
  embeddedErrorNorm: {
    label: "Leading error norm, embedded",
    definition: "The same for the second row of weights.",
    minor: true,
  },
  stifflyAccurate: {
    label: "Stiffly accurate",
    definition:
      "The last row of A equals b, so the last stage is the result. In a Rosenbrock method that of α + Γ does, and its node is 1.",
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

/** What keeps each row of weights from a higher order. */
const leadingErrors = perObject((method: RungeKutta) => {
  const { A, b, bEmbedded } = asMeant(method);
  const describe = (weights: typeof b, name: string, verdict: ReturnType<typeof orderVerdict>) => ({
    condition: verdict.failing && conditionTex([{ A, b: weights }], verdict.failing, name),
    norm: errorNorm([{ A, b: weights }], verdict.order),
  });
  return {
    main: describe(b, "b", orderVerdict(method)),
    embedded: bEmbedded && describe(bEmbedded, String.raw`\hat b`, embeddedVerdict(method)!),
  };
});

export function stabilityFunctionFigures(method: RungeKutta) {
  const R = () => stabilityFunction(method);
  return {
    stabilityFunction: () => stabilityFunctionTex(R()),
    numerator: () => valuesOf(R().P),
    denominator: () => valuesOf(R().Q),
    poles: () => polesOf(R()).map(({ re, im }) => [re, im]),
  };
}

export const tableauChecks = new Late<{
  undecided(method: RungeKutta): string[];
  findings(method: RungeKutta): Finding[];
}>();

export function rungeKuttaAnalysis(method: RungeKutta): Analysis {
  const digits = () => digitsKnown(tableausOf(method));
  const undecided = once(() => (digits() === null ? [] : tableauChecks.code.undecided(method)));
  return {
    linearForm: method,
    order: () => methodOrder(method),
    inWords() {
      const { order, isLowerBound } = orderVerdict(method);
      const sort = `An ${isExplicit(method) ? "explicit" : "implicit"} method`;
      if (undecided().includes("order")) return `${sort}.`;
      return `${sort} of order ${isLowerBound ? "at least " : ""}${order}.`;
    },
    undecided,
    digits,
    // The methods of the site's first picture have no faults.
    findings: () => (tableauChecks.isProvided ? tableauChecks.code.findings(method) : []),
    figures: {
      embeddedOrder: () => embeddedOrder(method),
      stageOrder: () => stageOrder(method),
      ...stabilityFunctionFigures(method),
      failingCondition: () => leadingErrors(method).main.condition,
      embeddedFailingCondition: () => leadingErrors(method).embedded?.condition,
      errorNorm: () => leadingErrors(method).main.norm,
      embeddedErrorNorm: () => leadingErrors(method).embedded?.norm,
      stifflyAccurate: () => structure.isStifflyAccurate(method),
      fsal: () => structure.isFsal(method),
      algebraicallyStable: () => structure.isAlgebraicallyStable(method),
      symplectic: () => structure.isSymplectic(method),
      sspCoefficient: () => structure.sspCoefficient(method),
      tableau: () => tableauOf(method),
      inverseOfA() {
        const inverse = inverseOf(method.A);
        return inverse && matrixValuesOf(inverse);
      },
    },
  };
}
