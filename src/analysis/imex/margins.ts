import { perObject } from "../../core/memo";
import { complex, type Complex } from "../../math/complex";
import {
  multiplyPolynomials,
  negated,
  reflected,
  type Polynomial,
} from "../../math/polynomial/polynomial";
import { Precise } from "../../math/precise/precise";
import { range } from "../../math/sequences";
import { onHalfPlane } from "../../math/polynomial/unit-circle";
import { explicitPolynomial } from "./growth";
import type { EntireTest, MultistepTest, RationalTest } from "./amplification/amplification";

/*
 * Next to the origin the amplification is 1 to many digits, and no tolerance can tell on which
 * side. So stability is written as a real polynomial that must not be negative. Its coefficients
 * are found in high precision, where those that the order conditions cancel become exactly 0.
 * What is left can be evaluated in doubles at any scale.
 */

/** value · xᵃ yᵇ wᵐ, where λ = x + iy and w runs along the imaginary axis of μ. */
interface Term {
  a: number;
  b: number;
  m: number;
  value: number;
  error: number;
}

export type Margin = readonly Term[];

/** λⁱ λ̄ᵏ h(iw). */
type Product = [i: number, k: number, h: Polynomial];

/** p times the conjugate of q, on the imaginary axis. */
const timesConjugate = (p: Polynomial, q: Polynomial) => multiplyPolynomials(p, reflected(q));

/** The coefficients of (1 + t)ⁱ (1 − t)ᵏ. */
function binomials(i: number, k: number): bigint[] {
  return range(i + k, (n) => (n < i ? 1n : -1n)).reduce(
    (p, sign) => [...p, 0n].map((c, j) => c + sign * (p[j - 1] ?? 0n)),
    [1n],
  );
}

function realPart(products: readonly Product[]): Margin {
  const sums = new Map<string, { a: number; b: number; m: number; total: Precise }>();
  for (const [i, k, h] of products) {
    binomials(i, k).forEach((weight, b) => {
      for (let m = b % 2; m < h.length && weight !== 0n; m += 2) {
        const [a, key] = [i + k - b, `${i + k},${b},${m}`];
        const term = h[m].mul(Precise.exactly((b + m) % 4 === 0 ? weight : -weight));
        sums.set(key, { a, b, m, total: term.add(sums.get(key)?.total ?? Precise.ZERO) });
      }
    });
  }
  return [...sums.values()]
    .filter(({ total }) => !total.isZero())
    .map(({ total, ...powers }) => ({
      ...powers,
      value: total.value,
      error: Math.abs(total.value) * Math.max(total.relativeError, 64 * Number.EPSILON),
    }));
}

/** |Q|² − |P|². */
function oneStepMargin(P: readonly Polynomial[], Q: Polynomial): Margin {
  const pairs = P.flatMap((p, i) =>
    range(i + 1, (k): Product => {
      const product = timesConjugate(p, P[k]);
      return [i, k, product.map((c) => c.mul(k < i ? -2 : -1))];
    }),
  );
  return realPart([[0, 0, timesConjugate(Q, Q)], ...pairs]);
}

/** The three polynomials, with the unit circle turned into the imaginary axis. */
const onAxis = ({ A, B, C }: MultistepTest) => [A, B, C].map((p) => onHalfPlane(p, A.length - 1));

/** Not negative for any w if λ is stable on the whole imaginary axis of μ. */
export const coupledMargin = perObject((test: MultistepTest | RationalTest): Margin => {
  if (test.form === "rational") return oneStepMargin(test.P, test.Q);
  const [A, B, C] = onAxis(test);
  return realPart([
    [0, 0, timesConjugate(A, C)],
    [1, 0, negated(timesConjugate(B, C))],
  ]);
});

/** 1 − |R(λ, 0)|². */
export const explicitMargin = perObject((test: RationalTest | EntireTest) =>
  oneStepMargin(
    explicitPolynomial(test).map((c) => [c]),
    [Precise.ONE],
  ),
);

/** A polynomial in w, divided by the same positive power of w as any other of its length. */
function scaledValue(p: readonly number[], w: number): number {
  let value = 0;
  if (Math.abs(w) <= 1) for (let m = p.length - 1; m >= 0; m--) value = value * w + p[m];
  else for (let m = 0; m < p.length; m++) value = value / w + p[m];
  return value;
}

/** w ↦ ν ↦ whether the margin at λ = ν · direction may be 0 or more, given its errors. */
export function marginAlong(margin: Margin, { re, im }: Complex) {
  const degree = margin.reduce((most, { a, b }) => Math.max(most, a + b), 0);
  const length = margin.reduce((most, { m }) => Math.max(most, m + (m % 2)), 0) + 1;
  const [values, errors] = range(2, () => range(degree + 1, () => range(length, () => 0)));
  for (const { a, b, m, value, error } of margin) {
    const power = re ** a * im ** b;
    values[a + b][m] += value * power;
    errors[a + b][m] += error * Math.abs(power);
  }
  return (w: number) => {
    const inNu = values.map((row, d) => scaledValue(row, w) + scaledValue(errors[d], Math.abs(w)));
    return (nu: number) => inNu.reduceRight((total, c) => total * nu + c, 0) >= 0;
  };
}

/** The explicit half's root locus at w = tan(ψ/2), with a real part that is right however small. */
export const exactLocus = perObject((test: MultistepTest): ((w: number) => Complex) => {
  const [A, B] = onAxis(test);
  const part = (h: Polynomial, parity: number) =>
    range(2 * test.A.length - 1, (m) =>
      m % 2 === parity && h[m] ? h[m].snapped().value * (m % 4 < 2 ? 1 : -1) : 0,
    );
  const [top, bottom] = [timesConjugate(A, B), timesConjugate(B, B)];
  const [re, im, square] = [part(top, 0), part(top, 1), part(bottom, 0)];
  return (w) => {
    const divisor = scaledValue(square, w);
    return complex(scaledValue(re, w) / divisor, scaledValue(im, w) / divisor);
  };
});
