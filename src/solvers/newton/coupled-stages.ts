import type { RealMatrix } from "../../math/dense/complex-matrix";
import { multiply } from "../../math/sparse/sparse";
import { unstacked } from "../../math/vectors";
import { addStages, CONVERGED, iterate, stageResidual } from "../../math/step-kernel";
import { copyTo, inTurn } from "../../math/workspace";
import type { RateRule } from "./newton-rules";
import { ACCEPTED, OVERFLOWED, UNCONVERGED, type Outcome } from "../control/attempts";
import type { Correction } from "../linear/corrections";
import type { Dynamics } from "../dynamics";

/**
 * The equations M Zᵢ = baseᵢ + h Σ aᵢⱼ f(t + cⱼh, y + Zⱼ) of stages that are solved together.
 * The caller keeps y, and the `weights` of the norm, up to date. Both are of the workspace, as is the rule.
 */
export function coupledStages(
  { size: n, M, slopeRoutine, counters, space }: Dynamics,
  { A, c }: { A: RealMatrix; c: readonly number[] },
  { y, weights }: { y: Float64Array; weights: Float64Array },
  correction: Correction,
  rule: RateRule,
) {
  const { bind } = space;
  const s = c.length;
  const stages = () => space.doubles(s * n);
  const Z = stages();
  const base = stages();
  const Y = stages();
  const F = stages();
  const r = stages();
  const massZ = M ? stages() : Z;
  const values = unstacked(Y, n);
  const slopes = unstacked(F, n);

  const findSlopes = [
    bind(addStages, Y, y, Z, s, n),
    ...c.map((node, i) => slopeRoutine(values[i], slopes[i], node)),
  ];
  const timesMass =
    M &&
    (() => {
      for (let at = 0; at < Z.length; at += n) {
        multiply(M, Z.subarray(at, at + n), 1, massZ.subarray(at, at + n));
      }
    });
  const findResidual = bind(stageResidual, r, base, copyTo(space, A.flat()), F, massZ, s, n);
  const { routines, solves } = correction({ Z, r, weights });
  const correct = inTurn(space, ...findSlopes, timesMass, findResidual, ...routines);
  const converge = bind(iterate, correct, rule.routine);

  return {
    /** Each holds one stage after the other. Z is the guess, and then the solution. */
    Z,
    base,
    /** (I ⊗ M) Z, as of the last `timesMass`. */
    massZ,
    timesMass,
    /** Simplified Newton iteration with the present factors, until the rule stops it. */
    solve(t: number, h: number): Outcome {
      rule.start();
      const verdict = converge(h, t);
      const { count } = rule;
      counters.iterations += count;
      counters.evaluations += count * s;
      counters.solves += count * solves;
      return verdict === CONVERGED ? ACCEPTED : rule.hasOverflowed ? OVERFLOWED : UNCONVERGED;
    },
    /** The slopes at the present Z. */
    evaluate(t: number, h: number): Float64Array {
      for (const routine of findSlopes) routine(h, t);
      counters.evaluations += s;
      return F;
    },
  };
}
