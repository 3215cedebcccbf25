import { perObject } from "../../core/memo";
import { abs, complex, polar, scale, sub, type Complex } from "../../math/complex";
import { scanMaximum, type Effort } from "../../math/maximise";
import { geometricMean } from "../../math/statistics";

/**
 * A size, such as a spectral radius or a norm, of a matrix that is rational in z with real
 * coefficients. Its logarithm is subharmonic, so away from poles it is largest on a set's boundary.
 */
export interface Gauge {
  at(z: Complex): number;
  /** As z → ∞. */
  limit(): number;
  /** Where it may be infinite. */
  poles: readonly Complex[];
  /** It is this root of the size, and so grows that much more slowly towards a pole. */
  root?: number;
}

/** A largest value and where it is taken; `z` is null when that is at infinity. */
export interface Worst {
  value: number;
  z: Complex | null;
}

export const IMAGINARY_AXIS = complex(0, 1);
export const NEGATIVE_AXIS = complex(-1);

/** The size of z that is neither nonstiff nor stiff. */
export function typicalModulus({ poles }: Pick<Gauge, "poles">): number {
  return poles.length > 0 ? geometricMean(poles.map(abs)) : 1;
}

export interface Search extends Effort {
  /** Samples in a decade of |z| among the poles. */
  density: number;
}

/** A designed splitting has many peaks of nearly one height, so all of those are refined. */
export const THOROUGH: Search = { density: 40, peaks: 12, within: 0.05, steps: 36 };
/** For three digits. */
export const ROUGH: Search = { density: 9, peaks: 3, within: 0.03, steps: 9 };

/** Rounding leaves ρ near a nilpotent limit at about ε^(1/s), so a scan stops well short of one. */
const REACH = 1e6;

/**
 * Distances from 0 along a ray: dense among the poles and sparse beyond them. A peak is about as
 * wide as its distance from the nearest pole, so near one the steps shrink with that distance.
 */
export function scanDistances(poles: readonly Complex[], direction: Complex, density: number) {
  const moduli = poles.length > 0 ? poles.map(abs) : [1];
  const last = REACH * Math.max(...moduli);
  const distances = [0];
  for (let r = Math.min(...moduli) / REACH; r < last;) {
    distances.push(r);
    const isAmong = moduli.some((modulus) => r > modulus / 100 && r < modulus * 100);
    const step = r * (10 ** ((isAmong ? 1 : 10) / density) - 1);
    const gap = Math.min(...poles.map((pole) => abs(sub(pole, scale(direction, r)))));
    r += isAmong ? Math.min(step, Math.max((3 * gap) / density, 1e-9 * r)) : step;
  }
  return distances;
}

/** A listed pole at which the gauge stays bounded is none. */
function poleWhere(gauge: Gauge, isInside: (z: Complex) => boolean): Worst | undefined {
  const near = (pole: Complex, gap: number) => gauge.at(scale(pole, 1 + gap));
  const rise = 1.5 ** (1 / (gauge.root ?? 1));
  const z = gauge.poles.find(
    (pole) => isInside(pole) && !(near(pole, 1e-11) < 0.01 + rise * near(pole, 1e-5)),
  );
  return z && { value: Infinity, z };
}

/** In degrees from the negative real axis. */
const openingOf = (z: Complex) => (180 / Math.PI) * Math.atan2(Math.abs(z.im), -z.re);
const ON_THE_EDGE = 1e-11;

export function rayAt(degrees: number): Complex {
  if (degrees === 0 || degrees === 90) return degrees === 0 ? NEGATIVE_AXIS : IMAGINARY_AXIS;
  return polar(1, Math.PI * (1 - degrees / 180));
}

function searchRay(gauge: Gauge, degrees: number, search: Search): Worst {
  const pole = poleWhere(gauge, (z) => Math.abs(openingOf(z) - degrees) <= ON_THE_EDGE);
  if (pole) return pole;
  const limit = gauge.limit();
  if (limit === Infinity) return { value: limit, z: null };
  const direction = rayAt(degrees);
  const distances = scanDistances(gauge.poles, direction, search.density);
  const { at, value } = scanMaximum((r) => gauge.at(scale(direction, r)), distances, search);
  return limit >= value * (1 - 1e-13) && limit > 0
    ? { value: limit, z: null }
    : { value, z: scale(direction, at) };
}

const searched = perObject((_: Gauge) => new Map<string, Worst>());

/** Over the ray at this angle from the negative real axis, with z = 0 and ∞. */
export function worstOnRay(gauge: Gauge, degrees: number, search = THOROUGH): Worst {
  const [known, key] = [searched(gauge), `${degrees} ${search.density}`];
  if (!known.has(key)) known.set(key, searchRay(gauge, degrees, search));
  return known.get(key)!;
}

/** Over |arg(−z)| ≤ `degrees`: 90 gives the left half-plane, and 0 the negative real axis. */
export function worstInWedge(gauge: Gauge, degrees: number, search = THOROUGH): Worst {
  return (
    poleWhere(gauge, (z) => openingOf(z) < degrees - ON_THE_EDGE) ??
    worstOnRay(gauge, degrees, search)
  );
}

/** Over a list that is not empty. */
export function worstAmong(gauge: Gauge, points: readonly Complex[]): Worst {
  return nearPeaks(gauge, points)
    .map((z): Worst => ({ value: gauge.at(z), z }))
    .reduce((worst, next) => (next.value > worst.value ? next : worst));
}

const SHORT_SPECTRUM = 400;
/** The ratio of neighbouring points in the coarser spectrum. */
const COARSE_RATIO = 1.05;

/** Of a long real spectrum, those points that lie near a peak on a coarser one. */
function nearPeaks(gauge: Gauge, points: readonly Complex[]): readonly Complex[] {
  const isSmooth =
    points.every((z) => z.im === 0 && z.re <= 0) && gauge.poles.every((z) => z.re > 0);
  if (points.length <= SHORT_SPECTRUM || !isSmooth) return points;
  const sorted = points.toSorted((a, b) => a.re - b.re);
  const coarse = [0];
  sorted.forEach((z, i) => {
    const ratio = sorted[coarse[coarse.length - 1]].re / z.re;
    if (!(ratio < COARSE_RATIO && ratio > 1 / COARSE_RATIO) || i === sorted.length - 1)
      coarse.push(i);
  });
  const values = coarse.map((i) => gauge.at(sorted[i]));
  return coarse.flatMap((i, k) =>
    values[k] > (values[k - 1] ?? -1) && values[k] >= (values[k + 1] ?? -1)
      ? sorted.slice(coarse[k - 1] ?? i, (coarse[k + 1] ?? i) + 1)
      : [],
  );
}
