import { perObject } from "../core/memo";
import { abs, complex, largestModulus, scale, type Complex } from "../math/complex";
import { solveMatrix, subtractMatrices, type ComplexMatrix } from "../math/complex-matrix";
import { eigenvalues } from "../math/eigenvalues";
import { rayDistances, scanMaximum } from "../math/maximise";
import { geometricMean } from "../math/sequences";
import type { SplittingSymbol } from "../splittings/splitting";

/** Z(z) = P⁻¹(P − K), or null at a pole. */
export function iterationMatrix({ P, K, Z }: SplittingSymbol, z: Complex): ComplexMatrix | null {
  if (Z) return Z(z);
  const preconditioner = P(z);
  return solveMatrix(preconditioner, subtractMatrices(preconditioner, K(z)))?.solution ?? null;
}

export function iterationEigenvalues(symbol: SplittingSymbol, z: Complex): Complex[] {
  if (symbol.eigenvalues) return symbol.eigenvalues(z);
  const Z = iterationMatrix(symbol, z);
  return Z ? eigenvalues(Z) : [complex(Infinity)];
}

export const rhoAt = (symbol: SplittingSymbol, z: Complex) =>
  largestModulus(iterationEigenvalues(symbol, z));

export const rhoInfinity = perObject((symbol: SplittingSymbol) => {
  const limit = symbol.stiffEigenvalues();
  return limit ? largestModulus(limit) : Infinity;
});

/** The size of z at which the splitting is neither nonstiff nor stiff. */
export function typicalModulus({ poles }: SplittingSymbol): number {
  return poles.length > 0 ? geometricMean(poles.map(abs)) : 1;
}

export const IMAGINARY_AXIS = complex(0, 1);
export const NEGATIVE_AXIS = complex(-1);

/** A largest value and where it is taken; `z` is null when that is at infinity. */
export interface Worst {
  value: number;
  z: Complex | null;
}

/** Rounding leaves ρ near a nilpotent limit at about ε^(1/s), so the scan stops well short of it. */
const FARTHEST = 1e6;

function worstOnRay(symbol: SplittingSymbol, direction: Complex): Worst {
  const unit = typicalModulus(symbol);
  const distances = rayDistances(unit).filter((r) => r <= FARTHEST * unit);
  const { at, value } = scanMaximum((r) => rhoAt(symbol, scale(direction, r)), distances);
  const limit = rhoInfinity(symbol);
  return limit >= value && limit > 0
    ? { value: limit, z: null }
    : { value, z: scale(direction, at) };
}

/** A zero of det P at which Z stays bounded is no pole: ρ grows like 1/distance near a true one. */
function truePole(symbol: SplittingSymbol, isInside: (z: Complex) => boolean): Worst | undefined {
  const near = (pole: Complex, gap: number) => rhoAt(symbol, scale(pole, 1 + gap));
  const z = symbol.poles.find(
    (pole) => isInside(pole) && near(pole, 1e-8) > 1 + 2 * near(pole, 1e-4),
  );
  return z && { value: Infinity, z };
}

/** log ρ is subharmonic, so without poles its maximum over Re z ≤ 0 is on the imaginary axis. */
export const rhoMax = perObject(
  (symbol: SplittingSymbol) =>
    truePole(symbol, (z) => z.re <= 0) ?? worstOnRay(symbol, IMAGINARY_AXIS),
);

export const rhoRealMax = perObject(
  (symbol: SplittingSymbol) =>
    truePole(symbol, (z) => z.re <= 0 && z.im === 0) ?? worstOnRay(symbol, NEGATIVE_AXIS),
);

/** Where Z has its eigenvalues in closed form, the maximum of each nonzero one, decreasing. */
export function eigenvalueMaxima(symbol: SplittingSymbol): number[] | null {
  const { eigenvalues: closedForm } = symbol;
  if (!closedForm) return null;
  const distances = rayDistances(typicalModulus(symbol));
  return closedForm(IMAGINARY_AXIS)
    .map((_, k) => scanMaximum((y) => abs(closedForm(complex(0, y))[k]), distances).value)
    .filter((value) => value > 0)
    .toSorted((a, b) => b - a);
}

/** The largest ρ(Z(hλ)) over an operator's eigenvalues. */
export function rhoOverSpectrum(symbol: SplittingSymbol, points: readonly Complex[]): Worst {
  return nearPeaks(symbol, points)
    .map((z): Worst => ({ value: rhoAt(symbol, z), z }))
    .reduce((worst, next) => (next.value > worst.value ? next : worst));
}

const SHORT_SPECTRUM = 400;
/** The ratio of neighbouring points in the coarser spectrum. */
const COARSE_RATIO = 1.05;

/** Of a long real spectrum, those points that lie near a peak of ρ on a coarser one. */
function nearPeaks(symbol: SplittingSymbol, points: readonly Complex[]): readonly Complex[] {
  if (points.length <= SHORT_SPECTRUM || points.some((z) => z.im !== 0)) return points;
  const sorted = points.toSorted((a, b) => a.re - b.re);
  const coarse = [0];
  sorted.forEach((z, i) => {
    const ratio = sorted[coarse[coarse.length - 1]].re / z.re;
    if (!(ratio < COARSE_RATIO && ratio > 1 / COARSE_RATIO) || i === sorted.length - 1)
      coarse.push(i);
  });
  const values = coarse.map((i) => rhoAt(symbol, sorted[i]));
  return coarse.flatMap((i, k) =>
    values[k] >= Math.max(values[k - 1] ?? 0, values[k + 1] ?? 0)
      ? sorted.slice(coarse[k - 1] ?? i, (coarse[k + 1] ?? i) + 1)
      : [],
  );
}
