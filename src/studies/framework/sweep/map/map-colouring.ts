import { formatNumber } from "../../../../core/format";
import type { Json } from "../../../../core/json";
import { range } from "../../../../math/sequences";
import type { FullConfig } from "../../config/config";
import type { Plot, Range, Tone } from "../../picture/scene";
import { nameOf } from "../curve-labels";
import { regionsOf, type Regions } from "./regions";
import { numberIn } from "../sweep";

const SHADES = 96;
/** A colour scale is logarithmic if its values spread over more than this. */
const LOG_RATIO = 100;
/** Far out is beyond the quartiles by so many times their distance. */
const FENCE = 3;

/** How the points of all configs are coloured, so that their maps can be held side by side. */
export interface Colouring {
  hasRegions?: boolean;
  areNested?: boolean;
  paths: string[];
  fills: { tone: Tone; label?: string }[];
  /** For each point, an index into `fills`. */
  indices: number[];
  shading?: Plot["shading"];
}

function byRegion({ names, ...regions }: Regions): Colouring {
  const darkest = names.length > 4 ? 1 : 0.7;
  const shadeOf = (k: number) => (darkest * k) / Math.max(1, names.length - 1);
  return {
    hasRegions: true,
    ...regions,
    fills: names.map((label, k) => ({ label, tone: { shade: shadeOf(k) } })),
  };
}

/**
 * The ends of the scale for sorted values. A few that lie so far out that they would leave the rest
 * one colour, as the errors of unstable runs do, are left off it.
 */
function endsOf(sorted: number[], warp: (x: number) => number): Range {
  const at = (share: number) => warp(sorted[Math.round(share * (sorted.length - 1))]);
  const reach = FENCE * (at(0.75) - at(0.25));
  const inner = sorted.filter((x) => warp(x) >= at(0.25) - reach && warp(x) <= at(0.75) + reach);
  const span = warp(inner.at(-1)!) - warp(inner[0]);
  const isNarrow = reach > 1e-6 * Math.abs(at(0.5)) && 2 * span < at(1) - at(0);
  const [low, high] = isNarrow ? [inner[0], inner.at(-1)!] : [sorted[0], sorted.at(-1)!];
  // Values that differ only by rounding get one colour.
  const pad = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(high) / 2 || 1;
  return [low - pad, high + pad];
}

function byValue(path: string, label: string, given: Json[]): Colouring {
  const values = given.map(numberIn);
  const finite = values.filter(Number.isFinite).toSorted((a, b) => a - b);
  const positive = finite.filter((x) => x > 0);
  const log =
    finite[0] >= 0 &&
    positive.length > 0.5 * finite.length &&
    positive.at(-1)! > LOG_RATIO * positive[0];
  const warp = log ? Math.log : Number;
  const [low, high] = endsOf(log ? positive : finite, warp);
  const apart: { holds(x: number): boolean; tone: Tone; label: string }[] = [
    { holds: (x) => x === Infinity, tone: "ink", label: "∞" },
    { holds: (x) => x === -Infinity, tone: "muted", label: "−∞" },
    { holds: (x) => log && x === 0, tone: "muted", label: "0" },
    { holds: (x) => x > high, tone: 1, label: `above ${formatNumber(high)}` },
    { holds: (x) => x < low, tone: 3, label: `below ${formatNumber(low)}` },
  ];
  function indexOf(x: number): number {
    const k = apart.findIndex(({ holds }) => holds(x));
    return k < 0
      ? Math.round((SHADES * (warp(x) - warp(low))) / (warp(high) - warp(low)))
      : SHADES + 1 + k;
  }
  return {
    paths: [path],
    fills: [...range(SHADES + 1, (k) => ({ tone: { shade: k / SHADES } })), ...apart],
    indices: values.map(indexOf),
    shading: finite.length > 0 ? { label, log, range: [low, high] } : undefined,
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
