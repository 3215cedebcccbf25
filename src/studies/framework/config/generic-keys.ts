import * as v from "valibot";
import { isObject, type Json, type JsonObject } from "../../../core/json";
import { LIMITS } from "../../../core/limits";
import { quote, Refusal } from "../../../core/refusal";
import { printSchema } from "./print";

export type Sweep = {
  over: Record<string, Json[]>;
  figures: string[];
  reduce?: "max" | "min" | "ratio" | "slope" | "order" | "orders";
  against?: string;
  show?: "map" | "curves";
  at?: { figure: string; values: number[] };
};

const finite = v.pipe(v.number(), v.finite());
const interval = v.pipe(
  v.strictTuple([finite, finite]),
  v.check(
    ([low, high]) => low < high && high - low < 1e300,
    "Expected an increasing pair of numbers",
  ),
);
const scale = v.optional(v.picklist(["linear", "log"]));
const names = v.pipe(v.array(v.string()), v.nonEmpty("Expected at least one name"));

const generic = v.object({
  figures: v.optional(names),
  compare: v.optional(
    v.pipe(
      v.array(v.custom<JsonObject>(isObject, "Expected an object of keys to change")),
      v.maxLength(LIMITS.compared, `The limit is ${LIMITS.compared} configs beside the main one`),
    ),
  ),
  // `readSweep` checks it.
  sweep: v.optional(v.custom<Sweep>(() => true)),
  view: v.optional(
    v.looseObject({
      windows: v.optional(v.record(v.string(), v.strictObject({ x: interval, y: interval }))),
      hidden: v.optional(v.record(v.string(), v.array(v.string()))),
      scales: v.optional(v.record(v.string(), v.strictObject({ x: scale, y: scale }))),
      print: v.optional(printSchema),
    }),
  ),
});

export type Generic = v.InferOutput<typeof generic>;

export function parsed<Schema extends v.GenericSchema>(
  schema: Schema,
  raw: unknown,
): v.InferOutput<Schema> {
  const { success, output, issues } = v.safeParse(schema, raw);
  if (success) return output;
  const [issue] = issues;
  const path = v.getDotPath(issue);
  const isKey = issue.message.startsWith("Invalid key");
  const cause = issue.expected === "never" ? "is no known key" : "is missing";
  const message = isKey ? `${quote(path)} ${cause}.` : `${path}: ${issue.message.slice(0, 200)}.`;
  throw new Refusal("invalid-value", message);
}

export const readGeneric = (raw: JsonObject) => parsed(generic, raw);
