import { range } from "./sequences";
import { addScaled, combine, innerProduct, maxNorm } from "./vectors";

export interface Objective {
  value(x: Float64Array): number;
  /** Called only at the point of the last call of `value`. */
  gradient(x: Float64Array): Float64Array;
}

const SUFFICIENT_DECREASE = 1e-4;
const CURVATURE = 0.9;
const MOST_TRIALS = 24;
/** The variables should be scaled so that a step of this size is a bold one. */
const LONGEST_STEP = 1;

interface Iterate {
  x: Float64Array;
  value: number;
  gradient: Float64Array;
}

/** A step that meets the weak Wolfe conditions, by doubling and bisection; null if none descends. */
function lineSearch(f: Objective, from: Iterate, direction: Float64Array): Iterate | null {
  const slope = innerProduct(from.gradient, direction);
  const longest = LONGEST_STEP / maxNorm(direction);
  let [short, long, t] = [0, Infinity, Math.min(1, longest)];
  let found: Iterate | null = null;
  for (let trial = 0; trial < MOST_TRIALS && slope < 0; trial++) {
    const x = combine([1, t], [from.x, direction]);
    const value = f.value(x);
    if (value < from.value + SUFFICIENT_DECREASE * t * slope) {
      found = { x, value, gradient: f.gradient(x) };
      if (innerProduct(found.gradient, direction) > CURVATURE * slope || t >= longest) break;
      short = t;
    } else long = t;
    t = long < Infinity ? (short + long) / 2 : Math.min(2 * t, longest);
  }
  return found;
}

/**
 * A local minimum by BFGS. With this line search it also copes with the kinks of a maximum (Lewis
 * and Overton 2013). It ends when `goOn` says so, or when ten steps gain less than `tolerance`.
 */
export function quasiNewton(
  f: Objective,
  start: Float64Array,
  tolerance: number,
  goOn: () => boolean,
): { x: Float64Array; value: number } {
  const inverseHessian = range(start.length, (i) => start.map((_, j) => (i === j ? 0.1 : 0)));
  const times = (v: Float64Array) => v.map((_, i) => innerProduct(inverseHessian[i], v));
  const value = f.value(start);
  if (!Number.isFinite(value)) return { x: start, value };
  let here: Iterate = { x: start, value, gradient: f.gradient(start) };
  const history: number[] = [];
  while (goOn() && (history.at(-10) ?? Infinity) - here.value > tolerance) {
    history.push(here.value);
    const next = lineSearch(f, here, combine([-1], [times(here.gradient)]));
    if (!next) break;
    const step = combine([1, -1], [next.x, here.x]);
    const change = combine([1, -1], [next.gradient, here.gradient]);
    const curvature = innerProduct(step, change);
    here = next;
    if (!(curvature > 0)) continue;
    const image = times(change);
    const weight = 1 + innerProduct(change, image) / curvature;
    inverseHessian.forEach((row, i) => {
      addScaled(row, (weight * step[i] - image[i]) / curvature, step);
      addScaled(row, -step[i] / curvature, image);
    });
  }
  return here;
}
