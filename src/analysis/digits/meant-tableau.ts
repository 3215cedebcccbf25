import { Precise } from "../../math/precise/precise";
import { range } from "../../math/sequences";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import { orderResiduals, type Part } from "../order/order-conditions";
import { allTrees, verdictOfParts, type Forest, type OrderVerdict } from "../order/order-search";
import {
  digitsIn,
  partsAsPrinted,
  PROBED_ORDER,
  TABLEAUS,
  trustedTo,
  type Form,
} from "./printed-tableau";
import { findTypos, type Repair } from "./typos";

type Parts = readonly RungeKutta[];

/** One of the orders of a method, and the conditions that it comes from. */
export interface Conditions {
  parts: readonly Part[];
  forest: Forest;
  verdict: OrderVerdict;
}

/** A form with all that is needed to tell wrong digits from a wrong entry. */
export interface JudgedForm<T> extends Form<T> {
  /** `asPrinted`, remembered. */
  printed(typed: T): T;
  /** Those of the main order come first. */
  conditions(typed: T): Conditions[];
  /** By how much rows miss their nodes. */
  gaps(typed: T): Precise[];
  typos(typed: T): Repair[];
}

/** Conditions that hold to fewer digits than this are taken to fail. */
export const LEAST_RIGHT_DIGITS = 8;
/** A condition that misses by more than this is not a matter of digits. */
const NEAR_MISS = 1e-5;

/** Each row of weights as a method of its own. */
const rowsOf = (parts: Parts): (readonly Part[])[] =>
  parts.every(({ bEmbedded }) => bEmbedded)
    ? [parts, parts.map(({ A, bEmbedded }) => ({ A, b: bEmbedded! }))]
    : [parts];

export const JUDGED_TABLEAUS: JudgedForm<Parts> = {
  ...TABLEAUS,
  printed: partsAsPrinted,
  conditions: (tableaus) =>
    rowsOf(tableaus).map((parts) => ({
      parts,
      forest: allTrees(parts.length),
      get verdict() {
        return verdictOfParts(parts);
      },
    })),
  gaps: (parts) => parts.flatMap(({ A, c }) => A.map((row, i) => Precise.sum(row).sub(c[i]))),
  typos: findTypos,
};

function missesNarrowly({ parts, verdict: { failing, order } }: Conditions): boolean {
  // High orders fail by little in their own right.
  if (order > PROBED_ORDER) return false;
  return !failing || Math.abs(orderResiduals(parts)(failing).value) < NEAR_MISS;
}

/** The largest miss of a condition that should hold, in units of its uncertainty. */
function worstMiss<T>(form: JudgedForm<T>, typed: T, orders: number[]): number {
  const residuals = form.conditions(typed).flatMap(({ parts, forest }, k) =>
    range(Math.min(orders[k], parts.length > 2 ? 2 : PROBED_ORDER))
      .flatMap((p) => forest.trees(p + 1))
      .map(orderResiduals(parts)),
  );
  const rounded = [...residuals, ...form.gaps(typed)].filter((x) => x.isRounded && x.isZero());
  return Math.max(0, ...rounded.map((x) => 1 / x.relativeError));
}

/**
 * Methods are often published with more digits than the optimiser that found them got right. If the
 * order rises with fewer digits, and no single entry explains that, these are the coefficients
 * trusted to the digits that hold.
 */
function trustedDigits<T>(form: JudgedForm<T>, typed: T): T | null {
  const ordersOf = (one: T) => form.conditions(one).map(({ verdict }) => verdict.order);
  const printed = form.printed(typed);
  const known = digitsIn(form.entries(printed)) ?? 0;
  if (known <= LEAST_RIGHT_DIGITS || !form.conditions(printed).some(missesNarrowly)) return null;
  const coarse = trustedTo(form, printed, LEAST_RIGHT_DIGITS);
  const [own, reached] = [printed, coarse].map(ordersOf);
  const leastGain = (order: number) => (order > PROBED_ORDER ? 2 : 1);
  if (!reached.some((order, k) => order >= own[k] + leastGain(own[k]))) return null;
  const isReached = (orders: number[]) => orders.every((order, k) => order >= reached[k]);
  if (form.typos(typed).some(({ orders }) => isReached(orders.map(({ to }) => to)))) return null;
  const right = Math.round(LEAST_RIGHT_DIGITS - Math.log10(worstMiss(form, coarse, reached)));
  for (let digits = Math.min(right, known - 1); digits >= LEAST_RIGHT_DIGITS; digits--) {
    const trusted = trustedTo(form, printed, digits);
    if (isReached(ordersOf(trusted)))
      return form.conditions(trusted)[0].verdict.isKnown ? trusted : null;
  }
  return null;
}

const trustedOf = new WeakMap<object, object | null>();

/** The same, remembered. Coefficients have only one form. */
export function withRightDigits<T extends object>(form: JudgedForm<T>, typed: T): T | null {
  if (!trustedOf.has(typed)) trustedOf.set(typed, trustedDigits(form, typed));
  return trustedOf.get(typed) as T | null;
}

/** The same values, each with the uncertainty that the coefficients as a whole show it to have. */
export const meantIn = <T extends object>(form: JudgedForm<T>, typed: T) =>
  withRightDigits(form, typed) ?? form.printed(typed);
