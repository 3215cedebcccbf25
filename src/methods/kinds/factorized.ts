import { Precise } from "../../math/precise/precise";
import { range } from "../../math/sequences";
import { alignedTex, coefficientText as tex, matrixTex } from "../tex";
import type { Abilities } from "./abilities";
import type { Additive } from "./additive";
import type { PlainForm } from "./rosenbrock";
import { rungeKutta, type RungeKutta } from "./runge-kutta";

/**
 * A fixed number of passes on the stages of a two-stage method, each with its own matrix
 * T = γ S (I − L)⁻¹ S⁻¹, where S = [[1, s], [0, 1]] and L = [[0, 0], [l, 0]].
 */
interface Amf {
  readonly kind: "factorized";
  readonly form: "amf";
  readonly corrector: RungeKutta;
  readonly gamma: Precise;
  readonly pairs: readonly { readonly s: Precise; readonly l: Precise }[];
}

/** A Rosenbrock method with factorized solves. Its source writes L for α, and T for Γ. */
export interface FactorizedRosenbrock extends PlainForm {
  readonly kind: "factorized";
  readonly form: "rosenbrock";
  /** Whether it is written in u = TK before it is factorized, which gives another method. */
  readonly transformed: boolean;
}

/** An explicit Euler step, then one stabilising correction for each direction. */
export interface Douglas {
  readonly kind: "factorized";
  readonly form: "douglas";
  readonly theta: Precise;
}

/** A method made for line solves, in any number of directions. */
export type Factorized = Amf | FactorizedRosenbrock | Douglas;

/**
 * Y₀ = y + hF(y) and Yₖ = Yₖ₋₁ + θh(Fₖ(Yₖ) − Fₖ(y)), as an additive method with the stages y and
 * Y₁ … Y_d. Its last part is explicit.
 */
export function douglasParts({ theta }: Douglas, directions: number): Additive {
  const { ZERO, ONE } = Precise;
  const part = (k: number) => {
    const A = range(directions + 1, (i) =>
      range(directions + 1, (j) => {
        if (j > 0) return j === k && i >= k ? theta : ZERO;
        return i === 0 ? ZERO : i >= k ? ONE.sub(theta).snapped() : ONE;
      }),
    );
    return rungeKutta({ A, b: A[directions] });
  };
  return { kind: "additive", parts: range(directions + 1, (k) => part(k + 1)) };
}

/** The formulas and the coefficients, as lines of TeX. */
function typeset(method: Factorized): string[] {
  switch (method.form) {
    case "amf":
      return [
        matrixTex("A", method.corrector.A),
        alignedTex(
          String.raw`\Pi &= \textstyle\prod_k (I - \gamma hJ_k)`,
          String.raw`\gamma &= ${tex(method.gamma)}`,
          ...method.pairs.map(({ s, l }, i) => `(s, l)_${i + 1} &= (${tex(s)},\\ ${tex(l)})`),
        ),
      ];
    case "rosenbrock":
      return [
        alignedTex(
          String.raw`K &= hF(y + LK) + hJ\,TK`,
          ...(method.transformed ? [String.raw`u &= TK`] : []),
        ),
        matrixTex("T", method.gamma),
        matrixTex("L", method.alpha),
        matrixTex("b", [method.b]),
      ];
    case "douglas":
      return [
        alignedTex(
          "Y_0 &= y + hF(y)",
          String.raw`Y_k &= Y_{k-1} + \theta h\,(F_k(Y_k) - F_k(y))`,
          String.raw`\theta &= ${tex(method.theta)}`,
        ),
      ];
  }
}

export const factorizedKind = {
  name: "a factorized method",
  stages: (method) =>
    "b" in method ? method.b.length : "corrector" in method ? method.corrector.b.length : 1,
  typeset,
  needsDirections: () => true,
  lines: true,
} satisfies Abilities<Factorized>;
