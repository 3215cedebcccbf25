import { HALF_PLANE, regionD } from "../../analysis/imex/coupled-region";
import { courantLimitD, courantLimitS } from "../../analysis/imex/courant";
import { areaOfS } from "../../analysis/imex/explicit-region";
import { ordersOf, twoTermAnalysis, undecidedOf } from "../../analysis/kinds/two-terms";
import { wedgeOf } from "../../analysis/imex/wedge";
import { formatNumber } from "../../core/format";
import { controlsOf, type Landmark } from "../../core/params";
import type { Notice } from "../../core/refusal";
import { linspace } from "../../math/sequences";
import { methods } from "../../methods";
import type { Offer } from "../framework/study";
import { tableauWarnings } from "../../analysis/digits/findings";
import { tooFew, undecidedNotice } from "../../analysis/digits/too-few";
import { undecidedLabels } from "./figures";
import { shapeOf } from "./panels";
import { degrees, type ImexSubject } from "./subject";

function orderInWords({ method }: ImexSubject): string {
  const { coupled, explicit, implicit } = ordersOf(method);
  const open = undecidedOf(method);
  if (open?.orders.includes("coupled"))
    return `An IMEX method whose order is not known, because ${tooFew(open.digits)}.`;
  if (
    open?.orders.length ||
    explicit === null ||
    implicit === null ||
    coupled >= Math.min(explicit, implicit)
  ) {
    return `An IMEX method of order ${coupled}.`;
  }
  return `An IMEX method of order ${coupled}, though its halves have the orders ${explicit} and ${implicit}.`;
}

function regionsInWords({ test, alpha }: ImexSubject): string {
  const wedge = wedgeOf(test, "figure");
  if (wedge === null) return "Its explicit half has no stability region.";
  if (wedge === HALF_PLANE) {
    return "Nothing is lost: every λ in S is stable for every μ in the left half-plane.";
  }
  const D = regionD(test, alpha, "figure");
  const share =
    areaOfS(test) > 0 ? `${formatNumber((100 * D.area()) / areaOfS(test), 2)}%` : "part";
  const kept = shapeOf(D)
    ? `leaves a region D that is ${shapeOf(D)}`
    : `leaves ${share} of S, the explicit half's own region`;
  const mus =
    alpha < HALF_PLANE ? `within ${formatNumber(degrees(alpha))}°` : "in the left half-plane";
  const whole =
    wedge > 0
      ? `all of S is stable for μ within ${formatNumber(degrees(wedge), 3)}° of the negative axis`
      : "no wedge of μ is stable for all of S";
  return `Allowing every μ ${mus} ${kept}; ${whole}.`;
}

function advectionInWords({ test, upwind, alpha }: ImexSubject): string {
  const [alone, coupled] = [courantLimitS(test, upwind), courantLimitD(test, upwind, alpha)];
  const scheme = `${upwind === 1 ? "First" : "Third"}-order upwind advection`;
  if (alone === 0) return `${scheme} is unstable at any Courant number.`;
  const limit = `${scheme} is stable up to Courant number ${formatNumber(alone, 3)}`;
  if (coupled > alone * (1 - 1e-6)) return `${limit}, with or without the implicit term.`;
  const safe = coupled > 0 ? `only ${formatNumber(coupled, 3)}` : "none";
  return `${limit} alone, but ${safe} is safe for every such μ.`;
}

export function wordsOf(subject: ImexSubject): string {
  const open = undecidedOf(subject.method);
  const regions = open?.regions
    ? `Its stability is not known, because ${tooFew(open.digits)}: the pictures are only a guide.`
    : `${regionsInWords(subject)} ${advectionInWords(subject)}`;
  return `${orderInWords(subject)} ${regions}`;
}

export function warningsOf(subject: ImexSubject): Notice[] {
  const [{ method }, labels] = [subject, undecidedLabels(subject)];
  return [
    ...tableauWarnings(method),
    ...(twoTermAnalysis(method).warnings?.(method) ?? []),
    ...(labels.length > 0 ? [undecidedNotice(labels, undecidedOf(method)!.digits)] : []),
  ];
}

export function landmarksOf({ test, upwind, alpha }: ImexSubject): Record<string, Landmark[]> {
  const [inS, inD] = [courantLimitS(test, upwind), courantLimitD(test, upwind, alpha)];
  const isSame = inD > inS * (1 - 1e-6);
  const limits = [
    { value: inD, label: "D" },
    { value: inS, label: "S" },
  ];
  const shown = isSame ? [{ value: inS, label: "S and D" }] : limits;
  const wedge = { value: degrees(wedgeOf(test, "figure") ?? 0), label: "D = S" };
  return {
    "view.courant": shown.filter(({ value }) => value > 0),
    muWedgeDeg: wedge.value > 0 ? [wedge] : [],
  };
}

/** For each slider of a family, the sweep that shows what is traded along it. */
export function sweepOffers({ config: { method: spec, sweep } }: ImexSubject): Offer[] {
  if (sweep) return [];
  const controls = controlsOf(methods.resolve(spec).entry.params, spec, "method");
  return controls.flatMap(({ path, widget }) => {
    if (widget.type !== "number") return [];
    const [from, to] = widget.range ?? [widget.min, widget.max];
    const values = linspace(from, to, 17).map((value) => Number(value.toPrecision(4)));
    const figures = ["wedgeOverPi", "cflS", "cflD", "dampingInfinity"];
    const name = path.split(".").at(-1);
    return {
      text: `See what ${name} trades: the wedge, the Courant limits and the stiff limit.`,
      label: `Plot against ${name}`,
      changes: { sweep: { over: { [path]: values }, figures } },
    };
  });
}
