import { Refusal } from "../core/refusal";
import type { Solve } from "../math/solves/banded-lu";
import { nearlyEqual, ONE, type Complex } from "../math/complex";
import { evaluatorIn } from "../math/formulas/program";
import { constrainedSolve, constraintsOf } from "../math/solves/constraints";
import { release } from "../math/solves/multifrontal";
import { factoredMass, factorShifted, type Shift } from "../math/solves/shifted-solves";
import { denseRows, type SparseMatrix } from "../math/sparse/sparse";
import {
  allSucceed,
  factorComplex,
  factorReal,
  solveComplex,
  solveReal,
} from "../math/step-kernel";
import type { Workspace } from "../math/workspace";
import type { DenseTerm, Problem, Term } from "../problems/problem";
import { isTiny } from "./blocks/own-thread";
import type { AdaptiveCounters } from "./control/attempts";

/** x ← M⁻¹x, with M factored when it is first needed. With constraints, only M times the result is certain. */
export function overMass(problem: Pick<Problem, "M" | "J">, x: Float64Array): Float64Array {
  if (!problem.M) return x;
  const solve = constraintsOf(problem) ? constrainedSolve(problem) : factoredMass(problem.M);
  if (!solve) {
    const message =
      "The mass matrix is singular, and this needs a solve with it. Use a stiffly accurate implicit method such as Radau IIA or BDF, with a first guess that reads no slopes.";
    throw new Refusal("not-applicable", message);
  }
  solve(x);
  return x;
}

/** y′ = M⁻¹f(t, y), as a new vector. */
export const slopeAt = (problem: Problem, t: number, y: Float64Array) =>
  overMass(problem, problem.f(t, y));

/** f(t, y), written over `slope` where the term can do that, and otherwise as a new vector. */
export function evaluated(term: Term, t: number, y: Float64Array, slope: Float64Array) {
  if (!term.fInto) return term.f(t, y);
  term.fInto(t, y, slope);
  return slope;
}

export const isSingularBlock = (thrown: unknown): thrown is Refusal =>
  thrown instanceof Refusal && thrown.code === "singular-block";

/** Gives the solve with αM − βhJ, as it was last factored, in place on a vector of the workspace. */
export type Block = (x: Float64Array) => () => void;

export function denseTermOf(problem: Problem): DenseTerm {
  const { small, J, jacobian } = problem;
  return (
    small ?? {
      f: (t, y, slope) => slope.set(evaluated(problem, t, y, slope)),
      jacobian: (t, y, entries) => entries.set(denseRows(jacobian?.(t, y) ?? J).flat()),
    }
  );
}

/** A split problem with one of its terms in the place of f. */
export function withTermAlone(problem: Problem, which: "explicit" | "implicit"): Problem {
  const { J, f, fInto, jacobian } = problem.split![which];
  const small = problem.small && { names: problem.small.names, ...problem.small.split![which] };
  return { ...problem, J, f, fInto, jacobian, small, spectrum: undefined };
}

/**
 * A problem as a step-size control uses it: synchronously, with a Jacobian and factors that are
 * kept until they are out of date. A small one is dense, and then nothing is allocated in a step.
 */
export class Dynamics {
  readonly size: number;
  readonly M: SparseMatrix | undefined;
  readonly counters: AdaptiveCounters;
  readonly space: Workspace;
  /** The Jacobian as it was last taken, unless the problem is treated as dense. */
  J: SparseMatrix;
  private readonly problem: Problem;
  private readonly term: DenseTerm;
  private readonly entries: Float64Array | undefined;
  private readonly writeEntries: ((t: number, y: Float64Array) => void) | undefined;
  /** Makes a routine for slope ← f(t + ch, y) on arrays of the workspace. The caller counts its uses. */
  readonly slopeRoutine: ReturnType<typeof evaluatorIn>;
  private readonly shifts: (Shift & { isCut: boolean })[] = [];
  private readonly blocks: Block[] = [];
  private readonly denseFactorings: Routine[] = [];
  private factorDense: (h: number) => boolean = () => true;
  private readonly sparseSolves: Solve[] = [];
  private factoredFor = NaN;
  private wantsJacobian = true;
  private takenAt = NaN;
  private takenInStep = 0;
  private takenFrom: Float64Array | undefined;

  /** A splitting multiplies by J, and so needs it sparse. */
  constructor(problem: Problem, counters: AdaptiveCounters, space: Workspace, needsSparse = false) {
    const n = problem.initial.length;
    this.size = n;
    this.M = problem.M;
    this.counters = counters;
    this.space = space;
    this.term = denseTermOf(problem);
    this.J = problem.J;
    this.problem = problem;
    this.entries = isTiny(n) && !problem.M && !needsSparse ? space.doubles(n * n) : undefined;
    this.slopeRoutine = evaluatorIn(space, this.term.f);
    if (!this.entries) return;
    const at = space.doubles(n);
    const write = evaluatorIn(space, this.term.jacobian)(at, this.entries, 0);
    this.writeEntries = (t, y) => {
      at.set(y);
      write(0, t);
    };
  }

  /** Equal shifts share a block. One that `isCut` uses the problem's `cutJ`. */
  block(beta: Complex, alpha = ONE, isCut = false): Block {
    const known = this.shifts.findIndex(
      (shift) =>
        nearlyEqual(shift.beta, beta) && nearlyEqual(shift.alpha, alpha) && shift.isCut === isCut,
    );
    if (known >= 0) return this.blocks[known];
    const k = this.shifts.push({ alpha, beta, isCut }) - 1;
    this.blocks.push(
      this.entries ? this.denseBlock(this.entries, beta) : (x) => () => this.sparseSolves[k](x),
    );
    return this.blocks.at(-1)!;
  }

  /** The steps that were accepted since the Jacobian was taken. */
  get age(): number {
    return this.counters.steps - this.takenInStep;
  }

  /** The next `prepare` takes a new Jacobian, unless it has the one of that state. */
  renewJacobian(): void {
    this.wantsJacobian = true;
  }

  /** Brings all blocks up to date for a step h from (t, y). False if one of them is singular. */
  prepare(t: number, y: Float64Array, h: number): boolean {
    const { problem, entries, counters } = this;
    if (this.blocks.length === 0) return true;
    const isNewState = this.takenAt !== t || this.takenFrom !== y;
    if (this.wantsJacobian && isNewState && (problem.jacobian || !counters.jacobians)) {
      if (this.writeEntries) this.writeEntries(t, y);
      else if (problem.jacobian) this.J = problem.jacobian(t, y);
      counters.jacobians++;
      this.takenAt = t;
      this.takenInStep = counters.steps;
      this.takenFrom = y;
      this.factoredFor = NaN;
    }
    this.wantsJacobian = false;
    if (h === this.factoredFor) return true;
    counters.factorisations++;
    const isRegular = entries ? this.factorDense(h) : this.factorSparse(h);
    this.factoredFor = isRegular ? h : NaN;
    return isRegular;
  }

  /** slope ← f(t, y) */
  evaluate(t: number, y: Float64Array, slope: Float64Array): void {
    this.term.f(t, y, slope);
    this.counters.evaluations++;
  }

  private denseBlock(J: Float64Array, { re, im }: Complex): Block {
    const { size: n, space, denseFactorings } = this;
    const { bind } = space;
    const a = space.doubles((im === 0 ? 1 : 2) * n * n);
    const exchange = space.ints(n);
    const count = denseFactorings.push(
      im === 0
        ? bind(factorReal, a, exchange, n, J, re)
        : bind(factorComplex, a, exchange, n, J, re, im),
    );
    this.factorDense = bind(allSucceed, denseFactorings, count);
    return (x) => bind(im === 0 ? solveReal : solveComplex, a, exchange, n, x);
  }

  private factorSparse(h: number): boolean {
    this.sparseSolves.forEach(release);
    try {
      this.shifts.forEach((shift, k) => {
        const J = shift.isCut ? this.problem.cutJ!() : this.J;
        this.sparseSolves[k] = factorShifted({ M: this.M, J, h }, shift);
      });
      return true;
    } catch (thrown) {
      if (isSingularBlock(thrown)) return false;
      throw thrown;
    }
  }
}
