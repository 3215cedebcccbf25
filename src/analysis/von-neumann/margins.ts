import { reflected, trimmed } from "../../math/polynomial/polynomial";
import { positiveRoots } from "../../math/polynomial/real-roots";
import { onHalfPlane } from "../../math/polynomial/unit-circle";
import { Precise } from "../../math/precise/precise";
import { range, sum } from "../../math/sequences";
import { alongLine, type Amplification, type Laurent, type Wave } from "./amplification";

/** Beyond this degree in cos θ, one decision takes a good part of a second. */
const MOST_DEGREE = 64;

/** Of the last margin, in cos θ. Each step of the reduction doubles it. */
export const marginDegree = ({ width, degree }: Amplification, line: readonly number[] = [1]) =>
  width * sum(line.map(Math.abs)) * 2 ** (degree - 1);

/** Whether all waves are decided by algebra, and none is left to a search. */
export const isAlgebraic = (scheme: Amplification) =>
  scheme.dimensions === 1 && marginDegree(scheme) <= MOST_DEGREE;

const conjugate = ({ low, terms }: Laurent): Laurent => ({
  low: 1 - low - terms.length,
  terms: terms.toReversed(),
});

function tidied({ low, terms }: Laurent): Laurent {
  const kept = trimmed(terms);
  const first = Math.max(
    0,
    kept.findIndex((c) => c !== Precise.ZERO),
  );
  return { low: kept.length > 0 ? low + first : 0, terms: kept.slice(first) };
}

/** An angle in each interval on which a real margin keeps its sign, unless it is nowhere negative. */
function anglesFor({ terms }: Laurent): number[] {
  // A positive multiple of the margin, as a polynomial in tan²(θ/2).
  const all = reflected(onHalfPlane(terms, terms.length - 1).filter((_, k) => k % 2 === 0));
  if (all.every((c) => c.sign() >= 0)) return [];
  const p = trimmed(all.slice(all.findIndex((c) => !c.isZero())));
  const roots = [...positiveRoots(p)];
  const between = roots.map((root, k) => (k > 0 ? Math.sqrt(root * roots[k - 1]) : root / 2));
  return [...between, 2 * (roots.at(-1) ?? 0.5)].map((square) => 2 * Math.atan(Math.sqrt(square)));
}

/**
 * If any wave along a line grows, one of these does. The reduction of Schur, Cohn and Miller (1971)
 * is done for all θ at once. It leaves trigonometric polynomials that must not be negative, and
 * their real roots are isolated exactly. There are none where that would take too long.
 */
export function decisiveWaves(scheme: Amplification, line: readonly number[]): Wave[] {
  if (marginDegree(scheme, line) > MOST_DEGREE) return [];
  const arithmetic = alongLine(line);
  const { add, mul, constant } = arithmetic;
  const angles: number[] = [];
  let p = scheme.polynomial(arithmetic).map(tidied);
  while (p.length > 1) {
    const [q, n] = [p, p.length - 1];
    const [leading, trailing] = [conjugate(q[n]), mul(constant(Precise.exactly(-1)), q[0])];
    p = range(n, (j) =>
      tidied(add(mul(leading, q[j + 1]), mul(trailing, conjugate(q[n - 1 - j])))),
    );
    if (p.every(({ terms }) => terms.length === 0))
      p = range(n, (j) => mul(constant(Precise.exactly(j + 1)), q[j + 1]));
    // With a margin of 0 and no mirror symmetry, nearly every wave grows.
    else if (p[n - 1].terms.length === 0) angles.push(1, 2);
    else angles.push(...anglesFor(p[n - 1]));
  }
  return angles.map((theta) => line.map((k) => k * theta));
}
