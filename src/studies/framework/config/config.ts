import { oneOf } from "../../../core/format";
import { isGiven, isObject, isSameJson, without, type JsonObject } from "../../../core/json";
import { Late } from "../../../core/late";
import { displacedBy, readParams, wrongValue, type Params } from "../../../core/params";
import { quote, Refusal, unlessRefused, type Notice } from "../../../core/refusal";
import { studies } from "../registry";
import type { Generic, Sweep } from "./generic-keys";
import { FORMAT_VERSION } from "./version";
import { isUndecided, UNDECIDED, valuesAt, withDecidedPin } from "./pins";
import type { Study, StudyConfig } from "../study";

export type { Sweep };

/** What a config with a sweep needs before it runs. */
export const sweeps = new Late<{
  readSweep(config: FullConfig): Sweep;
  sweepCount(config: FullConfig): number;
  sweepSeconds(config: FullConfig): number;
  isTimed(config: FullConfig): boolean;
}>();

/** The keys that every study has. */
const GENERIC_KEYS = ["figures", "compare", "sweep", "view"];

export const genericKeys = new Late<(raw: JsonObject) => Generic>();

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

export function requireFigures(study: Study, paths: string[]): void {
  const known = Object.keys(study.figures);
  const stray = paths.find((path) => !known.includes(path.split(".")[0]));
  if (stray === undefined) return;
  const message = `The ${study.id} study has no figure ${quote(stray)}. It has ${oneOf(known)}.`;
  throw new Refusal("unknown-id", message);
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
  const own = without(pinned, GENERIC_KEYS);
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
  // The site's first picture has none of them but a view, with only the study's own keys.
  const generic = genericKeys.isProvided ? genericKeys.code(raw) : ({ view: raw.view } as Generic);
  const { view: { windows, hidden, scales, print, ...display } = {}, ...common } = generic;
  requireFigures(study, common.figures ?? []);
  const own = without(rest, GENERIC_KEYS);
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
  if (config.sweep !== undefined) config.sweep = sweeps.code.readSweep(config);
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
