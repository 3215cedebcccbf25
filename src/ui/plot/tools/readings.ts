import { digitsAmong, formatComplex, formatNumber } from "../../../core/format";
import { clamp } from "../../../math/clamp";
import type { Grid } from "../../../math/fields/grid";
import { isCurve, nameOf, type Curve } from "../../../studies/framework/picture/adjusted";
import { isNamed, type Frame, type Scale } from "../../../studies/framework/picture/frame";
import type { Axis, DrawnPanel, Plot, Tone } from "../../../studies/framework/picture/scene";
import { spotAt } from "../Spots";

/** A field's samples, as far as they are read. */
export interface Samples {
  label: string;
  tiles: { grid: Grid; values: ArrayLike<number> }[];
}

/** A place in pixels, or the point `index` of one of `curvesOf` a plot. */
export type Cursor = { pixel: number[] } | { curve: number; index: number };

export interface Reading {
  pixel: number[];
  /** That of the curve, if the reading is of one of its points. */
  tone?: Tone;
  name?: string;
  lines: string[];
}

export const isInside = ({ left, right, top, bottom }: Frame, [px, py]: number[]) =>
  px > left - 1 && px < right + 1 && py > top - 1 && py < bottom + 1;

/** The curves that hold data, each once. Over a field or a mesh, lines are only guides. */
export function curvesOf(plot: Plot): Curve[] {
  const isOverColours = plot.field ?? plot.surface ?? plot.map;
  return plot.layers
    .filter(isCurve)
    .filter((curve, k, all) => all.findIndex(({ x, y }) => x === curve.x && y === curve.y) === k)
    .filter((curve) => curve.x.length > 0 && (curve.kind === "points" || !isOverColours))
    .filter((curve) => curve.tone !== "muted" || nameOf(curve, plot.layers));
}

const pixelOf = ({ x, y }: Frame, curve: Curve, k: number) => [
  x.toPixel(curve.x[k]),
  y.toPixel(curve.y[k]),
];

/** The distance from a point to the segment from `a` to `b`, and how far along that it comes nearest. */
function approach([px, py]: number[], [ax, ay]: number[], [bx, by]: number[]) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = clamp(((px - ax) * dx + (py - ay) * dy) / (dx * dx + dy * dy), 0, 1);
  return { share, distance: Math.hypot(ax + share * dx - px, ay + share * dy - py) };
}

/** The computed point of the curve that passes nearest to a pixel, within `reach`; or else the pixel. */
export function cursorAt(plot: Plot, frame: Frame, pixel: number[], reach: number): Cursor {
  let best: Cursor = { pixel };
  let least = reach;
  curvesOf(plot).forEach((curve, c) => {
    let before = [NaN, NaN];
    for (let k = 0; k < curve.x.length; k++) {
      const here = pixelOf(frame, curve, k);
      // A point beyond the top or the bottom is read at that edge, where its arrow is.
      const shown = [here[0], plot.plane ? here[1] : clamp(here[1], frame.top, frame.bottom)];
      let [index, distance] = [k, Math.hypot(shown[0] - pixel[0], shown[1] - pixel[1])];
      if (curve.kind === "line") {
        // Markers win over a line that runs through them.
        distance += 2;
        const along = approach(pixel, before, here);
        if (along.distance + 2 < distance)
          [index, distance] = [along.share < 0.5 ? k - 1 : k, along.distance + 2];
      }
      before = here;
      if (distance < least) [best, least] = [{ curve: c, index }, distance];
    }
  });
  return best;
}

/** The cursor after a key: `along` points further on its curve, or `across` curves on at the same x. */
export function stepped(
  plot: Plot,
  frame: Frame,
  from: Cursor | undefined,
  along: number,
  across: number,
): Cursor | undefined {
  const placesOn = (curve: Curve) =>
    [...curve.x.keys()].filter(
      (k) => !Number.isNaN(curve.y[k]) && isInside(frame, [frame.x.toPixel(curve.x[k]), frame.top]),
    );
  const curves = curvesOf(plot);
  const usable = [...curves.keys()].filter((c) => placesOn(curves[c]).length > 0);
  if (usable.length === 0) return undefined;
  if (!from || "pixel" in from || !usable.includes(from.curve))
    return { curve: usable[0], index: placesOn(curves[usable[0]])[0] };
  const curve = usable.at((usable.indexOf(from.curve) + across) % usable.length)!;
  const places = placesOn(curves[curve]);
  const gap = (k: number) => Math.abs(curves[curve].x[k] - curves[from.curve].x[from.index]);
  const nearest = places.reduce((a, b) => (gap(b) < gap(a) ? b : a));
  const at = places.indexOf(
    curve === from.curve && places.includes(from.index) ? from.index : nearest,
  );
  return { curve, index: places[clamp(at + along, 0, places.length - 1)] };
}

/** The digits that tell a value from that of the next pixel. */
function digitsAt(scale: Scale, value: number): number {
  const step = Math.abs(scale.fromPixel(scale.toPixel(value) + 1) - value);
  return clamp(Math.ceil(Math.log10(Math.abs(value) / step)) || 1, 1, 15);
}

/** An axis with words for ticks has a value only at a tick, or near one if they are categories. */
function coordinate(axis: Axis, scale: Scale, value: number, digits: number): string[] {
  const equal = axis.label ? `${axis.label} = ` : "";
  const bound = value === axis.floor ? "≤" : value === axis.ceiling ? "≥" : "=";
  if (!isNamed(axis)) return [`${axis.label} ${bound} ${formatNumber(value, digits)}`];
  if (axis.lastExponent !== undefined)
    return value <= axis.lastExponent
      ? [equal + formatNumber(10 ** value, 2)]
      : [`${axis.label} > ${formatNumber(10 ** axis.lastExponent, 2)}`];
  const isNear = (at: number) =>
    axis.categories || !axis.label
      ? Math.abs(at - value) <= 0.5
      : Math.abs(scale.toPixel(at) - scale.toPixel(value)) < 2;
  const tick = axis.ticks?.find(([at]) => isNear(at));
  return tick ? [equal + tick[1]] : [];
}

function placeOf(plot: Plot, frame: Frame, [x, y]: number[], digits: number[]): string[] {
  if (plot.plane && plot.x.label.startsWith("Re "))
    return [`${plot.x.label.slice(3)} = ${formatComplex({ re: x, im: y }, Math.max(...digits))}`];
  return [
    ...coordinate(plot.x, frame.x, x, digits[0]),
    ...coordinate(plot.y, frame.y, y, digits[1]),
  ];
}

/** The sample nearest to a point, if the grid holds that. */
function sampleAt({ re, im, nx, ny }: Grid, values: ArrayLike<number>, [x, y]: number[]) {
  const shares = [(x - re[0]) / (re[1] - re[0]), (y - im[0]) / (im[1] - im[0])];
  if (!shares.every((share) => share >= 0 && share <= 1)) return [];
  return [values[Math.round(shares[1] * (ny - 1)) * nx + Math.round(shares[0] * (nx - 1))]];
}

/** What the colour at a point stands for. */
function colourAt({ surface }: Plot, field: Samples | undefined, point: number[]): string[] {
  const values = surface
    ? sampleAt(
        { ...surface, re: surface.x, im: surface.y },
        surface.unscaled ?? surface.values,
        point,
      )
    : (field?.tiles.flatMap(({ grid, values }) => sampleAt(grid, values, point)) ?? []);
  // Near 1, the digits must say on which side a factor lies.
  const write = (value: number) =>
    formatNumber(value, !surface && Math.abs(value - 1) < 0.01 ? 5 : 3);
  return values.slice(0, 1).map((value) => `${(surface ?? field)!.label} ≈ ${write(value)}`);
}

/** Captions tell the lines of one entry apart by these patterns. */
const patternOf = (curve: Curve) =>
  curve.kind === "line" && { dash: "dashed", dot: "dotted" }[curve.dash as string];

export function readingOf(
  plot: Plot & DrawnPanel,
  frame: Frame,
  field: Samples | undefined,
  cursor: Cursor,
): Reading | undefined {
  if ("pixel" in cursor) {
    const { pixel } = cursor;
    const point = [frame.x.fromPixel(pixel[0]), frame.y.fromPixel(pixel[1])];
    const cell = plot.map && plot.spots && spotAt(plot.spots, frame, pixel);
    if (cell) return { pixel, lines: cell.text.split("\n") };
    const colour = colourAt(plot, field, point);
    if (!isInside(frame, pixel) || (!plot.plane && colour.length === 0)) return undefined;
    const digits = [digitsAt(frame.x, point[0]), digitsAt(frame.y, point[1])];
    const name = plot.fields.length > 1 || plot.remark ? plot.fields[0]?.legend : undefined;
    return { pixel, name, lines: [...placeOf(plot, frame, point, digits), ...colour] };
  }
  const { index } = cursor;
  const curve = curvesOf(plot).at(cursor.curve);
  if (!curve || Number.isNaN(curve.x[index] + curve.y[index])) return undefined;
  const point = [curve.x[index], curve.y[index]];
  const digits = (["x", "y"] as const).map((side, k) => {
    const neighbours = curve[side].slice(Math.max(0, index - 1), index + 2);
    const told = digitsAmong(point[k], neighbours, formatNumber);
    const [from, to] = frame[side].range;
    const isShown = (point[k] - from) * (point[k] - to) <= 0;
    return Math.max(Math.min(told, 6), isShown ? digitsAt(frame[side], point[k]) : 0);
  });
  const entry = nameOf(curve, plot.layers);
  return {
    pixel: pixelOf(frame, curve, index),
    tone: curve.tone,
    name: [...new Set([entry, curve.aspect ?? (entry && !curve.label && patternOf(curve))])]
      .filter(Boolean)
      .join(", "),
    lines: curve.standsFor
      ? [...coordinate(plot.x, frame.x, point[0], digits[0]), curve.standsFor]
      : placeOf(plot, frame, point, digits),
  };
}
