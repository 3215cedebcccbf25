import { formatNumber, sentences } from "../../../core/format";
import type { Json } from "../../../core/json";
import { clamp } from "../../../math/clamp";
import { type FullConfig } from "../config/config";
import { fittedAxis, topOf } from "../picture/fitting";
import { withLineStyles } from "../picture/line-styles";
import { keyLabel, valueLabel } from "../picture/labels";
import { logSpanOf, rule, spanOf } from "../picture/plots";
import type { Axis, DrawnPanel, Layer } from "../picture/scene";
import {
  configLabels,
  nameOf,
  pointNames,
  valueLabels,
  valueNames,
  withoutShared,
} from "./curve-labels";
import { readoutOf } from "./curve-readout";
import { lastAxis, pointsIn } from "./points";
import { isLevel, isVerdict } from "./map/regions";
import { pointChanges, pointText } from "./spots";
import { allTables, numberIn, type Results, type SweepOutcome } from "./sweep";
import { sweptAxis } from "./swept-axis";
import { gapsInWords, type ZeroSet } from "./zero-sets";

/** The axis of a key is logarithmic if its values spread over more than this. */
const LOG_RATIO = 40;
const RULE_DASHES = ["solid", "dash", "dot", "dash-dot"] as const;
const YES_OR_NO: Pick<Axis, "range" | "ticks"> = {
  range: [-0.25, 1.25],
  ticks: [
    [0, "no"],
    [1, "yes"],
  ],
};

/** Logarithmic if the values are positive and spread over more than `ratio`. */
function axisFor(label: string, values: number[], ratio: number): Axis {
  const finite = values.filter(Number.isFinite);
  // An error can be exactly 0 by chance, which must not cost the others their axis.
  const positive = finite.filter((x) => x > 0);
  const log =
    finite.every((x) => x >= 0) &&
    positive.length > 0.8 * finite.length &&
    Math.max(...positive) > ratio * Math.min(...positive);
  return { label, log, range: log ? logSpanOf(positive) : spanOf(values) };
}

/** Negative values over several decades, as of a stiff λ, go on a logarithmic axis by their size. */
function signOf({ sweep }: FullConfig): number {
  const values = lastAxis(sweep!)[1].map(numberIn);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return !sweep!.against && most < 0 && least < LOG_RATIO * most ? -1 : 1;
}

/** One for each config, figure and value of the first of two keys. */
function curvesOf(config: FullConfig, outcome: SweepOutcome) {
  const { over, figures, against } = config.sweep!;
  const axes = Object.entries(over);
  const sign = signOf(config);
  const swept = lastAxis(config.sweep!)[1].map((value, i, all) =>
    all.every((other) => typeof other === "number") ? sign * numberIn(value) : i,
  );
  const rowsOf = (table: Json[]) => (axes.length === 1 ? [table] : (table as Json[][]));
  const configs = configLabels(config);
  const rows = axes.length > 1 ? valueLabels(config, ...axes[0]) : [];
  return allTables(outcome).flatMap((table, c) =>
    figures.flatMap((figure) =>
      rowsOf(table.figures[figure]).map((row, i) => {
        const diverged = table.diverged ? rowsOf(table.diverged)[i] : [];
        const names = [configs[c], figures.length > 1 && nameOf(config, figure), rows[i]];
        return {
          x: against ? rowsOf(table.figures[against])[i].map(numberIn) : swept,
          y: row.map((value) => (typeof value === "boolean" ? Number(value) : numberIn(value))),
          config: c,
          firstPoint: i * row.length,
          diverged,
          label: names.filter(Boolean).join(", "),
        };
      }),
    ),
  );
}

/** Lines across the plot of one key, at the values that solve an equation. */
function zeroRules(config: FullConfig, zeros: ZeroSet[][]): Layer[] {
  const { over, against } = config.sweep!;
  const [key, second] = Object.keys(over);
  if (second || against || zeros.flat().length === 0) return [];
  const { valueAt } = sweptAxis(config, key);
  const whose = configLabels(config, (label) => `${label}: `);
  const sets = zeros.flatMap((own, c) => own.map((set) => ({ ...set, name: whose[c] + set.name })));
  return sets.flatMap(({ name, curves }, n) =>
    curves.flat().map(([position], k) =>
      rule("x", signOf(config) * valueAt(position), {
        tone: "ink",
        dash: RULE_DASHES[n % RULE_DASHES.length],
        label: k === 0 ? name : undefined,
        curve: name,
      }),
    ),
  );
}

/** A power of the key is a straight line only if both axes are logarithmic. */
const fitsPower = ({ sweep }: FullConfig) =>
  ["order", "orders", "slope"].includes(sweep!.reduce ?? "");

/** There are no 2.5 stages: whole numbers are their own ticks, if they lie far enough apart. */
function withTicksAtCounts(axis: Axis, values: number[]): Axis {
  const warp = axis.log ? Math.log : Number;
  const places = values.map(warp).toSorted((a, b) => a - b);
  const longest = Math.max(...values.map((value) => formatNumber(value).length));
  const room = 0.04 * (longest + 1) * (warp(axis.range[1]) - warp(axis.range[0]));
  const areApart = places.every(
    (at, k) => Number.isFinite(at) && (k === 0 || at - places[k - 1] >= room),
  );
  return values.every(Number.isInteger) && areApart
    ? { ...axis, ticks: values.map((value) => [value, formatNumber(value)]) }
    : axis;
}

function xAxisOf(config: FullConfig, x: number[]): Axis {
  const { against } = config.sweep!;
  const [path, values] = lastAxis(config.sweep!);
  if (against) return axisFor(nameOf(config, against), x, 4);
  const label = keyLabel(config, path);
  if (signOf(config) < 0) return { ...axisFor(`−${label}`, x, 1), negated: true };
  if (values.every((value) => typeof value === "number"))
    return withTicksAtCounts(axisFor(label, x, fitsPower(config) ? 1 : LOG_RATIO), values);
  const ticks = valueNames(config, path, values).map((name, i): [number, string] => [i, name]);
  const ids = values.map((value) => valueLabel(value));
  return { label, range: [-0.5, values.length - 0.5], ticks, categories: true, ids };
}

/** The swept figures against the last key, or against another figure. Runs that diverged are crosses along the top. */
export function sweepPanel(
  config: FullConfig,
  outcome: SweepOutcome,
  results: Results = [],
  zeros: ZeroSet[][] = [],
): DrawnPanel {
  const { over, figures, against } = config.sweep!;
  const whole = curvesOf(config, outcome);
  const { own, shared } = withoutShared(whole.map(({ label }) => label));
  const curves = whole.map((curve, k) => ({ ...curve, label: own[k] || undefined }));
  const names = figures.map((figure) => nameOf(config, figure)).join(", ");
  // The work of a run that diverged is left out, so that it does not stretch the axis.
  const xs = curves.flatMap((curve) => curve.x.filter((_, k) => !against || !curve.diverged[k]));
  const ys = curves.flatMap((curve) => curve.y);
  const x = xAxisOf(config, xs);
  const valuesOf = (path: string) =>
    allTables(outcome).flatMap((table) => table.figures[path].flat());
  const yLabel = against || figures.length === 1 ? names : "value";
  const y: Axis = figures.every((path) => isVerdict(valuesOf(path)))
    ? { label: yLabel, ...YES_OR_NO }
    : fittedAxis(
        axisFor(yLabel, ys, fitsPower(config) ? 1 : 100),
        // One figure may well be far larger than another.
        figures.length > 1 ? [ys] : curves.map((curve) => curve.y),
      );
  const top = topOf(y);
  const mayMiss = figures.some(
    (path) => isVerdict(valuesOf(path)) || isLevel(path, valuesOf(path)),
  );
  const [, second] = Object.keys(over);
  const [named, changes] = [pointNames(config), pointChanges(config)];
  const spots = curves.map((curve) =>
    curve.x.map((at, i) => {
      const k = curve.firstPoint + i;
      const name = outcome.compare && curve.label ? `${curve.label}: ${named[k]}` : named[k];
      const text = pointText(config, name, results[curve.config * pointsIn(config.sweep!) + k]);
      const height = curve.diverged[i] ? Infinity : curve.y[i];
      return { x: at, y: height, text, changes: changes[k], curve: curve.label };
    }),
  );
  const [left, right] = (x.log ? logSpanOf : spanOf)(x.range, -0.02);
  const failures = curves.map((curve) =>
    curve.x.filter((_, k) => curve.diverged[k]).map((at) => clamp(at, left, right)),
  );
  const crosses = failures.flatMap((places, tone): Layer[] => {
    const label = failures.findIndex((other) => other.length > 0) === tone ? "diverged" : undefined;
    const points = {
      x: places,
      y: places.map(() => top),
      standsFor: "diverged",
      curve: curves[tone].label,
    };
    return places.length > 0 ? [{ kind: "points", ...points, marker: "cross", tone, label }] : [];
  });
  const isRefused = ({ config: c, firstPoint, x: places }: (typeof curves)[number]) =>
    places.every((_, i) => results[c * pointsIn(config.sweep!) + firstPoint + i]?.figures === null);
  const lines = curves.flatMap((curve, tone): Layer[] => {
    // Or its entry in the legend would stand for a curve that cannot be found.
    const label = curve.label && isRefused(curve) ? `${curve.label}: refused` : curve.label;
    const points = { x: curve.x, y: curve.y };
    return [
      { kind: "line", ...points, tone, label },
      { kind: "points", ...points, tone },
    ];
  });
  return {
    id: "sweep",
    fields: [],
    kind: "plot",
    wide: true,
    title: `${names} against ${x.label}${shared && `, ${shared}`}`,
    readout: sentences(
      readoutOf(config, outcome, results),
      mayMiss && gapsInWords(config, second ? [] : zeros.flat()),
    ),
    x,
    y,
    layers: [...withLineStyles(lines), ...crosses, ...zeroRules(config, zeros)],
    spots,
  };
}
