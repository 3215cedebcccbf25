import { formatComplex } from "../../core/format";
import { perObject } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import type { Solve } from "./banded-lu";
import { abs, arg, div, mul, ONE, polar, scale, type Complex } from "../complex";
import { constrainedSolve, constraintsOf } from "./constraints";
import { ComplexBlock, RealBlock, type DenseBlock } from "./dense-lu";
import { factorSparse } from "./direct-solver";
import { batchOf, type Batch } from "./line-batches";
import { factorLines } from "./line-lu";
import type { LineMatrix } from "../sparse/line-matrix";
import { pointsOf, type Mesh } from "../sparse/mesh";
import { algebraicMultigrid, type CycleSummary } from "./multigrid/algebraic";
import { vCycle } from "./multigrid/geometric";
import { elementsOf, twoSweeps } from "./multigrid/relaxation";
import { onOnePattern, partsOfSum } from "../sparse/pencil";
import { productWith } from "./products";
import { secondOrderOf, solveByHalves, type SecondOrder } from "../sparse/second-order";
import {
  kronecker,
  linearCombination,
  sparseIdentity,
  sparseMatrix,
  restricted,
  type SparseMatrix,
} from "../sparse/sparse";
import { factorSubdomain, type Subdomain } from "./subdomains";
import { factorOnTorus, torusEigenvalues } from "./torus";

export type { Mesh };

/** The linear part of M y′ = f(t, y) at one step size. */
export interface LinearSystem {
  /** The identity if left out. */
  M?: SparseMatrix;
  J: SparseMatrix;
  /** The parts that add up to J, for methods that treat them one at a time. */
  directions?: SparseMatrix[];
  /** Such parts where they act along grid lines. A shift with one of them reads neither J nor M. */
  lines?: LineMatrix[];
  h: number;
  /** If given, a V-cycle stands in for the solve with a block: on this mesh, or from the matrix alone. */
  multigrid?: Mesh | "algebraic";
  /** Hears of each algebraic cycle that is set up on this thread. */
  onCycle?: (summary: CycleSummary) => void;
}

/** The matrix αM − βhJ, with one direction of J or all of it. */
export interface Shift {
  alpha: Complex;
  beta: Complex;
  direction?: number;
  /** A real shift with one of the system's `lines` in place of J, or with a batch of its lines. */
  along?: { matrix: number; batch?: Batch };
  /** Only this part of a real block is solved, and perhaps only roughly. */
  subdomain?: Subdomain;
  /** Solved directly even where the others get a V-cycle. */
  isExact?: boolean;
}

/** The one way in which stage solvers reach a problem's matrices. */
export interface ShiftedSolver {
  /** Factors one block for each shift, in place of any earlier ones. */
  factor(system: LinearSystem, shifts: readonly Shift[]): Promise<void>;
  /**
   * Solves with a block and consumes `rhs`. Calls that are pending together may run at once.
   * For a complex shift the vectors are interleaved: re, im, re, im.
   */
  solve(block: number, rhs: Float64Array): Promise<Float64Array>;
  /** The same in place and at once, where the blocks are on this thread. */
  solveNow?(block: number, x: Float64Array): void;
}

export const isReal = ({ alpha, beta }: Shift) => alpha.im === 0 && beta.im === 0;

const partOf = ({ J, directions }: LinearSystem, direction?: number) =>
  direction === undefined ? J : directions![direction];

export function timesM({ M }: LinearSystem, x: Float64Array): Float64Array {
  return M ? productWith(M)(x) : x.slice();
}

export function timesHJ(system: LinearSystem, x: Float64Array, direction?: number): Float64Array {
  return productWith(partOf(system, direction))(x, system.h);
}

/** x ↦ the conjugate of wx, as a real 2×2 matrix. Unlike wx itself, it keeps a block symmetric. */
function asReflection({ re, im }: Complex): SparseMatrix {
  return sparseMatrix(2, (i, put) => {
    put(i, i === 0 ? re : -re);
    put(1 - i, -im);
  });
}

/** Whether a V-cycle stands in for the solve. A block with no J gets two sweeps instead. */
export const isCycled = ({ multigrid }: LinearSystem, { beta, isExact }: Shift) =>
  !!multigrid && !isExact && (beta.re !== 0 || beta.im !== 0);

/** The levels of a complex block are those of |α|M − |β|hJ. */
function algebraicCycle(system: LinearSystem, shift: Shift, A: SparseMatrix): Solve | null {
  const { M, J, h, onCycle } = system;
  const complexParts = !isReal(shift) && {
    real: linearCombination([
      [abs(shift.alpha), M ?? sparseIdentity(J.n)],
      [-abs(shift.beta) * h, J],
    ]),
    phase: asReflection(polar(1, arg(shift.beta))),
  };
  const found = algebraicMultigrid({ A, real: A, elements: M && elementsOf(M), ...complexParts });
  if (!found) return null;
  const { cycle, variant, isUpwinded, sizes, factor } = found;
  onCycle?.({ variant, isUpwinded, sizes, factor });
  return cycle;
}

/** αM − βhJ, for vectors of the given width; null if it is singular. */
function factorPencil(system: LinearSystem, shift: Shift, width: 1 | 2): Solve | null {
  const { J, h, multigrid } = system;
  const { alpha, beta } = shift;
  // A full J is stored by rows already, and for a small one a search for structure would cost most.
  if (J.values.length === J.n ** 2 && !system.M && !multigrid && alpha.re === 1 && alpha.im === 0) {
    const block: DenseBlock = width === 1 ? new RealBlock(J.n) : new ComplexBlock(J.n);
    return block.factor(J.values, h * beta.re, h * beta.im) ? (x) => block.solve(x) : null;
  }
  const fits = multigrid === "algebraic" || (multigrid && pointsOf(multigrid) === J.n);
  const levels = fits && !shift.isExact ? multigrid : undefined;
  const lambda = !system.M && !levels && torusEigenvalues(J);
  if (lambda) return factorOnTorus(lambda, alpha, scale(beta, h));
  const weights = { a: alpha, b: scale(beta, -h), isComplex: width === 2 };
  if (!levels) return factorSparse(...onOnePattern(system.M, J), weights);
  const M = system.M ?? sparseIdentity(J.n);
  // Multigrid takes a complex block as a real one of twice the size.
  const A =
    width === 1
      ? partsOfSum(M, J, weights)[0]
      : linearCombination([
          [1, kronecker(M, asReflection(alpha))],
          [-h, kronecker(J, asReflection(beta))],
        ]);
  const solve = !isCycled(system, shift)
    ? twoSweeps(A, width)
    : levels === "algebraic"
      ? algebraicCycle(system, shift, A)
      : vCycle(A, width, levels);
  if (!solve || width === 1) return solve;
  return (x) => {
    for (let k = 1; k < x.length; k += 2) x[k] = -x[k];
    solve(x);
  };
}

/** The solve with a mass matrix, which is factored once for all its users; null if it is singular. */
export const factoredMass = perObject(factorSparse);

/** c [0 −M; E 0], whose zero diagonal would otherwise call for a band as wide as E. */
function factorWaveOperator({ M, E }: SecondOrder, c: number): Solve | null {
  const [solveE, solveM] = [factorSparse(E), M && factoredMass(M)];
  if (!solveE || solveM === null) return null;
  return (x) => {
    const [p, q] = [x.slice(E.n), x.slice(0, E.n)];
    solveE(p);
    solveM?.(q);
    for (let k = 0; k < E.n; k++) {
      x[k] = p[k] / c;
      x[E.n + k] = -q[k] / c;
    }
  };
}

/** A block of a wave equation is solved through two of half the size. */
function factorBlock(system: LinearSystem, shift: Shift): Solve | null {
  const { alpha, beta, isExact } = shift;
  const width = isReal(shift) ? 1 : 2;
  // The block of an explicit stage.
  if (abs(beta) === 0 && alpha.re === 1 && width === 1 && constraintsOf(system))
    return constrainedSolve(system);
  const wave = secondOrderOf(system);
  if (wave && abs(alpha) === 0 && width === 1) return factorWaveOperator(wave, beta.re * system.h);
  if (!wave || abs(alpha) === 0) return factorPencil(system, shift, width);
  const { M, E } = wave;
  const a = div(scale(beta, system.h), alpha);
  const half = { M, J: E, h: -1, multigrid: system.multigrid, onCycle: system.onCycle };
  const solveH = factorPencil(half, { alpha: ONE, beta: mul(a, a), isExact }, width);
  const solveM = M && (system.multigrid && !isExact ? twoSweeps(M, 1) : factoredMass(M));
  return solveH && solveM !== null ? solveByHalves(E, { alpha, a }, solveM, solveH) : null;
}

function factorAlong({ lines, h }: LinearSystem, { alpha, beta, along }: Shift): Solve | null {
  const { matrix, batch } = along!;
  return factorLines(
    batch ? batchOf(lines![matrix], batch) : lines![matrix],
    alpha.re,
    beta.re * h,
  );
}

export function factorShifted(system: LinearSystem, shift: Shift): Solve {
  const { alpha, beta } = shift;
  const J = partOf(system, shift.direction);
  if (shift.subdomain) {
    const { unknowns, method } = shift.subdomain;
    const block = linearCombination([
      [alpha.re, system.M ? restricted(system.M, unknowns) : sparseIdentity(unknowns.length)],
      [-beta.re * system.h, restricted(J, unknowns)],
    ]);
    return factorSubdomain(block, method);
  }
  const solve = shift.along ? factorAlong(system, shift) : factorBlock({ ...system, J }, shift);
  if (solve) return solve;
  const block = `αM − βhJ with α = ${formatComplex(alpha)} and β = ${formatComplex(beta)}`;
  const advice = constraintsOf(system)
    ? "The constraints may no longer determine their unknowns here. If they do, try another step size."
    : "Try another step size.";
  throw new Refusal("singular-block", `The stage block ${block} is singular. ${advice}`);
}
