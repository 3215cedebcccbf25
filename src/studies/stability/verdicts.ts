import { tooFew, undecidedNotice } from "../../analysis/digits/too-few";
import { KIND_FIGURES } from "../../analysis/kinds";
import { isLStable, type Region } from "../../analysis/stability/region";
import { angleDigits, formatComplex, formatNumber } from "../../core/format";
import { complex } from "../../math/complex";
import { stageCount } from "../../methods/method";
import { nullWhere } from "../common/undecided";
import type { FigureDefinition, Offer } from "../framework/study";
import { amplificationName } from "./region-panel";
import type { StabilitySubject } from "./subject";

type Figure = FigureDefinition<StabilitySubject>;

/** One without `compute` is left to the kind of the method. */
const FIGURES: Record<string, Omit<Figure, "compute"> & Partial<Figure>> = {
  amplification: {
    label: "Amplification",
    definition:
      "The factor by which one step multiplies the size of the solution of y′ = λy, at z = hλ: |R(z)|, or the largest root |ζ| of a multistep method.",
    compute: ({ region, z }) => region.amplificationAt(z),
  },
  order: {
    label: "Order",
    definition:
      "The largest p for which the conditions of all rooted trees with up to p vertices hold. A linear multistep method is then exact for polynomials of degree p.",
    compute: ({ analysis }) => analysis.order(),
  },
  // Listed here so that it follows the order.
  wOrder: KIND_FIGURES.wOrder,
  embeddedOrder: {
    label: "Embedded order",
    definition: "The order of the second row of weights.",
  },
  stages: {
    label: "Stages",
    definition: "The number of stages in a step. A linear multistep method has one.",
    data: true,
    compute: ({ method }) => stageCount(method),
  },
  stageOrder: {
    label: "Stage order",
    definition:
      "The largest q with both B(q) and C(q): every stage is exact up to degree q. On stiff problems the order can fall to about this.",
  },
  aStable: {
    label: "A-stable",
    definition: "The whole left half-plane is inside the stability region.",
    compute: ({ region }) => region.isAStable(),
  },
  lStable: {
    label: "L-stable",
    definition:
      "A-stable, and the stiffest components are damped completely: the stiff limit is 0.",
    compute: ({ region }) => isLStable(region),
  },
  alphaDeg: {
    label: "Stable sector",
    tex: "\\alpha",
    unit: "°",
    definition: "The widest sector |arg(−z)| < α inside the region, at most 90°.",
    compute: ({ region }) => region.alphaDegrees(),
  },
  realInterval: {
    label: "Real interval",
    definition: "The largest r with [−r, 0] inside the region. It limits the step for diffusion.",
    compute: ({ region }) => region.realInterval(),
  },
  imagInterval: {
    label: "Imaginary interval",
    definition: "The largest r with [−ir, ir] inside the region. It limits the step for waves.",
    compute: ({ region }) => region.imagInterval(),
  },
  rInfinity: {
    label: "Stiff limit",
    definition:
      "The signed limit of R(z) for large z. For a multistep method, the limit of the largest root |ζ|.",
    compute: ({ region }) => region.stiffLimit(),
  },
  zeroStable: {
    label: "Zero-stable",
    definition: "Solutions of y′ = 0 stay bounded. Every one-step method is.",
    compute: ({ region }) => region.isZeroStable(),
  },
  witness: {
    label: "Witness",
    definition:
      "Re z and Im z of an unstable point that denies A-stability, just outside the stable interval or sector. It is ∞ if only L-stability fails.",
    minor: true,
    compute({ region }) {
      const point = region.witness();
      if (point) return [point.re, point.im];
      return region.isAStable() && !isLStable(region) ? Infinity : null;
    },
  },
  coefficientDigits: {
    label: "Coefficient digits",
    definition:
      "The coefficients are rounded, and the verdicts hold for a method that agrees with them to this many digits.",
    minor: true,
    compute: ({ analysis }) => analysis.digits?.() ?? null,
  },
  tableau: {
    label: "Tableau",
    definition: "A, b, c and bEmbedded, as doubles.",
    data: true,
  },
  inverseOfA: {
    label: "Inverse of A",
    definition: "A⁻¹ as doubles, or null if A is singular.",
    data: true,
    onRequest: true,
  },
  ...KIND_FIGURES,
};

const undecidedOf = ({ analysis }: Pick<StabilitySubject, "analysis">) =>
  analysis.undecided?.() ?? [];

export const verdictFigures = nullWhere(
  undecidedOf,
  Object.fromEntries(
    Object.entries(FIGURES).map(([name, figure]): [string, Figure] => [
      name,
      { compute: ({ analysis }) => analysis.figures?.[name]?.() ?? null, ...figure },
    ]),
  ),
);

/** Why no step limit is given: it rests on an axis along which the digits do not decide. */
export function limitDoubt(
  subject: Pick<StabilitySubject, "analysis" | "spectrum">,
): string | undefined {
  const undecided = undecidedOf(subject);
  const isDoubtful =
    (undecided.includes("realInterval") && subject.spectrum.some(({ re }) => re !== 0)) ||
    (undecided.includes("imagInterval") && subject.spectrum.some(({ im }) => im !== 0));
  return isDoubtful ? tooFew(subject.analysis.digits!()!) : undefined;
}

/** Says only what the digits decide. */
function stabilityInWords(region: Region, undecided: string[]): string {
  const isKnown = (name: string) => !undecided.includes(name);
  if (!isKnown("zeroStable") || !isKnown("aStable")) return "";
  if (!region.isZeroStable()) {
    const growth = region.amplificationAt(complex(0));
    return region.hasRepeatedRoot()
      ? "It is not zero-stable: a root on the unit circle is repeated, so errors grow with the number of steps."
      : `It is not zero-stable: each step multiplies errors by ${formatNumber(growth)}, however small it is.`;
  }
  if (region.isAStable() && !isKnown("lStable")) return "It is A-stable.";
  if (isLStable(region)) {
    return "It is L-stable: no step is too large for a decaying problem, and the stiffest components are damped completely.";
  }
  if (region.isAStable()) {
    const limit = formatNumber(region.stiffLimit());
    return `It is A-stable but not L-stable: no step is too large, but each multiplies the stiffest components by ${limit}.`;
  }
  if (!isKnown("alphaDeg")) return "It is not A-stable.";
  const alpha = region.alphaDegrees();
  if (alpha !== null) {
    return `It is not A-stable, but any step is stable within ${formatNumber(alpha, angleDigits(alpha))}° of the negative axis.`;
  }
  const limit = (what: string, interval: number | null) =>
    !interval
      ? `${what} is unstable however small the step`
      : interval === Infinity
        ? `${what} is stable at any step`
        : `${what} is stable up to h|λ| = ${formatNumber(interval)}`;
  const limits = [
    isKnown("realInterval") && limit("decay", region.realInterval()),
    isKnown("imagInterval") && limit("oscillation", region.imagInterval()),
  ].filter(Boolean);
  return `The step is limited${limits.length > 0 ? ": " : ""}${limits.join(", and ")}.`;
}

/** The main verdicts, as a sentence names them. */
const SPOKEN: Record<string, string> = {
  order: "order",
  zeroStable: "zero-stability",
  aStable: "A-stability",
  lStable: "L-stability",
  alphaDeg: "stable sector",
  realInterval: "limit for decay",
  imagInterval: "limit for oscillation",
};

export function verdictInWords(subject: StabilitySubject): string {
  const { analysis, region } = subject;
  const [digits, undecided] = [analysis.digits?.(), undecidedOf(subject)];
  const open = undecided.flatMap((name) => SPOKEN[name] ?? []);
  const list = new Intl.ListFormat("en-GB").format(open);
  const caveat =
    open.length > 0
      ? `Its ${list} ${open.length > 1 ? "are" : "is"} not known, because ${tooFew(digits!)}.`
      : digits && `This holds to the ${digits} digits of its coefficients.`;
  return [analysis.inWords(), stabilityInWords(region, undecided), caveat]
    .filter(Boolean)
    .join(" ");
}

export function warningsOf(subject: StabilitySubject) {
  const { analysis, config } = subject;
  const found = analysis.findings?.().map(({ notice }) => notice) ?? [];
  const isAsked = (name: string) =>
    config.figures?.some((path) => path.split(".")[0] === name) ?? true;
  const labels = undecidedOf(subject)
    .filter(isAsked)
    .map((name) => FIGURES[name].label);
  return labels.length > 0 ? [...found, undecidedNotice(labels, analysis.digits!()!)] : found;
}

/** The repairs of the coefficients, and the way to a point that denies A-stability. */
export function verdictOffers(subject: StabilitySubject): Offer[] {
  const { analysis, region, z } = subject;
  const repairs = analysis.findings?.().flatMap(({ offer }) => offer ?? []) ?? [];
  // That an explicit method or a bounded root locus misses part of the half-plane needs no proof.
  const mayBeAStable = region.isOneStep
    ? region.poles().length > 0
    : region.realInterval() === Infinity;
  const point = mayBeAStable && !undecidedOf(subject).includes("witness") && region.witness();
  if (!point || (point.re === z.re && point.im === z.im)) return repairs;
  const text = `It is not A-stable: ${amplificationName(subject)} > 1 at z = ${formatComplex(point)}.`;
  return [...repairs, { text, label: "Go there", changes: { "at.0": [point.re, point.im] } }];
}
