import { perObject } from "../../core/memo";
import { abs, complex, conj, mul, type Complex } from "../../math/complex";
import { polynomialRoots } from "../../math/polynomial/complex-roots";
import { rootsInDoubles } from "../../math/polynomial/double-roots";
import {
  coefficient,
  derivative,
  evaluateComplex,
  negated,
  reflected,
  trimmed,
  type Polynomial,
} from "../../math/polynomial/polynomial";
import { Precise } from "../../math/precise/precise";
import { PreciseComplex } from "../../math/precise/precise-complex";
import { transpose } from "../../math/precise/precise-matrix";
import { positiveRoots } from "../../math/polynomial/real-roots";
import { bezoutMatrix, polynomialDeterminant } from "../../math/polynomial/resultant";
import { onHalfPlane } from "../../math/polynomial/unit-circle";
import type { Characteristic } from "./characteristic";

/** The negative real axis, or the upper half of the imaginary one. */
export type Ray = "real" | "imaginary";

export const pointOn = (ray: Ray, t: number) => (ray === "real" ? complex(-t) : complex(0, t));

/** χ as G(w, z) with ζ = (1 + w)/(1 − w): one polynomial in w for each power of z. */
const halfPlaneForm = perObject(({ moving }: Characteristic) =>
  transpose(moving).map((p) => onHalfPlane(p, moving.length - 1)),
);

/**
 * With w and z on their axes, conjugation turns G(w, z) = 0 into G(−w, ±z) = 0. The resultant of
 * the two therefore vanishes at every w for which the root locus meets the axis.
 */
function eliminationOn(ray: Ray) {
  return perObject((chi: Characteristic) => {
    const G = halfPlaneForm(chi);
    const mirrored = G.map((p, j) =>
      reflected(ray === "imaginary" && j % 2 === 1 ? negated(p) : p),
    );
    const matrix = bezoutMatrix(G, mirrored);
    return { matrix, resultant: polynomialDeterminant(matrix) };
  });
}

const ELIMINATION = { real: eliminationOn("real"), imaginary: eliminationOn("imaginary") };

/** Some u > 0, among which are all with p(iu) = 0. `withTurns` adds those of even multiplicity. */
function imaginaryZeros(p: Polynomial, withTurns: boolean): number[] {
  return [0, 1].flatMap((parity) => {
    const part = trimmed(reflected(p.filter((_, k) => k % 2 === parity)));
    if (part.length === 0) return [];
    const q = part.slice(part.findIndex((c) => !c.isZero()));
    return [...positiveRoots(q), ...(withTurns ? positiveRoots(derivative(q)) : [])].map(Math.sqrt);
  });
}

/** The z of the locus at w = iu. One that cannot be told from 0 or from infinity is exactly that. */
function locusAt(G: readonly Polynomial[], u: number): Complex[] {
  const w = new PreciseComplex(
    Precise.ZERO,
    Precise.exactly(u).uncertainBy(4 * Number.EPSILON * u),
  );
  const values = G.map((p) => evaluateComplex(p, w));
  const size = Math.max(...values.flatMap(({ re, im }) => [re.centre.top, im.centre.top]));
  const unit = Precise.exactly(2).pow(Number.isFinite(size) ? -size : 0);
  return rootsInDoubles(
    values.map((c) => (c.re.isZero() && c.im.isZero() ? complex(0) : c.scale(unit).value)),
  );
}

/** A point too many costs one more root test, and a point too few a wrong verdict. */
const NEAR_AXIS = 1e-4;
const SAME_POINT = 1e-11;

interface Crossings {
  /** Increasing distances from 0. Between two of them no root enters or leaves the unit disc. */
  distances: number[];
  /** Angles θ in (0, π), among which are all at which the locus of ζ = e^{iθ} crosses the axis. */
  angles: number[];
}

/** Where the locus at these u, and at ζ = ±1, lies on the ray through a unit `direction` with Im ≥ 0. */
function distancesAlong(chi: Characteristic, direction: Complex, us: number[]): number[] {
  const G = halfPlaneForm(chi);
  const atPlusAndMinusOne = [0, chi.moving.length - 1].flatMap((k) =>
    polynomialRoots(trimmed(G.map((p) => coefficient(p, k)))),
  );
  return [...atPlusAndMinusOne, ...us.flatMap((u) => locusAt(G, u))]
    .map(({ re, im }) => mul(complex(re, Math.abs(im)), conj(direction)))
    .filter((z) => Math.abs(z.im) <= NEAR_AXIS * abs(z) && z.re > 0 && z.re < Infinity)
    .map((z) => z.re)
    .toSorted((a, b) => a - b)
    .filter((t, i, all) => i === 0 || t - all[i - 1] > SAME_POINT * t);
}

/**
 * The distances for a ray off the axes. With z = t·direction and w = iu, the real and imaginary parts
 * of G are polynomials in t, which share a root only where their resultant in u vanishes.
 */
export function crossingsAlong(chi: Characteristic, direction: Complex): number[] {
  const unit = PreciseComplex.exactly(direction);
  let power = new PreciseComplex(Precise.ONE);
  const terms = halfPlaneForm(chi).map((p, j) => {
    if (j > 0) power = power.mul(unit);
    const timesPowersOfI = [power.re, power.im.neg(), power.re.neg(), power.im];
    return [0, 3].map((shift) => p.map((c, k) => c.mul(timesPowersOfI[(k + shift) % 4])));
  });
  const [re, im] = [0, 1].map((part) => terms.map((term) => term[part]));
  const resultant = polynomialDeterminant(bezoutMatrix(re, im));
  const q = resultant.slice(resultant.findIndex((c) => !c.isZero()));
  // A negative u gives the mirror image of the locus at −u. Turns stand for roots of even multiplicity.
  const us = [q, reflected(q)].flatMap((p) => [
    ...positiveRoots(p),
    ...(terms.length > 2 ? positiveRoots(derivative(p)) : []),
  ]);
  return distancesAlong(chi, direction, us);
}

function crossingsOn(ray: Ray) {
  return perObject((chi: Characteristic): Crossings => {
    const G = halfPlaneForm(chi);
    const { resultant } = ELIMINATION[ray](chi);
    // A locus that runs along the axis, as a symmetric method's does, turns where two roots meet.
    const us =
      resultant.length > 0
        ? imaginaryZeros(resultant, G.length > 2)
        : imaginaryZeros(polynomialDeterminant(bezoutMatrix(G, G.map(derivative))), true);
    const distances = distancesAlong(chi, pointOn(ray, 1), us);
    return { distances, angles: us.map((u) => 2 * Math.atan(u)) };
  });
}

export const CROSSINGS = { real: crossingsOn("real"), imaginary: crossingsOn("imaginary") };

/**
 * Whether the root that starts at ζ = 1 is outside the circle for all small z = iy. At high order it
 * leaves too slowly for any test at a point, but the resultant's lowest term has the sign of −Re z
 * on that branch of the locus, times the minor that belongs to the other branches.
 */
export function principalRootLeaves(chi: Characteristic): boolean {
  const G = halfPlaneForm(chi);
  const { matrix, resultant } = ELIMINATION.imaginary(chi);
  if (G.length < 2 || resultant.length === 0 || !coefficient(G[0], 0).isZero()) return false;
  const minor = polynomialDeterminant(
    matrix.slice(1).map((row) => row.slice(1).map((p) => p.slice(0, 1))),
  );
  const lowest = resultant.findIndex((c) => !c.isZero());
  const side =
    resultant[lowest].sign() * (lowest % 4 === 0 ? 1 : -1) * coefficient(minor, 0).sign();
  const heading = -coefficient(G[0], 1).sign() * coefficient(G[1], 0).sign();
  return side * heading > 0;
}

/** The power of y in the first term of that resultant that can be told from 0; −1 if none can. */
export const firstPowerOnAxis = (chi: Characteristic) =>
  ELIMINATION.imaginary(chi).resultant.findIndex((c) => !c.isZero());
