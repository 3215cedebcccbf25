import { perObject } from "../core/memo";
import type { Grid } from "../math/fields/grid";
import { maxNorm } from "../math/vectors";
import type { FieldSource, Layer, Plot } from "../studies/framework/picture/scene";
import { barText, colourImage, signedScale, type Colours } from "./colours";
import { barScaleOf, type Frame, type Scale } from "../studies/framework/picture/frame";
import { paintExits } from "./paint-exits";
import { paintHalo, paintLayer } from "./paint-layers";
import type { Box, Lettering, Pen, Raster } from "./pen";

export const TICK_FONT_SIZE = 12;
export const LINE_HEIGHT = 14;
export const BAR = { gap: 8, width: 11 };

type Line = Extract<Layer, { kind: "line" }>;

/** A field in one or more pieces, with the contour of each compared config. */
export interface PaintedField {
  label: string;
  tiles: { grid: Grid; image: Raster }[];
  contours: Line[];
}

export interface Painting {
  plot: Plot;
  frame: Frame;
  field?: PaintedField;
  /** Plotly's axes lag behind a drag. Until they catch up, the canvas writes the numbers. */
  ticks: boolean;
  /** The texts that read upwards, for lack of room. */
  upright?: { xTicks: boolean; bar: boolean };
}

export function contourOf({ tone, dash }: FieldSource, lines: Pick<Line, "x" | "y">[]): Line {
  const joined = (axis: "x" | "y") => lines.flatMap((line) => [...line[axis], NaN]);
  return { kind: "line", x: joined("x"), y: joined("y"), tone, dash };
}

/** A text of several lines. The baseline of the first is at the point, or that of the last for a `share` of 1. */
function paintLines(pen: Pen, text: string, x: number, y: number, lettering: Lettering, share = 0) {
  const lines = text.split("\n");
  for (const [k, line] of lines.entries()) {
    const offset = LINE_HEIGHT * (k - share * (lines.length - 1));
    if (lettering.upright) pen.text(line, x + offset, y, lettering);
    else pen.text(line, x, y + offset, lettering);
  }
}

/** Where a line of width 1 about this place begins. */
const edgeOf = (pen: Pen, pixel: number) => (pen.isScreen ? Math.round(pixel) : pixel - 0.5);

function boxOf(pen: Pen, { x, y }: Frame, { re, im }: Grid): Box {
  const snap = pen.isScreen ? Math.round : Number;
  const [left, right] = re.map((value) => snap(x.toPixel(value)));
  const [bottom, top] = im.map((value) => snap(y.toPixel(value)));
  return [left, top, right - left, bottom - top];
}

const colouredSurface = perObject((theme: Colours) =>
  perObject(({ values, nx, ny, x, y, limit }: NonNullable<Plot["surface"]>) => {
    const scale = signedScale(Number((limit ?? maxNorm(values)).toPrecision(2)) || 1, theme);
    return { scale, image: colourImage(values, nx, ny, scale), grid: { re: x, im: y, nx, ny } };
  }),
);

const barImage = perObject((pixels: Uint32Array) =>
  colourImage(
    Float64Array.from({ length: 2 * pixels.length }, (_, k) => ((k >> 1) + 0.5) / pixels.length),
    2,
    pixels.length,
    { pixels, place: Number, ticks: [] },
  ),
);

export function colourBarOf(
  { surface, shading }: Plot,
  fieldLabel: string | undefined,
  theme: Colours,
) {
  if (shading)
    return { label: shading.label, scale: { pixels: theme.shades, ...barScaleOf(shading) } };
  if (surface) return { label: surface.label, scale: colouredSurface(theme)(surface).scale };
  return fieldLabel === undefined ? undefined : { label: fieldLabel, scale: theme.factor };
}

function paintColourBar(pen: Pen, { plot, frame, field, upright }: Painting, theme: Colours) {
  const bar = colourBarOf(plot, field?.label, theme);
  if (!bar) return;
  const [{ label, scale }, colour] = [bar, theme.muted];
  const isUpright = upright?.bar ?? !!plot.shading;
  const [left, top] = [frame.right + BAR.gap, frame.top + (isUpright ? 4 : 20)];
  const height = frame.bottom - top - 4;
  const write = (text: string, x: number, y: number) =>
    pen.text(text, x, y + 4, { colour, size: TICK_FONT_SIZE, room: frame.width - x });
  pen.image(barImage(scale.pixels), [left, top, BAR.width, height]);
  // A short bar keeps the labels that fit, from its middle outwards.
  const taken: number[] = [];
  const offCentre = (tick: number) => Math.abs(scale.place(tick) - 0.5);
  for (const tick of scale.ticks.toSorted((a, b) => offCentre(a) - offCentre(b))) {
    const y = top + height * (1 - scale.place(tick));
    if (taken.some((other) => Math.abs(other - y) < TICK_FONT_SIZE)) continue;
    taken.push(y);
    write(barText(tick, scale), left + BAR.width + 3, y);
  }
  if (!isUpright) return write(label, left, frame.top + 5);
  const lettering = { colour, size: TICK_FONT_SIZE, align: "center", upright: true } as const;
  paintLines(pen, label, frame.width - 5, top + height / 2, lettering, 1);
}

function paintGridLines(pen: Pen, frame: Frame, plot: Plot, theme: Colours): void {
  const { left, right, top, bottom, x, y } = frame;
  const upright = (at: number): Box => [edgeOf(pen, x.toPixel(at)), top, 1, bottom - top];
  const level = (at: number): Box => [left, edgeOf(pen, y.toPixel(at)), right - left, 1];
  pen.boxes(
    [...x.ticks.map(([at]) => upright(at)), ...y.ticks.map(([at]) => level(at))],
    plot.field ? theme.gridOverField : theme.grid,
  );
  if (plot.plane) pen.boxes([upright(0), level(0)], theme.axis);
}

/** Where Plotly puts them, so that nothing jumps when it takes over. */
function paintTicks(pen: Pen, { frame, upright }: Painting, colour: string): void {
  const { left, right, top, bottom, x, y } = frame;
  const between = ({ ticks, toPixel }: Scale, low: number, high: number) =>
    ticks
      .map(([at, text]) => [toPixel(at), text] as const)
      .filter(([pixel]) => pixel > low - 1 && pixel < high + 1);
  const lettering = { colour, size: TICK_FONT_SIZE };
  for (const [pixel, text] of between(x, left, right)) {
    pen.boxes([[edgeOf(pen, pixel), bottom + 1, 1, 3]], colour);
    if (upright?.xTicks)
      paintLines(
        pen,
        text,
        pixel + 4.2,
        bottom + 7,
        { ...lettering, align: "end", upright: true },
        0.5,
      );
    else paintLines(pen, text, pixel, bottom + 17.4, { ...lettering, align: "center" });
  }
  for (const [pixel, text] of between(y, top, bottom)) {
    pen.boxes([[left - 4, edgeOf(pen, pixel), 3, 1]], colour);
    paintLines(pen, text, left - 5.4, pixel + 4.2, { ...lettering, align: "end" }, 0.5);
  }
}

/** What lies between the axes. */
export function paintData(pen: Pen, { plot, frame, field }: Painting, theme: Colours): void {
  const surface = plot.surface && colouredSurface(theme)(plot.surface);
  const contours = field?.contours ?? [];
  for (const { image, grid } of surface ? [surface] : (field?.tiles ?? []))
    pen.image(image, boxOf(pen, frame, grid));
  if (!surface) paintGridLines(pen, frame, plot, theme);
  for (const layers of [contours, plot.layers]) {
    // An edge sets coloured lines off from the field. It also hides a contour under a line that
    // retraces it, whose gaps it would fill.
    const edged = layers.filter((layer) => layers === contours || layer.compared);
    for (const layer of contours.length > 1 ? edged : [])
      if (layer.kind === "line") paintHalo(pen, frame, layer, theme);
    for (const layer of layers) paintLayer(pen, frame, layer, theme);
  }
  if (!plot.plane && !plot.field && !plot.map && !surface) paintExits(pen, frame, plot, theme);
}

/** In pixels: the lower corners of a chart on screen have the buttons for its scales. */
const SCALE_BUTTON = 48;
const WIDE_LETTER = 7;

/** Under the middle of the axis, or else midway between those buttons, where it may be squeezed. */
function labelPlace({ left, right, width }: Frame, { x, plane }: Plot) {
  const [middle, margin] = [(left + right) / 2, plane ? 0 : SCALE_BUTTON];
  const room = 2 * (Math.min(middle, width - middle) - margin);
  const fits = WIDE_LETTER * x.label.length <= room;
  return fits ? { at: middle, room } : { at: width / 2, room: Math.max(1, width - 2 * margin) };
}

/** The one way from a scene to a picture, be it on screen or in a file. */
export function paintPlot(pen: Pen, painting: Painting, theme: Colours): void {
  const { plot, frame } = painting;
  const { left, right, top, bottom } = frame;
  pen.clipped([left, top, right - left, bottom - top], () => paintData(pen, painting, theme));
  const [x0, x1, y0, y1] = [left - 0.5, right + 0.5, top - 0.5, bottom + 0.5];
  pen.line([x0, x1, x1, x0, x0], [y0, y0, y1, y1, y0], { stroke: theme.border });
  if (painting.ticks) paintTicks(pen, painting, theme.muted);
  paintColourBar(pen, painting, theme);
  const title = { colour: theme.ink, size: TICK_FONT_SIZE, align: "center" } as const;
  const { at, room } = pen.isScreen
    ? labelPlace(frame, plot)
    : { at: (left + right) / 2, room: undefined };
  paintLines(pen, plot.x.label, at, frame.height - 5, { ...title, room }, 1);
  paintLines(pen, plot.y.label, pen.isScreen ? 11 : 13, (top + bottom) / 2, {
    ...title,
    upright: true,
  });
}
