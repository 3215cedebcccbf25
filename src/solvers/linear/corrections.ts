import { perObject } from "../../core/memo";
import type { Spec } from "../../core/registry";
import { complex, conj, div, ONE, type Complex } from "../../math/complex";
import type { RealMatrix } from "../../math/dense/complex-matrix";
import { gmres } from "../../math/krylov/gmres";
import { finish } from "../../math/krylov/iteration";
import { eigenpairs, hasDistinctEigenvalues } from "../../math/precise/precise-eigenvectors";
import {
  exactMatrix,
  inverse,
  matrixValuesOf,
  transpose,
  type PreciseMatrix,
} from "../../math/precise/precise-matrix";
import { addScaled, maxNorm, norm, unstacked, type Blocks } from "../../math/vectors";
import { enterBasis, leaveBasis, weightedSize } from "../../math/step-kernel";
import { copyTo } from "../../math/workspace";
import { splittingOf } from "../../splittings";
import { exact } from "../../splittings/catalogue/classical";
import type { SplittingAction } from "../../splittings/splitting";
import { stageProduct, stageResidual } from "./stage-system";
import type { Dynamics } from "../dynamics";

/** Of the workspace. Z and r hold one stage after the other. A correction may write over r. */
type Vectors = Record<"Z" | "r" | "weights", Float64Array>;

/**
 * Makes the linear solve of a Newton iteration. Run in turn with h, its routines add (I ⊗ M − A ⊗ hJ)⁻¹ r
 * to Z, perhaps roughly, and return the weighted size of that. They leave so many `solves` to be counted.
 */
export type Correction = (vectors: Vectors) => { routines: Routine[]; solves: number };

/** A = T Λ T⁻¹, with two real columns for each conjugate pair. Matrices are by rows. */
export interface Eigenbasis {
  betas: Complex[];
  T: Float64Array;
  inverse: Float64Array;
}

/** Newton's method mends the rounding of a correction, as long as some digits of it are right. */
const WORST_CONDITION = 1e9;

/** Scaled as in RADAU5: a real eigenvector has unit length, and a complex one ends in 1. */
const eigenbasisOf = perObject((A: PreciseMatrix): Eigenbasis | null => {
  if (A.length === 1) {
    const one = Float64Array.of(1);
    return { betas: [complex(A[0][0].value)], T: one, inverse: one };
  }
  if (!hasDistinctEigenvalues(A)) return null;
  const pairs = eigenpairs(A).map(({ value, vector }) => ({
    beta: conj(complex(value.re.value, value.im.value)),
    vector: vector.map(({ re, im }) => complex(re.value, im.value)),
  }));
  const columns = pairs.flatMap(({ beta, vector }) => {
    if (beta.im === 0) return [vector.map(({ re }) => re)];
    const last = vector.at(-1)!;
    const scaled = vector.map((x) => div(x, Math.hypot(last.re, last.im) > 1e-3 ? last : ONE));
    return [scaled.map(({ re }) => re), scaled.map(({ im }) => im)];
  });
  const inverted = inverse(exactMatrix(transpose(columns)));
  if (!inverted) return null;
  const basis = {
    betas: pairs.map(({ beta }) => beta),
    T: Float64Array.from(transpose(columns).flat()),
    inverse: Float64Array.from(matrixValuesOf(inverted).flat()),
  };
  return maxNorm(basis.T) * maxNorm(basis.inverse) < WORST_CONDITION ? basis : null;
});

/** One real or complex solve for each eigenvalue of A (Butcher 1976). */
function diagonalCorrection(
  dynamics: Dynamics,
  basis: Eigenbasis,
  measuresTransformed: boolean,
  { Z, r, weights }: Vectors,
) {
  const { size: n, space } = dynamics;
  const { bind } = space;
  const s = Z.length / n;
  const w = space.doubles(s * n);
  /** Where each transformed stage starts in w, and its stride: a pair is interleaved. */
  const starts = space.ints(s);
  const strides = space.ints(s);
  let row = 0;
  const solves = basis.betas.map((beta) => {
    const width = beta.im === 0 ? 1 : 2;
    const part = w.subarray(row * n, (row + width) * n);
    for (let k = 0; k < width; k++) starts[row + k] = row * n + k;
    strides.fill(width, row, (row += width));
    return dynamics.block(beta)(part);
  });
  const S = copyTo(space, basis.inverse);
  const T = copyTo(space, basis.T);
  const enter = bind(enterBasis, w, starts, strides, S, r, s, n);
  const leave = bind(
    leaveBasis,
    w,
    starts,
    strides,
    T,
    Z,
    weights,
    r,
    space.doubles(s * n),
    s,
    n,
    measuresTransformed,
  );
  return { routines: [enter, ...solves, leave], solves: solves.length };
}

/** How the linear system of an inexact Newton iteration is solved (Jay 2000). */
export type LinearSettings = { cutRing?: boolean } & (
  { id: "richardson"; iterations: number } | { id: "gmres"; restart: number; tolerance: number }
);

const MOST_ARNOLDI_STEPS = 200;

/** An iteration on the whole stage system, preconditioned by a splitting that can work in place. */
function iteratedCorrection(
  dynamics: Dynamics,
  A: RealMatrix,
  action: SplittingAction,
  linear: LinearSettings,
  { Z, r: residual, weights }: Vectors,
) {
  const { size: n, M, counters } = dynamics;
  const blocks = action.shifts.map(({ alpha, beta }) =>
    dynamics.block(beta, alpha, linear.cutRing),
  );
  const sweeps = (action.sweeps ?? [action]).map((one) => one.inPlace!(n));
  const stagesOf = (x: Float64Array) => unstacked(x, n);
  const solveBlock = (k: number, x: Float64Array) => {
    counters.solves++;
    blocks[k](x)();
  };

  function solve(b: Float64Array, h: number): Float64Array {
    const system = { M, J: dynamics.J, h };
    const precondition = (r: Blocks, k = 0) => {
      const x = new Float64Array(b.length);
      sweeps[Math.min(k, sweeps.length - 1)](r, stagesOf(x), system, solveBlock);
      return x;
    };
    if (linear.id === "richardson") {
      const x = precondition(stagesOf(b));
      for (let k = 0; k < linear.iterations; k++) {
        addScaled(x, 1, precondition(stageResidual(A, system, stagesOf(b), stagesOf(x)), k + 1));
      }
      counters.linearIterations += linear.iterations;
      return x;
    }
    if (!Number.isFinite(norm(b))) return b;
    const options = { ...linear, side: "left", mostIterations: MOST_ARNOLDI_STEPS } as const;
    const problem = {
      A: (x: Float64Array) => stageProduct(A, system, x),
      b,
      precondition: (r: Float64Array) => precondition(stagesOf(r)),
    };
    const { x, residuals } = finish(gmres(problem, options));
    counters.linearIterations += residuals.length - 1;
    return x;
  }

  function correct(h: number): number {
    const x = solve(residual, h);
    for (let k = 0; k < Z.length; k++) Z[k] += x[k];
    return weightedSize(x, weights, A.length, n);
  }
  return { routines: [correct], solves: 0 };
}

/** The linear systems are solved in the eigenvectors of A, or by iteration with a splitting. */
export type Solves = Eigenbasis | { action: SplittingAction; linear: LinearSettings };

/** Exact solves for the method `spec`: by substitution where A has no usable eigenvectors. */
export const directSolves = (A: PreciseMatrix, spec: Spec): Solves =>
  eigenbasisOf(A) ?? {
    action: splittingOf(spec, { id: exact.id }).action,
    linear: { id: "richardson", iterations: 0 },
  };

/** RADAU5 `measuresTransformed`: it takes the size of a correction in the eigenvectors. */
export const correctionOf =
  (dynamics: Dynamics, A: RealMatrix, solves: Solves, measuresTransformed = false): Correction =>
  (vectors) =>
    "action" in solves
      ? iteratedCorrection(dynamics, A, solves.action, solves.linear, vectors)
      : diagonalCorrection(dynamics, solves, measuresTransformed, vectors);
