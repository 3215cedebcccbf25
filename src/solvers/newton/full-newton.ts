import { formatNumber } from "../../core/format";
import { perObject } from "../../core/memo";
import type { RealMatrix } from "../../math/dense/complex-matrix";
import { secondOrderOf } from "../../math/sparse/second-order";
import { factorSparse } from "../../math/solves/direct-solver";
import { release } from "../../math/solves/multifrontal";
import { range } from "../../math/sequences";
import { forEachInRow, multiply, sparseIdentity, sparseMatrix } from "../../math/sparse/sparse";
import {
  addScaled,
  interleaved,
  maxNorm,
  partsOf,
  zeroBlocks,
  type Blocks,
} from "../../math/vectors";
import type { Problem } from "../../problems/problem";
import { iterateOnStages, type NewtonOutcome } from "./stage-newton";
import { toRounding } from "./newton-rules";
import { isTiny } from "../blocks/own-thread";
import { evaluated } from "../dynamics";
import { DIRECT } from "../solver";
import type { Counters } from "../linear/stage-system";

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

const slopeOf = perObject(({ initial }: Problem) => new Float64Array(initial.length));

/** Writes the right side minus the left into r. */
export function valueResidual(problem: Problem, equations: StageValues, Y: Blocks, r: Blocks) {
  const { A, c, t, h, bases } = equations;
  const scratch = slopeOf(problem);
  for (let i = 0; i < Y.length; i++) {
    const [rest, base, value] = [r[i], bases[i], Y[i]];
    for (let l = 0; l < rest.length; l++) rest[l] = base[l] - value[l];
    if (problem.M) rest.set(multiply(problem.M, rest));
  }
  for (let j = 0; j < Y.length; j++) {
    const slope = evaluated(problem, t + c[j] * h, Y[j], scratch);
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

/**
 * The order of the unknowns in Newton's matrix. A wave's u and uₜ alternate: one after the other
 * they make a band of half the matrix, and long steps need the row exchanges of a band.
 */
const orderOf = perObject((problem: Problem) => {
  const n = problem.initial.length;
  const isWave = !isTiny(n) && secondOrderOf(problem) !== null;
  const unknownAt = range(n, (k) => (isWave ? Math.floor(k / 2) + (k % 2) * (n / 2) : k));
  const placeOf = range(n);
  unknownAt.forEach((unknown, place) => (placeOf[unknown] = place));
  return { unknownAt, placeOf };
});

const picked = (blocks: Blocks, indices: number[]) =>
  blocks.map((block) => block.map((_, k) => block[indices[k]]));

/** I ⊗ M − h (aᵢⱼ Jⱼ). The stages of a node are neighbours, so a band stays a band. */
function newtonMatrix(problem: Problem, { A, c, t, h }: StageValues, Y: Blocks) {
  const [s, n] = [Y.length, Y[0].length];
  const M = problem.M ?? sparseIdentity(n);
  const jacobians = Y.map((value, j) => problem.jacobian!(t + c[j] * h, value));
  const { unknownAt, placeOf } = orderOf(problem);
  return sparseMatrix(s * n, (row, put) => {
    const [node, i] = [unknownAt[Math.floor(row / s)], row % s];
    forEachInRow(M, node, (l, m) => put(placeOf[l] * s + i, m));
    jacobians.forEach((J, j) =>
      forEachInRow(J, node, (l, x) => {
        if (x !== 0) put(placeOf[l] * s + j, -h * A[i][j] * x);
      }),
    );
  });
}

const SINGULAR = "The matrix of Newton's method is singular. Try another step size.";

type Solved = NewtonOutcome & { Y: Blocks };

async function fullNewton(
  problem: Problem,
  equations: StageValues,
  start: Blocks,
  mode: "impatient" | "patient",
  counters: Counters,
): Promise<Solved> {
  const Y = start.map((value) => value.slice());
  const r = zeroBlocks(Y.length, Y[0].length);
  const { unknownAt, placeOf } = orderOf(problem);
  const outcome = await iterateOnStages({
    x: Y,
    rule: toRounding(1e-12, 100, mode),
    sizeOf: (change) => relativeChange(change, Y, equations.near),
    async correct() {
      counters.factorisations++;
      counters.jacobians += Y.length;
      const solve = factorSparse(newtonMatrix(problem, equations, Y));
      if (!solve) return { ...DIRECT, status: "diverged", cause: SINGULAR, correction: [] };
      const x = interleaved(picked(valueResidual(problem, equations, Y, r), unknownAt));
      solve(x);
      release(solve);
      counters.solves++;
      return { ...DIRECT, correction: picked(partsOf(x, Y.length), placeOf) };
    },
  });
  counters.newtonIterations += outcome.corrections.length;
  return { ...outcome, Y };
}

const MOST_LENGTHS = 80;
/** A step that cannot be lengthened by this share of itself is at a fold. */
const STUCK = 1e-6;

/**
 * The solution that grows out of `near` as the step grows from 0. Long steps have others too, with
 * negative concentrations for instance, so a longer step is accepted only if Newton's method
 * contracts from the start. Without a solution, `fold` is the step at which it turned back, if it did.
 */
async function followed(problem: Problem, equations: StageValues, counters: Counters) {
  const { near, bases, h } = equations;
  let [Y, reached, stride] = [bases.map(() => near), 0, 1];
  for (let k = 0; k < MOST_LENGTHS; k++) {
    const share = Math.min(1, reached + stride);
    const shorter = {
      ...equations,
      h: share * h,
      bases: bases.map((base) => base.map((x, l) => x + (1 - share) * (near[l] - x))),
    };
    const solved = await fullNewton(problem, shorter, Y, "impatient", counters);
    if (solved.status !== "converged") stride = (share - reached) / 4;
    else if (share === 1) return { solved };
    else [Y, reached, stride] = [solved.Y, share, 2 * stride];
  }
  return { fold: stride < STUCK * reached ? reached * h : undefined };
}

const foldCause = (step: number) =>
  `The solution of the stage equations turns back at a step of ${formatNumber(step, 3)}, and Newton's method finds no other. ` +
  "Take far shorter steps, or adaptive ones. L-stable methods such as Radau IIA are least prone to this.";

/**
 * Newton's method with a new Jacobian for each stage in each iteration. Where the solution cannot
 * be followed from a short step, it looks for any, from the solution nearby and then from the guess.
 */
export async function solveByFullNewton(
  problem: Problem,
  equations: StageValues,
  guess: Blocks,
  counters: Counters,
): Promise<Solved> {
  const { near } = equations;
  const from = (start: Blocks) => fullNewton(problem, equations, start, "patient", counters);
  const { solved, fold } = await followed(problem, equations, counters);
  let last = solved ?? (await from(guess.map(() => near)));
  if (last.status !== "converged" && guess.some((value) => value !== near))
    last = await from(guess);
  // At a pole the solution cannot be followed either, and a singular matrix says so already.
  const isExplained = last.status === "converged" || last.cause === SINGULAR;
  return isExplained || !fold ? last : { ...last, cause: foldCause(fold) };
}
