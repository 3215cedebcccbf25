import type { JsonObject } from "../../../core/json";
import type { Surface } from "../../../problems/problem";
import type { Cell } from "../data/csv";

/** Colours by role. A number is a place in the series palette, 0 being the accent; a shade, from 0 to 1, one on a map's scale. */
export type Tone = "ink" | "muted" | "warn" | number | { shade: number };
export const PALETTE_SIZE = 8;
export type Dash = "solid" | "dash" | "dot" | "long-dash" | "dash-dot" | "dash-dot-dot";
export type Marker = "dot" | "ring" | "cross" | "diamond" | "square" | "triangle";

interface Styled {
  tone: Tone;
  /** Puts the layer in the legend. */
  label?: string;
  /** The layer stands for its config, and is drawn again for each one under `compare`. */
  compared?: boolean;
  /** Its label if the plot is shown as the main one. */
  mainLabel?: string;
  /** The legend's entry that names and hides it, if it has no label of its own. */
  curve?: string;
  /** In a comparison it is drawn for this config alone, and hidden with it. */
  owner?: string;
  /** What it shows of a compared config, where the legend names only the config. */
  aspect?: string;
  /** Its points have no height: they stand along the top, and mean this. */
  standsFor?: string;
}

/** In the plot's own coordinates. A NaN breaks a line. */
export type Layer = Styled &
  (
    | {
        kind: "line";
        x: number[];
        y: number[];
        dash?: Dash;
        width?: number;
        fill?: boolean;
        marker?: Marker;
      }
    | { kind: "points"; x: number[]; y: number[]; marker?: Marker; size?: number }
    | { kind: "rule"; axis: "x" | "y"; at: number; dash?: Dash; width?: number }
    | { kind: "boxes"; boxes: [x0: number, x1: number, y0: number, y1: number][] }
    /** With `isScale` it gives the unit of what is drawn, which would be misread without it. */
    | { kind: "text"; x: number; y: number; text: string; isScale?: boolean }
  );

export type Range = [number, number];

export interface Axis {
  label: string;
  range: Range;
  log?: boolean;
  /** The range with the divergent curves, where `range` lets them leave. */
  whole?: Range;
  /** Values beyond these were moved onto them, and are read as bounds. */
  floor?: number;
  ceiling?: number;
  /** Names in place of numbers. */
  ticks?: [at: number, text: string][];
  /** Places are exponents of ten up to this one. Beyond it they are squeezed. */
  lastExponent?: number;
  /** A place means nothing but its tick. A CSV holds the name of that, or else the id at the place. */
  categories?: boolean;
  ids?: string[];
  /** Its places are minus the values, which a logarithmic axis could not show. A CSV holds the values. */
  negated?: boolean;
}

/** A point that the user can move. Its place [x, y] is written to `path` in the config. */
export interface Handle {
  path: string;
  name: string;
  x: number;
  y: number;
  /** It rides on a curve, and x alone is written. */
  isOnCurve?: boolean;
}

/** A point of a sweep. A press on it writes `changes` into the config. */
export interface Spot {
  x: number;
  y: number;
  /** On a map, the area that it stands for. */
  cell?: [x0: number, x1: number, y0: number, y1: number];
  /** Its keys and figures, a line each. */
  text: string;
  changes: JsonObject;
  /** The legend's entry that hides it. */
  curve?: string;
}

export interface Plot {
  kind: "plot";
  title: string;
  /** What the picture shows, in words: the caption, and what a screen reader says. */
  readout: string;
  /** In a comparison, the config that the caption describes. */
  owner?: string;
  /** What the user's choice of curves and scales has left out. */
  remark?: string;
  x: Axis;
  y: Axis;
  /** On a plane with compared configs, the ranges that each would have by itself. */
  parts?: { curve: string; x: Range; y: Range }[];
  /** A plane has equal scales, and pans and zooms. */
  plane?: boolean;
  /** The name of one of the study's fields, drawn under the layers with its contour 1. */
  field?: string;
  /** Its colours span ± `limit`, or else its own largest value. */
  surface?: Surface & { label: string; limit?: number };
  layers: Layer[];
  handles?: Handle[];
  /** By rows of a map from the bottom, or by curves. */
  spots?: Spot[][];
  /** Its boxes are the cells of a sweep. These are their values, for a CSV. */
  map?: { series: string; points: [x: Cell, y: Cell, value: Cell][] }[];
  /** The colour bar for the shades of a map. */
  shading?: Pick<Axis, "label" | "range" | "log">;
  /** The paths of the keys under `view` that choose what it shows. */
  controls?: string[];
  /** An animation: each frame's layers are drawn over `layers`, with play, pause and scrubbing. */
  frames?: { label: string; layers: Layer[]; surface?: Plot["surface"] }[];
  /** The frame on which it opens, if not the last. */
  opensAt?: number;
  /** In a still of an animation, the frame that it shows. */
  frameIndex?: number;
  /** A second large plot, beside the main one. */
  twin?: boolean;
  /** A late plot takes the place of the quick one with its id, if their versions are equal. */
  version?: string;
  /** Compared configs are left out: their pictures would have another scale. */
  alone?: boolean;
  /** A question is open, so no value may be read out, and it is not exported. */
  stripped?: boolean;
  /** Takes a whole row under the main plot. */
  wide?: boolean;
}

export interface Table {
  kind: "table";
  title: string;
  readout: string;
  columns: string[];
  /** A row with `select` writes those keys into the config when it is pressed, or opens their `study`. */
  rows: { cells: Cell[]; select?: JsonObject; selected?: boolean }[];
  /** So many columns name a row. In print they are repeated where the others do not fit side by side. */
  keyColumns?: number;
  /** Its columns are a subject, a heading, code to copy and a note. One subject is shown at a time. */
  isCode?: boolean;
}

export type Panel = Plot | Table;

/** A field as the page asks workers for it. It need not be recomputed while `key` stays. */
export interface FieldSource {
  config: JsonObject;
  name: string;
  key: string;
  label: string;
  tone: Tone;
  dash: Dash;
  legend: string;
}

/** A panel ready to draw. The first field is filled; those of compared configs give contours. */
export type DrawnPanel = Panel & {
  id: string;
  fields: FieldSource[];
  digest?: string;
  /** It is there only while a sweep of two keys is shown in this way. */
  shownAs?: "map" | "curves";
};

/** Typeset matter beside a control. TeX is made from numbers here, never from a user's text. */
export type Card =
  | { kind: "note"; text: string }
  | { kind: "tex"; tex: string }
  | { kind: "tableau"; cells: string[][]; weightRows: number };

export const note = (text?: string): Card[] => (text ? [{ kind: "note", text }] : []);
