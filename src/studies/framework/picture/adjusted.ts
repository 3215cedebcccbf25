import { plural, sentences } from "../../../core/format";
import { getPath } from "../../../core/json";
import { quote } from "../../../core/refusal";
import { clamp } from "../../../math/clamp";
import { fittedAxis, topOf } from "./fitting";
import { isNamed } from "./frame";
import { spanOf } from "./plots";
import type { Axis, DrawnPanel, Layer, Plot, Range } from "./scene";
import { isOfSweep } from "./showing";

export type Curve = Extract<Layer, { kind: "line" | "points" }>;
export type Side = "x" | "y";

export const isCurve = (layer: Layer): layer is Curve =>
  layer.kind === "line" || layer.kind === "points";

const lookOf = (layer: Curve) =>
  [layer.kind, layer.tone, layer.marker, "dash" in layer ? layer.dash : ""].join();

const ownName = ({ curve, label }: Layer) => curve ?? label;

/**
 * The entry of the legend that a layer belongs to. One without a name goes with the curve that it
 * marks, or that has its look, or that alone has its colour.
 */
export function nameOf(layer: Layer, layers: Layer[]): string | undefined {
  if (ownName(layer) || !(isCurve(layer) || layer.kind === "text")) return ownName(layer);
  const named = layers.filter(isCurve).filter((one) => one.tone === layer.tone && ownName(one));
  const last = layer.kind === "text" ? layer.y : layer.y.findLast(Number.isFinite);
  const owner =
    named.find(({ y }) => y === layer.y) ??
    named.find((one) =>
      layer.kind === "line" ? lookOf(one) === lookOf(layer) : one.y.includes(last!),
    ) ??
    (layer.kind === "line" && typeof layer.tone === "number" && named.length === 1
      ? named[0]
      : undefined);
  return owner && ownName(owner);
}

const layersOf = ({ layers, frames = [] }: Plot) => [
  ...layers,
  ...frames.flatMap((frame) => frame.layers),
];

/** The names of the compared configs in a plot. They are hidden in all plots together. */
export const comparedIn = (plot: Plot & DrawnPanel) => [
  ...layersOf(plot).flatMap(({ compared, curve }) => (compared && curve) || []),
  ...(plot.fields.length > 1 ? plot.fields.map(({ legend }) => legend) : []),
];

const namesIn = (list: unknown) =>
  Array.isArray(list) ? list.filter((name) => typeof name === "string") : [];

/** `view.hidden`, also of a draft that has not been checked. */
export const hiddenLists = (view: unknown): Record<string, string[]> =>
  Object.fromEntries(
    Object.entries(getPath(view, "hidden") ?? {}).map(([id, list]) => [id, namesIn(list)]),
  );

const withoutNumbers = (name: string) => name.replace(/[−-]?\d[\d.]*(e[−+-]?\d+)?|∞/g, "0");

/** An entry such as "worst: 0.37" stays the same entry when its number changes. Configs do not. */
function entryNow(plot: Plot & DrawnPanel, name: string): string {
  if (isOfSweep(plot.id) || comparedIn(plot).includes(name)) return name;
  const labels = new Set(
    layersOf(plot).flatMap(({ label, compared, curve }) =>
      compared && curve ? [] : (label ?? []),
    ),
  );
  const alike = [...labels].filter((label) => withoutNumbers(label) === withoutNumbers(name));
  return alike.length === 1 ? alike[0] : name;
}

export function hiddenIn(plot: Plot & DrawnPanel, view: unknown): string[] {
  const compared = comparedIn(plot);
  return Object.entries(hiddenLists(view)).flatMap(([id, names]) =>
    id === plot.id
      ? names.map((name) => entryNow(plot, name))
      : names.filter((name) => compared.includes(name)),
  );
}

/** A chart has only curves, so that its axes may be scaled and fitted each by itself. */
const isChart = (plot: Plot) =>
  !plot.plane &&
  !plot.field &&
  !plot.surface &&
  !plot.map &&
  plot.layers.every((layer) => isCurve(layer) || layer.kind === "rule" || layer.kind === "text");

/** Whether an axis may be linear or logarithmic. */
export function hasScales(plot: Plot, side: Side): boolean {
  const axis = plot[side];
  if (!isChart(plot) || isNamed(axis) || axis.range[0] > axis.range[1]) return false;
  const isPositive = (layer: Layer) => isCurve(layer) && layer[side].some((value) => value > 0);
  return !!axis.log || (axis.range[1] > 0 && layersOf(plot).some(isPositive));
}

/** Curves that would reach further are lost in rounding. */
const MOST_DECADES = 18;

/** An axis for the curves that are left. It stays within the study's own limits, unless it has become logarithmic. */
function refitted(plot: Plot, side: Side, log: boolean): Axis {
  const own = plot[side];
  const isSwitched = log !== !!own.log;
  if (isNamed(own) || own.range[0] > own.range[1]) return own;
  const [least, most] = own.whole ?? own.range;
  const opens = isSwitched && log && side === "y";
  const limits: Range = [isSwitched && !log ? -Infinity : least, opens ? Infinity : most];
  const all = layersOf(plot);
  const curves = all.filter(isCurve).filter(({ standsFor }) => side === "x" || !standsFor);
  // Grey curves are guides, unless there is nothing else.
  const leading = curves.filter(({ tone }) => tone !== "muted");
  const values = (leading.length > 0 ? leading : curves).map((curve) =>
    curve[side].map((value) => (log && value <= 0 ? NaN : clamp(value, ...limits))),
  );
  const levels = all.flatMap((layer) =>
    layer.kind === "rule" && layer.axis === side && layer.at >= least && layer.at <= most
      ? layer.at
      : [],
  );
  const fallback: Range = log && least <= 0 ? [most / 100, most] : own.range;
  const axis = fittedAxis(
    { ...own, log, range: fallback, ticks: isSwitched ? undefined : own.ticks },
    values.map((curve) => [...curve, ...levels]),
    side === "x" ? 0.02 : 0.05,
  );
  const [low, high] = axis.range;
  if (isSwitched) {
    const floor = opens ? Math.min(high, most) / 10 ** MOST_DECADES : -Infinity;
    return { ...axis, range: [Math.max(low, floor), high] };
  }
  const range: Range = [Math.max(low, least), Math.min(high, most)];
  const shownTicks = own.ticks?.filter(([at]) => at >= range[0] && at <= range[1]) ?? [];
  if (!(range[0] < range[1])) return own;
  return { ...axis, range, ticks: shownTicks.length > 1 ? axis.ticks : undefined };
}

function withLayers<P extends Plot>(plot: P, change: (layers: Layer[]) => Layer[]): P {
  const frames = plot.frames?.map((frame) => ({ ...frame, layers: change(frame.layers) }));
  return { ...plot, layers: change(plot.layers), frames };
}

/** The plot without the values that a logarithmic axis has no place for. */
function positive<P extends Plot>(plot: P, side: Side): P {
  // A line and its markers share their values, and must go on doing so.
  const gapped = new Map<number[], number[]>();
  let count = 0;
  const gap = (value: number) => (value <= 0 ? (count++, NaN) : value);
  const kept = withLayers(plot, (layers) =>
    layers.map((layer) => {
      if (!isCurve(layer)) return layer;
      if (!gapped.has(layer[side])) gapped.set(layer[side], layer[side].map(gap));
      return { ...layer, [side]: gapped.get(layer[side]) };
    }),
  );
  const points = plot.frames || side === "x" ? "the points" : plural(count, "point");
  const note = `The logarithmic axis leaves out ${points} where ${plot[side].label || side} is zero or negative.`;
  return { ...kept, remark: sentences(plot.remark, count > 0 && note) };
}

/** The panel with the curves and the scales that `view.hidden` and `view.scales` ask for. */
export function adjusted(whole: DrawnPanel, view: unknown): DrawnPanel {
  if (whole.kind !== "plot") return whole;
  const hidden = hiddenIn(whole, view);
  if (hidden.length === 0 && !getPath(view, `scales.${whole.id}`)) return whole;
  const isHidden = (name?: string) => name !== undefined && hidden.includes(name);
  let plot = withLayers(whole, (layers) =>
    layers.filter(
      (layer) =>
        ![
          layer.label,
          layer.owner,
          layer.standsFor,
          nameOf(layer, [...layers, ...whole.layers]),
        ].some(isHidden),
    ),
  );
  const hasLost = layersOf(plot).length < layersOf(whole).length;
  plot.fields = whole.fields.filter(({ legend }) => !isHidden(legend));
  if (plot.fields[0] && plot.fields[0] !== whole.fields[0])
    plot.remark = `The colours are those of ${plot.fields[0].legend}.`;
  if (whole.readout && isHidden(whole.owner))
    plot.readout = `This describes ${whole.owner}, which is hidden. ${whole.readout}`;
  const parts = whole.parts?.filter(({ curve }) => !isHidden(curve)) ?? [];
  for (const side of ["x", "y"] as const) {
    const ends = parts.flatMap((part) => part[side]);
    if (ends.length > 0) plot[side] = { ...whole[side], range: spanOf(ends, 0) };
    if (!isChart(whole)) continue;
    const asked = getPath(view, `scales.${whole.id}.${side}`);
    const wasLog = !!whole[side].log;
    const isSwitched = asked === (wasLog ? "linear" : "log") && hasScales(whole, side);
    if (isSwitched && !wasLog) plot = positive(plot, side);
    if (isSwitched || hasLost) plot[side] = refitted(plot, side, wasLog !== isSwitched);
  }
  const spots = whole.spots?.filter(([spot]) => !isHidden(spot?.curve));
  const raised = (layer: Layer) =>
    isCurve(layer) && layer.standsFor ? { ...layer, y: layer.y.map(() => topOf(plot.y)) } : layer;
  return { ...plot, layers: plot.layers.map(raised), spots: spots?.length ? spots : undefined };
}

/** What a config asks of this plot in vain, for a script that cannot see the page. */
export function unusedChoices(plot: Plot & DrawnPanel, view: unknown): string[] {
  const names = [
    ...layersOf(plot).flatMap(({ label, curve }) => [label, curve]),
    ...plot.fields.map(({ legend }) => legend),
  ];
  const stray = (hiddenLists(view)[plot.id] ?? []).filter(
    (name) => !names.includes(entryNow(plot, name)),
  );
  const fixed = (["x", "y"] as const).filter((side) => {
    const asked = getPath(view, `scales.${plot.id}.${side}`);
    return asked === (plot[side].log ? "linear" : "log") && !hasScales(plot, side);
  });
  return [
    ...stray.map((name) => `The legend has no entry ${quote(name)} to hide.`),
    ...fixed.map((side) => `The ${side} axis of this plot cannot change its scale.`),
  ];
}
