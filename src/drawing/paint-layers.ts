import { withinBox, type Box } from "../math/geometry/polygons";
import type { Dash, Layer } from "../studies/framework/picture/scene";
import { toneColour, type Colours } from "./colours";
import type { Scale, Size } from "../studies/framework/picture/frame";
import { markerPath, type Ink, type Pen } from "./pen";

export const DASHES: Record<Dash, number[]> = {
  solid: [],
  dash: [7, 5],
  dot: [1, 5],
  "long-dash": [12, 5],
  "dash-dot": [7, 4, 0.5, 4],
  "dash-dot-dot": [5, 4, 0.5, 4, 0.5, 4],
};
/** The last byte of the colour inside a filled line. */
export const WASH = "2e";

type Of<Kind> = Extract<Layer, { kind: Kind }>;

/** What a layer needs of a frame. */
export interface Placing extends Size {
  x: Pick<Scale, "toPixel" | "range">;
  y: Pick<Scale, "toPixel" | "range">;
}

/** Cut off well out of sight: a canvas cannot draw to a far end, and works out every dash. */
function paintLine(pen: Pen, frame: Placing, layer: Of<"line">, { fill, ...ink }: Ink): void {
  const { width, height } = frame;
  const box: Box = { re: [-width, 2 * width], im: [-height, 2 * height] };
  const [x, y] = [layer.x.map(frame.x.toPixel), layer.y.map(frame.y.toPixel)];
  const outline = withinBox(x, y, box);
  if (!fill || outline.x === x) return pen.line(outline.x, outline.y, { ...ink, fill });
  const area = withinBox(x, y, box, true);
  pen.line(area.x, area.y, { fill });
  pen.line(outline.x, outline.y, ink);
}

/** In pixels. The first marker is near enough to the start for a legend's sample to have it. */
const MARK_SPACING = { first: 12, next: 56 };

/** Markers at some of a line's points. */
function marksAlong(line: Of<"line">, { x, y }: Placing): Of<"points"> {
  const marks: Of<"points"> = { ...line, kind: "points", x: [], y: [], size: 4 };
  let from: number[] | undefined;
  line.x.forEach((at, k) => {
    const here = [x.toPixel(at), y.toPixel(line.y[k])];
    if (!Number.isFinite(here[0] + here[1])) return;
    from ??= here;
    const spacing = marks.x.length > 0 ? MARK_SPACING.next : MARK_SPACING.first;
    if (Math.hypot(here[0] - from[0], here[1] - from[1]) < spacing) return;
    from = here;
    marks.x.push(at);
    marks.y.push(line.y[k]);
  });
  return marks;
}

export function paintHalo(pen: Pen, frame: Placing, layer: Of<"line">, theme: Colours): void {
  paintLine(pen, frame, layer, { stroke: theme.paper, width: 4.5 });
}

export function paintLayer(pen: Pen, frame: Placing, layer: Layer, theme: Colours): void {
  const { x, y } = frame;
  const colour = toneColour(layer.tone, theme);
  switch (layer.kind) {
    case "line":
      paintLine(pen, frame, layer, {
        stroke: colour,
        fill: layer.fill ? colour + WASH : undefined,
        width: layer.width ?? 2,
        dashes: DASHES[layer.dash ?? "solid"],
      });
      return layer.marker && paintLayer(pen, frame, marksAlong(layer, frame), theme);
    case "rule": {
      const ends = { x: x.range, y: y.range.toReversed(), [layer.axis]: [layer.at, layer.at] };
      const width = layer.width ?? 1;
      return paintLayer(pen, frame, { ...layer, ...ends, kind: "line", width }, theme);
    }
    case "points": {
      const { filled } = markerPath(layer);
      const points = layer.x
        .map((at, k) => [x.toPixel(at), y.toPixel(layer.y[k])])
        .filter(([px, py]) => px > 0 && px < frame.width && py > 0 && py < frame.height);
      return pen.stamps(layer, points, filled ? { fill: colour } : { stroke: colour, width: 1.6 });
    }
    case "boxes": {
      // The cells of a map overlap a little, or the paper would show between them.
      const lap = typeof layer.tone === "object" ? 0.45 : 0;
      return pen.boxes(
        layer.boxes.map(([x0, x1, y0, y1]) => {
          const [left, top] = [x.toPixel(x0) - lap, y.toPixel(y1) - lap];
          return [left, top, Math.max(0.6, x.toPixel(x1) + lap - left), y.toPixel(y0) + lap - top];
        }),
        colour,
      );
    }
    case "text": {
      // A text stands over its point, or as high as a low plot lets it.
      const top = y.toPixel(layer.y);
      return pen.text(
        layer.text,
        x.toPixel(layer.x) - 9,
        top < 0 ? top - 6 : Math.max(top - 6, 14),
        {
          colour,
          size: 13,
          style: "bold",
          align: "end",
          halo: theme.paper,
        },
      );
    }
  }
}
