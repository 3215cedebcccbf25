export const FONT_FAMILY = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';

export type Box = [left: number, top: number, width: number, height: number];

/** Colours are #rrggbb or #rrggbbaa. Lines have round joins and ends. */
export interface Ink {
  stroke?: string;
  fill?: string;
  width?: number;
  dashes?: number[];
}

export interface Lettering {
  colour: string;
  size: number;
  style?: "bold" | "italic";
  align?: "start" | "center" | "end";
  /** An outline that sets the text off from what lies under it. */
  halo?: string;
  /** Reads upwards. */
  upright?: boolean;
  /** Longer text is squeezed. */
  room?: number;
}

/** All that a picture is made of, in pixels from the top left. A canvas and an SVG file each have one. */
export interface Pen {
  /** A NaN breaks the line. */
  line(x: number[], y: number[], ink: Ink): void;
  /** A shape about the origin, in SVG's path syntax, at each point. */
  stamps(shape: string, points: number[][], ink: Ink): void;
  boxes(boxes: Box[], colour: string): void;
  /** `y` is the baseline. */
  text(text: string, x: number, y: number, lettering: Lettering): void;
  /** The centres of the outermost pixels lie on the box's edges. */
  image(image: HTMLCanvasElement, box: Box): void;
  clipped(box: Box, draw: () => void): void;
}

export const fontOf = ({ size, style }: Pick<Lettering, "size" | "style">) =>
  `${style ?? ""} ${size}px ${FONT_FAMILY}`;

/** Clears a canvas for a picture of the given size, with `density` pixels to each of its own. */
export function canvasPen(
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
    stamps(shape, points, ink) {
      const path = new Path2D(shape);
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
      const { colour, align = "start", halo, upright, room } = lettering;
      context.save();
      dip({ fill: colour, stroke: halo, width: 3 });
      context.font = fontOf(lettering);
      context.textAlign = align;
      context.translate(x, y);
      if (upright) context.rotate(-Math.PI / 2);
      if (halo) context.strokeText(text, 0, 0, room);
      context.fillText(text, 0, 0, room);
      context.restore();
    },
    image: (image, box) =>
      context.drawImage(image, 0.5, 0.5, image.width - 1, image.height - 1, ...box),
    clipped(box, draw) {
      context.save();
      context.beginPath();
      context.rect(...box);
      context.clip();
      draw();
      context.restore();
    },
  };
}
