import { regionD } from "../../analysis/imex/coupled-region";
import { courantLimitD, courantLimitS } from "../../analysis/imex/courant";
import { areaOfS, FINE_STEPS, worstOverS } from "../../analysis/imex/explicit-region";
import { amplificationOf, dampingAtInfinity } from "../../analysis/imex/growth";
import { ordersOf, twoTermAnalysis, undecidedOf } from "../../analysis/kinds/two-terms";
import { wedgeBoundOf, wedgeOf } from "../../analysis/imex/wedge";
import { dampingEquation, isLStable, regionOf, type Region } from "../../analysis/stability/region";
import { boxAround } from "../../math/geometry/polygons";
import { nullWhere } from "../common/undecided";
import type { FigureDefinition } from "../framework/study";
import { degrees, type ImexSubject } from "./subject";

const inDegrees = (angle: number | null = null) => (angle === null ? null : degrees(angle));
const overPi = (angle: number | null = null) => (angle === null ? null : angle / Math.PI);

function ofImplicitHalf<T>({ method }: ImexSubject, verdict: (region: Region) => T) {
  const half = twoTermAnalysis(method).implicitHalf?.(method);
  return half ? verdict(regionOf(half)) : null;
}

export const equations = {
  implicitLStable: (subject: ImexSubject) => ofImplicitHalf(subject, dampingEquation) ?? {},
};

const FIGURES: Record<string, FigureDefinition<ImexSubject>> = {
  amplification: {
    label: "Amplification",
    tex: "\\rho(\\lambda, \\mu)",
    definition:
      "The factor by which steps multiply the solution of y′ = λy + μy: |R|, or the largest root.",
    compute: ({ test, lambda, mu }) => amplificationOf(test)(lambda, mu),
  },
  worstAmplification: {
    label: "Worst over S",
    definition:
      "The largest amplification at this μ over S, the λ that are stable for the explicit half alone.",
    compute: ({ test, mu }) => worstOverS(test, FINE_STEPS)?.(mu) ?? null,
  },
  order: {
    label: "Order",
    definition: "The order of the two halves together, coupling conditions included.",
    compute: ({ method }) => ordersOf(method).coupled,
  },
  explicitOrder: {
    label: "Explicit half's order",
    definition: "The order when the implicit term is absent.",
    compute: ({ method }) => ordersOf(method).explicit,
  },
  implicitOrder: {
    label: "Implicit half's order",
    definition: "The order when the explicit term is absent.",
    compute: ({ method }) => ordersOf(method).implicit,
  },
  embeddedOrder: {
    label: "Embedded order",
    definition:
      "The order with the second row of weights of each half, coupling conditions included.",
    minor: true,
    compute: ({ method }) => twoTermAnalysis(method).embeddedOrder?.(method) ?? null,
  },
  implicitAStable: {
    label: "Implicit half is A-stable",
    definition: "At λ = 0, every μ in the left half-plane is stable.",
    minor: true,
    compute: (subject) => ofImplicitHalf(subject, (region) => region.isAStable()),
  },
  implicitLStable: {
    label: "Implicit half is L-stable",
    definition: "It is A-stable, and at λ = 0 the amplification tends to 0 as μ → −∞.",
    minor: true,
    compute: (subject) => ofImplicitHalf(subject, isLStable),
  },
  areaS: {
    label: "Area of S",
    definition: "S holds the λ that are stable at μ = 0, islands included.",
    compute: ({ test }) => areaOfS(test),
  },
  areaD: {
    label: "Area of D",
    definition:
      "D holds the λ that are stable for every μ in the left half-plane, or in the wedge to which μ is narrowed.",
    compute: ({ test, alpha }) => regionD(test, alpha, "figure").area(),
  },
  wedgeDeg: {
    label: "Stable wedge",
    tex: "\\alpha",
    unit: "°",
    definition:
      "The widest wedge |arg(−μ)| < α that is stable for every λ in S; 0 if there is none.",
    compute: ({ test }) => inDegrees(wedgeOf(test, "figure")),
  },
  wedgeBoundDeg: {
    label: "Guaranteed wedge",
    unit: "°",
    definition:
      "The part of that wedge that follows from the two halves of a multistep scheme, each on its own (Frank, Hundsdorfer and Verwer 1997, Lemma 4.1).",
    compute: ({ test }) => inDegrees(wedgeBoundOf(test, "figure")?.angle),
  },
  cflS: {
    label: "Courant limit in S",
    definition:
      "The largest Courant number that keeps the whole upwind symbol in S: the limit without the implicit term.",
    compute: ({ test, upwind }) => courantLimitS(test, upwind),
  },
  cflD: {
    label: "Courant limit in D",
    definition:
      "The largest Courant number that keeps the whole upwind symbol in D: the limit whatever the implicit term.",
    compute: ({ test, upwind, alpha }) => courantLimitD(test, upwind, alpha),
  },
  dampingInfinity: {
    label: "Stiff limit",
    tex: "\\rho(\\lambda, -\\infty)",
    definition:
      "The amplification at this λ as μ → −∞. For a multistep scheme it is the same at every λ.",
    compute: ({ test, lambda }) => dampingAtInfinity(test, lambda),
  },
  wedgeOverPi: {
    label: "Stable wedge / π",
    definition: "The stable wedge as a share of π.",
    data: true,
    compute: ({ test }) => overPi(wedgeOf(test, "figure")),
  },
  wedgeBound: {
    label: "Terms of the guaranteed wedge",
    definition:
      "overPi, the angle as a share of π; otherRoot, the largest modulus of the other roots on the boundary of S; argC, the largest |arg C| on the unit circle.",
    data: true,
    compute({ test }) {
      const bound = wedgeBoundOf(test, "figure");
      return bound && { overPi: overPi(bound.angle), otherRoot: bound.otherRoot, argC: bound.argC };
    },
  },
  extentD: {
    label: "Extent of D",
    definition: "The ranges re and im that D spans, or null if it is empty.",
    data: true,
    compute({ test, alpha }) {
      const { rings, segments } = regionD(test, alpha, "figure");
      const points = [...rings, ...segments].flat();
      return points.length > 0 ? boxAround(points) : null;
    },
  },
  orderSums: {
    label: "Sums of the order conditions",
    definition:
      "Σ bᵢ, Σ bᵢ (aᵢⱼ + γᵢⱼ) and Σ bᵢ ãᵢⱼ of a Rosenbrock method. Order 2 needs 1, ½ and ½.",
    data: true,
    onRequest: true,
    compute: ({ method }) => twoTermAnalysis(method).orderSums?.(method) ?? null,
  },
  coefficients: {
    label: "Coefficients",
    definition: "a, b and c of a multistep scheme as doubles, newest first.",
    data: true,
    compute: ({ method }) => twoTermAnalysis(method).coefficients?.(method) ?? null,
  },
};

const ORDER_FIGURES = { coupled: "order", explicit: "explicitOrder", implicit: "implicitOrder" };
/** These hold for the coefficients as they are given, however few their digits. */
const AS_GIVEN = [
  "amplification",
  "embeddedOrder",
  "orderSums",
  "coefficients",
  ...Object.values(ORDER_FIGURES),
];

function undecidedFigures({ method }: ImexSubject): string[] {
  const { orders = [], regions } = undecidedOf(method) ?? {};
  const ofRegions = regions ? Object.keys(FIGURES).filter((name) => !AS_GIVEN.includes(name)) : [];
  return [...orders.map((name) => ORDER_FIGURES[name]), ...ofRegions];
}

export const undecidedLabels = (subject: ImexSubject) =>
  undecidedFigures(subject).flatMap((name) => (FIGURES[name].data ? [] : FIGURES[name].label));

export const figures = nullWhere(undecidedFigures, FIGURES);
