import { perObject } from "../../core/memo";
import { abs, add, complex, div, mul, ONE, sub, type Complex } from "../../math/complex";
import { aberth, startingPoints } from "../../math/complex-roots";
import { valuesOf } from "../../math/precise-matrix";
import type { LinearTest } from "./linear-test";

const horner = (p: readonly Complex[], z: Complex) =>
  p.reduceRight((value, c) => add(mul(value, z), c), complex(0));

/** |R|, or the largest root modulus, at (λ, μ). */
export const amplificationOf = perObject(
  (test: LinearTest): ((lambda: Complex, mu: Complex) => number) => {
    if (test.form === "entire") return (lambda, mu) => abs(test.R(lambda, mu));
    const doubles = (p: Parameters<typeof valuesOf>[0]) => valuesOf(p).map((c) => complex(c));
    if (test.form === "rational") {
      const [P, Q] = [test.P.map(doubles), doubles(test.Q)];
      return (lambda, mu) => {
        const inLambda = P.map((row) => horner(row, mu));
        return abs(horner(inLambda, lambda)) / abs(horner(Q, mu));
      };
    }
    const [A, B, C] = [test.A, test.B, test.C].map(doubles);
    return (lambda, mu) => {
      const all = A.map((a, j) => sub(a, add(mul(lambda, B[j]), mul(mu, C[j]))));
      if (abs(all[0]) === 0) return Infinity;
      const p = all.slice(0, all.findLastIndex((c) => abs(c) > 0) + 1);
      const slope = p.slice(1).map((c, j) => mul(c, complex(j + 1)));
      const starts = startingPoints(p.map((c) => Math.log2(abs(c))));
      const roots = aberth((z) => div(horner(p, z), horner(slope, z)), starts);
      return Math.max(0, ...roots.map((z) => abs(div(ONE, z))));
    };
  },
);
