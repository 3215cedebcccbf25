import { formatNumber } from "../../core/format";
import { perObject } from "../../core/memo";
import type { Grid } from "../../math/grid";
import { maxNorm } from "../../math/vectors";
import type { Plot } from "../../studies/scene";
import {
  colourImage,
  colours,
  signedScale,
  toneColour,
  type Colours,
  type ColourScale,
} from "./colours";
import type { Frame } from "./frame";
import { FONT_FAMILY, paintHalo, paintLayer } from "./paint-layers";
import type { SampledField } from "./use-field";

type Pen = CanvasRenderingContext2D;

export const TICK_FONT_SIZE = 12;
const BAR_WIDTH = 11;

/** The centres of the first and last samples lie on the grid's edges. */
function paintImage(
  pen: Pen,
  { x, y }: Frame,
  image: HTMLCanvasElement,
  { re, im, nx, ny }: Grid,
): void {
  const [left, right] = re.map((value) => Math.round(x.toPixel(value)));
  const [bottom, top] = im.map((value) => Math.round(y.toPixel(value)));
  pen.drawImage(image, 0.5, 0.5, nx - 1, ny - 1, left, top, right - left, bottom - top);
}

const colouredSurface = perObject((theme: Colours) =>
  perObject(({ values, nx, ny, x, y, limit }: NonNullable<Plot["surface"]>) => {
    const scale = signedScale(Number((limit ?? maxNorm(values)).toPrecision(2)) || 1, theme);
    return { scale, image: colourImage(values, nx, ny, scale), grid: { re: x, im: y, nx, ny } };
  }),
);

const barImage = perObject((pixels: Uint32Array) =>
  colourImage(
    Float64Array.from(pixels, (_, k) => (k + 0.5) / pixels.length),
    1,
    pixels.length,
    { pixels, place: Number, ticks: [] },
  ),
);

function paintColourBar(
  pen: Pen,
  frame: Frame,
  { pixels, place, ticks }: ColourScale,
  label: string,
): void {
  const [left, top, height] = [frame.right + 8, frame.top + 20, frame.bottom - frame.top - 24];
  pen.drawImage(barImage(pixels), left, top, BAR_WIDTH, height);
  pen.textAlign = "left";
  pen.textBaseline = "middle";
  for (const tick of ticks) {
    pen.fillText(
      formatNumber(tick, 2),
      left + BAR_WIDTH + 3,
      top + height * (1 - place(tick)),
      frame.width - left - BAR_WIDTH - 3,
    );
  }
  pen.fillText(label, left, frame.top + 5, frame.width - left);
}

function paintGridLines(pen: Pen, frame: Frame, plot: Plot): void {
  const { left, right, top, bottom, x, y } = frame;
  const crisp = (pixel: number) => Math.round(pixel);
  const upright = (at: number) => pen.fillRect(crisp(x.toPixel(at)), top, 1, bottom - top);
  const level = (at: number) => pen.fillRect(left, crisp(y.toPixel(at)), right - left, 1);
  if (plot.surface) return;
  pen.fillStyle = plot.field ? colours().gridOverField : colours().grid;
  for (const [at] of x.ticks) upright(at);
  for (const [at] of y.ticks) level(at);
  if (!plot.plane) return;
  pen.fillStyle = colours().axis;
  upright(0);
  level(0);
}

function paintTicks(pen: Pen, { left, bottom, x, y }: Frame): void {
  pen.textAlign = "center";
  pen.textBaseline = "alphabetic";
  for (const [at, text] of x.ticks) pen.fillText(text, x.toPixel(at), bottom + 17.4);
  pen.textAlign = "right";
  for (const [at, text] of y.ticks) pen.fillText(text, left - 5.4, y.toPixel(at) + 4.2);
}

function paintTitles(pen: Pen, { left, right, top, bottom, height }: Frame, { x, y }: Plot): void {
  pen.textAlign = "center";
  pen.textBaseline = "bottom";
  pen.fillText(x.label, (left + right) / 2, height - 2);
  pen.rotate(-Math.PI / 2);
  pen.textBaseline = "top";
  pen.fillText(y.label, -(top + bottom) / 2, 2);
  pen.rotate(Math.PI / 2);
}

export interface Painting {
  plot: Plot;
  frame: Frame;
  field?: SampledField;
  /** Plotly's axes lag behind a drag. Until they catch up, the canvas writes the numbers. */
  ticks: boolean;
}

export function paint(canvas: HTMLCanvasElement, { plot, frame, field, ticks }: Painting): void {
  const { left, right, top, bottom } = frame;
  const [width, height] = [frame.width, frame.height].map((size) =>
    Math.round(size * devicePixelRatio),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext("2d")!;
  pen.setTransform(width / frame.width, 0, 0, height / frame.height, 0, 0);
  pen.clearRect(0, 0, frame.width, frame.height);
  const surface = plot.surface && colouredSurface(colours())(plot.surface);

  pen.save();
  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
  for (const { image, grid } of surface ? [surface] : (field?.tiles ?? []))
    paintImage(pen, frame, image, grid);
  paintGridLines(pen, frame, plot);
  const contours = field?.contours ?? [];
  // Coloured contours need an edge to stand out from the field.
  if (contours.length > 1) for (const layer of contours) paintHalo(pen, frame, layer);
  for (const layer of [...contours, ...plot.layers]) paintLayer(pen, frame, layer);
  pen.restore();

  pen.strokeStyle = colours().border;
  pen.strokeRect(left - 0.5, top - 0.5, right - left + 1, bottom - top + 1);
  pen.font = `${TICK_FONT_SIZE}px ${FONT_FAMILY}`;
  pen.fillStyle = toneColour("muted");
  if (ticks) paintTicks(pen, frame);
  if (field) paintColourBar(pen, frame, colours().factor, field.label);
  if (surface) paintColourBar(pen, frame, surface.scale, plot.surface!.label);
  pen.fillStyle = toneColour("ink");
  paintTitles(pen, frame, plot);
}
