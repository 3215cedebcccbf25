import { oneOf } from "../../../core/format";
import { isObject, type JsonObject } from "../../../core/json";
import { requireWithin } from "../../../core/limits";
import { quote, Refusal } from "../../../core/refusal";

/** Steps, choices and names in a list; characters in a line or a text; levels in a config. */
export const LESSON_LIMITS = {
  steps: 100,
  choices: 6,
  names: 12,
  line: 200,
  text: 2000,
  depth: 32,
};

export function wrong(place: string, wanted: string, raw: unknown): Refusal {
  const found = raw === undefined ? "but it is missing" : `not ${quote(raw)}`;
  return new Refusal("bad-lesson", `In this lesson, ${place} must be ${wanted}, ${found}.`);
}

/** An unknown key is refused, since a misspelt one would silently lose its text. */
export function objectAt(place: string, raw: unknown, keys: string[]): JsonObject {
  if (!isObject(raw)) throw wrong(place, "an object", raw);
  const stray = Object.keys(raw).find((key) => !keys.includes(key));
  if (stray !== undefined) throw wrong(`each key of ${place}`, oneOf(keys), stray);
  return Object.fromEntries(Object.entries(raw).filter(([, value]) => value !== null));
}

export function textAt(place: string, raw: unknown, limit = LESSON_LIMITS.line): string {
  if (typeof raw !== "string") throw wrong(place, "text in double quotes", raw);
  // A lesson that was at the limit must still fit once its dollars are escaped.
  requireWithin(limit, raw.replaceAll("\\$", "$").length, `characters in ${place}`);
  return raw;
}

export function listAt(place: string, raw: unknown, limit: number): unknown[] {
  if (!Array.isArray(raw)) throw wrong(place, "a list", raw);
  requireWithin(limit, raw.length, `entries in ${place}`);
  return raw;
}

export const textsAt = (place: string, raw: unknown, limit = LESSON_LIMITS.names) =>
  listAt(place, raw, limit).map((item) => textAt(`an entry of ${place}`, item));
