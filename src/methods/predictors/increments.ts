import { perObject } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { Precise } from "../../math/precise";
import { inverse, product, tabulate, times, type PreciseMatrix } from "../../math/precise-matrix";
import { range } from "../../math/sequences";
import { meetConditions, type Predictor } from "./predictor";
import { tableausOf } from "./two-steps";

const { ZERO, ONE } = Precise;

/**
 * A starter as a solver in the increments Zⱼ = Xⱼ − y₀ uses it, with no evaluation of f:
 * the new Zᵢ = Yᵢ − y₁ is guessed as w[i(s + 1)] h f(y₀) + Σⱼ w[i(s + 1) + 1 + j] Zⱼ, with the old h.
 */
export interface IncrementStarter {
  /** Whether f(y₀) has a weight at all. */
  usesSlope: boolean;
  /** Writes the s(s + 1) weights for the step ratio r into w. It allocates nothing. */
  weigh(r: number, w: Float64Array): void;
}

/** Y − y₁ as weights of h f(y₀) and the hFⱼ. */
function overSlopes({ method, reads, weights }: Predictor, r: Precise): PreciseMatrix {
  const [{ A, b }] = tableausOf(method);
  if (reads === "result") return b.map(() => range(b.length + 1, () => ZERO));
  const toSlopes = [[ZERO, ...b.map(() => ZERO)], ...A.map((row) => [ZERO, ...row])];
  const rows = reads === "slopes" ? weights(r) : product(weights(r), toSlopes);
  return rows.map(([first, ...rest]) => [first, ...rest.map((x, j) => x.sub(b[j]))]);
}

/** Y − y₁ as weights of h f(y₀) and the Zⱼ, which are A times the slopes. */
export function overIncrements(predictor: Predictor, r: Precise): PreciseMatrix {
  const [{ A }] = tableausOf(predictor.method);
  const rows = overSlopes(predictor, r);
  // The slope of a stage that is y₀ itself is f(y₀).
  const isStart = [true, ...A.map((row) => row.every((x) => x.isZero()))];
  const sameAsStart = isStart.map((is) => (is ? ONE : ZERO));
  const start = {
    given: [ONE, ...times(A, sameAsStart.slice(1))],
    wanted: times(rows, sameAsStart),
  };
  const others = range(A.length)
    .filter((j) => !isStart[j + 1])
    .map((j) => ({
      given: [ZERO, ...A.map((row) => row[j])],
      wanted: rows.map((row) => row[j + 1]),
    }));
  const { weights, met } = meetConditions([start, ...others]);
  if (met > others.length) return weights;
  throw new Refusal(
    "not-applicable",
    "A run forms its guess from the old stages, but this method's result needs a slope that they do not determine. Use the starter y1.",
  );
}

/** The weights are polynomials in r of degree at most s + 1, so s + 2 ratios determine them. */
export const incrementStarter = perObject((predictor: Predictor): IncrementStarter => {
  const terms = tableausOf(predictor.method)[0].b.length + 2;
  const samples = range(terms, (k) => overIncrements(predictor, Precise.exactly(k + 1)));
  const fit = inverse(tabulate(terms, (k, power) => Precise.exactly(k + 1).pow(power)))!;
  const polynomials = product(
    fit,
    samples.map((weights) => weights.flat()),
  );
  const count = polynomials[0].length;
  const coefficients = Float64Array.from(polynomials.flat(), (x) => x.snapped().value);
  return {
    usesSlope: samples.some((weights) => weights.some(([slope]) => !slope.isZero())),
    weigh(r, w) {
      for (let i = 0; i < count; i++) {
        let value = 0;
        for (let k = terms - 1; k >= 0; k--) value = value * r + coefficients[k * count + i];
        w[i] = value;
      }
    },
  };
});
