import { logspace } from "./sequences";

export interface Maximum {
  at: number;
  value: number;
}

/** Several peaks of a scan are refined, since the highest sample need not be on the highest peak. */
export interface Effort {
  peaks: number;
  /** A peak that is lower than the highest by more than this share is left alone. */
  within: number;
  /** Each narrows the interval by the golden ratio. */
  steps: number;
}

const USUAL: Effort = { peaks: 3, within: Infinity, steps: 36 };

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Golden-section search for the one peak in an interval. */
export function refineMaximum(
  f: (x: number) => number,
  low: number,
  high: number,
  steps = USUAL.steps,
): Maximum {
  const sample = (at: number) => ({ at, value: f(at) });
  let left = sample(high - GOLDEN * (high - low));
  let right = sample(low + GOLDEN * (high - low));
  for (let step = 0; step < steps; step++) {
    if (left.value < right.value) {
      low = left.at;
      [left, right] = [right, sample(low + GOLDEN * (high - low))];
    } else {
      high = right.at;
      [left, right] = [sample(high - GOLDEN * (high - low)), left];
    }
  }
  return left.value < right.value ? right : left;
}

/** The maximum of f between the first and last of the increasing points `xs`. */
export function scanMaximum(
  f: (x: number) => number,
  xs: readonly number[],
  effort = USUAL,
): Maximum {
  const values = xs.map((x) => f(x));
  const neighbours = (i: number) => [Math.max(i - 1, 0), Math.min(i + 1, xs.length - 1)];
  const peaks = [...xs.keys()]
    .filter((i) => neighbours(i).every((j) => values[i] >= values[j]))
    .toSorted((i, j) => values[j] - values[i])
    .slice(0, effort.peaks);
  const top = values[peaks[0]];
  return peaks
    .filter((i) => !(top - values[i] > effort.within * Math.abs(top)))
    .flatMap((i) => {
      const [low, high] = neighbours(i);
      return [{ at: xs[i], value: values[i] }, refineMaximum(f, xs[low], xs[high], effort.steps)];
    })
    .reduce((best, next) => (next.value > best.value ? next : best), {
      at: xs[0],
      value: values[0],
    });
}

/** Distances along a ray: dense within two decades of `scale`, sparse out to 10⁻⁶ and 10⁹ times it. */
export function rayDistances(scale: number): number[] {
  const ratios = [
    ...logspace(1e-6, 1e-2, 17).slice(0, -1),
    ...logspace(1e-2, 1e2, 161),
    ...logspace(1e2, 1e9, 29).slice(1),
  ];
  return ratios.map((ratio) => ratio * scale);
}
