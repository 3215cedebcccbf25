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
  let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [atLeft, atRight] = [f(left), f(right)];
  for (let step = 0; step < steps; step++) {
    if (atLeft < atRight) {
      low = left;
      left = right;
      atLeft = atRight;
      atRight = f((right = low + GOLDEN * (high - low)));
    } else {
      high = right;
      right = left;
      atRight = atLeft;
      atLeft = f((left = high - GOLDEN * (high - low)));
    }
  }
  return atLeft < atRight ? { at: right, value: atRight } : { at: left, value: atLeft };
}

/** The maximum of f between the first and last of the increasing points `xs`. */
export function scanMaximum(
  f: (x: number) => number,
  xs: readonly number[],
  effort = USUAL,
): Maximum {
  const values = xs.map((x) => f(x));
  // Plain loops, because some fields make a scan at every point.
  const last = xs.length - 1;
  const peaks: number[] = [];
  for (let i = 0; i <= last; i++) {
    if (!(values[i] >= values[Math.max(i - 1, 0)] && values[i] >= values[Math.min(i + 1, last)]))
      continue;
    let place = peaks.length;
    for (; place > 0 && values[peaks[place - 1]] < values[i]; place--)
      peaks[place] = peaks[place - 1];
    peaks[place] = i;
  }
  let best = { at: xs[0], value: values[0] };
  for (const i of peaks.slice(0, effort.peaks)) {
    const top = values[peaks[0]];
    if (top - values[i] > effort.within * Math.abs(top)) continue;
    if (values[i] > best.value) best = { at: xs[i], value: values[i] };
    const refined = refineMaximum(
      f,
      xs[Math.max(i - 1, 0)],
      xs[Math.min(i + 1, last)],
      effort.steps,
    );
    if (refined.value > best.value) best = refined;
  }
  return best;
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
