import { digitsAmong, formatNumber, withoutGloss } from "../../../core/format";
import { getPath, isGiven, isObject, isSameJson, withPath } from "../../../core/json";
import type { Json, JsonObject } from "../../../core/json";
import { allControls, idlePaths, isAtDefault, type Control } from "../../../core/params";
import { outlineOf } from "../../../core/text-constants";
import { range } from "../../../math/sequences";
import { studyOf, type FullConfig } from "../config/config";

export function valueLabel(value: Json | undefined, digits = 4): string {
  const inner = (item?: Json) => valueLabel(item, digits);
  if (typeof value === "number") return formatNumber(value, digits);
  if (Array.isArray(value)) return value.map(inner).join(", ");
  if (isObject(value)) return Object.values(value).map(inner).join(" ").slice(0, 40);
  return String(value).slice(0, 40);
}

const GREEK: Record<string, string> = {
  alpha: "α",
  beta: "β",
  gamma: "γ",
  varepsilon: "ε",
  theta: "θ",
  kappa: "κ",
  lambda: "λ",
  nu: "ν",
  rho: "ρ",
  omega: "ω",
};

/** The control that sets a path. A switch shares its path with the slider under it, which is the one meant. */
export function controlAt(config: FullConfig, path: string): Control | undefined {
  const [top] = path.split(".");
  const control = studyOf(config.study).params[top].control(config[top], top, config);
  return allControls([control]).findLast((one) => one.path === path.replace(/\.id$/, ""));
}

/** What a swept key is called on an axis: as its control is, or else by the end of its path. */
export function keyLabel(config: FullConfig, key: string): string {
  const labelOf = (path: string) => {
    const [, points, k, part] = /^(\w+)\.(\d+)\.([01])$/.exec(path) ?? [];
    const widget = points ? controlAt(config, points)?.widget : undefined;
    if (widget?.type === "points")
      return `${part === "0" ? "Re" : "Im"} ${widget.names[Number(k)] ?? k}`;
    const label = controlAt(config, path)?.widget.label ?? path.split(".").at(-1)!;
    return label.replace(/^[A-Z](?=[a-z]+( |$))/, (first) => first.toLowerCase());
  };
  return key.split(",").map(labelOf).join(", ");
}

const FEW_PARAMETERS = 3;

const isTyped = ({ widget }: Control) => ["text", "matrix", "vector"].includes(widget.type);

/** The settings of an entry that can be put in a few words. */
const settingsOf = ({ children }: Control) =>
  allControls(children).filter(({ widget }) =>
    ["number", "integer", "choice", "boolean"].includes(widget.type),
  );

/** Names without their explanations, unless that is all in which two differ. */
export function plainly(labels: string[]): string[] {
  const short = labels.map(withoutGloss);
  return new Set(short).size === new Set(labels).size ? short : labels;
}

function entryName({ widget, value }: Control): string {
  if (widget.type !== "entry") return "";
  const selected = widget.options.find((option) => option.value === widget.selected);
  // A formula for B says best what it is.
  const own = [getPath(value, "name"), getPath(value, "B")].find((one) => typeof one === "string");
  return own?.slice(0, 60) ?? selected?.label ?? "";
}

/** The rest of an entry's value, such as a pasted text, which only a name can stand for. */
function contentOf(control: Control): string {
  const told = ["name", ...settingsOf(control).map(({ path }) => path.replace(/^\w+\./, ""))];
  const { value } = control;
  // The constants of a text are settings.
  const hasConstants = settingsOf(control).some(({ widget }) => "isInText" in widget);
  const text = getPath(value, "text");
  const spec = {
    ...(value as JsonObject),
    ...(hasConstants && typeof text === "string" && { text: outlineOf(text) }),
  };
  return JSON.stringify(told.reduce((rest, path) => withPath(rest, path, undefined), spec));
}

/** Entries of one name and different contents are numbered, the oldest first: pins, then the main one. */
function namesOf(controls: Control[]): string[] {
  const [wanted, contents] = [controls.map(entryName), controls.map(contentOf)];
  const names: string[] = [];
  for (const k of [...controls.keys()].slice(1).concat(0)) {
    const namesakes = [...controls.keys()].filter((j) => wanted[j] === wanted[k]);
    const twin = namesakes.find((j) => j in names && contents[j] === contents[k]);
    const isGivenFirst = getPath(controls[k].value, "name") && !names.includes(wanted[k]);
    if (twin !== undefined) names[k] = names[twin];
    else if (isGivenFirst || namesakes.every((j) => contents[j] === contents[k]))
      names[k] = wanted[k];
    else {
      const numbered = range(
        2 * controls.length,
        (n) => `${wanted[k].replace(/ \d$/, "")} ${n + 1}`,
      );
      names[k] = numbered.find((name) => ![...names, ...wanted].includes(name))!;
    }
  }
  return names;
}

function settingLabel({ path, widget, value }: Control, peers: Json[]): string {
  const symbol = GREEK[widget.tex?.slice(1) ?? ""] ?? path.split(".").at(-1);
  const digits = digitsAmong(value, peers, valueLabel);
  return `${symbol} = ${valueLabel(value, digits)}`;
}

const isComposed = ({ children }: Control) =>
  children.some(({ widget }) => widget.type === "entry");

/** Methods that are made of other entries, as deferred corrections are, go by the parts that differ. */
function composedLabels(controls: Control[], untold: string[]): string[] {
  const partsOf = (control: Control) =>
    new Map(
      allControls([control]).flatMap((one): [string, string][] => {
        if (one.widget.type === "entry") return [[one.path, entryName(one)]];
        const isTold =
          settingsOf({ ...control, children: [one] })[0] === one && !untold.includes(one.path);
        return isTold ? [[one.path, settingLabel(one, [])]] : [];
      }),
    );
  const all = controls.map(partsOf);
  return all.map((parts, k) => {
    const differing = [...parts].filter(([path, text]) =>
      all.some((one) => one.get(path) !== text),
    );
    return differing.map(([, text]) => text).join(", ") || entryName(controls[k]);
  });
}

/**
 * A label for each value of one key. An entry shows the settings that differ, and those of its own
 * that were changed. A method of a family shows all, as they say which member it is.
 */
export function labelsOf(
  configs: readonly FullConfig[],
  key: string,
  untold: string[] = [],
): string[] {
  const controls = controlsAt(configs, key);
  if (key === "method" && controls.some(isComposed)) return composedLabels(controls, untold);
  if (controls[0].widget.type !== "entry") {
    const values = controls.map(({ value }) => value);
    return controls.map((control) => settingLabel(control, values));
  }
  const [names, settings] = [namesOf(controls), controls.map(settingsOf)];
  const valuesOf = ({ path }: Control) =>
    settings.flat().flatMap((one) => (one.path === path ? [one.value] : []));
  const param = studyOf(configs[0].study).params[key];
  return controls.map(({ children, value }, k) => {
    const isTypedEntry = allControls(children).some(isTyped);
    const usual = param.control({ id: getPath(value, "id") }, key, configs[k]).children;
    const shown = settings[k].filter((setting) => {
      const values = valuesOf(setting);
      if (untold.includes(setting.path)) return false;
      if (new Set(values).size > 1) return true;
      if (isTypedEntry || setting.widget.type === "boolean") return false;
      if (key === "method" && children.length <= FEW_PARAMETERS) return true;
      const isUsual = usual.some((one) => one.path === setting.path && one.value === setting.value);
      return values.length < controls.length && (key === "method" || !isUsual);
    });
    return [names[k], ...shown.map((one) => settingLabel(one, valuesOf(one)))].join(", ");
  });
}

function controlsAt(configs: readonly FullConfig[], key: string): Control[] {
  const param = studyOf(configs[0].study).params[key];
  return configs.map((config) => ({
    ...param.control(config[key], key, config),
    ...(isGiven(config[key]) && { value: config[key] }),
  }));
}

const differ = (values: unknown[]) => values.some((value) => !isSameJson(value, values[0]));

/** For each config, by key, the names of its typed inputs that differ or that the user has named. */
export function typedNames(configs: readonly FullConfig[]): Record<string, string>[] {
  const names = configs.map((): Record<string, string> => ({}));
  for (const key of Object.keys(studyOf(configs[0].study).params)) {
    const values = configs.map((config) => config[key]);
    if (!values.some(isObject) || !(differ(values) || getPath(values[0], "name"))) continue;
    const controls = controlsAt(configs, key);
    namesOf(controls).forEach((name, k) => {
      // A formula and a composed method name themselves, and a name would outlast a change of them.
      const isTold =
        (isComposed(controls[k]) && key === "method") ||
        typeof getPath(values[k], "B") === "string";
      if (isTold && !getPath(values[k], "name")) return;
      if (isObject(values[k]) && allControls([controls[k]]).some(isTyped)) names[k][key] = name;
    });
  }
  return names;
}

/** A name for each config, from all in which they differ. No two are equal. The paths of `untold` are left out. */
export function distinguishingLabels(
  configs: readonly FullConfig[],
  untold: string[] = [],
): string[] {
  const { params } = studyOf(configs[0].study);
  const idle = configs.map((config) => (configs.length > 1 ? idlePaths(params, config) : []));
  const uses = (k: number, key: string) => isGiven(configs[k][key]) && !idle[k].includes(key);
  const keys = Object.keys(params).filter((key) => {
    const users = configs.filter((_, k) => uses(k, key));
    if (differ(users.map((config) => config[key]))) return true;
    // A default that only some configs have follows from another key that differs.
    const isChosen = (config: FullConfig) => !isAtDefault(params, config, key);
    return differ(configs.map((config) => config[key] ?? null)) && users.some(isChosen);
  });
  const isTold = (key: string) => !untold.includes(key) && !untold.includes(`${key}.id`);
  const told = keys.filter(isTold);
  const shown = told.length > 0 ? told : Object.keys(params).slice(0, 1).filter(isTold);
  const columns = shown.map((key) => labelsOf(configs, key, untold));
  const labels = configs.map(
    (_, k) =>
      columns.flatMap((column, j) => (uses(k, shown[j]) ? column[k] : [])).join("; ") ||
      (shown.length > 0 ? "the default" : "as swept"),
  );
  // The user's own names stay as they were typed.
  const isOwn = (k: number) =>
    shown.some((key) => /\(/.test(String(getPath(configs[k], `${key}.name`))));
  const plain = plainly(labels).map((label, k) => (isOwn(k) ? labels[k] : label));
  return plain.map((label, k) => (plain.indexOf(label) < k ? `${label} (pin ${k})` : label));
}
