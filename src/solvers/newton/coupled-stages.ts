import type { RealMatrix } from "../../math/dense/complex-matrix";
import { multiply } from "../../math/sparse/sparse";
import { unstacked, type Blocks } from "../../math/vectors";
import { addStages, stageResidual } from "../../math/step-kernel";
import { copyTo } from "../../math/workspace";
import { newton, type NewtonEquations } from "./newton";
import type { RateRule } from "./newton-rules";
import { ACCEPTED, OVERFLOWED, UNCONVERGED, type Outcome } from "../control/attempts";
import type { Correction } from "../linear/corrections";
import type { Dynamics } from "../dynamics";

/** The equations M Zᵢ = baseᵢ + h Σ aᵢⱼ f(t + cⱼh, y + Zⱼ) of stages that are solved together. */
export class CoupledStages implements NewtonEquations<number> {
  /** Each holds one stage after the other. Z is the guess, and then the solution. */
  readonly Z: Float64Array;
  readonly base: Float64Array;
  /** (I ⊗ M) Z, as of the last `timesMass`. */
  readonly massZ: Float64Array;
  readonly rule: RateRule;
  /** The rules that it is given need none. */
  readonly reference = 0;
  /** Of the latest solve. */
  h = NaN;
  private t = NaN;
  private size = NaN;
  private readonly dynamics: Dynamics;
  private readonly c: readonly number[];
  private readonly values: Blocks;
  private readonly slopes: Blocks;
  private readonly findValues: () => void;
  private readonly findResidual: (h: number) => void;
  private readonly addCorrection: (h: number) => number;

  /** The caller keeps y, and the `weights` of the norm, up to date. Both are of the workspace. */
  constructor(
    dynamics: Dynamics,
    { A, c }: { A: RealMatrix; c: readonly number[] },
    { y, weights }: { y: Float64Array; weights: Float64Array },
    correction: Correction,
    rule: RateRule,
  ) {
    const { size: n, space } = dynamics;
    const { bind } = space;
    const s = c.length;
    const stages = () => space.doubles(s * n);
    const [Z, base, Y, F, r] = [stages(), stages(), stages(), stages(), stages()];
    this.Z = Z;
    this.base = base;
    this.rule = rule;
    this.dynamics = dynamics;
    this.c = c;
    this.values = unstacked(Y, n);
    this.slopes = unstacked(F, n);
    this.massZ = dynamics.M ? stages() : Z;
    this.findValues = bind(addStages, Y, y, Z, s, n);
    const entries = copyTo(space, A.flat());
    this.findResidual = bind(stageResidual, r, base, entries, F, this.massZ, s, n);
    this.addCorrection = correction({ Z, r, weights });
  }

  /** Simplified Newton iteration with the present factors, until the rule stops it. */
  solve(t: number, h: number): Outcome {
    this.t = t;
    this.h = h;
    if (newton(this, this.rule) === "converged") return ACCEPTED;
    return this.size < Infinity ? UNCONVERGED : OVERFLOWED;
  }

  correct(): number {
    const { h, dynamics } = this;
    this.evaluate();
    if (dynamics.M) this.timesMass();
    this.findResidual(h);
    dynamics.counters.iterations++;
    return (this.size = this.addCorrection(h));
  }

  /** The slopes at the present Z. */
  evaluate(): Blocks {
    const { c, values, slopes, t, h } = this;
    const { term, counters } = this.dynamics;
    const s = c.length;
    this.findValues();
    for (let i = 0; i < s; i++) term.f(t + c[i] * h, values[i], slopes[i]);
    counters.evaluations += s;
    return slopes;
  }

  timesMass(): void {
    const { Z, massZ } = this;
    const { M, size: n } = this.dynamics;
    if (!M) return;
    for (let at = 0; at < Z.length; at += n) {
      multiply(M, Z.subarray(at, at + n), 1, massZ.subarray(at, at + n));
    }
  }
}
