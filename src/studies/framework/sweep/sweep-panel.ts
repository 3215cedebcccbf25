import { angleDigits, formatNumber } from "../../../core/format";
import type { Json } from "../../../core/json";
import { clamp } from "../../../math/clamp";
import { studyOf, type FullConfig } from "../config/config";
import { withLineStyles } from "../picture/line-styles";
import { keyLabel, valueLabel } from "../picture/labels";
import { logSpanOf, spanOf } from "../picture/plots";
import type { Axis, DrawnPanel, Layer } from "../picture/scene";
import { curveLabels, valueLabels } from "./curve-labels";
import { lastAxis } from "./points";
import { numberIn, type SweepOutcome } from "./sweep";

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

function nameOf({ study }: FullConfig, path: string): string {
  const [name, ...inner] = path.split(".");
  const { label } = studyOf(study).figures[name];
  return inner.length > 0 ? `${label} (${inner.join(".")})` : label;
}

/** One for each config, figure and value of the first of two keys. */
function curvesOf(config: FullConfig, outcome: SweepOutcome) {
  const { over, figures, against } = config.sweep!;
  const axes = Object.entries(over);
  const swept = lastAxis(config.sweep!)[1].map((value, i, all) =>
    all.every((other) => typeof other === "number") ? numberIn(value) : i,
  );
  const rowsOf = (table: Json[]) => (axes.length === 1 ? [table] : (table as Json[][]));
  const tables = [outcome, ...(outcome.compare ?? [])];
  const configs = tables.length > 1 ? curveLabels(config) : [];
  const rows = axes.length > 1 ? valueLabels(config, ...axes[0]) : [];
  return tables.flatMap((table, c) =>
    figures.flatMap((figure) =>
      rowsOf(table.figures[figure]).map((row, i) => {
        const diverged = table.diverged ? rowsOf(table.diverged)[i] : [];
        const names = [
          configs[c],
          (figures.length > 1 || !(configs[c] || rows[i])) && nameOf(config, figure),
          rows[i],
        ];
        return {
          x: against ? rowsOf(table.figures[against])[i].map(numberIn) : swept,
          y: row.map(numberIn),
          diverged,
          label: names.filter(Boolean).join(", "),
        };
      }),
    ),
  );
}

const numberOrNone = (x: number) => (Number.isNaN(x) ? "none" : formatNumber(x, angleDigits(x)));

const REDUCED: Record<string, string> = {
  max: "at most",
  min: "at least",
  ratio: "each over the next",
  slope: "fitted slope",
  order: "fitted order",
  orders: "orders from point to point",
};

function readoutOf(config: FullConfig, outcome: SweepOutcome): string {
  const { figures, reduce, at, against } = config.sweep!;
  const [path, values] = lastAxis(config.sweep!);
  if (against && !outcome.reduced) {
    return `Each point has its own ${keyLabel(config, path)}, from ${valueLabel(values[0])} to ${valueLabel(values.at(-1))}.`;
  }
  const diverged = outcome.reduced ? [] : (outcome.diverged ?? []).flat();
  function listed(value: Json, failed: Json[] = []): string {
    const texts = [value]
      .flat(2)
      .map((item, k) => (failed[k] ? "diverged" : numberOrNone(numberIn(item as Json))));
    return texts.every((text) => text === "none") ? "no value at these points" : texts.join(", ");
  }
  const table = outcome.reduced ?? outcome.figures;
  const what = reduce ? `, ${REDUCED[reduce]}` : "";
  const shown = figures.map(
    (name) => `${nameOf(config, name)}${what}: ${listed(table[name], diverged)}`,
  );
  const where = at ? `Where ${nameOf(config, at.figure)} is ${listed(at.values)}. ` : "";
  const whose = outcome.compare ? `For ${curveLabels(config)[0]}. ` : "";
  return `${whose}${where}${shown.join("; ").slice(0, 300)}.`;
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
  if (values.every((value) => typeof value === "number"))
    return withTicksAtCounts(axisFor(label, x, fitsPower(config) ? 1 : 40), values);
  const ticks = values.map((value, i): [number, string] => [i, valueLabel(value)]);
  return { label, range: [-0.5, values.length - 0.5], ticks, categories: true };
}

/** The swept figures against the last key, or against another figure. Runs that diverged are crosses along the top. */
export function sweepPanel(config: FullConfig, outcome: SweepOutcome): DrawnPanel {
  const { figures, against } = config.sweep!;
  const curves = curvesOf(config, outcome);
  const names = figures.map((figure) => nameOf(config, figure)).join(", ");
  // The work of a run that diverged is left out, so that it does not stretch the axis.
  const xs = curves.flatMap((curve) => curve.x.filter((_, k) => !against || !curve.diverged[k]));
  const ys = curves.flatMap((curve) => curve.y);
  const x = xAxisOf(config, xs);
  const y = axisFor(
    against || figures.length === 1 ? names : "value",
    ys,
    fitsPower(config) ? 1 : 100,
  );
  const [low, high] = y.range;
  const top = y.log ? high * (low / high) ** 0.02 : high - 0.02 * (high - low);
  const [left, right] = (x.log ? logSpanOf : spanOf)(x.range, -0.02);
  const failures = curves.map((curve) =>
    curve.x.filter((_, k) => curve.diverged[k]).map((at) => clamp(at, left, right)),
  );
  const crosses = failures.flatMap((places, tone): Layer[] => {
    const label = failures.findIndex((other) => other.length > 0) === tone ? "diverged" : undefined;
    const points = { x: places, y: places.map(() => top) };
    return places.length > 0 ? [{ kind: "points", ...points, marker: "cross", tone, label }] : [];
  });
  const lines = curves.flatMap((curve, tone): Layer[] => {
    const points = { x: curve.x, y: curve.y.map((value) => (y.log && value <= 0 ? NaN : value)) };
    return [
      { kind: "line", ...points, tone, label: curve.label },
      { kind: "points", ...points, tone },
    ];
  });
  return {
    id: "sweep",
    fields: [],
    kind: "plot",
    wide: true,
    title: `${names} against ${x.label}`,
    readout: readoutOf(config, outcome),
    x,
    y,
    layers: [...withLineStyles(lines), ...crosses],
  };
}
