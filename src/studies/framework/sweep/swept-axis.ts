import type { Json } from "../../../core/json";
import { clamp } from "../../../math/clamp";
import { range } from "../../../math/sequences";
import type { FullConfig } from "../config/config";
import { controlAt, keyLabel, valueLabel } from "../picture/labels";
import type { Axis } from "../picture/scene";
import { valueNames } from "./curve-labels";

/** Values whose gaps differ by more than this get cells of one width. */
const MOST_UNEVEN = 20;
const MOST_TICKS = 9;

const areNumbers = (values: Json[]) => values.every((value) => typeof value === "number");

/** Whether there are points between those of a key's values. */
function isContinuous(config: FullConfig, key: string): boolean {
  const values = config.sweep!.over[key];
  if (!areNumbers(values) || new Set(values).size < 2) return false;
  return !values.every(Number.isInteger) || controlAt(config, key)?.widget.type === "number";
}

export const hasGaps = (config: FullConfig) =>
  Object.keys(config.sweep!.over).some((key) => isContinuous(config, key));

function unevenness(places: number[]): number {
  const gaps = places.slice(1).map((at, k) => Math.abs(at - places[k]));
  return Math.max(...gaps) / Math.min(...gaps);
}

/** At a position that need not be whole, and may lie beyond the ends. */
function interpolated(values: number[], position: number, log: boolean): number {
  const k = clamp(Math.floor(position), 0, values.length - 2);
  const [a, b, t] = [values[k], values[k + 1], position - k];
  return log ? a * (b / a) ** t : a + t * (b - a);
}

/** A key as a side of a map. Positions count its distinct values from the least. */
export interface SweptAxis {
  key: string;
  axis: Axis;
  /** For each position, the index of its value in the sweep. */
  indices: number[];
  placeAt(position: number): number;
  /** NaN if the key has no values between its own. */
  valueAt(position: number): number;
}

export function sweptAxis(config: FullConfig, key: string): SweptAxis {
  const given = config.sweep!.over[key];
  const label = keyLabel(config, key);
  const byPosition = (names: string[], every = 1): Pick<SweptAxis, "axis" | "placeAt"> => {
    const ticks = names.map((name, k): [number, string] => [k, name]);
    const axis = { label, ticks: ticks.filter(([k]) => k % every === 0) };
    return { axis: { ...axis, range: [-0.5, names.length - 0.5] }, placeAt: Number };
  };
  if (!areNumbers(given) || new Set(given).size < 2) {
    const { axis, placeAt } = byPosition(valueNames(config, key, given));
    const indices = range(given.length);
    return { key, indices, axis: { ...axis, categories: true }, placeAt, valueAt: () => NaN };
  }
  const rising = [...new Set(given)].toSorted((a, b) => a - b);
  const [linear, geometric] = [rising, rising.map((x) => Math.log(Math.abs(x)))].map(unevenness);
  const log = rising[0] * rising.at(-1)! > 0 && geometric < linear;
  const isUneven = (log ? geometric : linear) > MOST_UNEVEN;
  const negated = log && !isUneven && rising[0] < 0;
  const values = negated ? rising.toReversed() : rising;
  const indices = values.map((value) => given.indexOf(value));
  const between = (position: number) => interpolated(values, position, log);
  const valueAt = isContinuous(config, key) ? between : () => NaN;
  if (isUneven) {
    const names = values.map((value) => valueLabel(value, 3));
    return { key, indices, valueAt, ...byPosition(names, Math.ceil(values.length / 5)) };
  }
  const placeAt = (position: number) => (negated ? -1 : 1) * between(position);
  const axis: Axis = {
    label: negated ? `−${label}` : label,
    log,
    negated,
    range: [placeAt(-0.5), placeAt(values.length - 0.5)],
  };
  const isSmallCount = (value: number) => Number.isInteger(value) && Math.abs(value) < 1e4;
  if (values.length <= MOST_TICKS && !negated && values.every(isSmallCount))
    axis.ticks = values.map((value) => [value, valueLabel(value)]);
  return { key, indices, axis, placeAt, valueAt };
}
