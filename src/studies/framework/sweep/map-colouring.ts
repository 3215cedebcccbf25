import { formatNumber } from "../../../core/format";
import type { Json } from "../../../core/json";
import { range } from "../../../math/sequences";
import type { FullConfig } from "../config/config";
import type { Plot, Range, Tone } from "../picture/scene";
import { nameOf } from "./curve-labels";
import { regionsOf, type Regions } from "./regions";
import { numberIn } from "./sweep";

const SHADES = 96;
/** A colour scale is logarithmic if its values spread over more than this. */
const LOG_RATIO = 100;

/** How the points of all configs are coloured, so that their maps can be held side by side. */
export interface Colouring {
  hasRegions?: boolean;
  paths: string[];
  fills: { tone: Tone; label?: string }[];
  /** For each point, an index into `fills`. */
  indices: number[];
  shading?: Plot["shading"];
}

function byRegion({ paths, names, indices }: Regions): Colouring {
  const darkest = names.length > 4 ? 1 : 0.7;
  const shadeOf = (k: number) => (darkest * k) / Math.max(1, names.length - 1);
  return {
    hasRegions: true,
    paths,
    indices,
    fills: names.map((label, k) => ({ label, tone: { shade: shadeOf(k) } })),
  };
}

function byValue(path: string, label: string, given: Json[]): Colouring {
  const values = given.map((value) => (value === "-inf" ? -Infinity : numberIn(value)));
  const finite = values.filter(Number.isFinite).toSorted((a, b) => a - b);
  const positive = finite.filter((x) => x > 0);
  const log =
    finite[0] >= 0 &&
    positive.length > 0.5 * finite.length &&
    positive.at(-1)! > LOG_RATIO * positive[0];
  const [low, high] = [(log ? positive : finite)[0], finite.at(-1)!];
  // Values that differ only by rounding get one colour.
  const pad = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(high) / 2 || 1;
  const ends: Range = [low - pad, high + pad];
  const warp = log ? Math.log : Number;
  const shareOf = (x: number) => (warp(x) - warp(ends[0])) / (warp(ends[1]) - warp(ends[0]));
  const apart = [Infinity, -Infinity, ...(log ? [0] : [])];
  const tones: Tone[] = ["warn", "ink", "muted"];
  return {
    paths: [path],
    fills: [
      ...range(SHADES + 1, (k) => ({ tone: { shade: k / SHADES } })),
      ...apart.map((x, k) => ({ tone: tones[k], label: formatNumber(x) })),
    ],
    indices: values.map((x) =>
      apart.includes(x) ? SHADES + 1 + apart.indexOf(x) : Math.round(SHADES * shareOf(x)),
    ),
    shading: finite.length > 0 ? { label, log, range: ends } : undefined,
  };
}

/** One for each map of a config: first those with regions, then one for each other figure. */
export function colouringsOf(config: FullConfig, valuesOf: (path: string) => Json[]): Colouring[] {
  const regions = regionsOf(config, valuesOf);
  const others = config.sweep!.figures.filter(
    (path) => !regions.some(({ paths }) => paths.includes(path)),
  );
  return [
    ...regions.map(byRegion),
    ...others.map((path) => byValue(path, nameOf(config, path), valuesOf(path))),
  ];
}
