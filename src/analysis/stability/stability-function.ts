import { perObject } from "../../core/memo";
import { complex, div, ONE, type Complex } from "../../math/complex";
import { polynomialRoots } from "../../math/polynomial/complex-roots";
import type { Field } from "../../math/fields/grid";
import {
  coefficient,
  hasSureDegree,
  withoutNoise,
  type Polynomial,
  inLowestTerms,
  seriesTimes,
} from "../../math/polynomial/polynomial";
import { Precise } from "../../math/precise/precise";
import {
  detIMinusZ,
  dot,
  ones,
  times,
  type PreciseVector,
} from "../../math/precise/precise-matrix";
import { rationalField } from "../../math/fields/rational-field";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import { asMeant } from "../digits/as-meant";
import { withoutUnusedStages } from "../order/structure";
import { sweptFunction } from "./swept-function";

/** P/Q in lowest terms, with P(0) = Q(0) = 1. */
export interface RationalFunction {
  P: Polynomial;
  Q: Polynomial;
  /** The ratio of their terms of Q's degree, with its uncertainty, before any is taken for 0. */
  ratio: Precise;
  /** The roots of Q, where its factors are known. */
  poles?: Complex[];
}

/** R(z) = 1 + z bᵀ(I − zA)⁻¹1, whose denominator is det(I − zA). Hairer and Wanner 1996, §IV.3. */
export const stabilityFunction = perObject((method: RungeKutta): RationalFunction => {
  if (method.sweeps) return sweptFunction(method, method.sweeps);
  const { A, b } = withoutUnusedStages(asMeant(method));
  if (b.length === 0) return { P: [Precise.ONE], Q: [Precise.ONE], ratio: Precise.ONE };
  const Q = detIMinusZ(A, withoutNoise);
  const series = [Precise.ONE];
  for (let v: PreciseVector = ones(b.length); series.length <= b.length; v = times(A, v)) {
    series.push(dot(b, v));
  }
  const whole = seriesTimes(series, Q);
  const ratio = coefficient(whole, Q.length - 1).div(Q[Q.length - 1]);
  const both = [withoutNoise(whole), Q];
  // A stage that repeats another adds the same factor to P and Q. Left in, its root would
  // pass for a pole and could deny A-stability.
  const [P, reduced] = both.every(hasSureDegree) ? inLowestTerms(both) : both;
  return { P, Q: reduced, ratio };
});

/** The Q of an SDIRK method is a power of one factor, toward whose root an iteration only creeps. */
function rootsOf(p: Polynomial): Complex[] {
  const n = p.length - 1;
  if (n < 2 || p.some((c) => c.isRounded || c.isZero())) return polynomialRoots(p);
  // The coefficients of (1 + az)ⁿ have (k + 1) pₖ₊₁ = (n − k) a pₖ.
  const a = p[1].div(p[0].mul(n));
  const isPower = p.slice(1).every((next, k) => next.mul(k + 1).equals(p[k].mul(a).mul(n - k)));
  return isPower
    ? p.slice(1).map(() => complex(Precise.ONE.div(a).neg().value))
    : polynomialRoots(p);
}

export const polesOf = perObject(({ Q, poles }: RationalFunction) => poles ?? rootsOf(Q));
export const zerosOf = perObject(({ P }: RationalFunction) => rootsOf(P));

/**
 * |R| from its zeros and poles. Unlike Horner's rule on the coefficients, this product has no
 * cancellation, whatever the number of stages.
 */
export const modulusOf = perObject((R: RationalFunction) => {
  const reciprocals = (roots: Complex[]) =>
    Float64Array.from(roots.map((root) => div(ONE, root)).flatMap(({ re, im }) => [re, im]));
  const [zeros, poles] = [reciprocals(zerosOf(R)), reciprocals(polesOf(R))];
  const end = Math.max(zeros.length, poles.length);
  const squaredFactor = (w: Float64Array, k: number, x: number, y: number) =>
    k < w.length ? (1 - x * w[k] + y * w[k + 1]) ** 2 + (x * w[k + 1] + y * w[k]) ** 2 : 1;
  return (x: number, y: number) => {
    let square = 1;
    for (let k = 0; k < end; k += 2) {
      square *= squaredFactor(zeros, k, x, y) / squaredFactor(poles, k, x, y);
    }
    return Math.sqrt(square);
  };
});

export const amplificationField = (R: RationalFunction): Field =>
  rationalField(zerosOf(R), polesOf(R), modulusOf(R));

/** Π(1 − z/root), and its logarithmic derivative. */
export function productOver(roots: readonly Complex[], z: Complex) {
  let [re, im, slopeRe, slopeIm] = [1, 0, 0, 0];
  for (const root of roots) {
    const gap = complex(root.re - z.re, root.im - z.im);
    const factor = div(gap, root);
    const term = div(ONE, gap);
    [re, im] = [re * factor.re - im * factor.im, re * factor.im + im * factor.re];
    slopeRe -= term.re;
    slopeIm -= term.im;
  }
  return { value: complex(re, im), logSlope: complex(slopeRe, slopeIm) };
}
