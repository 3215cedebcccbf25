import { Precise } from "./precise";

/** The fraction with a denominator up to `largest` that cannot be told from x, if there is one. */
export function simpleFraction(
  x: Precise,
  largest: number,
): [numerator: number, denominator: number] | null {
  let [p, q, previousP, previousQ] = [1, 0, 0, 1];
  // The convergents of the continued fraction are the only candidates.
  for (let rest = x.snapped().value; Number.isFinite(rest);) {
    const whole = Math.floor(rest);
    [p, q, previousP, previousQ] = [whole * p + previousP, whole * q + previousQ, p, q];
    if (q > largest || !Number.isSafeInteger(p)) break;
    // With few digits some fraction always fits; it must fit much better than chance.
    const isTelling = p === 0 || q * Math.abs(p) * x.relativeError < 1e-3;
    if (isTelling && x.equals(Precise.ratio(p, q))) return [p, q];
    rest = 1 / (rest - whole);
  }
  return null;
}
