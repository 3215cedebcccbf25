import { perObject } from "../core/memo";
import { arg, scale } from "../math/complex";
import {
  addPolynomials,
  coefficient,
  subtractPolynomials,
  type Polynomial,
} from "../math/polynomial";
import { Precise } from "../math/precise";
import { bisect, nonNegativeExtent } from "../math/real-roots";
import { range } from "../math/sequences";
import { polesOf, type RationalFunction } from "./stability-function";

const reflected = (p: Polynomial) => p.map((c, k) => (k % 2 === 0 ? c : c.neg()));

/** On the real axis |R| ≤ 1 ends where Q − P or Q + P first turns negative. */
export const realInterval = perObject(({ P, Q }: RationalFunction) =>
  Math.min(
    ...[subtractPolynomials(Q, P), addPolynomials(Q, P)].map((p) =>
      nonNegativeExtent(reflected(p)),
    ),
  ),
);

/** |Q|² − |P|² on the ray z = r e^{iφ}, as a polynomial in r, given cos φ. */
function marginOnRay({ P, Q }: RationalFunction, cosine: Precise): Polynomial {
  const n = Math.max(P.length, Q.length);
  const cosines = [Precise.ONE, cosine];
  for (let k = 1; k < n; k++)
    cosines.push(
      cosine
        .mul(2)
        .mul(cosines[k])
        .sub(cosines[k - 1]),
    );
  const pair = (p: Polynomial, j: number, k: number) => coefficient(p, j).mul(coefficient(p, k));
  return range(2 * n - 1, (m) =>
    Precise.sum(
      range(Math.min(m + 1, n), (j) =>
        m - j < n
          ? pair(Q, j, m - j)
              .sub(pair(P, j, m - j))
              .mul(cosines[Math.abs(m - 2 * j)])
          : Precise.ZERO,
      ),
    ),
  );
}

export const imagInterval = perObject((R: RationalFunction) => {
  const inYSquared = marginOnRay(R, Precise.ZERO).filter((_, k) => k % 2 === 0);
  return Math.sqrt(nonNegativeExtent(inYSquared));
});

/** The signed limit of R. An unbounded R gives Infinity, whatever its sign. */
export function rInfinity({ P, Q }: RationalFunction): number {
  if (P.length !== Q.length) return P.length > Q.length ? Infinity : 0;
  const limit = P[P.length - 1].div(Q[Q.length - 1]);
  return limit.abs().equals(1) ? limit.sign() : limit.value;
}

export function isAStable(R: RationalFunction): boolean {
  return imagInterval(R) === Infinity && polesOf(R).every((pole) => pole.re > 0);
}

export const isLStable = (R: RationalFunction) => isAStable(R) && rInfinity(R) === 0;

const ANGLE_ACCURACY = 1e-10;

/**
 * The widest stable sector about the negative axis, in degrees. By the maximum principle a sector
 * without poles is stable as soon as its edges are, so the angle can be bisected.
 */
export const alphaDegrees = perObject((R: RationalFunction): number | null => {
  if (realInterval(R) < Infinity) return null;
  if (isAStable(R)) return 90;
  const widest = Math.min(Math.PI / 2, ...polesOf(R).map((pole) => Math.abs(arg(scale(pole, -1)))));
  const isStable = (alpha: number) => {
    const margin = marginOnRay(R, Precise.exactly(-Math.cos(alpha)));
    return nonNegativeExtent(margin.map((c) => c.snapped().literal())) === Infinity;
  };
  return (bisect(isStable, 0, widest, ANGLE_ACCURACY) * 180) / Math.PI;
});
