import { formatComplex } from "../core/format";
import { Refusal } from "../core/refusal";
import type { Solve } from "./banded-lu";
import type { Complex } from "./complex";
import { factorSparse } from "./direct-solver";
import {
  kronecker,
  linearCombination,
  multiply,
  sparseIdentity,
  sparseMatrix,
  type SparseMatrix,
} from "./sparse";
import { factorSubdomain, restricted, type Subdomain } from "./subdomains";

/** The grid of the unknowns, the first direction fastest: what multigrid needs to coarsen it. */
export interface Mesh {
  /** The unknowns in each direction. */
  shape: number[];
  /** Otherwise they are the nodes inside a boundary with given values. */
  isPeriodic: boolean;
}

/** The linear part of M y′ = f(t, y) at one step size. */
export interface LinearSystem {
  /** The identity if left out. */
  M?: SparseMatrix;
  J: SparseMatrix;
  /** The parts that add up to J, for methods that treat them one at a time. */
  directions?: SparseMatrix[];
  h: number;
  /** If given, a V-cycle on this mesh stands in for the solve with a block. */
  multigrid?: Mesh;
}

/** The matrix αM − βhJ, with one direction of J or all of it. */
export interface Shift {
  alpha: Complex;
  beta: Complex;
  direction?: number;
  /** Only this part of a real block is solved, and perhaps only roughly. */
  subdomain?: Subdomain;
}

/** The one way in which stage solvers reach a problem's matrices. */
export interface ShiftedSolver {
  /** Factors one block for each shift, in place of any earlier ones. */
  factor(system: LinearSystem, shifts: readonly Shift[]): Promise<void>;
  /**
   * Solves with a block and consumes `rhs`. Calls that are pending together may run at once.
   * For a complex shift the vectors are interleaved: re, im, re, im.
   * `withProducts` is for a real shift: `rhs` is then the first third of a vector, and the result
   * is x, Mx and hJx.
   */
  solve(block: number, rhs: Float64Array, withProducts?: boolean): Promise<Float64Array>;
}

export const isReal = ({ alpha, beta }: Shift) => alpha.im === 0 && beta.im === 0;

const partOf = ({ J, directions }: LinearSystem, direction?: number) =>
  direction === undefined ? J : directions![direction];

export function timesM({ M }: LinearSystem, x: Float64Array): Float64Array {
  return M ? multiply(M, x) : x.slice();
}

export function timesHJ(system: LinearSystem, x: Float64Array, direction?: number): Float64Array {
  return multiply(partOf(system, direction), x, system.h);
}

/** x ↦ the conjugate of wx, as a real 2×2 matrix. Unlike wx itself, it keeps a block symmetric. */
function asReflection({ re, im }: Complex): SparseMatrix {
  return sparseMatrix(2, (i, put) => {
    put(i, i === 0 ? re : -re);
    put(1 - i, -im);
  });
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
  const M = system.M ?? sparseIdentity(J.n);
  const solve = factorSparse(
    isReal(shift)
      ? linearCombination([
          [alpha.re, M],
          [-beta.re * system.h, J],
        ])
      : linearCombination([
          [1, kronecker(M, asReflection(alpha))],
          [-system.h, kronecker(J, asReflection(beta))],
        ]),
  );
  if (solve && isReal(shift)) return solve;
  if (solve) {
    return (x) => {
      for (let k = 1; k < x.length; k += 2) x[k] = -x[k];
      solve(x);
    };
  }
  const block = `αM − βhJ with α = ${formatComplex(alpha)} and β = ${formatComplex(beta)}`;
  throw new Refusal(
    "singular-block",
    `The stage block ${block} is singular. Try another step size.`,
  );
}
