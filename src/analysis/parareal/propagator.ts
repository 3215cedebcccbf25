import { perObject } from "../../core/memo";
import { abs, complex, div, scale, valueAt, type Complex } from "../../math/complex";
import { coefficient, negated, trimmed, type Polynomial } from "../../math/polynomial/polynomial";
import { Precise } from "../../math/precise/precise";
import { range } from "../../math/sequences";
import { has, type MethodWith } from "../../methods/method";
import { analysisOf } from "../kinds";
import { characteristicOf } from "../stability/characteristic";
import {
  polesOf,
  stabilityFunction,
  zerosOf,
  type RationalFunction,
} from "../stability/stability-function";

/** R(z) of a one-step method, which may be written as a multistep method with one back value. */
export const propagatorOf = perObject((method: MethodWith<"linearForm">): RationalFunction => {
  const form = analysisOf(method).linearForm;
  if (has(form, "tableau")) return stabilityFunction(form);
  const [old, next] = characteristicOf(form).whole;
  const [P, Q] = [negated(old), next].map((p) => trimmed(p.map((c) => c.div(next[0]))));
  return { P, Q, ratio: coefficient(P, Q.length - 1).div(Q.at(-1)!) };
});

/** The least and the largest modulus of its zeros and poles. */
export const scalesOf = perObject((R: RationalFunction) => {
  const sizes = [...zerosOf(R), ...polesOf(R)].map(abs);
  return sizes.length > 0 ? [Math.min(...sizes), Math.max(...sizes)] : [1, 1];
});

/** log(p(z)/p(0)), from p′ = p (log p)′. */
function logOfPolynomial(p: Polynomial, terms: number): Precise[] {
  const slopes = [Precise.ZERO];
  for (let k = 1; k < terms; k++) {
    const known = p.slice(1, k).map((c, j) => c.mul(slopes[k - 1 - j]));
    slopes.push(coefficient(p, k).mul(k).sub(Precise.sum(known)).div(p[0]));
  }
  return slopes.map((slope, k) => (k > 0 ? slope.div(k) : slope));
}

/** The series of log(P/Q) without its constant term. */
export function logSeries(P: Polynomial, Q: Polynomial, terms: number): Precise[] {
  const [top, bottom] = [P, Q].map((p) => logOfPolynomial(p, terms));
  return range(terms, (k) => top[k].sub(bottom[k]));
}

/** Within this share of the nearest zero or pole, so many terms past the order give all digits. */
export const SERIES = { reach: 1 / 8, terms: 20 };

export const termsFor = ({ P, Q }: RationalFunction) => P.length + Q.length + SERIES.terms;

/** A series as a function on the disc of this radius. What cannot be told from 0 is 0. */
export function seriesWithin(series: readonly Precise[], radius: number) {
  const unit = Precise.exactly(radius);
  const scaled = series.map((c, k) => c.snapped().mul(unit.pow(k)).value);
  return (z: Complex) => valueAt(scaled, scale(z, 1 / radius));
}

/** log R(z), up to a multiple of 2πi. Near 0 it keeps the digits that R itself would lose beside 1. */
export const logarithmOf = perObject((R: RationalFunction) => {
  const radius = SERIES.reach * scalesOf(R)[0];
  const near = seriesWithin(logSeries(R.P, R.Q, termsFor(R)), radius);
  const signed = [
    ...zerosOf(R).map((root) => ({ root, sign: 1 })),
    ...polesOf(R).map((root) => ({ root, sign: -1 })),
  ];
  return (z: Complex): Complex => {
    if (abs(z) < radius) return near(z);
    let [re, im] = [0, 0];
    for (const { root, sign } of signed) {
      const factor = div(complex(root.re - z.re, root.im - z.im), root);
      re += (sign * Math.log(factor.re ** 2 + factor.im ** 2)) / 2;
      im += sign * Math.atan2(factor.im, factor.re);
    }
    return complex(re, im);
  };
});
