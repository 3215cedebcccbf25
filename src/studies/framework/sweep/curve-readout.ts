import { angleDigits, formatNumber, sentences } from "../../../core/format";
import type { Json } from "../../../core/json";
import type { FullConfig } from "../config/config";
import { keyLabel, valueLabel } from "../picture/labels";
import { configLabels, nameOf, REDUCED, valueLabels } from "./curve-labels";
import { lastAxis, pointsIn } from "./points";
import { allTables, numberIn, type Results, type SweepOutcome } from "./sweep";

const LONGEST_LIST = 300;

function textOf(value: Json): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  const x = numberIn(value);
  return Number.isNaN(x) ? "none" : formatNumber(x, angleDigits(x));
}

/** The values of a sweep's curves, or what they were reduced to. */
export function readoutOf(config: FullConfig, outcome: SweepOutcome, results: Results): string {
  const { figures, reduce, at, against } = config.sweep!;
  const [path, values] = lastAxis(config.sweep!);
  if (against && !outcome.reduced) {
    return `Each point has its own ${keyLabel(config, path)}, from ${valueLabel(values[0])} to ${valueLabel(values.at(-1))}.`;
  }
  function listed(value: Json, absent: (k: number) => string | false = () => false): string {
    const texts = [value].flat(2).map((item, k) => absent(k) || textOf(item as Json));
    if (texts.every((text) => text === "refused")) return "refused at every point";
    return texts.every((text) => text === "none") ? "no value at these points" : texts.join(", ");
  }
  const [first] = Object.entries(config.sweep!.over);
  /** Of two keys, each value of the first has its own list. */
  function byRows(value: Json, absent?: (k: number) => string | false): string {
    const isNested =
      Object.keys(config.sweep!.over).length > 1 && Array.isArray((value as Json[])[0]);
    if (!isNested) return listed(value, absent);
    const names = valueLabels(config, ...first);
    return (value as Json[][])
      .map((row, j) => `${listed(row, (i) => absent?.(j * row.length + i) ?? false)} (${names[j]})`)
      .join("; ");
  }
  const what = reduce ? `, ${REDUCED[reduce]}` : "";
  const whose = configLabels(config, (label) => `For ${label}. `);
  const lists = allTables(outcome).map(({ reduced, diverged = [], ...own }, c) => {
    const failed = diverged.flat();
    const absent = (k: number) =>
      failed[k]
        ? "diverged"
        : results[c * pointsIn(config.sweep!) + k]?.figures === null && "refused";
    const list = (name: string) =>
      reduced ? byRows(reduced[name]) : byRows(own.figures[name], absent);
    return `${whose[c]}${figures.map((name) => `${nameOf(config, name)}${what}: ${list(name)}`).join("; ")}.`;
  });
  if (!outcome.reduced && lists.join().length > LONGEST_LIST)
    return "The sweep's table has the values.";
  return sentences(at && `Where ${nameOf(config, at.figure)} is ${listed(at.values)}.`, ...lists);
}
