import { partsAsMeant } from "./as-meant";
import { JUDGED_TABLEAUS, meantIn, withRightDigits, type JudgedForm } from "./meant-tableau";
import {
  digitsIn,
  isInShortDecimals,
  looksRounded,
  withShortDecimalsRounded,
} from "./printed-tableau";
import { sumsOffInForm, typosInForm } from "./low-storage-typos";
import { withEntries, type TypedTypo } from "./typed-typos";
import { findTypos, rowsOffTheirNodes, WEIGHT_ROWS, withRepair, type Repair } from "./typos";
import type { JsonObject } from "../../core/json";
import { perObject } from "../../core/memo";
import type { Notice } from "../../core/refusal";
import { exactFraction, simpleFraction } from "../../math/precise/fractions";
import { Precise } from "../../math/precise/precise";
import { followsSlider, typedText } from "../../methods/input/coefficients";
import { writtenSpec } from "../../methods/input/export";
import {
  errorWeights,
  specInForm,
  typedFormOf,
  type TypedForm,
} from "../../methods/input/typed-form";
import { writtenNumber } from "../../methods/input/written-number";
import { tableausOf, type Method } from "../../methods/method";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";

type Parts = readonly RungeKutta[];

/** A warning, and the change that would answer it. */
export interface Finding {
  notice: Notice;
  offer?: { text: string; label: string; changes: JsonObject };
}

/** A fraction where one fits, else a decimal with the digits that are known, ready to be copied. */
function written(x: Precise): string {
  const fraction = x.isRounded ? simpleFraction(x, 1e6) : exactFraction(x, 10n ** 15n);
  if (fraction) return fraction.join("/").replace(/\/1$/, "");
  if (x.isRounded && x.relativeError < 1e-17) return writtenNumber(x, 0);
  const digits = Math.max(5, Math.ceil(1 - Math.log10(x.relativeError)));
  return String(digits > 15 ? x.value : Number(x.value.toPrecision(digits)));
}

/** An entry as it was typed, or else most likely was: a short decimal is not turned into a fraction. */
function asTyped(x: Precise): string {
  const typed = typedText(x);
  if (typed && typed.length <= 80) return typed;
  const text = x.isRounded ? writtenNumber(x, 0) : written(x);
  return /\/100+$/.test(text) ? String(x.value) : text;
}

function replacing(parts: Parts): JsonObject {
  const method = parts.length > 1 ? ({ kind: "additive", parts } as const) : parts[0];
  return { method: writtenSpec(method) as JsonObject };
}

const ofPart = (parts: Parts, part: number) => (parts.length > 1 ? ` of part ${part + 1}` : "");

/** Two numbers that differ, with their difference if the digits shown might hide it. */
function gapNote(x: Precise, y: Precise): string {
  const gap = Math.abs(x.sub(y).value);
  return gap < 1e-6 ? `, a difference of ${gap.toExponential(1)}` : "";
}

/** Row i of a matrix misses the entry of a vector that should be its sum. */
export function rowSumFinding(
  matrix: string,
  vector: string,
  i: number,
  total: Precise,
  typed: Precise,
): Finding {
  const message =
    `Row ${i + 1} of ${matrix} sums to ${written(total)}, ` +
    `but ${vector}${i + 1} is ${asTyped(typed)}${gapNote(total, typed)}.`;
  return { notice: { code: "row-sum", message, row: i + 1 } };
}

/** Nothing if the weights sum to 1. */
export function weightSumFinding(name: string, weights: readonly Precise[] | undefined): Finding[] {
  const total = Precise.sum(weights ?? [Precise.ONE]);
  if (total.equals(1)) return [];
  const message = `The weights ${name} sum to ${written(total)}, not 1${gapNote(total, Precise.ONE)}.`;
  return [{ notice: { code: "weight-sum", message } }];
}

const rowSumFindings = (parts: Parts) =>
  partsAsMeant(parts).flatMap((tableau, part) =>
    rowsOffTheirNodes(tableau).map((i) =>
      rowSumFinding(`A${ofPart(parts, part)}`, "c", i, Precise.sum(tableau.A[i]), parts[part].c[i]),
    ),
  );

const weightSumFindings = (parts: Parts) =>
  partsAsMeant(parts).flatMap((tableau, part) =>
    WEIGHT_ROWS.flatMap((array) =>
      weightSumFinding(array + ofPart(parts, part), tableau[array]).map(({ notice }) => ({
        notice: { ...notice, array, ...(parts.length > 1 && { part: part + 1 }) },
      })),
    ),
  );

/** `repair.typed` is the entry with its text, and `note` follows its place. */
export function typoFinding(
  repair: Repair,
  alternatives: number,
  changes: () => JsonObject,
  note = "",
): Finding {
  const { array, typed, proposed, orders } = repair;
  const [row, column] = [repair.row, repair.column].map((k) => (k === undefined ? k : k + 1));
  const entry = `${array}[${[row, column].filter(Boolean).join(",")}]${note}`;
  const gains = orders.flatMap(({ from, to }, k) =>
    to > from ? [`the ${k === 0 ? "order" : "embedded order"} rises from ${from} to ${to}`] : [],
  );
  const effect =
    gains.join(" and ") || (array === "c" ? "it is the sum of its row" : "its row sums to 1");
  const verdict = alternatives > 1 ? "may be" : "is probably";
  const isFree = followsSlider(typed);
  const fault = isFree ? `is ${written(typed)} here` : `${verdict} a typo`;
  const message = `${entry} = ${asTyped(typed)} ${fault}: with ${written(proposed)} ${effect}.`;
  const notice = { code: "typo", message, array, ...(row && { row }), ...(column && { column }) };
  // A repair would put a number in the place of the name.
  if (isFree) return { notice };
  return {
    notice,
    offer: {
      text: `${entry} could be ${written(proposed)}.`,
      label: "Fix it",
      changes: changes(),
    },
  };
}

export function fewerDigitsNotice(printed: number, right: number, order: number): Notice {
  const message =
    `The coefficients are given to ${printed} digits, but the order conditions hold to only ${right}. ` +
    `The verdicts are for the method meant; with all its digits it has order ${order}.`;
  return { code: "fewer-digits", message };
}

/** A form whose faults can be put in words, and repaired. */
export interface ExplainedForm<T> extends JudgedForm<T> {
  typoFindings(typed: T): Finding[];
  /** How many rows miss their nodes, and weights 1. */
  sumsOff(typed: T): number;
  /** The change of a config that puts these coefficients in. */
  replacing(typed: T): JsonObject;
}

function fewerDigitsFinding<T>(form: ExplainedForm<T>, typed: T, trusted: T): Finding {
  const printed = form.printed(typed);
  const [given, digits] = [printed, trusted].map((one) => digitsIn(form.entries(one))!);
  const notice = fewerDigitsNotice(given, digits, form.conditions(printed)[0].verdict.order);
  const text = `The coefficients seem to be right to ${digits} digits.`;
  return { notice, offer: { text, label: "Round them", changes: form.replacing(trusted) } };
}

/** `reached` is the order if they are rounded, where the digits decide it. */
export function shortDecimalsFinding(
  order: number,
  reached: number | null,
  changes: JsonObject,
): Finding {
  const effect =
    reached === null
      ? "they are too short to tell the order"
      : reached > order
        ? `the order is ${reached}`
        : "smaller misses are no fault";
  const message = `Decimals of under five digits are taken as exact, which gives order ${order}. If they are rounded, ${effect}.`;
  const offer = { text: "The short decimals seem to be rounded.", label: "Take them so", changes };
  return { notice: { code: "short-decimals", message }, offer };
}

/** A family's parameter, or a fraction, may look rounded too, but is meant as it is. */
export const hasTypedDecimal = (entries: readonly Precise[]) =>
  entries.some((x) => looksRounded(x) && typedText(x)?.includes("."));

/** A typo in embedded weights that were typed as error weights is in those. */
function inErrorWeights(repair: Repair, { bEmbedded }: RungeKutta): Repair {
  const errors = repair.array === "bEmbedded" && errorWeights.get(bEmbedded!);
  if (!errors) return repair;
  const typed = errors.typed[repair.column!];
  const change = repair.proposed.sub(repair.typed);
  const proposed = (errors.isAdded ? typed.add(change) : typed.sub(change)).snapped();
  return { ...repair, array: errors.name, typed, proposed };
}

const typoFindings = (parts: Parts) =>
  findTypos(parts).map((typo, _, all) => {
    const { part, array, row, column } = typo;
    const typed =
      array === "A" ? parts[part].A[row!][column!] : parts[part][array]![row ?? column!];
    const changes = () => replacing(withRepair(parts, typo));
    const shown = inErrorWeights({ ...typo, typed }, parts[part]);
    const { notice, offer } = typoFinding(shown, all.length, changes, ofPart(parts, part));
    return { notice: { ...notice, array, ...(parts.length > 1 && { part: part + 1 }) }, offer };
  });

const EXPLAINED_TABLEAUS: ExplainedForm<Parts> = {
  ...JUDGED_TABLEAUS,
  typoFindings,
  sumsOff: (parts) => rowSumFindings(parts).length + weightSumFindings(parts).length,
  replacing,
};

/** What the rounding of several decimals of three digits can add up to. */
const LARGEST_ROUNDING = 5e-3;

/**
 * Short decimals are exact by rule, which is seldom what 0.1667 means. Where their rounding explains
 * a miss, a typo is looked for only in what it leaves unexplained.
 */
export function explanationsOf<T extends object>(form: ExplainedForm<T>, given: T): Finding[] {
  const trusted = withRightDigits(form, given);
  if (trusted) return [fewerDigitsFinding(form, given, trusted)];
  const typos = form.typoFindings(given);
  const isExact = digitsIn(form.entries(form.printed(given))) === null;
  const rounded = isExact && withShortDecimalsRounded(form, given);
  if (!rounded) return typos;
  const [own, meant] = [given, meantIn(form, rounded)].map(
    (one) => form.conditions(one)[0].verdict,
  );
  const gain = meant.order - own.order;
  const [left, reached] = [form.typos(given), form.typos(rounded)].map((found) =>
    Math.max(0, ...found.map(({ orders }) => orders[0].to)),
  );
  // Three digits excuse a great deal, so one large change that does as well is the better explanation.
  const isSlip = form
    .typos(given)
    .some(({ typed, proposed }) => Math.abs(typed.sub(proposed).value) > LARGEST_ROUNDING);
  if (isSlip && left >= Math.max(meant.order, reached)) return typos;
  const helps =
    (gain > 0 && (typos.length > 0 || hasTypedDecimal(form.entries(given)))) ||
    form.sumsOff(rounded) < form.sumsOff(given) ||
    reached > Math.max(left, own.order);
  // Beside fractions, 0.275 is most likely 11/40, and only a large gain says otherwise.
  if (!(gain >= 2 && own.order <= 2) && !(helps && isInShortDecimals(form.entries(given))))
    return typos;
  const order = meant.isKnown ? meant.order : null;
  return [
    shortDecimalsFinding(own.order, order, form.replacing(rounded)),
    ...form.typoFindings(rounded),
  ];
}

/** The typos of a low-storage or Shu–Osher form, in the arrays that were typed. */
function formFindings(typed: TypedForm, ofDigits: Finding[]): Finding[] {
  const off = sumsOffInForm(typed);
  // In 3S* each stage hands its error on, so only the first is named.
  const sums = off.slice(0, typed.arrays.alpha ? undefined : 1).map(({ row, total }): Finding => {
    if (!typed.arrays.alpha) {
      const message = `In stage ${row + 1}, gamma and delta give the old value the weight ${written(total)}, not 1${gapNote(total, Precise.ONE)}. It is taken as 1.`;
      return { notice: { code: "row-sum", message, array: "gamma3", column: row + 1 } };
    }
    const message = `Row ${row + 1} of alpha sums to ${written(total)}, not 1. The rest is taken as a weight of the old value.`;
    return { notice: { code: "row-sum", message, array: "alpha", row: row + 1, column: 1 } };
  });
  const note = ` of the ${typed.form} form`;
  // A slip in a late digit moves several entries of the tableau, and so looks like too few digits.
  const isSharp = ({ orders: [main] }: TypedTypo) => main?.to > Math.max(main?.from + 1, 2);
  const typos = typosInForm(typed).filter((typo) => ofDigits.length === 0 || isSharp(typo));
  const changes = ({ places, proposed }: TypedTypo) => ({
    method: specInForm(typed.form, withEntries(typed.arrays, places, proposed)),
  });
  const found = typos.map((typo) => typoFinding(typo, typos.length, () => changes(typo), note));
  return [...sums, ...ofDigits, ...found];
}

/** Rows that miss their nodes, weights that miss 1, and the entry that is probably mistyped. */
export const tableauFindings = perObject((method: Method): Finding[] => {
  const parts = tableausOf(method);
  if (parts.length === 0) return [];
  // What was typed is the method that is swept. Its places and repairs do not fit this tableau.
  if (parts[0].sweeps)
    return tableauFindings(parts[0].sweeps.base).map(({ notice: { code, message } }) => ({
      notice: { code, message: `In the method that is swept: ${message}` },
    }));
  const typed = typedFormOf(method);
  const [rowSums, weightSums] = [rowSumFindings(parts), weightSumFindings(parts)];
  if (!typed) return [...rowSums, ...explanationsOf(EXPLAINED_TABLEAUS, parts), ...weightSums];
  // The sums are those of a tableau that nobody typed, whose A is not the form's.
  const ofDigits = explanationsOf({ ...EXPLAINED_TABLEAUS, typoFindings: () => [] }, parts);
  const sums = [...rowSums, ...weightSums].map(({ notice, ...rest }) => ({
    ...rest,
    notice: { ...notice, message: `In the converted tableau: ${notice.message}` },
  }));
  return [...formFindings(typed, ofDigits), ...sums];
});

export const tableauWarnings = (method: Method) =>
  tableauFindings(method).map(({ notice }) => notice);

export const tableauOffers = (method: Method) =>
  tableauFindings(method).flatMap(({ offer }) => offer ?? []);
