import type { RealMatrix } from "../math/complex-matrix";
import { factorSparse } from "../math/direct-solver";
import { range } from "../math/sequences";
import { forEachInRow, multiply, sparseIdentity, sparseMatrix } from "../math/sparse";
import { addScaled, interleaved, maxNorm, partsOf, zeroBlocks, type Blocks } from "../math/vectors";
import type { Problem } from "../problems/problem";
import { newton, type NewtonOutcome } from "./newton";
import { goesOn, toRounding, type NewtonRule } from "./newton-rules";
import { DIRECT } from "./solver";
import type { Counters } from "./stage-system";

/** M (Yᵢ − baseᵢ) = h Σ aᵢⱼ f(t + cⱼh, Yⱼ), for some or all stages of a step. */
export interface StageValues {
  A: RealMatrix;
  c: readonly number[];
  t: number;
  h: number;
  bases: Blocks;
  /** A known solution nearby: that at the step's start, or an earlier stage. */
  near: Float64Array;
  /** A tolerance applies to Y divided by this, where a method's unknown is not Y itself. */
  unit?: number;
}

/** Writes the right side minus the left into r. */
export function valueResidual(problem: Problem, equations: StageValues, Y: Blocks, r: Blocks) {
  const { A, c, t, h, bases } = equations;
  for (let i = 0; i < Y.length; i++) {
    const [rest, base, value] = [r[i], bases[i], Y[i]];
    for (let l = 0; l < rest.length; l++) rest[l] = base[l] - value[l];
    if (problem.M) rest.set(multiply(problem.M, rest));
  }
  for (let j = 0; j < Y.length; j++) {
    const slope = problem.f(t + c[j] * h, Y[j]);
    for (let i = 0; i < Y.length; i++) addScaled(r[i], h * A[i][j], slope);
  }
  return r;
}

/** A component counts as at least this share of the largest, whose rounding it may carry. */
const FLOOR = 1e-4;

/** The largest change of a component, relative to itself: in kinetics the small ones matter. */
export function relativeChange(change: Blocks, Y: Blocks, near: Float64Array): number {
  const floor = FLOOR * Math.max(maxNorm(near), maxNorm(Y[0]), maxNorm(change[0])) || 1e-300;
  let most = 0;
  for (let i = 0; i < Y.length; i++) {
    const [step, value] = [change[i], Y[i]];
    for (let l = 0; l < step.length; l++) {
      const size = Math.max(Math.abs(near[l]), Math.abs(value[l]), Math.abs(value[l] + step[l]));
      most = Math.max(most, Math.abs(step[l]) / (size + floor));
    }
  }
  return most;
}

/** Far from a solution the corrections of a full Newton iteration may grow for a while. */
function patient(most: number): NewtonRule {
  const rule = toRounding(1e-12, Infinity);
  let count = 0;
  return {
    start() {
      rule.start();
      count = 0;
    },
    judge(size, reference) {
      const verdict = rule.judge(size, reference);
      if (!Number.isFinite(size) || (!goesOn(verdict) && verdict !== "diverged")) return verdict;
      return ++count < most ? "again" : "stagnated";
    },
  };
}

/** I ⊗ M − h (aᵢⱼ Jⱼ). The stages of a node are neighbours, so a band stays a band. */
function newtonMatrix(problem: Problem, { A, c, t, h }: StageValues, Y: Blocks) {
  const [s, n] = [Y.length, Y[0].length];
  const M = problem.M ?? sparseIdentity(n);
  const jacobians = Y.map((value, j) => problem.jacobian!(t + c[j] * h, value));
  return sparseMatrix(s * n, (row, put) => {
    const [node, i] = [Math.floor(row / s), row % s];
    forEachInRow(M, node, (l, m) => put(l * s + i, m));
    jacobians.forEach((J, j) => forEachInRow(J, node, (l, x) => put(l * s + j, -h * A[i][j] * x)));
  });
}

const SINGULAR = "The matrix of Newton's method is singular. Try another step size.";

type Solved = NewtonOutcome & { Y: Blocks };

async function fullNewton(
  problem: Problem,
  equations: StageValues,
  start: Blocks,
  rule: NewtonRule,
  counters: Counters,
): Promise<Solved> {
  const Y = start.map((value) => value.slice());
  const r = zeroBlocks(Y.length, Y[0].length);
  const outcome = await newton({
    x: Y,
    rule,
    sizeOf: (change) => relativeChange(change, Y, equations.near),
    async correct() {
      counters.factorisations++;
      counters.jacobians += Y.length;
      const solve = factorSparse(newtonMatrix(problem, equations, Y));
      if (!solve) return { ...DIRECT, status: "diverged", cause: SINGULAR, correction: [] };
      const x = interleaved(valueResidual(problem, equations, Y, r));
      solve(x);
      counters.solves++;
      return { ...DIRECT, correction: partsOf(x, Y.length) };
    },
  });
  counters.newtonIterations += outcome.corrections.length;
  return { ...outcome, Y };
}

const MOST_ITERATIONS = 100;
/** On the way from a short step to the whole one: iterations for each length, and lengths. */
const ON_THE_WAY = { iterations: 10, lengths: 60 };

/**
 * Newton's method with a new Jacobian for each stage in each iteration. It starts from the known
 * solution nearby, then from the guess, and at last follows the solution from a short step.
 */
export async function solveByFullNewton(
  problem: Problem,
  equations: StageValues,
  guess: Blocks,
  counters: Counters,
): Promise<Solved> {
  const { near, bases, h } = equations;
  const trivial = range(bases.length, () => near);
  const from = (start: Blocks) =>
    fullNewton(problem, equations, start, patient(MOST_ITERATIONS), counters);
  const first = await from(trivial);
  if (first.status === "converged") return first;
  if (guess.some((value) => value !== near)) {
    const second = await from(guess);
    if (second.status === "converged") return second;
  }

  let [Y, reached, stride] = [trivial, 0, 0.25];
  for (let k = 0; k < ON_THE_WAY.lengths; k++) {
    const share = Math.min(1, reached + stride);
    const shorter = {
      ...equations,
      h: share * h,
      bases: bases.map((base) => base.map((x, l) => x + (1 - share) * (near[l] - x))),
    };
    const solved = await fullNewton(problem, shorter, Y, patient(ON_THE_WAY.iterations), counters);
    if (solved.status !== "converged") stride = (share - reached) / 4;
    else if (share === 1) return solved;
    else [Y, reached, stride] = [solved.Y, share, 2 * stride];
  }
  return first;
}
