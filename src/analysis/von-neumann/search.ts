import { clamp } from "../../math/clamp";
import { abs, add, largestModulus, type Complex } from "../../math/complex";
import { linspace, range } from "../../math/sequences";
import type { Amplification, Wave } from "./amplification";

export interface Peak {
  wave: Wave;
  value: number;
}

/** The largest mean of two roots. Where all roots lie on the circle, it shows two about to leave it. */
export function largestMean(roots: readonly Complex[]): number {
  let largest = 0;
  for (let i = 1; i < roots.length; i++)
    for (let j = 0; j < i; j++) largest = Math.max(largest, abs(add(roots[i], roots[j])) / 2);
  return largest;
}

/** Functions of the roots that exceed 1 only if a root does. */
export const gaugesOf = ({ degree }: Amplification) =>
  degree > 1 ? [largestModulus, largestMean] : [largestModulus];

/** A wave and its opposite have conjugate roots, so half of all will do. The first angle runs fastest. */
export function waveGrid(dimensions: number, cells: number): Wave[] {
  const along = linspace(0, Math.PI, cells + 1);
  if (dimensions === 1) return along.map((theta) => [theta]);
  return range(2 * cells).flatMap((j) => along.map((x) => [x, Math.PI * ((j + 1) / cells - 1)]));
}

/** Enough for each ripple of the coefficients to get several points. */
function cellsFor({ dimensions, width }: Pick<Amplification, "dimensions" | "width">) {
  const ripples = Number.isFinite(width) ? width : 16;
  return dimensions === 1 ? clamp(16 * ripples, 128, 2048) : clamp(2 * ripples, 16, 48);
}

const folded = (theta: number) =>
  theta - 2 * Math.PI * (Math.abs(theta) > Math.PI ? Math.sign(theta) : 0);

const MOVES = [
  [[1], [-1]],
  [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => (x || y ? [[x, y]] : []))),
];
const MOST_ROUNDS = 120;

/** The compass search for a maximum near a wave. It needs no slope, which a largest root lacks. */
export function climb(f: (wave: Wave) => number, start: Wave, first: number, last = 1e-8): Peak {
  let best = { wave: start, value: f(start) };
  for (let [step, round] = [first, 0]; step > last && round < MOST_ROUNDS; round++) {
    const from = best;
    for (const move of MOVES[start.length - 1]) {
      const wave = from.wave.map((theta, d) => folded(theta + step * move[d]));
      const value = f(wave);
      if (value > best.value + 2 * Number.EPSILON * Math.abs(best.value)) best = { wave, value };
    }
    if (best === from) step /= 3;
  }
  return best;
}

const MOST_PEAKS = [12, 5];

/** The highest local maxima of a function of the wave, the highest first. */
export function peaksOf(
  f: (wave: Wave) => number,
  shape: Pick<Amplification, "dimensions" | "width">,
  last?: number,
): Peak[] {
  const cells = cellsFor(shape);
  const waves = waveGrid(shape.dimensions, cells);
  const values = waves.map(f);
  const isPeak = (k: number) =>
    MOVES[shape.dimensions - 1].every(([x, y = 0]) => {
      const [i, row] = [k % (cells + 1), Math.floor(k / (cells + 1))];
      const at = (row + y) * (cells + 1) + clamp(i + x, 0, cells);
      return !(values[(at + values.length) % values.length] > values[k]);
    });
  return range(waves.length)
    .filter(isPeak)
    .toSorted((a, b) => values[b] - values[a])
    .slice(0, MOST_PEAKS[shape.dimensions - 1])
    .map((k) => climb(f, waves[k], Math.PI / cells / 2, last))
    .toSorted((a, b) => b.value - a.value);
}
