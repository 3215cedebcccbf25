import type { Marker } from "../studies/framework/picture/scene";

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

/** Four bytes a pixel, by rows from the top. */
export interface Raster {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

export interface Mark {
  marker?: Marker;
  /** Its radius. */
  size?: number;
}

/** All that a picture is made of, in pixels from the top left. A canvas and each kind of file have one. */
export interface Pen {
  /** Thin lines are moved onto whole pixels, to be sharp. */
  isScreen?: boolean;
  /** A NaN breaks the line. */
  line(x: number[], y: number[], ink: Ink): void;
  stamps(mark: Mark, points: number[][], ink: Ink): void;
  boxes(boxes: Box[], colour: string): void;
  /** `y` is the baseline. */
  text(text: string, x: number, y: number, lettering: Lettering): void;
  /** The centres of the outermost pixels lie on the box's edges. */
  image(image: Raster, box: Box): void;
  clipped(box: Box, draw: () => void): void;
}

export const MARK_SIZE = 3.5;

/** A marker about the origin, in SVG's path syntax with the commands that PDF has too. */
export function markerPath({ marker = "dot", size: r = MARK_SIZE }: Mark) {
  // The Bézier curve nearest to a quarter of a circle.
  const k = Math.round(552 * r) / 1000;
  const s = Math.round(750 * r) / 1000;
  const circle = `M${r} 0C${r} ${k} ${k} ${r} 0 ${r}C${-k} ${r} ${-r} ${k} ${-r} 0C${-r} ${-k} ${-k} ${-r} 0 ${-r}C${k} ${-r} ${r} ${-k} ${r} 0Z`;
  const paths = {
    dot: circle,
    ring: circle,
    cross: `M${-r} ${-r}L${r} ${r}M${-r} ${r}L${r} ${-r}`,
    diamond: `M0 ${-r}L${r} 0L0 ${r}L${-r} 0Z`,
    square: `M${-s} ${-s}L${s} ${-s}L${s} ${s}L${-s} ${s}Z`,
    triangle: `M0 ${-r}L${r} ${s}L${-r} ${s}Z`,
  };
  return { path: paths[marker], filled: marker !== "ring" && marker !== "cross" };
}
