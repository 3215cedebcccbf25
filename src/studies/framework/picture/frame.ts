import { formatNumber, superscript } from "../../../core/format";
import { clamp } from "../../../math/clamp";
import type { Axis, Plot, Range } from "./scene";

export interface Size {
  width: number;
  height: number;
}

export interface PlotWindow {
  x: Range;
  y: Range;
}

export interface Scale {
  range: Range;
  log: boolean;
  ticks: [at: number, text: string][];
  toPixel(value: number): number;
  fromPixel(pixel: number): number;
}

/** Where a plot's axes lie on screen. */
export interface Frame extends Size {
  left: number;
  right: number;
  top: number;
  bottom: number;
  x: Scale;
  y: Scale;
}

const NARROW = 500;

function linearTicks([low, high]: Range, count: number): Scale["ticks"] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= 0.9 * rough)!;
  const first = Math.ceil(low / step);
  // A lone tick gives no scale.
  if (Math.floor(high / step) <= first && count < 5) return linearTicks([low, high], count + 1);
  const digits = Math.min(15, 2 + Math.ceil(Math.log10(Math.max(-low, high) / step)));
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => {
    const at = (first + k) * step;
    return [at, formatNumber(at, digits)];
  });
}

function logTicks([low, high]: Range, count: number): Scale["ticks"] {
  const decades = Math.log10(high / low);
  if (decades < 0.9) return linearTicks([low, high], count).filter(([at]) => at > 0);
  if (decades < 1.5) {
    const power = 10 ** Math.floor(Math.log10(low));
    return [1, 2, 5, 10, 20, 50, 100, 200]
      .map((factor) => factor * power)
      .filter((at) => at >= low && at <= high)
      .map((at) => [at, formatNumber(at, 1)]);
  }
  const step = Math.ceil(decades / count);
  const first = Math.ceil(Math.log10(low) / step);
  return Array.from({ length: Math.floor(Math.log10(high) / step) - first + 1 }, (_, k) => {
    const power = (first + k) * step;
    const isPlain = power === 0 || (Math.abs(power) < 3 && decades < 6);
    return [10 ** power, isPlain ? formatNumber(10 ** power) : `10${superscript(power)}`];
  });
}

function scaleOf(
  { log = false, ticks }: Axis,
  range: Range,
  from: number,
  to: number,
  spacing: number,
): Scale {
  const [warp, unwarp] = log ? [Math.log, Math.exp] : [Number, Number];
  const origin = warp(range[0]);
  const slope = (to - from) / (warp(range[1]) - origin);
  const count = Math.max(2, Math.abs(to - from) / spacing);
  const isUsable = Number.isFinite(slope) && slope !== 0;
  return {
    range,
    log,
    ticks: ticks ?? (isUsable ? (log ? logTicks : linearTicks)(range, count) : []),
    toPixel: (value) => from + slope * (warp(value) - origin),
    fromPixel: (pixel) => unwarp(origin + (pixel - from) / slope),
  };
}

/** The ticks of a map's colour bar, and the place of a value on it, from 0 to 1. */
export function barScaleOf(shading: Axis) {
  const { ticks, toPixel } = scaleOf(shading, shading.range, 0, 1, 1 / 6);
  return { place: toPixel, ticks: ticks.map(([at]) => at), texts: ticks.map(([, text]) => text) };
}

function zoomed([low, high]: Range, factor: number): Range {
  const [middle, half] = [(low + high) / 2, (factor * (high - low)) / 2];
  return [middle - half, middle + half];
}

/** A plane's window grows in one direction until both axes have the same scale. */
function withEqualScales({ x, y }: PlotWindow, width: number, height: number): PlotWindow {
  const ratio = (x[1] - x[0]) / width / ((y[1] - y[0]) / height);
  if (Math.abs(ratio - 1) < 1e-9) return { x, y };
  return ratio > 1 ? { x, y: zoomed(y, ratio) } : { x: zoomed(x, 1 / ratio), y };
}

/** About as many pixels as a tick's number takes. */
function widthOf(text: string): number {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  return 7.4 * text.length + 3 * count(/[−×]/g) - 3.6 * count(/\./g) - 2.4 * count(/[⁰-⁻¹²³]/g);
}

/** Room for these numbers and for what stands `beside` them. It grows in steps, so as seldom to move. */
function marginFor(texts: string[], beside: number, least: number): number {
  const lacking = beside + Math.max(0, ...texts.map(widthOf)) - least;
  return least + 6 * clamp(Math.ceil(lacking / 6), 0, 7);
}

/** Whether an axis has words for ticks, which its coordinates only place. */
export const isNamed = ({ ticks, categories }: Axis) =>
  !!categories ||
  !!ticks?.some(([at, text]) => !text.includes("π") && text.replace("°", "") !== formatNumber(at));

/** A window's side in the direction of its axis, unless that axis cannot show it. */
function rangeOn({ range, log }: Axis, side?: Range): Range {
  if (!side || (log && side[0] <= 0)) return range;
  return range[0] > range[1] ? [side[1], side[0]] : side;
}

/** The scales for axes whose place is given. */
export function frameWithin(plot: Plot, place: Omit<Frame, "x" | "y">, window?: PlotWindow): Frame {
  const { width, height, left, right, top, bottom } = place;
  const asked = { x: rangeOn(plot.x, window?.x), y: rangeOn(plot.y, window?.y) };
  const { x, y } = plot.plane ? withEqualScales(asked, right - left, bottom - top) : asked;
  // Numbers that were picked for the whole range may all lie outside a window.
  const ticked = (axis: Axis) => (window && !isNamed(axis) ? { ...axis, ticks: undefined } : axis);
  return {
    ...place,
    x: scaleOf(ticked(plot.x), x, left, right, width < NARROW ? 56 : 70),
    y: scaleOf(ticked(plot.y), y, bottom, top, plot.plane && height > 300 ? 70 : 40),
  };
}

export function frameOf(plot: Plot, { width, height }: Size, window?: PlotWindow): Frame {
  const isNarrow = width < NARROW;
  const fieldBar = isNarrow ? 50 : 64;
  const barWidth = plot.surface
    ? marginFor([formatNumber(-(plot.surface.limit ?? 1), 2)], 20, 64)
    : plot.shading
      ? marginFor(barScaleOf(plot.shading).texts, 42, 64)
      : plot.field
        ? fieldBar
        : 12;
  const [right, top, bottom] = [width - barWidth, 8, height - 40];
  const frameFrom = (left: number) =>
    frameWithin(plot, { width, height, left, right, top, bottom }, window);
  const usual = frameFrom(isNarrow && plot.plane ? 44 : 56);
  const numbers = usual.y.ticks.map(([, text]) => text);
  const left = marginFor(numbers, 21, usual.left);
  return left === usual.left ? usual : frameFrom(left);
}

/** Equal for frames that look the same. */
export const frameKey = ({ width, height, left, right, x, y }: Frame) =>
  JSON.stringify([width, height, left, right, x.range, y.range, x.ticks, y.ticks]);
