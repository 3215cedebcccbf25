import { abs, type Complex } from "../complex";
import { polynomialRoots } from "./complex-roots";
import { Precise, SAFETY } from "../precise/precise";
import { PreciseComplex } from "../precise/precise-complex";
import { range, sum } from "../sequences";

/** Coefficients, the constant one first. The zero polynomial is empty. */
export type Polynomial = readonly Precise[];

/** Sets to 0 what cannot be told from it, and drops leading zeros. */
export function trimmed(p: Polynomial): Polynomial {
  const snapped = p.map((c) => c.snapped());
  return snapped.slice(0, snapped.findLastIndex((c) => c !== Precise.ZERO) + 1);
}

/** A term below this share of the others changes nothing that a figure or a picture shows. */
const NEGLIGIBLE = 0.01;

/**
 * `trimmed` for coefficients that may have few digits. One that cannot be told from 0 is kept, unless
 * it is a leading one that is also negligible as far out as the roots of the others lie.
 */
export function withoutNoise(p: Polynomial): Polynomial {
  const n = p.findLastIndex((c) => !c.isZero());
  if (n < 0) return [];
  // In logarithms, since the coefficients of high degrees underflow.
  const gain = (k: number) => p[k].log2 - p[n].log2;
  const slopes = range(n).flatMap((k) => (p[k].isZero() ? [] : gain(k) / (n - k)));
  const radius = slopes.length > 0 ? Math.max(...slopes) : 0;
  const matters = (c: Precise, k: number) =>
    c.isRounded && gain(k) + (k - n) * radius > Math.log2(NEGLIGIBLE);
  const last = Math.max(n, p.findLastIndex(matters));
  return p.slice(0, last + 1).map((c) => (c.isRounded && c.value !== 0 ? c : c.snapped()));
}

/** Whether its degree is certain. */
export const hasSureDegree = (p: Polynomial) => !p.at(-1)?.isZero();

export const coefficient = (p: Polynomial, k: number) => p[k] ?? Precise.ZERO;

export function addPolynomials(p: Polynomial, q: Polynomial): Polynomial {
  return range(Math.max(p.length, q.length), (k) => coefficient(p, k).add(coefficient(q, k)));
}

export function subtractPolynomials(p: Polynomial, q: Polynomial): Polynomial {
  return range(Math.max(p.length, q.length), (k) => coefficient(p, k).sub(coefficient(q, k)));
}

export function multiplyPolynomials(p: Polynomial, q: Polynomial): Polynomial {
  return range(Math.max(0, p.length + q.length - 1), (k) =>
    Precise.sum(q.map((c, j) => c.mul(coefficient(p, k - j)))),
  );
}

export const derivative = (p: Polynomial): Polynomial => p.slice(1).map((c, k) => c.mul(k + 1));

export function evaluate(p: Polynomial, x: Precise): Precise {
  return p.reduceRight((value, c) => value.mul(x).add(c), Precise.ZERO);
}

export function evaluateComplex(p: Polynomial, z: PreciseComplex): PreciseComplex {
  const zero = new PreciseComplex(Precise.ZERO);
  return p.reduceRight((value, c) => value.mul(z).add(new PreciseComplex(c)), zero);
}

export function dividePolynomials(p: Polynomial, divisor: Polynomial) {
  const degree = divisor.length - 1;
  const rest = [...p];
  const quotient: Precise[] = [];
  for (let k = p.length - 1 - degree; k >= 0; k--) {
    const factor = rest[k + degree].div(divisor[degree]);
    for (let j = 0; j < degree; j++) rest[k + j] = rest[k + j].sub(factor.mul(divisor[j]));
    quotient.unshift(factor);
  }
  return { quotient: trimmed(quotient), remainder: trimmed(rest.slice(0, degree)) };
}

/** Euclid's remainders can also vanish by losing their digits one by one; a true factor keeps these. */
const FACTOR_ACCURACY = 1e-3;

/** Whether the terms of p(z) cancel as far as their precision, and that of z, can ask. */
function vanishesAt(p: Polynomial, z: Complex, accuracy: number): boolean {
  const { re, im } = evaluateComplex(p, PreciseComplex.exactly(z));
  const slack = sum(p.map((c, k) => (Math.abs(c.value) * accuracy + c.error) * abs(z) ** k));
  return !(Math.hypot(re.value, im.value) > SAFETY * p.length * slack);
}

/** The monic greatest common divisor of two trimmed polynomials, at their precision. */
export function commonFactor(p: Polynomial, q: Polynomial): Polynomial {
  let [a, b] = [p, q];
  while (b.length > 0) [a, b] = [b, dividePolynomials(a, b).remainder];
  const factor = a.map((c) => c.div(a[a.length - 1]));
  const isSharp = factor.every((c) => c.isZero() || c.relativeError < FACTOR_ACCURACY);
  const divides = (r: Polynomial) => dividePolynomials(r, factor).remainder.length === 0;
  if (factor.length === 1 || !isSharp || !divides(p) || !divides(q)) return [Precise.ONE];
  // Long division magnifies the uncertainty until any remainder passes for 0; the roots do not.
  const accuracy = Math.max(1e-14, ...factor.map((c) => (c.isZero() ? 0 : c.relativeError)));
  const isCommon = (root: Complex) => [p, q].every((r) => vanishesAt(r, root, accuracy));
  return polynomialRoots(trimmed(factor)).every(isCommon) ? factor : [Precise.ONE];
}

export const negated = (p: Polynomial) => p.map((c) => c.neg());

/** p(−x) */
export const reflected = (p: Polynomial) => p.map((c, k) => (k % 2 === 0 ? c : c.neg()));

/** The product of a power series and a polynomial, as far as the series is known. */
export const seriesTimes = (series: Polynomial, p: Polynomial): Polynomial =>
  series.map((_, k) =>
    Precise.sum(series.slice(0, k + 1).map((term, j) => term.mul(coefficient(p, k - j)))),
  );

/** Divides out the common factor, which must not vanish at 0. The constant terms stay as they are. */
export function inLowestTerms(polynomials: readonly Polynomial[]): readonly Polynomial[] {
  const shared = polynomials.reduce(commonFactor);
  if (shared.length === 1) return polynomials;
  const unitAtZero = shared.map((c) => c.div(shared[0]));
  return polynomials.map((p) => dividePolynomials(p, unitAtZero).quotient);
}
