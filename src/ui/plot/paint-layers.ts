import type { Dash, Layer } from "../../studies/scene";
import { colours, toneColour } from "./colours";
import type { Frame } from "./frame";

export const FONT_FAMILY = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';
export const DASHES: Record<Dash, number[]> = { solid: [], dash: [7, 5], dot: [1, 5] };

type Pen = CanvasRenderingContext2D;
type Of<Kind> = Extract<Layer, { kind: Kind }>;

/** Far outside the frame, but within what a canvas can rasterise. */
const clamp = (pixel: number) => Math.max(-1e5, Math.min(1e5, pixel));

function paintLine(pen: Pen, frame: Frame, { x, y, fill }: Of<"line">): void {
  let isDown = false;
  for (let k = 0; k < x.length; k++) {
    const [px, py] = [clamp(frame.x.toPixel(x[k])), clamp(frame.y.toPixel(y[k]))];
    const isPoint = !Number.isNaN(px + py);
    if (isPoint && isDown) pen.lineTo(px, py);
    else if (isPoint) pen.moveTo(px, py);
    isDown = isPoint;
  }
  if (fill) {
    pen.globalAlpha = 0.18;
    pen.fill("evenodd");
    pen.globalAlpha = 1;
  }
  pen.stroke();
}

/** A marker about the origin, in SVG's path syntax. */
export function markerPath({
  marker = "dot",
  size: r = 3.5,
}: Pick<Of<"points">, "marker" | "size">) {
  const circle = `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  const paths = {
    dot: circle,
    ring: circle,
    cross: `M${-r} ${-r}L${r} ${r}M${-r} ${r}L${r} ${-r}`,
    diamond: `M0 ${-r}L${r} 0L0 ${r}L${-r} 0Z`,
  };
  return { path: paths[marker], filled: marker === "dot" || marker === "diamond" };
}

function paintPoints(pen: Pen, frame: Frame, layer: Of<"points">): void {
  const { path, filled } = markerPath(layer);
  const marker = new Path2D(path);
  pen.lineWidth = 1.6;
  layer.x.forEach((x, k) => {
    const [px, py] = [frame.x.toPixel(x), frame.y.toPixel(layer.y[k])];
    if (!(px > 0 && px < frame.width && py > 0 && py < frame.height)) return;
    pen.translate(px, py);
    if (filled) pen.fill(marker);
    else pen.stroke(marker);
    pen.translate(-px, -py);
  });
}

function paintRule(pen: Pen, frame: Frame, { axis, at }: Of<"rule">): void {
  const pixel = clamp(frame[axis].toPixel(at));
  pen.moveTo(...(axis === "x" ? ([pixel, frame.top] as const) : ([frame.left, pixel] as const)));
  pen.lineTo(
    ...(axis === "x" ? ([pixel, frame.bottom] as const) : ([frame.right, pixel] as const)),
  );
  pen.stroke();
}

function paintBoxes(pen: Pen, { x, y }: Frame, { boxes }: Of<"boxes">): void {
  for (const [x0, x1, y0, y1] of boxes) {
    const [left, top] = [x.toPixel(x0), y.toPixel(y1)];
    pen.fillRect(left, top, Math.max(0.6, x.toPixel(x1) - left), y.toPixel(y0) - top);
  }
}

function paintText(pen: Pen, frame: Frame, { x, y, text }: Of<"text">): void {
  const at = [frame.x.toPixel(x) - 9, frame.y.toPixel(y) - 10] as const;
  pen.font = `600 13px ${FONT_FAMILY}`;
  pen.textAlign = "right";
  pen.textBaseline = "middle";
  pen.strokeStyle = colours().paper;
  pen.lineWidth = 3;
  pen.strokeText(text, ...at);
  pen.fillText(text, ...at);
}

export function paintHalo(pen: Pen, frame: Frame, layer: Of<"line">): void {
  pen.beginPath();
  pen.strokeStyle = colours().paper;
  pen.lineWidth = 4.5;
  paintLine(pen, frame, layer);
}

export function paintLayer(pen: Pen, frame: Frame, layer: Layer): void {
  pen.beginPath();
  pen.strokeStyle = pen.fillStyle = toneColour(layer.tone);
  pen.lineJoin = pen.lineCap = "round";
  pen.lineWidth = ("width" in layer ? layer.width : undefined) ?? (layer.kind === "rule" ? 1 : 2);
  pen.setLineDash(DASHES[("dash" in layer && layer.dash) || "solid"]);
  switch (layer.kind) {
    case "line":
      return paintLine(pen, frame, layer);
    case "points":
      return paintPoints(pen, frame, layer);
    case "rule":
      return paintRule(pen, frame, layer);
    case "boxes":
      return paintBoxes(pen, frame, layer);
    case "text":
      return paintText(pen, frame, layer);
  }
}
