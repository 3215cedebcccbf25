import { getPath, toJson, withPath, type Json, type JsonObject } from "../core/json";
import { attempt, isRefusal, type Notice } from "../core/refusal";
import { fittedSlope, range, sum } from "../math/sequences";
import { studyOf, variantOf, type FullConfig, type Sweep } from "./config";
import { figuresOf, solveCase, warningsOf } from "./results";
import type { Services } from "./study";

export interface SweepOutcome {
  /** For each figure, a list with one level for each key. A point that was refused is null. */
  figures: Record<string, Json[]>;
  reduced?: Record<string, Json>;
  warnings: Notice[];
}

/** Paths joined by commas move together, and each value is then a list. */
function withValue(point: JsonObject, key: string, value: Json): JsonObject {
  if (!key.includes(",")) return withPath(point, key, value);
  return key.split(",").reduce((so, path, k) => withPath(so, path, (value as Json[])[k]), point);
}

/** The last key and its values. Of paths that move together, the first stands for all. */
export function lastAxis({ over }: Sweep): [path: string, values: Json[]] {
  const [key, values] = Object.entries(over).at(-1)!;
  if (!key.includes(",")) return [key, values];
  return [key.split(",")[0], values.map((value) => (value as Json[])[0])];
}

/** For each point of the sweep, the keys that it changes; the last key varies fastest. */
export function sweepPoints(config: FullConfig): JsonObject[] {
  const { params } = studyOf(config.study);
  const base = Object.fromEntries(
    Object.entries(config).filter(([key]) => Object.hasOwn(params, key)),
  );
  return Object.entries(config.sweep!.over).reduce<JsonObject[]>(
    (points, [path, values]) =>
      points.flatMap((point) => values.map((value) => withValue(point, path, value))),
    [base],
  );
}

export function sweepSeconds(config: FullConfig): number {
  const secondsOf = (changes: JsonObject) => {
    try {
      return studyOf(config.study).seconds(variantOf(config, changes)) + 0.005;
    } catch {
      // A point that is refused costs nothing, and is reported when the sweep gets to it.
      return 0;
    }
  };
  return sum(sweepPoints(config).map(secondsOf));
}

export const numberIn = (value: Json | undefined) =>
  typeof value === "number" ? value : value === "inf" ? Infinity : NaN;

function logSlope(x: number[], y: number[]): number {
  const usable = range(x.length).filter((i) => Number.isFinite(Math.log(x[i]) + Math.log(y[i])));
  return fittedSlope(
    usable.map((i) => Math.log(x[i])),
    usable.map((i) => Math.log(y[i])),
  );
}

function extreme(pick: (...values: number[]) => number, values: number[]): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return known.length > 0 ? pick(...known) : NaN;
}

const REDUCERS: Record<
  NonNullable<Sweep["reduce"]>,
  (x: number[], y: number[]) => number | number[]
> = {
  max: (_, y) => extreme(Math.max, y),
  min: (_, y) => extreme(Math.min, y),
  ratio: (_, y) => y.slice(1).map((next, i) => y[i] / next),
  orders: (x, y) => y.slice(1).map((_, i) => -logSlope(x.slice(i, i + 2), y.slice(i, i + 2))),
  slope: logSlope,
  order: (x, y) => -logSlope(x, y),
};

/** y where x first rises through a level, interpolated in log y; NaN if it never does. */
function whereReached(x: number[], y: number[], level: number): number {
  const k = x.findIndex((value, i) => value >= level && x[i - 1] < level);
  return y[k - 1] * (y[k] / y[k - 1]) ** ((level - x[k - 1]) / (x[k] - x[k - 1]));
}

export async function runSweep(
  config: FullConfig,
  services: Services<unknown>,
): Promise<SweepOutcome> {
  const { over, figures: paths, reduce, at } = config.sweep!;
  const points = sweepPoints(config);
  const warnings = new Map<string, Notice>();
  const results: (JsonObject | null)[] = [];
  for (const [k, changes] of points.entries()) {
    services.progress(k / points.length, `Point ${k + 1} of ${points.length}`);
    const outcome = await attempt(async () => {
      const solved = await solveCase(variantOf(config, changes), { ...services, progress() {} });
      return {
        figures: figuresOf(solved, at ? [...paths, at.figure] : paths),
        notices: warningsOf(solved),
      };
    });
    for (const notice of isRefusal(outcome) ? [outcome.error] : outcome.notices)
      warnings.set(notice.message, notice);
    results.push(isRefusal(outcome) ? null : outcome.figures);
  }

  const axes = Object.values(over);
  const [, last] = lastAxis(config.sweep!);
  const rowOf = (path: string, i: number) =>
    results
      .slice(i * last.length, (i + 1) * last.length)
      .map((figures) => getPath(figures, path) ?? null);
  const eachRow = (transform: (row: Json[], i: number) => Json) => {
    const entries = paths.map((path) => {
      const rows = range(results.length / last.length, (i) => transform(rowOf(path, i), i));
      return [path, axes.length === 1 ? rows[0] : rows];
    });
    return Object.fromEntries(entries);
  };
  return {
    figures: eachRow((row) => row),
    ...(reduce && {
      reduced: eachRow((row) => toJson(REDUCERS[reduce](last.map(numberIn), row.map(numberIn)))),
    }),
    ...(at && {
      reduced: eachRow((row, i) => {
        const [x, y] = [rowOf(at.figure, i), row].map((values) => values.map(numberIn));
        return toJson(at.values.map((level) => whereReached(x, y, level)));
      }),
    }),
    warnings: [...warnings.values()],
  };
}
