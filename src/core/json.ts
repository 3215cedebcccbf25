export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const isGiven = (value: unknown) => value !== undefined && value !== null;

/** Keys must come in the same order, as they do in configs that have been read. */
export const isSameJson = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

export const without = (object: JsonObject, keys: readonly string[]): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));

function child(parent: unknown, key: string): Json | undefined {
  if (typeof parent !== "object" || parent === null || !Object.hasOwn(parent, key))
    return undefined;
  return (parent as JsonObject)[key];
}

/** The value at a dotted path such as `method.s` or `at.0`. */
export function getPath(root: unknown, path: string): Json | undefined {
  return path.split(".").reduce<Json | undefined>(child, root as Json);
}

/** A copy with the value at a dotted path replaced, or removed if it is `undefined`. */
export function withPath<T extends object>(root: T, path: string, value: Json | undefined): T {
  const [key, ...rest] = path.split(".");
  const old = child(root, key);
  const inner = typeof old === "object" && old !== null ? old : {};
  const next = rest.length > 0 ? withPath(inner, rest.join("."), value) : value;
  if (Array.isArray(root)) {
    return root.map((item, i) => (String(i) === key ? next : item)).filter(isDefined) as T;
  }
  const entries = Object.entries({ ...root, [key]: next });
  return Object.fromEntries(entries.filter(([, item]) => isDefined(item))) as T;
}

const isDefined = (value: unknown) => value !== undefined;

/** Plain JSON, with infinity as "inf" and a missing number as null. */
export function toJson(value: unknown): Json {
  if (typeof value === "number") {
    if (Number.isFinite(value)) return value + 0;
    return Number.isNaN(value) ? null : value > 0 ? "inf" : "-inf";
  }
  if (Array.isArray(value) || value instanceof Float64Array) return [...value].map(toJson);
  if (isObject(value)) {
    const entries = Object.entries(value).filter(([, item]) => isDefined(item));
    return Object.fromEntries(entries.map(([key, item]) => [key, toJson(item)]));
  }
  return (value ?? null) as Json;
}

/** Undoes what `toJson` does to an infinity, and leaves any other value as it is. */
export const fromJsonNumber = <T>(value: T): T | number =>
  value === "inf" ? Infinity : value === "-inf" ? -Infinity : value;
