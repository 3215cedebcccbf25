import { Refusal, type Notice } from "../../core/refusal";
import { clamp } from "../../math/clamp";
import { PRINT_NUMBERS } from "../../studies/framework/config/print";
import { frameWithin, type PlotWindow, type Scale } from "../../studies/framework/picture/frame";
import type { Layer, Plot } from "../../studies/framework/picture/scene";
import { barText, type ColourScale } from "../colours";
import { BAR, LINE_HEIGHT, TICK_FONT_SIZE } from "../paint";
import { widthOf, wrapped } from "./font";

/** In points. */
export const CM = 72 / 2.54;
export const TYPE = { size: TICK_FONT_SIZE };
export const TITLE = { size: 13, style: "bold" } as const;
export const SWATCH = 34;
const MARGIN = 3;
const LEAST_AXES = 50;

type Ticks = Scale["ticks"];

interface Words {
  title: string;
  x: string;
  y: string;
  bar?: { label: string; scale: ColourScale };
  legend: Layer[];
}

const linesOf = (text: string) => (text ? text.split("\n") : []);
const widest = (texts: string[]) =>
  Math.max(0, ...texts.flatMap(linesOf).map((line) => widthOf(line, TYPE)));
const heightOf = (text: string) => LINE_HEIGHT * linesOf(text).length;
const broken = (text: string, room: number) => wrapped(text, room, TYPE).join("\n");
const textsOf = (ticks: Ticks) => ticks.map(([, text]) => text);

/** The title, then the legend in as many even columns as fit. They start over the axes if they can. */
function headingOf({ title, legend }: Words, width: number, left: number) {
  const room = width - 2 * MARGIN;
  const startFor = (needed: number) => clamp(left, MARGIN, width - MARGIN - needed);
  const titleLines = wrapped(title, room, TITLE);
  const titleStart = startFor(Math.max(0, ...titleLines.map((line) => widthOf(line, TITLE))));
  const keys = legend.map((layer) => ({
    layer,
    lines: wrapped(layer.label!, room - SWATCH, TYPE),
  }));
  const startsOf = (columns: number) => {
    const starts = [0];
    for (let j = 0; j < columns; j++) {
      const lines = keys.filter((_, k) => k % columns === j).flatMap((key) => key.lines);
      starts.push(starts[j] + SWATCH + widest(lines) + (j < columns - 1 ? 10 : 0));
    }
    return starts;
  };
  let columns = Math.max(1, keys.length);
  while (columns > 1 && startsOf(columns)[columns] > room) columns--;
  const starts = startsOf(columns);
  const lineAt = (k: number) => MARGIN + 11 + k * (LINE_HEIGHT + 2);
  let y = lineAt(titleLines.length);
  const placed = keys.map((key, k) => {
    const at = { ...key, x: startFor(starts[columns]) + starts[k % columns], y };
    const row = keys.slice(k - (k % columns), k + 1);
    if ((k + 1) % columns === 0 || k === keys.length - 1)
      y += LINE_HEIGHT * Math.max(...row.map(({ lines }) => lines.length)) + 1;
    return at;
  });
  const lines = titleLines.map((text, k) => ({ text, x: titleStart, y: lineAt(k) }));
  return { title: lines, legend: placed, columns, bottom: y - 11 };
}

function shownTicks({ ticks, range: [from, to] }: Scale): Ticks {
  const slack = 1e-9 * Math.min(Math.abs(from), Math.abs(to), Math.abs(to - from));
  return ticks.filter(
    ([at]) => at >= Math.min(from, to) - slack && at <= Math.max(from, to) + slack,
  );
}

function leastGap(ticks: Ticks, { toPixel }: Scale): number {
  const places = ticks.map(([at]) => toPixel(at)).toSorted((a, b) => a - b);
  return Math.min(...places.slice(1).map((place, k) => place - places[k]));
}

/** Ticks keep their places. Those whose words would touch an earlier one's lose them. */
function thinned(ticks: Ticks, { toPixel }: Scale, extentOf: (text: string) => number): Ticks {
  const kept: Ticks = [];
  return ticks.map(([at, text]) => {
    const touches = ([place, other]: Ticks[number]) =>
      Math.abs(toPixel(at) - toPixel(place)) < (extentOf(text) + extentOf(other)) / 2;
    if (kept.some(touches)) return [at, ""];
    kept.push([at, text]);
    return [at, text];
  });
}

/** Names go on up to three lines, or else read upwards. */
function xTicksOf(scale: Scale, areNames: boolean, width: number) {
  const ticks = shownTicks(scale);
  const room = Math.min(leastGap(ticks, scale) - 5, width / 2);
  const within = (most: number): Ticks => ticks.map(([at, text]) => [at, broken(text, most)]);
  if (!areNames)
    return { ticks: thinned(ticks, scale, (text) => widest([text]) + 5), isUpright: false };
  const words = textsOf(ticks).flatMap((text) => text.split(" "));
  if (widest(words) <= room && textsOf(within(room)).every((text) => linesOf(text).length <= 3))
    return { ticks: within(room), isUpright: false };
  const lines = within(0.3 * width);
  const fits = textsOf(lines).every((text) => heightOf(text) <= room + 5);
  return {
    ticks: thinned(fits ? lines : ticks, scale, (text) => heightOf(text) - 2),
    isUpright: true,
  };
}

/** In centimetres. */
interface PaperSize {
  width: number;
  height?: number;
}

/** Where all parts of a figure go, from the widths of its words; or the side that is too short. */
function fitted(
  plot: Plot,
  words: Words,
  size: PaperSize,
  pointsPerUnit: number,
  window?: PlotWindow,
) {
  const perCm = CM / pointsPerUnit;
  const width = size.width * perCm;
  const { bar } = words;
  const barTicks = bar ? widest(bar.scale.ticks.map((tick) => barText(tick, bar.scale))) : 0;
  const isBarUpright = !!bar && widest([bar.label]) > BAR.width + barTicks + 12;
  const margins = { left: 20, right: 6, top: 0, bottom: 20 };
  let axesHeight = Math.max(0.6 * width, 2 * LEAST_AXES);

  // Ticks depend on the margins, and margins on the ticks. They only grow, so this ends.
  for (;;) {
    const { left } = margins;
    const heading = headingOf(words, width, left);
    const top = Math.max(margins.top, heading.bottom + 7);
    const height = size.height ? size.height * perCm : Math.ceil(top + axesHeight + margins.bottom);
    const [right, bottom] = [width - margins.right, height - margins.bottom];
    if (right - left < LEAST_AXES) return "width" as const;
    if (bottom - top < LEAST_AXES) return "height" as const;
    const frame = frameWithin(plot, { width, height, left, right, top, bottom }, window);

    const x = xTicksOf(frame.x, !!plot.x.categories, width);
    const yNames = shownTicks(frame.y).map(([at, text]): Ticks[number] => [
      at,
      broken(text, 0.35 * width),
    ]);
    const yTicks = thinned(yNames, frame.y, (text) => heightOf(text) - 2);
    const xLabel = broken(words.x, Math.min(left + right, 2 * width - left - right) - 2 * MARGIN);
    const yLabel = broken(words.y, bottom - top + 10);
    const barLabel = broken(bar?.label ?? "", isBarUpright ? bottom - top + 10 : width);
    const barWidth = BAR.gap + BAR.width + 3 + barTicks + MARGIN;
    const overhangs = (side: (place: number) => number) =>
      x.ticks.map(
        ([at, text]) =>
          MARGIN + side(frame.x.toPixel(at)) + (x.isUpright ? heightOf(text) : widest([text])) / 2,
      );
    const needed = {
      left: Math.max(
        heightOf(yLabel) + 12 + widest(textsOf(yTicks)),
        ...overhangs((place) => left - place),
      ),
      right: Math.max(
        !bar
          ? 0
          : isBarUpright
            ? barWidth + heightOf(barLabel) + 2
            : Math.max(barWidth, BAR.gap + widest([barLabel]) + MARGIN),
        ...overhangs((place) => place - right),
      ),
      top:
        heading.bottom +
        Math.max(7, ...yTicks.map(([at, text]) => top - frame.y.toPixel(at) + heightOf(text) / 2)),
      bottom:
        heightOf(xLabel) +
        11 +
        (x.isUpright
          ? widest(textsOf(x.ticks))
          : Math.max(0, ...textsOf(x.ticks).map(heightOf)) - 1),
    };
    const sides = (["left", "right", "top", "bottom"] as const).filter(
      (side) => needed[side] > margins[side],
    );
    for (const side of sides) margins[side] = Math.ceil(needed[side]);
    const lacksName = (ticks: Ticks) => textsOf(ticks).includes("");
    const growsHigher =
      !size.height && plot.y.categories && lacksName(yTicks) && axesHeight < 3 * width;
    if (growsHigher) axesHeight *= 1.15;
    if (sides.length > 0 || growsHigher) continue;

    const isCrowded =
      (plot.x.categories && lacksName(x.ticks)) || (plot.y.categories && lacksName(yTicks));
    const message =
      "Some names on an axis are left out for lack of room. Make the figure larger, or the type smaller.";
    const warnings: Notice[] = isCrowded ? [{ code: "crowded-axis", message }] : [];
    return {
      ...heading,
      frame: { ...frame, x: { ...frame.x, ticks: x.ticks }, y: { ...frame.y, ticks: yTicks } },
      xLabel,
      yLabel,
      barLabel,
      upright: { xTicks: x.isUpright, bar: isBarUpright },
      warnings,
    };
  }
}

export type Layout = Exclude<ReturnType<typeof fitted>, string>;

export function layoutOf(...[plot, words, size, ...rest]: Parameters<typeof fitted>): Layout {
  let layout = fitted(plot, words, size, ...rest);
  if (typeof layout !== "string") return layout;
  const enough = { ...size };
  while (typeof layout === "string" && enough[layout]! < PRINT_NUMBERS[layout].most) {
    enough[layout] = Math.floor(2 * enough[layout]! + 1) / 2;
    layout = fitted(plot, words, enough, ...rest);
  }
  const sides = [
    ...(enough.width === size.width ? [] : [`${enough.width} cm wide`]),
    ...(enough.height === size.height ? [] : [`${enough.height} cm high`]),
  ];
  const larger =
    typeof layout === "string" ? "its labels shorter" : `it at least ${sides.join(" and ")}`;
  const message = `The words of this figure leave no room for its axes. Make ${larger}, or the type smaller.`;
  throw new Refusal("invalid-value", message);
}
