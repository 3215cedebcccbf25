import { formatNumber } from "../core/format";
import { getPath, type Json } from "../core/json";
import type { GalleryEntry, Printed, Tolerance } from "./paper";

export type Verdict = "matches" | "near" | "bound-holds" | "recomputed" | "differs";

/** Values that a result is held against, with their origin. */
export interface Target {
  basis: "printed" | "bound" | "recomputed" | "pinned";
  against: Printed;
  tolerance: GalleryEntry["tolerance"];
}

export interface Judgement extends Target {
  verdict: Verdict;
  /** Whether the result is what the gallery expects. A known difference is, if it has its value. */
  expected: boolean;
  /** Whether it is within the entry's tolerance, and not known to differ from the paper. */
  agrees: boolean;
  /** Why it is only near, or why it differs. */
  reason?: string;
}

const FIVE_PERCENT = { relative: 0.05 };
/** Rounding may move a count by an iteration. */
const PINNED = { relative: 0.02 };
/** A printed 0 has no digits to go by, so it is read as 0.0000. */
const ZERO_TOLERANCE = 5e-5;
/** Keeps rounding from failing a value that lies exactly on a limit. */
const SLACK = 1 + 1e-9;

/** Each value of nested lists, with its place in them. */
export function leaves(
  values: Printed,
  place: number[] = [],
): { place: number[]; value: Printed }[] {
  return Array.isArray(values)
    ? values.flatMap((item, i) => leaves(item, [...place, i]))
    : [{ place, value: values }];
}

export const valueAt = (values: Json, place: number[]) =>
  getPath([values], [0, ...place].join(".")) ?? null;

export const toleranceAt = (tolerance: Target["tolerance"], [figure]: number[]) =>
  Array.isArray(tolerance) ? tolerance[figure] : tolerance;

/** The largest distance from `value` that the tolerance lets pass. */
function allowance(value: number, tolerance: Tolerance): number {
  if (typeof tolerance === "number") return tolerance;
  return Math.abs(value) * ("factor" in tolerance ? tolerance.factor - 1 : tolerance.relative);
}

export function isWithin(value: Printed, computed: Json, tolerance: Tolerance): boolean {
  if (typeof value !== "number" || typeof computed !== "number") return value === computed;
  if (typeof tolerance === "object" && "factor" in tolerance)
    return Math.abs(Math.log(computed / value)) <= Math.log(tolerance.factor);
  return Math.abs(computed - value) <= allowance(value, tolerance) * SLACK;
}

/** Like `isWithin`, but the value may be a bound such as "> 61". Only ≤ and ≥ use the tolerance. */
function meets(value: Printed, computed: Json, tolerance: Tolerance): boolean {
  const [, relation, limit] = /^([<>≤≥]) (\S+)$/.exec(String(value)) ?? [];
  if (!relation || typeof computed !== "number") return isWithin(value, computed, tolerance);
  const isBeyond = "<≤".includes(relation) ? computed < Number(limit) : computed > Number(limit);
  return isBeyond || ("≤≥".includes(relation) && isWithin(Number(limit), computed, tolerance));
}

export function holdsAt({ basis, against, tolerance }: Target, computed: Json, place: number[]) {
  // What a paper prints as text is compared as text.
  const compare = basis === "printed" ? isWithin : meets;
  const value = valueAt(against, place) as Printed;
  return compare(value, valueAt(computed, place), toleranceAt(tolerance, place));
}

function holds(target: Target, computed: Json): boolean {
  const places = leaves(target.against).map(({ place }) => place);
  const hasShape = leaves(computed as Printed).length === places.length;
  return hasShape && places.every((place) => holdsAt(target, computed, place));
}

/** Half a unit of the last decimal. The trailing zeros of a whole number are unknown, so it gets 0. */
function roundingOf(value: number): number {
  if (Number.isInteger(value)) return value === 0 ? ZERO_TOLERANCE : 0;
  const [digits, exponent] = Math.abs(value).toExponential().replace(".", "").split("e");
  return 0.5 * 10 ** (Number(exponent) - digits.length + 1);
}

/** Whether the tolerance allows no more than the printed digits, or 5%. */
function isStrict({ against, tolerance }: Target): boolean {
  return leaves(against).every(
    ({ place, value }) =>
      typeof value !== "number" ||
      allowance(value, toleranceAt(tolerance, place)) <=
        Math.max(roundingOf(value), allowance(value, FIVE_PERCENT)) * SLACK,
  );
}

/** What a match with the paper takes: the entry's own tolerance, unless that is too loose for one. */
export function matchTarget({ printed, tolerance }: GalleryEntry): Target {
  const target: Target = { basis: "printed", against: printed, tolerance };
  return isStrict(target) ? target : { ...target, tolerance: FIVE_PERCENT };
}

export function judge(entry: GalleryEntry, computed: Json): Judgement {
  const { tolerance, differs, near } = entry;
  const targetOf = (basis: Target["basis"]) =>
    entry[basis] === undefined
      ? []
      : [{ basis, against: entry[basis], tolerance: basis === "pinned" ? PINNED : tolerance }];
  const [printed] = targetOf("printed");
  const others = [
    ...targetOf("bound"),
    ...targetOf("recomputed"),
    ...(differs ? targetOf("pinned") : []),
  ];
  const missed = others.find((target) => !holds(target, computed));
  const isAsPrinted = holds(printed, computed);

  if (differs && !isAsPrinted) {
    const expected = others.length > 0 && !missed;
    const target = missed ?? others[0] ?? printed;
    return { ...target, verdict: "differs", expected, agrees: false, reason: differs };
  }
  const failed = { verdict: "differs", expected: false, agrees: false } as const;
  const passed = { expected: !differs, agrees: true };
  if (!differs && others.length > 0) {
    if (missed) return { ...missed, ...failed };
    return { ...others[0], ...passed, verdict: entry.bound ? "bound-holds" : "recomputed" };
  }
  const match = matchTarget(entry);
  if (isAsPrinted && holds(match, computed)) return { ...match, ...passed, verdict: "matches" };
  if (isAsPrinted && near) return { ...printed, ...passed, verdict: "near", reason: near };
  return { ...(isAsPrinted ? match : printed), ...failed };
}

export function toleranceText(tolerance: Target["tolerance"]): string {
  if (Array.isArray(tolerance)) return [...new Set(tolerance.map(toleranceText))].join(" or ");
  if (typeof tolerance === "number")
    return tolerance === 0 ? "0" : `±${formatNumber(tolerance, 3)}`;
  if ("factor" in tolerance) return `a factor of ${tolerance.factor}`;
  return `${formatNumber(100 * tolerance.relative, 3)}%`;
}

/** What a result was held against, as a sentence. */
export function basisText({ basis, tolerance, verdict, expected }: Judgement): string {
  const source = {
    printed: "the paper",
    bound: "a bound",
    recomputed: "a separate computation",
    pinned: "this program's own earlier result",
  };
  const within = tolerance === 0 ? "exactly" : `within ${toleranceText(tolerance)}`;
  const held = `Held against ${source[basis]}${basis === "bound" ? "" : `, ${within}`}`;
  if (expected) return `${held}.`;
  return verdict === "differs" ? `${held}, and it fails.` : `${held}. It was expected to differ.`;
}
