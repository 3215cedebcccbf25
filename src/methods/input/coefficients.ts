import { Late } from "../../core/late";
import { LIMITS, requireWithin } from "../../core/limits";
import { booleanParam, leafParam, optional, wrongValue, type Param } from "../../core/params";
import { quote, Refusal, type Place } from "../../core/refusal";
import type { evaluateFormula, Scope } from "../../math/formulas/formula";
import { Precise } from "../../math/precise/precise";
import { range } from "../../math/sequences";

/** A coefficient as a config or the catalogue writes it: a number, or a formula in a string. */
export type Coefficient = number | string;

export const formulas = new Late<typeof evaluateFormula>();

/** What is wrong with a coefficient whose size would overflow in products or in roots. */
export function sizeFault(x: Precise): string | undefined {
  const size = x.isZero() ? 1 : Math.abs(x.value);
  if (size > LIMITS.coefficient)
    return `the number is larger than the limit of ${LIMITS.coefficient}`;
  if (size < LIMITS.leastCoefficient)
    return `the number is smaller than the limit of ${LIMITS.leastCoefficient}, so write 0`;
}

const typedAs = new WeakMap<Precise, { text(): string; isFree?(): boolean }>();

/** Remembers how a coefficient was typed. Methods share their 0 and 1, which so have no text. */
export function noteTyped(x: Precise, text: () => string, isFree?: () => boolean): Precise {
  if (x !== Precise.ZERO && x !== Precise.ONE) typedAs.set(x, { text, isFree });
  return x;
}

/** The coefficient as it was typed, for a message to quote: 3690/513, and not 410/57. */
export const typedText = (x: Precise) => typedAs.get(x)?.text() || undefined;

/** Whether it was typed with a free name, and so follows a slider. */
export const followsSlider = (x: Precise) => !!typedAs.get(x)?.isFree?.();

function readCoefficient(
  raw: Coefficient,
  name: string,
  place: Place = {},
  scope: Scope = {},
): Precise {
  try {
    const value =
      typeof raw === "number" ? Precise.meant(raw, scope.rounded) : formulas.code(raw, scope);
    const fault = sizeFault(value);
    if (fault) throw new Refusal("out-of-range", fault);
    return noteTyped(value.snapped(), () => String(raw));
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const where = Object.entries(place).map(([axis, index]) => `, ${axis} ${index}`);
    const message = `${name}${where.join("")}: ${quote(raw)} cannot be read: ${thrown.message}.`;
    throw new Refusal(thrown.code, message, place);
  }
}

export function readVector(
  entries: readonly Coefficient[],
  name: string,
  length = entries.length,
  scope: Scope = {},
) {
  if (entries.length !== length) {
    throw new Refusal(
      "wrong-size",
      `${name} has ${entries.length} entries, but ${length} are needed.`,
    );
  }
  return entries.map((entry, j) => readCoefficient(entry, name, { column: j + 1 }, scope));
}

type Rows = readonly (readonly Coefficient[])[];

export const readRows = (rows: Rows, name: string, scope: Scope = {}) =>
  rows.map((row, i) =>
    row.map((entry, j) => readCoefficient(entry, name, { row: i + 1, column: j + 1 }, scope)),
  );

/** A square matrix. A row may leave out its zeros from the diagonal on. */
export function readMatrix(rows: Rows, name: string, scope: Scope = {}): Precise[][] {
  const s = rows.length;
  const fits = (length: (i: number) => number) => rows.every((row, i) => row.length === length(i));
  const isTriangle = fits((i) => i) || fits((i) => i + 1) || fits((i) => Math.max(i, 1));
  return rows.map((row, i) => {
    if (!isTriangle && row.length !== s) {
      const message = `Row ${i + 1} of ${name} has ${row.length} entries, but ${name} has ${s} rows.`;
      throw new Refusal("wrong-size", message, { row: i + 1 });
    }
    return range(s, (j) =>
      readCoefficient(row[j] ?? 0, name, { row: i + 1, column: j + 1 }, scope),
    );
  });
}

function checkList(raw: unknown, path: string, wanted: string): unknown[] {
  if (!Array.isArray(raw)) throw wrongValue(path, `a list of ${wanted}`, raw);
  requireWithin(LIMITS.stages + 1, raw.length, `entries in ${path}`);
  return raw;
}

function checkVector(raw: unknown, path: string, row?: number): Coefficient[] {
  return checkList(raw, path, "numbers").map((entry, j) => {
    if (typeof entry === "string" || Number.isFinite(entry)) return entry as Coefficient;
    const { code, message } = wrongValue(
      `Entry ${j + 1} of ${path}`,
      "a number or a formula",
      entry,
    );
    throw new Refusal(code, message, { row, column: j + 1 });
  });
}

/** Data with no default: leaving the key out is refused. */
function requiredData<T>(
  type: "vector" | "matrix",
  label: string,
  check: (raw: unknown, path: string) => T,
): Param<T> {
  const { control } = leafParam<T | undefined>({ type, label }, undefined, check);
  return {
    control,
    read(raw, path) {
      if (raw === undefined) throw new Refusal("missing-key", `${path} (${label}) is missing.`);
      return check(raw, path);
    },
  };
}

export const vectorParam = (label: string) => requiredData("vector", label, checkVector);

export function matrixParam(label: string): Param<Coefficient[][]> {
  return requiredData("matrix", label, (raw, path) => {
    if (Array.isArray(raw)) requireWithin(LIMITS.stages, raw.length, "stages");
    const rows = checkList(raw, path, "rows");
    if (rows.length === 0) throw new Refusal("wrong-size", `${path} needs at least one row.`);
    return rows.map((row, i) => checkVector(row, `row ${i + 1} of ${path}`, i + 1));
  });
}

export const roundedParam = optional(
  booleanParam({
    label: "Short decimals are rounded",
    help: "Take 0.293 as uncertain in its last digit. Longer decimals are always taken so.",
    initial: false,
  }),
);
