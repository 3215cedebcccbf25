import type { Json } from "../../../../core/json";
import { studyOf, type FullConfig } from "../../config/config";
import { nameOf } from "../curve-labels";

/** More regions than this cannot be told apart by their shades. */
const MOST_REGIONS = 8;

/** The values of a figure at all points of all configs. */
type ValuesOf = (path: string) => Json[];

/** Figures that share a map, and the regions into which their values divide it. */
export interface Regions {
  paths: string[];
  /** From the weakest to the strongest. */
  names: string[];
  /** For each point, an index into `names`; −1 if a value is missing. */
  indices: number[];
  /** Each region has the verdicts of those before it too. */
  areNested?: boolean;
}

const known = (values: Json[]): Json[] => values.filter((value) => value !== null);
const isAll = (values: Json[], test: (value: Json) => boolean) =>
  known(values).length > 0 && known(values).every(test);

export const isVerdict = (values: Json[]) => isAll(values, (value) => typeof value === "boolean");

/** An order, or a choice among words. */
export const isLevel = (path: string, values: Json[]) =>
  (/order/i.test(path) && isAll(values, Number.isInteger)) ||
  isAll(values, (value) => typeof value === "string" && !value.endsWith("inf"));

const uncapitalised = (label: string) =>
  label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());

function said(label: string, holds: boolean): string {
  const words = uncapitalised(label);
  if (words.includes(" is ")) return holds ? words : words.replace(" is ", " is not ");
  if (/(ble|ate|ic|ent)$/.test(words)) return holds ? words : `not ${words}`;
  return `${words}: ${holds ? "yes" : "no"}`;
}

/** Where each verdict holds only within the one before, a region is named by the last that holds. */
function verdictRegions(config: FullConfig, given: string[], valuesOf: ValuesOf): Regions[] {
  const all = given.map(valuesOf);
  const isWhole = all[0].map((_, k) => all.every((column) => column[k] !== null));
  const tallies = all.map((column) => column.filter((value, k) => value && isWhole[k]).length);
  const count = (path: string) => tallies[given.indexOf(path)];
  const paths = given.toSorted((a, b) => count(b) - count(a));
  const [labels, columns] = [paths.map((path) => nameOf(config, path)), paths.map(valuesOf)];
  const codes = isWhole.map((isKnown, k) =>
    isKnown ? columns.map((column) => Number(column[k])).join("") : "",
  );
  const met = [...new Set(codes)].filter(Boolean).toSorted();
  if (met.every((code) => !code.includes("01"))) {
    // Verdicts that hold at the same points name their region together.
    const counts = [...new Set(paths.map(count))];
    const nameAt = (level: number, holds: boolean) =>
      labels
        .flatMap((label, k) => (count(paths[k]) === counts[level] ? said(label, holds) : []))
        .join(", ");
    const names = [nameAt(0, false), ...counts.map((_, level) => nameAt(level, true))];
    const levelOf = (last: number) => (last < 0 ? 0 : counts.indexOf(count(paths[last])) + 1);
    const indices = codes.map((code) => (code ? levelOf(code.lastIndexOf("1")) : -1));
    return [{ paths, names, indices, areNested: true }];
  }
  if (met.length > MOST_REGIONS)
    return paths.flatMap((path) => verdictRegions(config, [path], valuesOf));
  const names = met.map((code) => labels.map((one, k) => said(one, code[k] === "1")).join(", "));
  return [{ paths, names, indices: codes.map((code) => met.indexOf(code)) }];
}

function levelRegions(config: FullConfig, path: string, values: Json[]): Regions[] {
  const levels = [...new Set(known(values))].toSorted((a, b) => Number(a) - Number(b) || 0);
  if (levels.length > MOST_REGIONS) return [];
  const { wording } = studyOf(config.study).figures[path.split(".")[0]];
  const label = uncapitalised(nameOf(config, path));
  const names = levels.map((level) =>
    typeof level === "string"
      ? (wording?.[level] ?? level.slice(0, 60))
      : `${label}${label.endsWith("order") ? "" : ":"} ${level}`,
  );
  return [{ paths: [path], names, indices: values.map((value) => levels.indexOf(value)) }];
}

/** The verdicts together, and each order by itself. Other figures have no regions. */
export function regionsOf(config: FullConfig, valuesOf: ValuesOf): Regions[] {
  const { figures } = config.sweep!;
  const verdicts = figures.filter((path) => isVerdict(valuesOf(path)));
  return [
    ...(verdicts.length > 0 ? verdictRegions(config, verdicts, valuesOf) : []),
    ...figures
      .filter((path) => isLevel(path, valuesOf(path)))
      .flatMap((path) => levelRegions(config, path, valuesOf(path))),
  ];
}
