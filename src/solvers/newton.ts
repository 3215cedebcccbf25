import { formatNumber, plural } from "../core/format";
import { addScaled, blockNorm, type Blocks } from "../math/vectors";
import type { Convergence } from "./solver";

export interface NewtonEquations {
  /** The guess, which is improved in place. */
  x: Blocks;
  /** An approximation to the Newton correction at x, and how its linear solve went. */
  correct(x: Blocks): Promise<Convergence & { correction: Blocks }>;
  /** Takes a new Jacobian, at x as it now is. It is asked for when the corrections shrink slowly. */
  relinearise?(): Promise<void>;
  /** A size of x below which corrections are judged absolutely. */
  scale: number;
  tolerance?: number;
  mostIterations?: number;
}

export interface NewtonOutcome extends Convergence {
  /** The size of each Newton correction, relative to the first. */
  corrections: number[];
}

/** Corrections this small that no longer shrink are rounding. */
const ROUNDING = 1e-9;
/** Early corrections may grow, but not to this multiple of the least so far. */
const DIVERGED = 1e3;

/** A correction above this share of the last one calls for a new Jacobian, but only so often. */
const SLOW = 0.5;
const MOST_JACOBIANS = 10;

/** Simplified Newton iteration. Its histories and `iterations` are those of the linear solves. */
export async function newton(equations: NewtonEquations): Promise<NewtonOutcome> {
  const { x, correct, relinearise, scale, tolerance = 1e-12, mostIterations = 100 } = equations;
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
    const evidence = `After ${plural(sizes.length, "Newton iteration")} the correction was ${last} times the first`;
    return end(status, `${evidence}: the Jacobian changes too much in a step. Take more steps.`);
  };

  for (let k = 0; k < mostIterations; k++) {
    const { correction, ...linear } = await correct(x);
    histories.push(...linear.histories);
    iterations += linear.iterations;
    if (linear.status !== "converged") return end(linear.status, linear.cause);
    const size = blockNorm(correction);
    sizes.push(size);
    correction.forEach((block, i) => addScaled(x[i], 1, block));
    const reference = Math.max(scale, blockNorm(x));
    const hasStalled = k > 0 && size >= sizes[k - 1] && size <= ROUNDING * reference;
    if (!Number.isFinite(size)) return fail("diverged");
    if (size <= tolerance * reference || hasStalled) return end("converged");
    if (size > DIVERGED * Math.min(...sizes)) return fail("diverged");
    const isSlow = k > linearisedAt && size > SLOW * sizes[k - 1] && size > ROUNDING * reference;
    if (isSlow && relinearise && jacobians++ < MOST_JACOBIANS) {
      // A correction that grew has led away from the solution.
      if (size > sizes[k - 1]) correction.forEach((block, i) => addScaled(x[i], -1, block));
      await relinearise();
      linearisedAt = k + 1;
    }
  }
  return fail("stagnated");
}
