import { abs, complex, conj, div, ONE, scale, sub, type Complex } from "../../math/complex";
import { fromReal, type RealMatrix } from "../../math/dense/complex-matrix";
import { eigenvalues } from "../../math/dense/eigenvalues";
import { norm2 } from "../../math/dense/matrix-norms";
import { tabulate } from "../../math/precise/precise-matrix";
import { quasiNewton } from "../../math/quasi-newton";
import { range, seededRandom } from "../../math/sequences";
import { geometricMean } from "../../math/statistics";
import { rayAt, type Worst } from "../iteration/worst-case";
import { softWorst, type Target } from "./objective";
import { shapeOf, type ShapeName } from "./shapes";

/** The wedge |arg(−z)| ≤ `degrees`, or a list of points. */
export type Region = { degrees: number } | { points: readonly Complex[] };

export interface Brief {
  A: RealMatrix;
  shape: ShapeName;
  target: Target;
  power: number;
  region: Region;
  start: RealMatrix;
  seed: number;
  /** The target's true worst value over the region. */
  judge(B: number[][]): Worst;
}

export interface Design {
  B: number[][];
  value: number;
}

/** The work that one search may spend. It is counted, not timed, so the result repeats. */
export const designFlops = (stages: number) => Math.min(5e7 * Math.max(stages, 2) ** 2, 1.2e10);
const productFlops = (stages: number) => 120 + 3 * stages ** 3;

/** The share of the work that looks for the best valley; the rest goes down it. */
const EXPLORING = 0.6;
const MOST_STARTS = 60;
const MOST_STEPS = 200;

function typicalEntry(A: RealMatrix): number {
  const size = norm2(fromReal(A));
  const moduli = eigenvalues(fromReal(A))
    .map(abs)
    .filter((modulus) => modulus > 1e-4 * size);
  return moduli.length > 0 ? geometricMean(moduli) : size / A.length || 1;
}

/** Each next point is the one farthest from those taken, seen through the unit disc. */
function spreadAmong(reciprocals: Complex[], size: number, count: number): Complex[] {
  const seen = reciprocals.map((w) => scale(w, 1 / (size + abs(w))));
  const gaps = seen.map(() => Infinity);
  return range(Math.min(count, seen.length), () => {
    const next = gaps.reduce((far, gap, k) => (gap > gaps[far] ? k : far), 0);
    seen.forEach((point, k) => (gaps[k] = Math.min(gaps[k], abs(sub(point, seen[next])))));
    return reciprocals[next];
  });
}

/** Stands for z = ∞, where a singular B has no inverse. */
const NEARLY_ZERO = 1e-8;

/** Values of 1/z that stand for a region. B has its poles on the right, so a wedge's edge is enough. */
function samplesOf(region: Region, size: number, count: number): Complex[] {
  if ("points" in region) {
    const upper = region.points.filter((z) => abs(z) > 0).map((z) => complex(z.re, Math.abs(z.im)));
    return spreadAmong(
      upper.map((z) => div(ONE, z)),
      size,
      count,
    );
  }
  const direction = conj(rayAt(region.degrees));
  return range(count, (k) =>
    scale(direction, size * (NEARLY_ZERO + Math.tan(1.45 * (k / (count - 1)) ** 1.3))),
  );
}

/** With the fewest digits that cost less than a thousandth of the value. */
function rounded({ B, value }: Design, size: number, judge: Brief["judge"]): Design {
  for (const digits of [3, 4, 5, 6, 8]) {
    const isDust = (x: number) => Math.abs(x) < size * 10 ** -(digits + 2);
    const short = B.map((row) => row.map((x) => (isDust(x) ? 0 : Number(x.toPrecision(digits)))));
    const shortValue = judge(short).value;
    if (shortValue <= value * 1.001 + 1e-12) return { B: short, value: shortValue };
  }
  return { B, value };
}

/**
 * Searches for the B with the least worst target. The worst case has many valleys, with kinks at
 * their bottoms. So a smoothed one is minimised from many starts, and the best is sharpened in steps.
 */
export function design(brief: Brief, progress: (fraction: number) => void): Design {
  const { A, region, judge } = brief;
  const n = A.length;
  const size = typicalEntry(A);
  const shape = shapeOf(brief.shape, A, size);
  const random = seededRandom(brief.seed);
  const productShare = productFlops(n) / designFlops(n);
  const missed: Complex[] = [];
  let spent = 0;

  function descend(from: Float64Array, sharpness: number, count: number, until: number) {
    const points = [...samplesOf(region, size, count), ...missed];
    const spend = (products: number) => (spent += products * productShare);
    let steps = 0;
    const goOn = () => {
      progress(Math.min(spent, 1));
      return steps++ < MOST_STEPS && spent < until;
    };
    const objective = softWorst({ ...brief, shape }, points, sharpness, spend);
    return quasiNewton(objective, from, 0.02 / sharpness, goOn);
  }

  const first = shape.near(brief.start);
  let best = { x: first, value: Infinity };
  let bestRough = Infinity;
  for (let starts = 0; starts < MOST_STARTS && spent < EXPLORING; starts++) {
    const spread = starts === 0 ? 0 : 0.2 + random();
    const from = (starts % 2 === 0 ? first : best.x).map((x) => x + spread * (2 * random() - 1));
    const rough = descend(from, 16, 14, EXPLORING);
    bestRough = Math.min(bestRough, rough.value);
    if (rough.value > bestRough + 0.05) continue;
    const finer = descend(rough.x, 64, 22, EXPLORING);
    if (finer.value < best.value) best = finer;
  }

  function judged(x: Float64Array): Design {
    const flat = new Float64Array(n * n);
    shape.fill(flat, x);
    const B = tabulate(n, (i, j) =>
      Math.abs(flat[i * n + j]) < 1e-14 * size ? 0 : flat[i * n + j],
    );
    const { value, z } = judge(B);
    // The worst point may lie between the samples.
    if (z && abs(z) > 0) missed.push(div(ONE, z));
    return { B, value };
  }

  const designs = [judged(first), judged(best.x)];
  for (const [sharpness, count, until] of [
    [256, 40, 0.75],
    [1024, 64, 0.88],
    [4096, 48, 1],
  ]) {
    best = descend(best.x, sharpness, count, until);
    designs.push(judged(best.x));
  }
  return rounded(
    designs.reduce((a, b) => (b.value < a.value ? b : a)),
    size,
    judge,
  );
}
