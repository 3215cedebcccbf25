import { oneOf } from "./format";
import { isObject, type Json, type JsonObject } from "./json";
import { LIMITS } from "./limits";
import { hasDoubtfulComma, numberIn } from "./number-text";
import { quote, Refusal, unlessRefused } from "./refusal";

/** A value worth stopping at on a slider. */
export interface Landmark {
  value: number;
  label: string;
  /** What the config calls this value, where a key takes words as well as numbers. */
  word?: string;
  /** It marks the whole range from `value` to this. Either end may be infinite. */
  until?: number;
}

export interface Option {
  value: string | number;
  label: string;
  group?: string;
  /** Other words that a search should find it by. */
  keywords?: string;
  source?: string;
  /** Why it cannot be chosen here. */
  obstacle?: string;
  /** The study that takes it, if this one does not. */
  study?: string;
  /** The parameter that counts the members of a family, so that "BDF3" can be searched for. */
  family?: { key: string; min: number; max: number };
  /** Keys of the config that go back to their defaults when it is picked. */
  clears?: readonly string[];
  /** What the page says then, if one of them was the user's choice. */
  note?: string;
}

interface Described {
  label: string;
  tex?: string;
  help?: string;
  /** Controls of one group share a section that folds. */
  group?: string;
  /** Its control is shown only in the plots that list it among their `controls`. */
  isInPlot?: boolean;
}

export interface NumberSpec extends Described {
  /** The limits: values outside them are refused. */
  min: number;
  max: number;
  /** The slider's ends, where they are narrower than the limits. */
  range?: [number, number];
  scale?: "linear" | "log";
  landmarks?: Landmark[];
  /** The number stands in a typed text, and the slider's ends were chosen to suit it. */
  isInText?: boolean;
}

/** A text to start from, with the other keys of its entry that are not to have their defaults. */
export interface Example {
  name: string;
  spec: JsonObject & { text: string };
}

/** What a control needs to know about a parameter. Plain data, so it crosses threads. */
export type Widget = Described &
  (
    | ({ type: "number" | "integer" } & NumberSpec)
    | { type: "choice"; options: Option[] }
    | { type: "boolean" }
    | { type: "points"; names: string[] }
    /** Picks a registry's entry; `specs` holds what each option writes into the config. */
    | {
        type: "entry";
        options: Option[];
        selected: string;
        specs: Record<string, JsonObject>;
        /** More options are on their way. */
        isPartial?: boolean;
      }
    /** Chooses between sets of keys; its children are those of the selected one. */
    | {
        type: "switch";
        options: { label: string; changes: JsonObject; obstacle?: string }[];
        selected: number;
      }
    /** Pasted text, or a file. */
    | {
        type: "text";
        placeholder?: string;
        takesMatrixFile?: boolean;
        /** A short formula, for which there is no file. */
        isLine?: boolean;
        examples?: readonly Example[];
      }
    /** A square grid of coefficients. */
    | { type: "matrix" }
    /** A row of coefficients. */
    | { type: "vector" }
    /** Its children are choices: the role of each array of a pasted method. */
    | { type: "roles"; remarks: string[] }
    /** Nothing of its own: only its children are shown. */
    | { type: "data" }
  );

/** A widget bound to its place in a config. */
export interface Control {
  path: string;
  widget: Widget;
  value: Json;
  children: Control[];
}

/** One key of the config: its validation, its default, its control, and where it applies. */
export interface Param<T> {
  /**
   * Returns the value with defaults filled in, or refuses. `earlier` holds the keys before it,
   * and `given` all of them as they were written.
   */
  read(raw: unknown, path: string, earlier: JsonObject, given?: JsonObject): T;
  /** Never refuses: the controls must stay usable while the value is wrong. */
  control(raw: unknown, path: string, earlier: JsonObject, given?: JsonObject): Control;
  /**
   * Whether it has an effect on this config. Where it has none, its control is left out, and a
   * script that sets it is told. If it refuses, the key counts as having one.
   */
  applies?(config: JsonObject): boolean;
  /** The keys within its value that have no effect on this config. */
  idleParts?(config: JsonObject): string[];
  /**
   * On the page it follows its default until it is changed. With "kind", a changed one also goes
   * back to its default when a method of another kind is picked.
   */
  follows?: "default" | "kind";
  /** Keys that say the same in another way. They make way when this one is brought in. */
  displaces?: readonly string[];
}

export type Params = Record<string, Param<unknown>>;
export type ValuesOf<P extends Params> = { [K in keyof P]: ReturnType<P[K]["read"]> };

/** A default, which may depend on the keys read before it. */
export type Initial<T> = T | ((earlier: JsonObject) => T);

export function initialValue<T>(initial: Initial<T>, earlier: JsonObject): T {
  return typeof initial === "function" ? (initial as (earlier: JsonObject) => T)(earlier) : initial;
}

const SCALAR: Widget["type"][] = ["number", "integer", "choice", "boolean", "text"];

/** A parameter with a single control, from its widget and the check of a value that was given. */
export function leafParam<T>(
  widget: Widget,
  initial: Initial<T>,
  check: (raw: unknown, path: string) => T,
): Param<T> {
  return {
    read: (raw, path, earlier) =>
      raw === undefined ? initialValue(initial, earlier) : check(raw, path),
    control(raw, path, earlier) {
      // The defaults of later keys are computed from this value, so it must be of a usable sort.
      const usable = typeof raw === "object" && SCALAR.includes(widget.type) ? undefined : raw;
      const value = (usable ?? initialValue(initial, earlier) ?? null) as Json;
      return { path, widget, value, children: [] };
    },
  };
}

export function wrongValue(path: string, wanted: string, raw: unknown): Refusal {
  return new Refusal("invalid-value", `${path} must be ${wanted}, not ${quote(raw)}.`);
}

/** A number, also when it is written "5/4" or "√2"; NaN otherwise. */
export function toNumber(raw: unknown): number {
  return typeof raw === "number" ? raw : typeof raw === "string" ? numberIn(raw) : NaN;
}

function requirePlainComma(raw: unknown, where: string): void {
  if (typeof raw !== "string" || !hasDoubtfulComma(raw)) return;
  const readings = ["", "."].map((mark) => raw.replace(",", mark).slice(0, 30));
  const message = `In ${where}, the comma of ${quote(raw)} may mark thousands or decimals. Write ${oneOf(readings)}.`;
  throw new Refusal("invalid-value", message);
}

function numeric(type: "number" | "integer", options: NumberSpec & { initial: Initial<number> }) {
  const { initial, ...spec } = options;
  return leafParam({ type, ...spec }, initial, (raw, path) => {
    const value = toNumber(raw);
    requirePlainComma(raw, `${path} (${spec.label})`);
    const noun = type === "integer" ? "a whole number" : "a number";
    const wanted = `${noun} from ${spec.min} to ${spec.max}`;
    if (!(type === "integer" ? Number.isInteger(value) : Number.isFinite(value))) {
      throw wrongValue(path, wanted, raw);
    }
    if (value < spec.min || value > spec.max) {
      throw new Refusal("out-of-range", `${path} (${spec.label}) must be ${wanted}, not ${value}.`);
    }
    return value;
  });
}

export const numberParam = numeric.bind(null, "number");
export const integerParam = numeric.bind(null, "integer");

export function choiceParam<const T extends string | number>(
  spec: Described & { options: readonly (Option & { value: T })[]; initial: Initial<NoInfer<T>> },
): Param<T> {
  const { initial, options, ...described } = spec;
  return leafParam(
    { type: "choice", ...described, options: [...options] },
    initial,
    (raw, path) => {
      const chosen = options.find((option) => option.value === raw);
      if (!chosen) throw wrongValue(path, oneOf(options.map(({ value }) => quote(value))), raw);
      return chosen.value;
    },
  );
}

export function booleanParam(spec: Described & { initial: Initial<boolean> }): Param<boolean> {
  const { initial, ...described } = spec;
  return leafParam({ type: "boolean", ...described }, initial, (raw, path) => {
    if (typeof raw !== "boolean") throw wrongValue(path, "true or false", raw);
    return raw;
  });
}

export type Point = [re: number, im: number];

function requireNear(points: Point[], path: string): Point[] {
  const far = points.findIndex((point) => Math.hypot(...point) > LIMITS.point);
  if (far < 0) return points;
  const message = `Point ${far + 1} of ${path} is larger than the limit, ${LIMITS.point}.`;
  throw new Refusal("out-of-range", message);
}

/** One complex point for each name. */
export function pointsParam(spec: Described & { names: string[]; initial: Initial<Point[]> }) {
  const { initial, ...described } = spec;
  const isPoint = (p: unknown) => Array.isArray(p) && p.length === 2 && p.every(Number.isFinite);
  return leafParam<Point[]>({ type: "points", ...described }, initial, (raw, path) => {
    if (Array.isArray(raw) && raw.length === spec.names.length && raw.every(isPoint))
      return requireNear(raw, path);
    if (Array.isArray(raw)) for (const part of raw.flat()) requirePlainComma(part, path);
    const example = JSON.stringify(spec.names.map(() => [-1, 2]));
    const wanted = `one point [re, im] for ${spec.names.join(" and one for ")}`;
    throw new Refusal("invalid-value", `${path} must be a list of ${wanted}, such as ${example}.`);
  });
}

/** A key that has no default and may be left out or null. */
export function optional<T>(param: Param<T>): Param<T | undefined> {
  return {
    ...param,
    read: (raw, path, earlier) =>
      raw === undefined || raw === null ? undefined : param.read(raw, path, earlier),
  };
}

type Condition = (config: JsonObject) => boolean;

/** A key that has an effect only under a condition, which may ask any key. It keeps its default. */
export function usedWhere<T>(condition: Condition, param: Param<T>): Param<T> {
  return { ...param, applies: (config) => condition(config) && (param.applies?.(config) ?? true) };
}

/** A key that has an effect, and a default, only under a condition on the keys before it. */
export function onlyWhere<T>(condition: Condition, param: Param<T>): Param<T | undefined> {
  return {
    ...usedWhere(condition, param),
    read: (raw, path, earlier) =>
      raw === undefined && !condition(earlier) ? undefined : param.read(raw, path, earlier),
  };
}

export function following<T>(param: Param<T>, follows: Param<T>["follows"] = "default"): Param<T> {
  return { ...param, follows };
}

/** The same key, with its control under a fold. */
export function folded<T>(group: string, param: Param<T>): Param<T> {
  return {
    ...param,
    control(...given) {
      const control = param.control(...given);
      return { ...control, widget: { ...control.widget, group } };
    },
  };
}

/** Greys out the options of a picker for which `obstacleIn` has a reason, given the earlier keys. */
export function withObstacles<T>(
  param: Param<T>,
  obstacleIn: (earlier: JsonObject) => (value: Option["value"]) => string | undefined,
): Param<T> {
  return {
    ...param,
    control(raw, path, earlier, given) {
      const control = param.control(raw, path, earlier, given);
      const { widget } = control;
      if (widget.type !== "entry" && widget.type !== "choice") return control;
      const obstacleOf = obstacleIn(earlier);
      const options = widget.options.map((option) => ({
        ...option,
        obstacle: option.obstacle ?? obstacleOf(option.value),
      }));
      return { ...control, widget: { ...widget, options } };
    },
  };
}

const joinPath = (path: string, key: string) => (path ? `${path}.${key}` : key);

/** Reads an object's keys in order. A key that is not a parameter is most likely a typo. */
export function readParams<P extends Params>(params: P, raw: unknown, path: string): ValuesOf<P> {
  if (!isObject(raw)) throw wrongValue(path, "an object", raw);
  const keys = Object.keys(params);
  const stray = Object.keys(raw).find(
    (key) => !Object.hasOwn(params, key) && raw[key] !== undefined,
  );
  if (stray !== undefined) {
    const known = keys.length > 0 ? `It takes ${oneOf(keys)}.` : "It takes no parameters.";
    const message = `${path || "The config"} has no key ${quote(stray)}. ${known}`;
    throw new Refusal("unknown-key", message);
  }
  const values: JsonObject = {};
  for (const key of keys) {
    const value = params[key].read(raw[key], joinPath(path, key), values, raw);
    if (value !== undefined) values[key] = value as Json;
  }
  return values as ValuesOf<P>;
}

export const isIdle = ({ applies }: Param<unknown>, config: JsonObject) =>
  !!applies && unlessRefused(() => applies(config)) === false;

/** The paths of the keys, and of the parts of keys, that have no effect on a config. */
export function idlePaths(params: Params, config: JsonObject, path = ""): string[] {
  return Object.entries(params).flatMap(([key, param]) => {
    const own = joinPath(path, key);
    if (isIdle(param, config)) return [own];
    return param.idleParts?.(config).map((part) => joinPath(own, part)) ?? [];
  });
}

/** The values of the keys that can be read. A wrong one has its default, but a picker its entry. */
export function readLeniently(params: Params, raw: JsonObject, controls: Control[]): JsonObject {
  const values: JsonObject = {};
  Object.entries(params).forEach(([key, { read }], k) => {
    const { widget, value } = controls[k];
    const [found] = unlessRefused(() => [read(raw[key], key, values, raw)]) ?? [
      widget.type === "entry" ? value : unlessRefused(() => read(undefined, key, values)),
    ];
    values[key] = found as Json;
  });
  return values;
}

/** Whether a key has the value that it would get if it were left out. */
export const isAtDefault = (params: Params, config: JsonObject, key: string) =>
  JSON.stringify(config[key] ?? null) ===
  JSON.stringify(unlessRefused(() => params[key].read(undefined, key, config)) ?? null);

/** The keys that make way for those that are `brought` in. */
export const displacedBy = (params: Params, brought: readonly string[]) =>
  brought.flatMap((key) => params[key]?.displaces ?? []).filter((key) => !brought.includes(key));

/** The keys of `outer` count as earlier ones. */
export function controlsOf(
  params: Params,
  raw: JsonObject,
  path: string,
  outer: JsonObject = {},
): Control[] {
  const earlier = { ...outer };
  return Object.entries(params).map(([key, param]) => {
    const control = param.control(raw[key], joinPath(path, key), earlier, raw);
    earlier[key] = control.value;
    return control;
  });
}

/** The controls and all that they hold, each before its children. */
export const allControls = (controls: readonly Control[]): Control[] =>
  controls.flatMap((control) => [control, ...allControls(control.children)]);
