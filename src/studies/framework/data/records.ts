import type { Json } from "../../../core/json";
import type { Grid } from "../../../math/fields/grid";
import { linspace } from "../../../math/sequences";
import type { Samples } from "../field-samples";
import type { Report } from "../report";
import type { Axis, Dash, DrawnPanel, FieldSource, Layer, Plot } from "../picture/scene";
import type { PlotWindow } from "../picture/frame";
import type { Cell, Records } from "./csv";

/** In the place of a panel's id, it names the figures. */
export const FIGURES = "figures";

/** Cells along the longer side of a field. */
const FIELD_CELLS = 200;

/** Each number in a list or an object gets a row, under a path such as `counters.solves`. */
function leavesOf(value: Json | undefined, path: string): [string, Cell][] {
  if (typeof value !== "object" || value === null) return [[path, value ?? null]];
  return Object.entries(value).flatMap(([key, item]) => leavesOf(item, `${path}.${key}`));
}

export function figureRecords({ readouts, labels }: Pick<Report, "readouts" | "labels">): Records {
  const applying = readouts.filter(({ values }) => values.some((value) => value !== null));
  const rows = applying.flatMap(({ name, label, values }) => {
    const leaves = values.map((value) => new Map(leavesOf(value, name)));
    const paths = new Set(leaves.flatMap((one) => [...one.keys()]));
    return [...paths].map((path) => [path, label, ...leaves.map((one) => one.get(path) ?? null)]);
  });
  return { columns: ["figure", "label", ...(labels.length > 1 ? labels : ["value"])], rows };
}

/** A line, a set of points, a box or a grid. */
interface Part {
  series: string;
  kind: string;
  points: [x: Cell, y: Cell, value?: Cell][];
}

function piecesOf({ x, y }: { x: number[]; y: number[] }): Part["points"][] {
  const pieces: Part["points"][] = [[]];
  for (let k = 0; k < x.length; k++) {
    if (Number.isNaN(x[k]) || Number.isNaN(y[k])) pieces.push([]);
    else pieces.at(-1)!.push([x[k], y[k]]);
  }
  return pieces;
}

function pointsOf(layer: Layer): Part["points"][] {
  switch (layer.kind) {
    case "line":
      return piecesOf(layer);
    case "points":
      return [piecesOf(layer).flat()];
    case "rule":
      return [[layer.axis === "x" ? [layer.at, null] : [null, layer.at]]];
    case "boxes":
      return layer.boxes.map(([x0, x1, y0, y1]) => [
        [x0, y0],
        [x1, y1],
      ]);
    case "text":
      return [[[layer.x, layer.y]]];
  }
}

function gridPoints({ re, im, nx, ny }: Grid, values: Float64Array): Part["points"] {
  const [x, y] = [linspace(...re, nx), linspace(...im, ny)];
  return Array.from(values, (value, k) => [x[k % nx], y[Math.floor(k / nx)], value]);
}

/** The name of the config that a layer stands for, if several are compared. */
export const comparedName = ({ compared, tone }: Layer, labels: string[]) =>
  compared && labels.length > 1 && typeof tone === "number" ? labels[tone] : undefined;

/** Captions tell unnamed lines apart by these. The other patterns only back a colour. */
const MEANINGFUL: Partial<Record<Dash, string>> = { dash: " (dashed)", dot: " (dotted)" };

function layerParts({ layers, y, plane }: Plot, labels: string[]): Part[] {
  return layers.flatMap((layer, k) => {
    // The markers on a line follow it, and go without a name of their own.
    const line = layers[k - 1];
    const marks =
      layer.kind === "points" && line?.kind === "line" && line.x === layer.x && line.y === layer.y;
    if (marks && !layer.label) return [];
    const look = ("dash" in layer && layer.dash && MEANINGFUL[layer.dash]) || "";
    const unnamed =
      (comparedName(layer, labels) ?? (plane || layer.kind === "rule" ? "" : y.label)) + look;
    const series = layer.kind === "text" ? layer.text : (layer.label ?? unnamed.trim());
    return pointsOf(layer).map((points) => ({ series, kind: layer.kind, points }));
  });
}

const namer =
  ({ ticks, categories, ids, negated }: Axis) =>
  (at: Cell): Cell =>
    negated && at !== null
      ? -at
      : (categories && (ids?.[Number(at)] ?? ticks?.find(([place]) => place === at)?.[1])) || at;

function gridOver({ x, y }: PlotWindow): Grid {
  const [width, height] = [x[1] - x[0], y[1] - y[0]];
  const count = (side: number) =>
    1 + Math.max(2, Math.round((FIELD_CELLS * side) / Math.max(width, height)));
  return { re: x, im: y, nx: count(width), ny: count(height) };
}

export interface Reading {
  /** The names of the compared configs. */
  labels: string[];
  /** Where fields are sampled. Without one, the plot's own. */
  window?: PlotWindow;
  sample(source: FieldSource, grid: Grid): Samples | Promise<Samples>;
}

/** All that a panel draws, as the page and the command line both write it. */
export async function panelRecords(
  panel: DrawnPanel,
  { labels, window, sample }: Reading,
): Promise<Records> {
  if (panel.kind === "table")
    return { columns: panel.columns, rows: panel.rows.map(({ cells }) => cells) };
  const { map, layers } = panel;
  const parts = layerParts(
    map ? { ...panel, layers: layers.filter(({ kind }) => kind !== "boxes") } : panel,
    labels,
  );
  for (const { name, x, y } of panel.handles ?? [])
    parts.push({ series: name, kind: "handle", points: [[x, y]] });
  const grid = gridOver(window ?? { x: panel.x.range, y: panel.y.range });
  const fields = await Promise.all(panel.fields.map((source) => sample(source, grid)));
  for (const [k, { contours }] of fields.entries()) {
    for (const points of contours.flatMap(piecesOf))
      parts.push({ series: panel.fields[k].legend, kind: "contour", points });
  }
  for (const [k, { values }] of fields.entries()) {
    const series = panel.fields[k][fields.length > 1 ? "legend" : "label"];
    parts.push({ series, kind: "field", points: gridPoints(grid, values) });
  }
  if (panel.surface) {
    const { label, x, y, nx, ny, values, unscaled } = panel.surface;
    const points = gridPoints({ re: x, im: y, nx, ny }, unscaled ?? values);
    parts.push({ series: label, kind: "field", points });
  }
  const [xName, yName] = [panel.x, panel.y].map(namer);
  const named = parts.map((part) => ({
    ...part,
    points: part.points.map(([x, y, value = null]) => [xName(x), yName(y), value]),
  }));
  return {
    columns: ["series", "kind", "part", "x", "y", "value"],
    rows: [...(map ?? []).map((part) => ({ ...part, kind: "field" })), ...named]
      .filter(({ points }) => points.length > 0)
      .flatMap(({ series, kind, points }, k) =>
        points.map((point) => [series, kind, k + 1, ...point]),
      ),
  };
}
