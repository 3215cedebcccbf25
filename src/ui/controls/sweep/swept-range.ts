import { isObject, type Json, type JsonObject } from "../../../core/json";
import type { Control } from "../../../core/params";
import { sliderScale, type NumberWidget } from "../slider/slider-scale";

export type Slider = Control & { widget: NumberWidget };

const COUNTS = 8;

/** What a key is first swept over. Counts such as stages go from their lowest value, where the work is small. */
export function firstRange(widget: NumberWidget, count: number): Json {
  const log = widget.scale === "log";
  if (widget.type !== "integer") {
    const [from, to] = widget.range ?? [widget.min, widget.max];
    return { from, to, count, log };
  }
  const scale = sliderScale(widget);
  const span = scale.last - scale.first;
  return scale.samples(
    COUNTS,
    log ? 0.6 : Math.min(1, (span > 8 * COUNTS ? span / 4 : COUNTS - 1) / span),
  );
}

/** The range that has the ends, the length and about the spacing of a list of numbers. */
export function rangeOf(values: Json | undefined, takesWhole: boolean): JsonObject | null {
  if (isObject(values)) return values;
  if (!Array.isArray(values) || !values.every((value) => typeof value === "number")) return null;
  const [from, to, count] = [values[0], values.at(-1)!, values.length];
  if (count === 0) return null;
  const step = Math.sign(to - from);
  if (takesWhole && values.every((value, k) => value === from + k * step)) return { from, to };
  const k = Math.floor(count / 2);
  const share = k / (count - 1);
  const [linear, geometric] = [from + share * (to - from), from * (to / from) ** share];
  const log =
    count > 2 && from * to > 0 && Math.abs(values[k] - geometric) < Math.abs(values[k] - linear);
  return { from, to, count: Math.max(2, count), log };
}
