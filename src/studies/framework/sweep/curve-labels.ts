import { digitsAmong } from "../../../core/format";
import { isObject, withPath, type Json } from "../../../core/json";
import { unlessRefused } from "../../../core/refusal";
import { comparedConfigs, studyOf, type FullConfig } from "../config/config";
import {
  controlAt,
  distinguishingLabels,
  keyLabel,
  labelsOf,
  plainly,
  valueLabel,
} from "../picture/labels";
import { sweptPaths } from "./points";

/** A figure's label. A path into one says which part. */
export function nameOf({ study }: FullConfig, path: string): string {
  const [name, ...inner] = path.split(".");
  const { label } = studyOf(study).figures[name];
  return inner.length > 0 ? `${label} (${inner.join(".")})` : label;
}

export const REDUCED: Record<string, string> = {
  max: "at most",
  min: "at least",
  ratio: "each over the next",
  slope: "fitted slope",
  order: "fitted order",
  orders: "orders from point to point",
};

/** A phrase with the name of each compared config, which gives no value to what is swept. A config alone has "". */
export function configLabels(config: FullConfig, phrase = (label: string) => label): string[] {
  if (!config.compare?.length) return [""];
  return distinguishingLabels(comparedConfigs(config), sweptPaths(config.sweep!)).map(phrase);
}

/** The names of the entries that a key's values pick, if they all do. */
function entryNames(config: FullConfig, key: string, values: Json[]): string[] | undefined {
  const widget = key.includes(",") ? undefined : controlAt(config, key)?.widget;
  if (widget?.type !== "entry" && widget?.type !== "choice") return undefined;
  if (widget.type === "entry" && !key.includes(".") && values.some(isObject)) {
    const configs = values.map((value) => withPath(config, key, value));
    return unlessRefused(() => labelsOf(configs, key, sweptPaths(config.sweep!)));
  }
  const names = values
    .map((value) => (isObject(value) ? value.id : value))
    .flatMap(
      (id) =>
        widget.options.find(({ value }) => typeof id === "string" && value === id)?.label ?? [],
    );
  return new Set(names).size === values.length ? plainly(names) : undefined;
}

/** For the values of a swept key: the name of the entry that each picks, or else the value. */
export const valueNames = (config: FullConfig, key: string, values: Json[]) =>
  entryNames(config, key, values) ??
  values.map((value) =>
    valueLabel(value, values.length > 100 ? 6 : digitsAmong(value, values, valueLabel)),
  );

/** The same, with "key = " before a value. */
export function valueLabels(config: FullConfig, key: string, values: Json[]): string[] {
  const label = keyLabel(config, key);
  return (
    entryNames(config, key, values) ??
    valueNames(config, key, values).map((name) => `${label} = ${name}`)
  );
}

/** Such as "stages = 3", for each point of one config. */
export function pointNames(config: FullConfig): string[] {
  const exactly = (value: Json) =>
    typeof value === "number" ? Number(value.toPrecision(6)) : valueLabel(value);
  return Object.entries(config.sweep!.over).reduce(
    (earlier, [key, values]) => {
      const label = keyLabel(config, key);
      const texts =
        (values.some(isObject) && entryNames(config, key, values)) || values.map(exactly);
      return earlier.flatMap((name) =>
        texts.map((text) => `${name && `${name}, `}${label} = ${text}`),
      );
    },
    [""],
  );
}

/** The names of curves without the parts that all of them have, such as "s = 3", and those parts. */
export function withoutShared(names: string[]): { own: string[]; shared: string } {
  // A comma in brackets belongs to a formula.
  const parts = names.map((name) => name.split(/[,;] (?![^([]*[)\]])/));
  const shared = parts[0].filter((part) => parts.every((other) => other.includes(part)));
  const own = parts.map((all) => all.filter((part) => !shared.includes(part)).join(", "));
  const isTold = names.length === 1 || own.every((name, k) => name && own.indexOf(name) === k);
  return shared.length > 0 && isTold
    ? { own, shared: shared.join(", ") }
    : { own: names, shared: "" };
}
