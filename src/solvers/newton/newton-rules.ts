import { COUNT, ETA, SHRINK, judgeRate, NO_MEAN, RATIO, SIZE, THETA } from "../../math/step-kernel";
import { plainWorkspace } from "../../math/workspace";

/** "slow" asks for another iteration, best with a new Jacobian. */
export type Verdict = "again" | "slow" | "converged" | "diverged" | "stagnated";

/** When a Newton iteration stops. A rule sees only norms, and one object serves a whole run. */
export interface NewtonRule {
  /** Called before the first correction of each solve. */
  start(): void;
  /** `size` is the norm of the latest correction, and `reference` that of the solution. */
  judge(size: number, reference: number): Verdict;
}

export const goesOn = (verdict: Verdict) => verdict === "again" || verdict === "slow";

/** Corrections this small that no longer shrink are rounding. */
const ROUNDING = 1e-9;
/** Early corrections may grow, but not to this multiple of the least so far. */
const DIVERGED = 1e3;
/** A correction above this share of the last one is slow. */
const SLOW = 0.5;

/**
 * Until a correction is below the relative tolerance, or rounding stalls them. An impatient rule gives
 * up where it would ask for a new Jacobian. A patient one lets corrections grow, as those of a full
 * Newton iteration may far from a solution.
 */
export function toRounding(
  tolerance = 1e-12,
  most = 100,
  mode?: "impatient" | "patient",
): NewtonRule {
  let [count, last, least] = [0, Infinity, Infinity];
  return {
    start() {
      count = 0;
      last = least = Infinity;
    },
    judge(size, reference) {
      const before = last;
      const isTiny = size <= ROUNDING * reference;
      last = size;
      least = Math.min(least, size);
      if (!Number.isFinite(size)) return "diverged";
      if (size <= tolerance * reference || (isTiny && size >= before)) return "converged";
      if (size > DIVERGED * least && mode !== "patient") return "diverged";
      if (++count >= most) return "stagnated";
      if (size <= SLOW * before || isTiny) return "again";
      return mode === "impatient" ? "stagnated" : "slow";
    },
  };
}

/** Exactly m corrections, whatever they leave. */
export function fixedCount(m: number): NewtonRule {
  let count = 0;
  return {
    start: () => void (count = 0),
    judge: (size) => (!Number.isFinite(size) ? "diverged" : ++count < m ? "again" : "converged"),
  };
}

export interface RateOptions {
  kappa: number;
  most: number;
  /** θ is the last ratio of corrections, or its geometric mean with the ratio or the θ before it. */
  mean: "none" | "ratio" | "theta";
  /** From this θ on the iteration has diverged. Left out, it goes on whatever θ is. */
  divergesAt?: number;
  /** Gives up as soon as θ says that `most` iterations will not do. */
  looksAhead?: boolean;
  /** The last iteration allowed counts as converged. */
  acceptsLast?: boolean;
  /**
   * The first correction is held to this κ, with the θ of the last solve, whose root is then taken.
   * Left out, it is judged by the η of the last solve to the power 0.8.
   */
  firstKappa?: number;
  /** A correction below this share of the solution is always enough. */
  floor?: number;
  /**
   * The least η after two corrections. From a poor guess the first is mostly of components that
   * converge at once, and their ratio hides a slow one, such as a stale Jacobian leaves.
   */
  leastFirstEta?: number;
}

export const RATE_RULES = {
  /** Hairer and Wanner II, §IV.8. */
  radau5: { kappa: 0.03, most: 7, mean: "ratio", divergesAt: 0.99, looksAhead: true },
  /** The same test without the forecast, for inexact linear solves. */
  inexact: { kappa: 0.03, most: 10, mean: "theta", divergesAt: 1 },
  /** Frank and van der Houwen: sizes are relative to the last step's local error. */
  localError: { kappa: 0.1, most: 10, mean: "none", acceptsLast: true },
  /** Higueras, Mantas and Roldán, Algorithm 1. */
  carriedRate: { kappa: 0.03, most: 50, mean: "theta", firstKappa: 1e-3, floor: 1e-14 },
} satisfies Record<string, RateOptions>;

/** The θ reported of a solve that was too short to measure one. */
const UNMEASURED = 1e-3;

const MEANS = { none: NO_MEAN, ratio: RATIO, theta: THETA };
/** By the kernel's number for them. */
const VERDICTS = ["again", "converged", "diverged", "stagnated"] as const;

/** Stops when η·size ≤ κ, where η = θ/(1 − θ) turns a contraction θ into the error that is left. */
export class RateRule implements NewtonRule {
  /** `judge` as a routine of the kernel. */
  readonly routine: (size: number, reference: number) => number;
  private readonly state: Float64Array;
  private readonly carriesTheta: boolean;

  constructor(options: RateOptions, space = plainWorkspace) {
    this.carriesTheta = options.firstKappa !== undefined;
    this.state = space.doubles(SHRINK + 1);
    this.state[THETA] = NaN;
    this.state[ETA] = 1;
    this.routine = space.bind(
      judgeRate,
      this.state,
      options.kappa,
      options.most,
      MEANS[options.mean],
      options.divergesAt ?? NaN,
      !!options.looksAhead,
      !!options.acceptsLast,
      options.firstKappa ?? 0,
      options.floor ?? 0,
      options.leastFirstEta ?? 0,
      Math.pow,
    );
  }

  /** The corrections judged in this solve. */
  get count(): number {
    return this.state[COUNT];
  }

  get theta(): number {
    return this.state[THETA];
  }

  get hasOverflowed(): boolean {
    return !(this.state[SIZE] < Infinity);
  }

  /** After a failure, the factor for the step size. */
  get shrink(): number {
    return this.state[SHRINK];
  }

  start(): void {
    const { state } = this;
    state[COUNT] = 0;
    state[SHRINK] = 0.5;
    if (this.carriesTheta) return;
    // η^0.8. The power itself would take a twentieth of a small step.
    state[ETA] = Math.exp(0.8 * Math.log(Math.max(state[ETA], 1e-16)));
    state[THETA] = UNMEASURED;
  }

  judge(size: number, reference = 0): Verdict {
    return VERDICTS[this.routine(size, reference)];
  }
}
