import { isObject } from "../../core/json";
import { perObject } from "../../core/memo";
import { THEMES, type Colours } from "../../drawing/colours";
import { paintPlot, type Painting } from "../../drawing/paint";
import { markerPath, type Ink, type Pen, type Raster } from "../../drawing/pen";
import { frameKey } from "../../studies/framework/picture/frame";
import { useTheme } from "../state/theme";

export const FONT_FAMILY = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';

/** The colours of the theme on screen. */
export const colours = (): Colours => THEMES[useTheme.getState()];

const canvasOf = perObject(({ width, height, data }: Raster) => {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")!.putImageData(new ImageData(data, width, height), 0, 0);
  return canvas;
});

/** Clears a canvas for a picture of the given size, with `density` pixels to each of its own. */
function canvasPen(
  canvas: HTMLCanvasElement,
  size: { width: number; height: number },
  density: number,
): Pen {
  const [width, height] = [size.width, size.height].map((side) => Math.round(side * density));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d")!;
  context.setTransform(width / size.width, 0, 0, height / size.height, 0, 0);
  context.clearRect(0, 0, size.width, size.height);
  context.lineJoin = context.lineCap = "round";
  let font = "";

  function dip({ stroke, fill, width: lineWidth = 1, dashes = [] }: Ink): void {
    if (fill) context.fillStyle = fill;
    if (stroke) context.strokeStyle = stroke;
    context.lineWidth = lineWidth;
    context.setLineDash(dashes);
  }

  function trace(path: Path2D, { stroke, fill }: Ink): void {
    if (fill) context.fill(path, "evenodd");
    if (stroke) context.stroke(path);
  }

  return {
    isScreen: true,
    line(x, y, ink) {
      const path = new Path2D();
      for (let k = 0, isDown = false; k < x.length; k++) {
        const isPoint = !Number.isNaN(x[k] + y[k]);
        if (isPoint && isDown) path.lineTo(x[k], y[k]);
        else if (isPoint) path.moveTo(x[k], y[k]);
        isDown = isPoint;
      }
      dip(ink);
      trace(path, ink);
    },
    stamps(mark, points, ink) {
      const path = new Path2D(markerPath(mark).path);
      dip(ink);
      for (const [x, y] of points) {
        context.translate(x, y);
        trace(path, ink);
        context.translate(-x, -y);
      }
    },
    boxes(boxes, fill) {
      dip({ fill });
      for (const box of boxes) context.fillRect(...box);
    },
    text(text, x, y, lettering) {
      const { colour, style = "", align = "start", halo, upright, room } = lettering;
      dip({ fill: colour, stroke: halo, width: 3 });
      // Setting a font takes longer than writing a number in it.
      const wanted = `${style} ${lettering.size}px ${FONT_FAMILY}`;
      if (font !== wanted) context.font = font = wanted;
      context.textAlign = align;
      if (upright) context.transform(0, -1, 1, 0, 0, 0);
      const [across, down] = upright ? [-y, x] : [x, y];
      if (halo) context.strokeText(text, across, down, room);
      context.fillText(text, across, down, room);
      if (upright) context.transform(0, 1, -1, 0, 0, 0);
    },
    image: (image, box) =>
      context.drawImage(canvasOf(image), 0.5, 0.5, image.width - 1, image.height - 1, ...box),
    clipped(box, draw) {
      context.save();
      context.beginPath();
      context.rect(...box);
      context.clip();
      draw();
      context.restore();
      font = "";
    },
  };
}

/** What each canvas shows, for an export to paint again. */
export const paintings = new WeakMap<HTMLCanvasElement, Painting>();

/** The parts of a panel that are not painted, or only through the field. */
const BESIDE_CANVAS = ["readout", "handles", "fields", "coarse", "config", "digest"];

function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((part, k) => isSame(part, b[k]));
  // Surfaces are large, and seldom stay the same.
  return (
    isObject(a) &&
    isObject(b) &&
    !ArrayBuffer.isView(a) &&
    isSame(Object.entries(a), Object.entries(b))
  );
}

const painted = new WeakMap<HTMLCanvasElement, { field: Painting["field"]; rest: unknown }>();

/** Does nothing if the canvas would look the same, as when only a handle and its caption change. */
export function paint(
  canvas: HTMLCanvasElement,
  painting: Painting,
  density = devicePixelRatio,
): void {
  paintings.set(canvas, painting);
  const { plot, frame, field, ...options } = painting;
  const parts = Object.entries(plot).filter(([key]) => !BESIDE_CANVAS.includes(key));
  const rest = [frameKey(frame), options, density, useTheme.getState(), parts];
  const before = painted.get(canvas);
  if (before && before.field === field && isSame(before.rest, rest)) return;
  paintPlot(canvasPen(canvas, frame, density), painting, colours());
  painted.set(canvas, { field, rest });
}
