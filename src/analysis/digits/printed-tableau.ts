import { perObject } from "../../core/memo";
import { clamp } from "../../math/clamp";
import { decadeOf, DOUBLE_NOISE, Precise, SAFETY } from "../../math/precise/precise";
import { isLowerTriangular } from "../../math/precise/precise-matrix";
import { range } from "../../math/sequences";
import { rowSums, type RungeKutta } from "../../methods/kinds/runge-kutta";
import { sampledConditions, samplesOf, type Part } from "../order/order-conditions";
import { treesOfOrder, type Tree } from "../order/rooted-trees";
import { coefficientsOf } from "./as-meant";

type Parts = readonly RungeKutta[];

/** Coefficients T in the form in which they were typed. Their digits are judged in that form. */
export interface Form<T> {
  /** Those that the order depends on. */
  entries(typed: T): Precise[];
  /** With every entry changed, and the nodes too. */
  mapped(typed: T, change: (x: Precise) => Precise): T;
  /** Each row of weights as a method, with its trees up to an order, or fewer if they are costly. */
  probes(typed: T, order: number): { method: readonly Part[]; trees: Tree[] }[];
  /** Entries that may be rounded roots which only the stability function depends on. */
  roots?(typed: T): Precise[];
  /** Whether a typo in an entry with none of these values explains the conditions that fail. */
  hasTypoBeside?(typed: T, values: number[]): boolean;
  /** The stages, if the entries are likely to come from a Vandermonde system. */
  coupledStages?(typed: T): number;
}

/** An entry this much shorter than the others did not lose its digits by chance. */
const CLEARLY_SHORTER = 500;
/** Entries whose last digit is finer than this are taken for computed doubles. */
const DOUBLE_LIKE = 2e-14;
/** Beside such entries, one this small against the largest is a 0 that was computed. */
const COMPUTED_ZERO = 1e-14;
/** The share of its decade by which a decimal of one digit is taken to be off. */
const SINGLE_DIGIT_ERROR = 0.1;
/** How far off computed entries are taken to be, at least and at most. A larger error is real. */
const LEAST_COMPUTED_ERROR = 1e-15;
const MOST_COMPUTED_ERROR = 2e-13;

/** Nodes that were not given are the row sums to the last bit, and stay so. */
function mapEntries(parts: Parts, change: (x: Precise) => Precise): Parts {
  const entry = (x: Precise) => (x === Precise.ZERO ? x : change(x));
  return parts.map((part) => {
    const A = part.A.map((row) => row.map(entry));
    const [before, after] = [rowSums(part.A), rowSums(A)];
    const isRowSum = (x: Precise, i: number) =>
      x.value === before[i].value && x.error === before[i].error;
    const c = part.c.every(isRowSum) ? after : part.c.map(entry);
    return { ...part, A, b: part.b.map(entry), c, bEmbedded: part.bEmbedded?.map(entry) };
  });
}

function probesOf(parts: Parts, order: number) {
  const embedded = parts.flatMap(({ A, bEmbedded }) => (bEmbedded ? [[{ A, b: bEmbedded }]] : []));
  return [parts, ...embedded].map((method) => {
    const orders = range(Math.ceil(order / Math.min(method.length, 3)), (k) => k + 1);
    return { method, trees: orders.flatMap((p) => treesOfOrder(p, method.length)) };
  });
}

export const TABLEAUS: Form<Parts> = {
  entries: coefficientsOf,
  mapped: mapEntries,
  probes: probesOf,
  roots: (parts) => parts.flatMap(({ A }) => A.map((row, i) => row[i])),
  coupledStages: (parts) => (parts.every(({ A }) => isLowerTriangular(A)) ? 0 : parts[0].b.length),
};

/** The trees up to this order show how many digits are right. */
export const PROBED_ORDER = 4;

/** The least of the values, unless there are enough of them to pass over one outlier. */
const finest = (values: number[]) => values.toSorted((x, y) => x - y)[values.length >= 6 ? 1 : 0];

/** The significant digits of the shortest decimal that gives the same double. */
const digitsOf = (x: Precise) =>
  Math.abs(x.value)
    .toExponential()
    .replace(/\.|e.*/g, "");

const lastPlaceOf = (x: Precise) => decadeOf(x) / 10 ** (digitsOf(x).length - 1);

/** One rounded decimal in 125 ends as a multiple of 1/8 does. */
const endsEvenly = (x: Precise) => Number(digitsOf(x).slice(-3)) % 125 === 0;

/** Twelve digits that were printed again as 0.435866521508000 are still twelve. */
function withoutPadding<T>(form: Form<T>, typed: T): T {
  const isPadded = (x: Precise) => {
    const { length } = digitsOf(x);
    const hasRoom = x.isRounded && lastPlaceOf(x) > (CLEARLY_SHORTER / 10) * x.error;
    return hasRoom && length >= 7 && length <= 13 && !endsEvenly(x);
  };
  const long = form.entries(typed).filter((x) => x.isRounded && digitsOf(x).length >= 7);
  const padded = long.filter(isPadded);
  if (new Set(padded.map((x) => x.value)).size < 3 || padded.length < 0.7 * long.length)
    return typed;
  const digits = padded.reduce((most, x) => Math.max(most, digitsOf(x).length), 0);
  const unit = (x: Precise) => decadeOf(x) / 10 ** (digits - 1);
  return form.mapped(typed, (x) => (isPadded(x) ? x.uncertainBy(unit(x)) : x));
}

/**
 * A tableau is printed to a number of places or of significant digits, and trailing zeros are
 * lost. So 0.0012 beside 0.43587 is rounded too, and 0.40625 beside sixteen digits is 13/32.
 */
export function companyOf(all: readonly Precise[]) {
  const largest = all.reduce((most, x) => Math.max(most, Math.abs(x.value)), 0);
  const isTiny = (x: Precise) => Math.abs(x.value) < COMPUTED_ZERO * Math.min(largest, 1);
  const rounded = all.filter((x) => x.isRounded && x.value !== 0);
  // The uncertainty of a single digit is understated, so that it can be told from 0.
  const isSingleDigit = (x: Precise) => digitsOf(x).length === 1 && x.relativeError > 0.009;
  const sized = rounded.filter((x) => !isTiny(x));
  const telling = sized.filter((x) => !isSingleDigit(x));
  const otherwise = sized.length > 0 ? SINGLE_DIGIT_ERROR : DOUBLE_NOISE;
  if (rounded.length === 0) return null;
  const absolute = finest(telling.map((x) => x.error)) ?? 0;
  const relative = finest(telling.map((x) => x.error / decadeOf(x))) ?? otherwise;
  const usualFor = (x: Precise) => Math.max(absolute, relative * decadeOf(x));
  function evened(x: Precise): Precise {
    if (x.value === 0 || (relative > DOUBLE_NOISE / 100 && isTiny(x))) return Precise.ZERO;
    const usual = usualFor(x);
    const digits = digitsOf(x);
    const isShort = digits.length < 15 && lastPlaceOf(x) > CLEARLY_SHORTER * usual;
    if (!x.isRounded) return digits.length < 5 && !isShort ? x.uncertainBy(usual) : x;
    return (isShort && endsEvenly(x)) || digits.length < 5 ? x.literal().uncertainBy(usual) : x;
  }
  return { evened, usualFor };
}

function inCompany<T>(form: Form<T>, typed: T): T {
  const company = companyOf(form.entries(typed));
  return company
    ? withShortEntriesExact(form, form.mapped(typed, company.evened), company.usualFor)
    : typed;
}

/**
 * Beside sixteen digits, 0.137776 is exact and 0.33333 is not. The order conditions tell which:
 * they hold far beyond the last digit of the first. A diagonal entry is left alone, since it may
 * be a rounded root that only the stability function depends on.
 */
function withShortEntriesExact<T>(form: Form<T>, typed: T, usualFor: (x: Precise) => number): T {
  const diagonal = new Set(form.roots?.(typed).map((x) => Math.abs(x.value)));
  const isShort = (x: Precise) =>
    x.isRounded && digitsOf(x).length < 8 && x.error > CLEARLY_SHORTER ** 2 * usualFor(x);
  const short = new Set(form.entries(typed).filter(isShort));
  if (short.size === 0 || [...short].some((x) => diagonal.has(Math.abs(x.value)))) return typed;
  const narrowed = (errorOf: (x: Precise) => number) =>
    form.mapped(typed, (x) => (short.has(x) ? x.literal().uncertainBy(errorOf(x)) : x));
  const finer = form.probes(
    narrowed((x) => x.error / CLEARLY_SHORTER),
    PROBED_ORDER,
  );
  const stages = finer[0].method[0].b.length;
  const keepsConditions = form
    .probes(typed, stages <= 20 ? 7 : PROBED_ORDER)
    .every(({ method, trees }, k) => {
      const [own, fine] = [method, finer[k].method].map((one) => sampledConditions(samplesOf(one)));
      return trees.every((tree) => fine.holds(tree) || !own.holds(tree));
    });
  const exact = narrowed(usualFor);
  // Left as rounded, one short entry would hide a typo in the later digits of all the others.
  const values = [...short].map((x) => x.value);
  return keepsConditions || form.hasTypoBeside?.(exact, values) ? exact : typed;
}

/**
 * Doubles from a linear solve or an optimiser are off by more than their last bit, and small ones
 * by as much as large ones. The conditions that nearly hold show by how much.
 */
function withComputedErrors<T>(form: Form<T>, typed: T): T {
  const isComputed = (x: Precise) =>
    x.isRounded && x.relativeError > 1e-17 && x.error < DOUBLE_LIKE * decadeOf(x);
  const computed = form.entries(typed).filter(isComputed);
  if (computed.length === 0) return typed;
  const largest = computed.reduce((most, x) => Math.max(most, Math.abs(x.value)), 0);
  const widened = (error: number) =>
    form.mapped(typed, (x) =>
      isComputed(x) ? x.uncertainBy(error * Math.max(Math.abs(x.value), Math.min(largest, 1))) : x,
    );
  // A full matrix usually comes from a Vandermonde system, which loses a digit with most stages.
  const growth = (form.coupledStages?.(typed) ?? 0) - 7;
  const most = MOST_COMPUTED_ERROR * 6 ** clamp(growth, 0, 5);
  const widest = form.probes(widened(most), PROBED_ORDER);
  const errors = form.probes(typed, PROBED_ORDER).flatMap(({ method, trees }, k) => {
    const [own, wide] = [method, widest[k].method].map((one) => sampledConditions(samplesOf(one)));
    const isSuspect = trees.map((t) => Math.abs(own.residual(t)) > (SAFETY / 4) * own.spread(t));
    return trees
      .filter((tree, i) => isSuspect[i] && wide.holds(tree))
      .map((tree) => (most * Math.abs(own.residual(tree))) / wide.spread(tree));
  });
  return widened(Math.min(most, Math.max(LEAST_COMPUTED_ERROR, 2 * SAFETY * Math.max(...errors))));
}

/** The same values, each with the uncertainty that the way in which all are printed shows. */
export const asPrinted = <T>(form: Form<T>, typed: T) =>
  withComputedErrors(form, inCompany(form, withoutPadding(form, typed)));

export const partsAsPrinted = perObject((parts: Parts) => asPrinted(TABLEAUS, parts));

/** To how many significant digits the largest entries are known; null if all are exact. */
export function digitsIn(all: readonly Precise[]): number | null {
  const rounded = all.filter((x) => x.isRounded);
  if (rounded.length === 0) return null;
  const largest = all.reduce((most, x) => (Math.abs(x.value) > Math.abs(most.value) ? x : most));
  const typical = Math.min(decadeOf(largest), 0.1);
  const worst = rounded.reduce(
    (most, x) => Math.max(most, x.error / Math.max(decadeOf(x), typical)),
    0,
  );
  return Math.max(1, Math.round(1 - Math.log10(worst)));
}

/** Entries that differ only in their wrong digits must not be disturbed alike. */
const BITS_COMPARED = 360;

/** The same values, trusted to so many significant digits, or places if they are small. */
export function trustedTo<T>(form: Form<T>, typed: T, digits: number): T {
  const unit = (x: Precise) => Math.max(10 * decadeOf(x), 1) / 10 ** digits;
  return form.mapped(typed, (x) =>
    x.isRounded && x.error < unit(x) ? x.literal().uncertainBy(unit(x), BITS_COMPARED) : x,
  );
}

/** A decimal such as 0.1667, which is exact by rule and seldom by intent. */
export const looksRounded = (x: Precise) =>
  !x.isRounded &&
  [3, 4].includes(digitsOf(x).length) &&
  !endsEvenly(x) &&
  !Number.isInteger(x.value);

export const asRounded = (x: Precise) => (looksRounded(x) ? Precise.meant(x.value, true) : x);

/** The coefficients with such decimals taken as rounded; null if they have none. */
export const withShortDecimalsRounded = <T>(form: Form<T>, typed: T) =>
  form.entries(typed).some(looksRounded) ? form.mapped(typed, asRounded) : null;

export const isInShortDecimals = (all: readonly Precise[]) =>
  all.every((x) => digitsOf(x).length < 5);
