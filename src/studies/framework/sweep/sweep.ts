import { fromJsonNumber, getPath, toJson, type Json, type JsonObject } from "../../../core/json";
import { attempt, isRefusal, type Notice } from "../../../core/refusal";
import { range } from "../../../math/sequences";
import { fittedSlope } from "../../../math/statistics";
import { studyOf, variantOf, type FullConfig, type Sweep } from "../config/config";
import { figuresOf, solveCase, warningsOf, type Case } from "../results";
import type { Services } from "../study";
import { pointWarnings, unknownParts, unusedNames } from "./point-warnings";
import { allPoints, lastAxis, pointsIn, sweepCount, tabulated } from "./points";
import { hasGaps } from "./swept-axis";

interface SweepTables {
  /** For each figure, a list with one level for each key. A point that was refused is null. */
  figures: Record<string, Json[]>;
  reduced?: Record<string, Json>;
  /** Present if a run ended early: true at each such point. */
  diverged?: Json[];
}

export interface SweepOutcome extends SweepTables {
  /** Those of each config under `compare`. */
  compare?: SweepTables[];
  warnings: Notice[];
}

/** Those of the main config, and then of each compared one. */
export const allTables = (outcome: SweepOutcome): SweepTables[] => [
  outcome,
  ...(outcome.compare ?? []),
];

/** A run may shorten `dt`, so orders are fitted against the step that it reports. */
const sweepsStep = ({ study, sweep }: FullConfig) =>
  lastAxis(sweep!)[0] === "dt" && "dt" in studyOf(study).figures;

export function numberIn(value: Json | undefined): number {
  const number = fromJsonNumber(value);
  return typeof number === "number" ? number : NaN;
}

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

type Reducer = (x: number[], y: number[]) => number | number[];

const REDUCERS: Record<NonNullable<Sweep["reduce"]>, Reducer> = {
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

/** What one point of a sweep gave. */
export interface PointResult {
  /** Null if it was refused. */
  figures: JsonObject | null;
  notices: Notice[];
  hasDiverged: boolean;
  /** Those of the study's `equations`. */
  residuals?: Record<string, number>;
}

export function residualsOf(
  { study, sweep }: FullConfig,
  { subject }: Case,
): Record<string, number> {
  const { equations } = studyOf(study);
  return Object.assign({}, ...sweep!.figures.map((path) => equations?.[path]?.(subject)));
}

async function solvePoint(
  config: FullConfig,
  changes: JsonObject,
  services: Services<unknown>,
  withResiduals: boolean,
): Promise<PointResult> {
  const { at } = config.sweep!;
  const names = [...tabulated(config.sweep!), at?.figure ?? [], sweepsStep(config) ? "dt" : []];
  const outcome = await attempt(async () => {
    const solved = await solveCase(variantOf(config, changes), services);
    return {
      figures: figuresOf(solved, names.flat()),
      notices: warningsOf(solved),
      hasDiverged: !!studyOf(config.study).hasFailed?.(solved.subject),
      ...(withResiduals && { residuals: residualsOf(config, solved) }),
    };
  });
  return isRefusal(outcome)
    ? { figures: null, notices: [outcome.error], hasDiverged: false }
    : outcome;
}

/** The points whose number leaves the remainder `part` on division by `parts`, one after the other. */
export async function solvePoints(
  config: FullConfig,
  { part, parts }: { part: number; parts: number },
  services: Services<unknown>,
  onPoint: (k: number, result: PointResult) => void,
): Promise<void> {
  const [all, withResiduals] = [allPoints(config), hasGaps(config)];
  const own = range(all.length).filter((k) => k % parts === part);
  for (const [done, k] of own.entries()) {
    const progress = (fraction: number) =>
      services.progress((done + fraction) / own.length, `Point ${k + 1} of ${all.length}`);
    progress(0);
    onPoint(
      k,
      await solvePoint(all[k].config, all[k].changes, { ...services, progress }, withResiduals),
    );
  }
}

export type Results = readonly (PointResult | undefined)[];

function tablesOf(config: FullConfig, results: Results): SweepTables {
  const sweep = config.sweep!;
  const { over, figures: paths, reduce, at } = sweep;
  const [, last] = lastAxis(sweep);
  const rows = range(results.length / last.length, (i) =>
    results.slice(i * last.length, (i + 1) * last.length),
  );
  const nested = (transform: (row: Results) => Json) =>
    (Object.keys(over).length === 1 ? transform(rows[0]) : rows.map(transform)) as Json[];
  const valuesIn = (row: Results, path: string) =>
    row.map((result) => getPath(result?.figures, path) ?? null);
  const numbersIn = (row: Results, path: string) => valuesIn(row, path).map(numberIn);
  const abscissae = (row: Results) => {
    if (!sweepsStep(config)) return last.map(numberIn);
    return numbersIn(row, "dt").map((h) => (reduce === "slope" ? h : 1 / h));
  };
  const eachRow = (names: string[], transform: (row: Results, path: string) => Json) =>
    Object.fromEntries(names.map((path) => [path, nested((row) => transform(row, path))]));
  return {
    figures: eachRow(tabulated(sweep), valuesIn),
    ...(reduce && {
      reduced: eachRow(paths, (row, path) =>
        toJson(REDUCERS[reduce](abscissae(row), numbersIn(row, path))),
      ),
    }),
    ...(at && {
      reduced: eachRow(paths, (row, path) => {
        const [x, y] = [numbersIn(row, at.figure), numbersIn(row, path)];
        return toJson(at.values.map((level) => whereReached(x, y, level)));
      }),
    }),
    ...(results.some((result) => result?.hasDiverged) && {
      diverged: nested((row) => row.map((result) => !!result?.hasDiverged)),
    }),
  };
}

/** The tables of the points that have arrived; the others are null. */
export function sweepOutcome(config: FullConfig, results: Results): SweepOutcome {
  const count = pointsIn(config.sweep!);
  const pointsOf = (c: number) => range(count, (k) => results[c * count + k]);
  const [main, ...compare] = range(sweepCount(config) / count, (c) =>
    tablesOf(config, pointsOf(c)),
  );
  const warnings = [
    ...unusedNames(config),
    ...unknownParts(
      config,
      results.map((result) => result?.figures ?? {}),
    ),
    ...pointWarnings(
      config,
      results.map((result) => result?.notices),
    ),
  ];
  return { ...main, ...(compare.length > 0 && { compare }), warnings };
}

export async function runSweep(
  config: FullConfig,
  services: Services<unknown>,
): Promise<SweepOutcome> {
  const results: PointResult[] = [];
  await solvePoints(config, { part: 0, parts: 1 }, services, (k, result) => (results[k] = result));
  return sweepOutcome(config, results);
}
