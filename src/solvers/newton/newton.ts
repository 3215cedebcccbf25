import { formatNumber, plural } from "../../core/format";
import { addScaled, blockNorm, type Blocks } from "../../math/vectors";
import { goesOn, toRounding, type NewtonRule } from "./newton-rules";
import type { Convergence } from "../solver";

export interface NewtonEquations {
  /** The guess, which is improved in place. */
  x: Blocks;
  /** An approximation to the Newton correction at x, and how its linear solve went. */
  correct(x: Blocks): Promise<Convergence & { correction: Blocks }>;
  /** Takes a new Jacobian, at x as it now is. It is asked for when the corrections shrink slowly. */
  relinearise?(): Promise<void>;
  /** A size of x below which corrections are judged absolutely. */
  scale?: number;
  /** `toRounding()` if left out. */
  rule?: NewtonRule;
  /** The norm of a correction and of x; the 2-norm if left out. */
  norm?(blocks: Blocks): number;
  /** In place of the two norms: the size of a correction that is yet to be added, relative to x. */
  sizeOf?(correction: Blocks): number;
}

export interface NewtonOutcome extends Convergence {
  /** The size of each Newton correction, relative to the first. */
  corrections: number[];
  /** It was a linear solve that failed. */
  hasLinearFailed?: boolean;
}

/** Slow corrections call for a new Jacobian, but only so often. */
const MOST_JACOBIANS = 10;

/** Simplified Newton iteration. Its histories and `iterations` are those of the linear solves. */
export async function newton(equations: NewtonEquations): Promise<NewtonOutcome> {
  const {
    x,
    correct,
    relinearise,
    scale = 0,
    rule = toRounding(),
    norm = blockNorm,
    sizeOf,
  } = equations;
  const sizes: number[] = [];
  const histories: number[][] = [];
  let iterations = 0;
  let [jacobians, linearisedAt] = [0, 0];
  const end = (status: Convergence["status"], cause?: string): NewtonOutcome => {
    const corrections = sizes.map((size) => size / (sizes[0] || 1));
    return { status, histories, iterations, corrections, cause };
  };
  const fail = (status: "diverged" | "stagnated") => {
    const last = formatNumber(sizes.at(-1)! / sizes[0], 2);
    const fate = Number.isFinite(sizes.at(-1)) ? `was ${last} times the first` : "overflowed";
    const evidence = `After ${plural(sizes.length, "Newton iteration")} the correction ${fate}`;
    return end(status, `${evidence}: the Jacobian changes too much in a step. Take more steps.`);
  };

  rule.start();
  for (let k = 0; ; k++) {
    const linear = await correct(x);
    const { correction } = linear;
    for (const history of linear.histories) histories.push(history);
    iterations += linear.iterations;
    if (linear.status !== "converged")
      return { ...end(linear.status, linear.cause), hasLinearFailed: true };
    const size = (sizeOf ?? norm)(correction);
    sizes.push(size);
    correction.forEach((block, i) => addScaled(x[i], 1, block));
    const verdict = rule.judge(size, sizeOf ? 1 : Math.max(scale, norm(x)));
    if (!goesOn(verdict)) return verdict === "converged" ? end(verdict) : fail(verdict);
    if (verdict === "slow" && k > linearisedAt && relinearise && jacobians++ < MOST_JACOBIANS) {
      // A correction that grew has led away from the solution.
      if (size > sizes[k - 1]) correction.forEach((block, i) => addScaled(x[i], -1, block));
      await relinearise();
      linearisedAt = k + 1;
    }
  }
}
