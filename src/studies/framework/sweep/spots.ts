import { getPath, type JsonObject } from "../../../core/json";
import { displacedBy } from "../../../core/params";
import { valueAt } from "../../../core/text-constants";
import { studyOf, type FullConfig } from "../config/config";
import { valuesAt } from "../config/pins";
import { cellOf, type Cell } from "../data/csv";
import { textAmong } from "../data/figure-text";
import { nameOf } from "./curve-labels";
import { pointSettings, tabulated } from "./points";
import type { PointResult } from "./sweep";

/** For each point, the changes that move the config there, and with it those that it is compared with. */
export function pointChanges(config: FullConfig): JsonObject[] {
  const { params } = studyOf(config.study);
  const points = pointSettings(config.sweep!);
  const paths = Object.keys(points[0]);
  // On the page these would follow the change, but the sweep has held them.
  const held = Object.keys(params).filter((key) => params[key].follows && key in config);
  const displaced = displacedBy(
    params,
    paths.filter((path) => !(path in config)),
  );
  const kept = {
    ...valuesAt(config, held),
    ...Object.fromEntries(displaced.map((key) => [key, undefined])),
  };
  const has = (one: JsonObject, path: string) => valueAt(one, path) !== undefined;
  const targets = paths.flatMap((path) => {
    // A pin keeps what makes it another config: a whole key, or the choice of an entry.
    const pins = (config.compare ?? []).flatMap((pin, k) =>
      path.includes(".") && !path.endsWith(".id") && has(pin, path) ? [`compare.${k}.${path}`] : [],
    );
    const isPinsAlone = pins.length > 0 && !has(config, path);
    return [...(isPinsAlone ? [] : [path]), ...pins].map((target) => [target, path]);
  });
  return points.map((point) => ({
    ...kept,
    ...Object.fromEntries(targets.map(([target, path]) => [target, point[path]])),
  }));
}

export const ABSENCES = ["refused", "diverged", "not known", "no value"] as const;

/** Why a point that has been computed shows no value. */
export function absenceOf(
  { figures, notices, hasDiverged }: PointResult,
  paths: string[],
): (typeof ABSENCES)[number] | undefined {
  if (!figures) return "refused";
  if (hasDiverged) return "diverged";
  if (paths.every((path) => (getPath(figures, path) ?? null) !== null)) return undefined;
  return notices.some(({ code }) => code === "too-few-digits") ? "not known" : "no value";
}

/** A point's name, and then its figures or why it has none. */
export function pointText(config: FullConfig, name: string, result?: PointResult): string {
  if (!result) return `${name}\nNot computed yet`;
  if (!result.figures) return `${name}\nRefused: ${result.notices[0].message}`;
  const lines = tabulated(config.sweep!).map((path) => {
    const value = absenceOf(result, [path]) ?? textAmong(getPath(result.figures, path)!, []);
    return `${nameOf(config, path)}: ${value}`;
  });
  return [name, ...lines].join("\n");
}

/** A figure in a table: its value, or the reason for which it has none. */
export function valueCell(result: PointResult | undefined, path: string): Cell {
  const absence = result && absenceOf(result, [path]);
  return absence === "no value" ? null : (absence ?? cellOf(getPath(result?.figures, path)));
}
