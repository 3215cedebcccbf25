import { addPolynomials, subtractPolynomials, trimmed, type Polynomial } from "./polynomial";
import { Precise } from "../precise/precise";
import type { PreciseComplex } from "../precise/precise-complex";
import { range } from "../sequences";

/**
 * Where the roots of a polynomial lie: all inside the unit circle, none outside and those on it
 * simple, none outside but one on it repeated, or one outside.
 */
type RootPlace = "inside" | "on" | "repeated" | "outside";

export interface RootMargin {
  place: RootPlace;
  /** Negative only if a root is surely outside, and near 0 if one is near the circle. */
  margin: number;
}

/** The largest of the parts that are known to several digits. */
const resolvedSize = (numbers: readonly PreciseComplex[]) =>
  Math.max(
    ...numbers
      .flatMap(({ re, im }) => [re, im])
      .map((x) => (x.relativeError < 1e-4 ? Math.abs(x.value) : 0)),
  );

const vanishes = ({ re, im }: PreciseComplex) => re.isZero() && im.isZero();

/**
 * The reduction of Schur and Cohn, extended to roots on the circle by Miller (1971). A root that
 * cannot be told from the circle is on it. The constant coefficient comes first, and a leading
 * coefficient of 0 stands for a root at infinity.
 */
export function rootMargin(coefficients: readonly PreciseComplex[]): RootMargin {
  const leading = coefficients[coefficients.length - 1];
  if (vanishes(leading)) return { place: "outside", margin: -Infinity };
  let p = coefficients.map((c) => c.div(leading));
  let least = 1;
  while (p.length > 1) {
    const [monic, n] = [p, p.length - 1];
    const margin = Precise.ONE.sub(monic[0].absSquared());
    if (margin.sign() < 0) return { place: "outside", margin: margin.value };
    const reduced = range(n, (j) => monic[j + 1].sub(monic[0].mul(monic[n - 1 - j].conj())));
    if (margin.isZero()) {
      if (!reduced.every(vanishes)) return { place: "outside", margin: -resolvedSize(reduced) };
      // The roots are their own mirror images in the circle; the derivative tells if they are on it.
      const slope = rootMargin(range(n, (j) => monic[j + 1].scale(Precise.exactly(j + 1))));
      if (slope.place === "outside") return slope;
      return { place: slope.place === "inside" ? "on" : "repeated", margin: 0 };
    }
    least = Math.min(least, margin.value);
    const reciprocal = Precise.ONE.div(margin);
    p = reduced.map((c) => c.scale(reciprocal));
  }
  return { place: "inside", margin: least };
}

export const rootPlace = (coefficients: readonly PreciseComplex[]) =>
  rootMargin(coefficients).place;

/**
 * (1 − w)ⁿ p(ζ) at ζ = (1 + w)/(1 − w), for n at least the degree. The disc becomes Re w < 0 and
 * e^{iθ} becomes i tan(θ/2), so that a trigonometric polynomial turns into an ordinary one whose
 * lowest coefficients describe small θ.
 */
export function onHalfPlane(p: Polynomial, n: number): Polynomial {
  const timesW = (q: Polynomial) => [Precise.ZERO, ...q];
  let sum: Polynomial = [];
  let power: Polynomial = [Precise.ONE];
  for (let k = n; k >= 0; k--) {
    const term = power.map((c) => c.mul(p[k] ?? Precise.ZERO));
    sum = addPolynomials(addPolynomials(sum, timesW(sum)), term);
    power = subtractPolynomials(power, timesW(power));
  }
  return trimmed(sum);
}
