import * as v from "valibot";
import { oneOf } from "../../../core/format";
import {
  isGiven,
  isObject,
  isSameJson,
  without,
  type Json,
  type JsonObject,
} from "../../../core/json";
import { LIMITS, requireWithin } from "../../../core/limits";
import {
  allControls,
  displacedBy,
  readParams,
  wrongValue,
  type Params,
} from "../../../core/params";
import { quote, Refusal, unlessRefused, type Notice } from "../../../core/refusal";
import { studies } from "../registry";
import { valuesToSweep } from "../sweep/ranges";
import { FORMAT_VERSION } from "./links";
import { isUndecided, UNDECIDED, valuesAt, withDecidedPin } from "./pins";
import { printSchema } from "./print";
import type { Study, StudyConfig } from "../study";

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

/** The keys that every study has. */
const generic = v.object({
  figures: v.optional(names),
  compare: v.optional(
    v.pipe(
      v.array(v.custom<JsonObject>(isObject, "Expected an object of keys to change")),
      v.maxLength(LIMITS.compared, `The limit is ${LIMITS.compared} configs beside the main one`),
    ),
  ),
  sweep: v.optional(
    v.strictObject({
      over: v.pipe(
        // `readSweep` turns the ranges among them into lists.
        v.record(
          v.string(),
          v.custom<Json[]>(() => true),
        ),
        v.minEntries(1, "Expected a key to sweep"),
        v.maxEntries(2, "The limit is two keys"),
      ),
      figures: names,
      reduce: v.optional(v.picklist(["max", "min", "ratio", "slope", "order", "orders"])),
      against: v.optional(v.string()),
      show: v.optional(v.picklist(["map", "curves"])),
      at: v.optional(
        v.strictObject({
          figure: v.string(),
          values: v.pipe(v.array(v.number()), v.maxLength(LIMITS.sweptPoints)),
        }),
      ),
    }),
  ),
  view: v.optional(
    v.looseObject({
      windows: v.optional(v.record(v.string(), v.strictObject({ x: interval, y: interval }))),
      hidden: v.optional(v.record(v.string(), v.array(v.string()))),
      scales: v.optional(v.record(v.string(), v.strictObject({ x: scale, y: scale }))),
      print: v.optional(printSchema),
    }),
  ),
});

type Generic = v.InferOutput<typeof generic>;
export type Sweep = NonNullable<Generic["sweep"]>;

/** A valid config with its defaults filled in. */
export type FullConfig = StudyConfig<Params, Params> &
  JsonObject &
  Omit<Generic, "view"> & { study: string };

export interface Reading {
  study: Study;
  config: FullConfig;
  warnings: Notice[];
}

export function studyOf(id: unknown): Study {
  const study = id === undefined ? studies[0] : studies.find((candidate) => candidate.id === id);
  if (study) return study;
  const choices = oneOf(studies.map((candidate) => candidate.id));
  throw new Refusal("unknown-id", `There is no study ${quote(id)}. Choose ${choices}.`);
}

function readGeneric(raw: JsonObject, study: Study): Generic {
  const { success, output, issues } = v.safeParse(generic, raw);
  if (!success) {
    const [issue] = issues;
    const path = v.getDotPath(issue);
    const isKey = issue.message.startsWith("Invalid key");
    const cause = issue.expected === "never" ? "is no known key" : "is missing";
    const message = isKey ? `${quote(path)} ${cause}.` : `${path}: ${issue.message.slice(0, 200)}.`;
    throw new Refusal("invalid-value", message);
  }
  const { figures = [], sweep } = output;
  const known = Object.keys(study.figures);
  const stray = [
    ...figures,
    ...(sweep?.figures ?? []),
    ...(sweep?.at ? [sweep.at.figure] : []),
    ...(sweep?.against === undefined ? [] : [sweep.against]),
  ].find((path) => !known.includes(path.split(".")[0]));
  if (stray !== undefined) {
    const message = `The ${study.id} study has no figure ${quote(stray)}. It has ${oneOf(known)}.`;
    throw new Refusal("unknown-id", message);
  }
  if (sweep?.at && sweep.reduce) {
    throw new Refusal("invalid-value", "A sweep takes reduce or at, not both. Leave one out.");
  }
  const axes = Object.entries(sweep?.over ?? {});
  if (sweep?.show === "map" && axes.length < 2)
    throw new Refusal("invalid-value", "A map needs two keys in sweep.over.");
  const foreign = axes
    .flatMap(([key]) => key.split(","))
    .find((path) => !Object.hasOwn(study.params, path.split(".")[0]));
  if (foreign !== undefined) {
    throw wrongValue(
      "A key of sweep.over",
      `a path that starts with ${oneOf(Object.keys(study.params))}`,
      foreign,
    );
  }
  return output;
}

/** The sweep with a list of values for each key. */
function readSweep(config: FullConfig): Sweep {
  const { params } = studyOf(config.study);
  const takesWhole = (path: string) => {
    const [top] = path.split(".");
    return allControls([params[top].control(config[top], top, config)]).some(
      (control) => control.path === path && control.widget.type === "integer",
    );
  };
  const axes = Object.entries(config.sweep!.over).map(
    ([key, given]) =>
      [key, valuesToSweep(key, given, () => takesWhole(key.split(",")[0]))] as const,
  );
  for (const [key, values] of axes) {
    const count = key.split(",").length;
    const odd = values.find((value) => !Array.isArray(value) || value.length !== count);
    if (count > 1 && odd !== undefined) {
      throw wrongValue(
        `Each value of ${quote(key)} in sweep.over`,
        `a list of ${count}, one for each path`,
        odd,
      );
    }
  }
  requireWithin(
    LIMITS.sweptPoints,
    axes.reduce((count, [, values]) => count * values.length, 1),
    "points to sweep",
  );
  return { ...config.sweep!, over: Object.fromEntries(axes) };
}

/** Filled in like the main config, so that a later change of defaults leaves a link alone. */
function readPins(config: FullConfig): JsonObject[] {
  const { params } = studyOf(config.study);
  const [undecided, second] = config.compare!.filter(isUndecided);
  const pins = config.compare!.filter((pin) => !isUndecided(pin));
  const filled = (pin: JsonObject) => valuesAt(variantOf(config, pin), Object.keys(pin));
  if (!undecided) return pins.map(filled);
  if (second || Object.keys(undecided).length > 1)
    throw new Refusal("invalid-value", `Under compare, "${UNDECIDED}" may stand once, and alone.`);
  const pinned = undecided[UNDECIDED];
  if (!isObject(pinned)) throw wrongValue(`${UNDECIDED} under compare`, "a config", pinned);
  const own = without(pinned, Object.keys(generic.entries));
  const { config: before } = readConfig({ ...own, study: config.study });
  const decided = withDecidedPin(params, pins, before, config);
  return decided?.map(filled) ?? [...pins.map(filled), undecided];
}

/** Validates a config wherever it comes from: the page, a link, a file or a script. */
export function readConfig(raw: unknown): Reading {
  if (!isObject(raw)) throw wrongValue("A config", "a JSON object", raw);
  const { v: version = FORMAT_VERSION, study: id, ...rest } = raw;
  if (version !== FORMAT_VERSION) {
    const message = `This config has the format ${quote(version)}, but this Stepscope reads format ${FORMAT_VERSION}.`;
    throw new Refusal("unknown-version", message);
  }
  const study = studyOf(id);
  const { view: { windows, hidden, scales, print, ...display } = {}, ...common } = readGeneric(
    raw,
    study,
  );
  const own = without(rest, Object.keys(generic.entries));
  const isForeign = (key: string) =>
    !Object.hasOwn(study.params, key) && studies.some((other) => Object.hasOwn(other.params, key));
  const foreign = Object.keys(own).filter(isForeign);
  const values = readParams(study.params, without(own, foreign), "");
  const view = {
    ...readParams(study.view, display, "view"),
    ...(windows && { windows }),
    ...(hidden && { hidden }),
    ...(scales && { scales }),
    ...(print && { print }),
  };
  const config = { v: FORMAT_VERSION, study: study.id, ...values, ...common, view } as FullConfig;
  config.sweep &&= readSweep(config);
  config.compare &&= readPins(config);
  const warnings = foreign.map((key) => ({
    code: "unused-key",
    message: `The ${study.id} study does not use "${key}".`,
  }));
  return { study, config, warnings };
}

/** The config with some of its study's keys replaced, and nothing to sweep or compare. */
export function variantOf(config: FullConfig, changes: JsonObject): FullConfig {
  const { params, fit } = studyOf(config.study);
  const stray = Object.keys(changes).find((key) => !Object.hasOwn(params, key));
  if (stray !== undefined)
    throw wrongValue("A key under compare", oneOf(Object.keys(params)), stray);
  const fixed = Object.keys(changes).filter((key) => !isSameJson(changes[key], config[key]));
  const displaced = displacedBy(
    params,
    fixed.filter((key) => isGiven(changes[key]) && !isGiven(config[key])),
  );
  // Null stands for a key that is left out, unless it is one of the key's own values.
  const takesNull = (key: string) =>
    unlessRefused(() => params[key].read(null, key, config)) === null;
  const unset = fixed.filter((key) => changes[key] === null && !takesNull(key));
  const changed = without({ ...config, ...changes }, ["sweep", "compare", ...displaced, ...unset]);
  return readConfig(fit?.(changed, fixed) ?? changed).config;
}

/** The config itself, then each one that it is compared with. */
export function comparedConfigs(config: FullConfig): FullConfig[] {
  const pins = (config.compare ?? []).map((pin) => without(pin, [UNDECIDED]));
  return [config, ...pins.map((pin) => variantOf(config, pin))];
}
