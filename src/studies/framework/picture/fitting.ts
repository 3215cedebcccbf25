import { clamp } from "../../../math/clamp";
import { withoutDivergent } from "./divergence";
import { spanOf } from "./plots";
import type { Axis, Range } from "./scene";

/** Beyond these, the length of an axis overflows. */
const [SMALLEST, LARGEST] = [1e-299, 1e299];

/** The axis about the values of these curves, but for those that diverge. `margin` is a share of its length. */
export function fittedAxis(axis: Axis, curves: number[][], margin = 0.05): Axis {
  const { log } = axis;
  const bounded = (value: number) => clamp(value, log ? SMALLEST : -LARGEST, LARGEST);
  const usable = curves
    .map((curve) => curve.filter((y) => Number.isFinite(y) && (!log || y > 0)).map(bounded))
    .filter((curve) => curve.length > 0);
  if (usable.length === 0) return axis;
  const values = usable.flat();
  const [warp, unwarp] = log ? [Math.log, Math.exp] : [Number, Number];
  const range = spanOf(values.map(warp), margin).map(unwarp).map(bounded) as Range;
  const spans = usable.map((curve): Range => [
    curve.reduce((a, b) => Math.min(a, b)),
    curve.reduce((a, b) => Math.max(a, b)),
  ]);
  // First whole curves, and then single values, such as an overflow among the points of a sweep.
  const narrowed = withoutDivergent({ ...axis, range, whole: undefined }, spans);
  const [low, high] = narrowed.range;
  return withoutDivergent(
    narrowed,
    values.filter((y) => y >= low && y <= high).map((y) => [y, y]),
  );
}

/** Just under the top of an axis, where marks with no height stand. */
export const topOf = ({ log, range: [low, high] }: Axis) =>
  log ? high ** 0.98 * low ** 0.02 : high - 0.02 * (high - low);
