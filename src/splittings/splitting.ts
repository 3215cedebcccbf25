import type { JsonObject } from "../core/json";
import type { Params, ValuesOf } from "../core/params";
import type { Notice } from "../core/refusal";
import type { Entry } from "../core/registry";
import type { Complex } from "../math/complex";
import {
  fromReal,
  multiplyMatrices,
  type ComplexMatrix,
  type RealMatrix,
} from "../math/dense/complex-matrix";
import type { LinearSystem, Shift, ShiftedSolver } from "../math/solves/shifted-solves";
import type { PreciseMatrix } from "../math/precise/precise-matrix";
import type { Blocks } from "../math/vectors";
import { has, type MethodWith } from "../methods/method";

/** A method that has a stage system to split. */
export type SplitMethod = MethodWith<"splitting">;

/** What a splitting does to y′ = λy. With G = P⁻¹K, an iteration multiplies the error by Z = I − G. */
export interface SplittingSymbol {
  /** The stage system, usually I − zA. */
  K(z: Complex): ComplexMatrix;
  P(z: Complex): ComplexMatrix;
  /** Where the paper's unknowns x are not the stages. See `inStageCoordinates`. */
  basis?: { toStages: RealMatrix; fromStages: RealMatrix };
  /** Where P is singular. */
  poles: readonly Complex[];
  /** Where P is rational in z, the factor that makes det(ζP − P + K) a polynomial. */
  denominator?(z: Complex): Complex;
  /** Where P is rational in z, three matrices that are linear in it: P = lower · pivots⁻¹ · upper. */
  factors?(z: Complex): Record<"lower" | "pivots" | "upper", ComplexMatrix>;
  /** The degree in z of that polynomial. */
  degree: number;
  /** Z(∞), or null if an entry of Z grows without bound. */
  stiffLimit(): RealMatrix | null;
  /**
   * The limits of the eigenvalues of Z, exactly 0 where they vanish; null if one grows without
   * bound. They can exist where Z(∞) does not.
   */
  stiffEigenvalues(): Complex[] | null;
  /** The eigenvalues of Z(z), where a closed form is more accurate than the matrix. */
  eigenvalues?(z: Complex): Complex[];
  /** Where it stands for a splitting that changes, the symbol of each iteration. See `meanSymbol`. */
  sweeps?: readonly SplittingSymbol[];
}

/** A matrix such as Z or G, as it acts on the stages. */
export function inStageCoordinates({ basis }: SplittingSymbol, Z: ComplexMatrix): ComplexMatrix {
  if (!basis) return Z;
  return [fromReal(basis.toStages), Z, fromReal(basis.fromStages)].reduce(multiplyMatrices);
}

/** An action of the form r ↦ leave · (real solves, one with each of `blocks`) · enter r. */
export interface IndependentSolves {
  enter: RealMatrix;
  blocks: readonly number[];
  leave: RealMatrix;
}

/** What a splitting does to a real problem, where z stands for hM⁻¹J. */
export interface SplittingAction {
  /** The blocks to factor before `apply`, no two of them equal. */
  shifts: readonly Shift[];
  /** An approximation to (I ⊗ M − A ⊗ hJ)⁻¹ r, by shifted solves. It may be written over `targets`. */
  apply(r: Blocks, system: LinearSystem, solver: ShiftedSolver, targets?: Blocks): Promise<Blocks>;
  /** Where it changes, that of each iteration, all with these `shifts`. The last is this one, and stays. */
  sweeps?: readonly SplittingAction[];
  /** The same, where it has this form. */
  independent?: IndependentSolves;
  /** Makes a function that writes the same over x without waiting or allocating, for blocks of this size. */
  inPlace?(
    size: number,
  ): (
    r: Blocks,
    x: Blocks,
    system: LinearSystem,
    solve: Required<ShiftedSolver>["solveNow"],
  ) => void;
}

/** The action in iteration k, counted from 0. */
export const actionAt = (action: SplittingAction, k: number) => action.sweeps?.[k] ?? action;

/** The work of an action. Only `massSolves` counts blocks that hold no J. */
export interface SplittingCost {
  realFactorisations: number;
  /** One serves a conjugate pair. */
  complexFactorisations: number;
  /** In one iteration, real and complex together. */
  solves: number;
  complexSolves: number;
  /** Solves with M alone, which are free without a mass matrix. */
  massSolves: number;
  /** The most solves that do not wait for each other. */
  atOnce: number;
  /** The longest chain of solves that wait for each other. */
  rounds: number;
  /** The 2-norm condition of the transformation of the stages, with columns of unit length. */
  condition: number;
}

/** What is left of the stage system for one real eigenvalue, or one conjugate pair, of A⁻¹. */
export interface StageBlock {
  /** η + iβ, with β ≥ 0. */
  eigenvalue: Complex;
  /** The real γ in its preconditioner. */
  shift: number;
  symbol: SplittingSymbol;
  /** Applies P⁻¹M⁻¹ of this block alone. */
  action: SplittingAction;
}

/** A stage system that falls into blocks, each with a Krylov iteration of its own. */
export interface BlockForm {
  kind: "conjugate-pairs" | "sylvester";
  /** By decreasing β. */
  all: StageBlock[];
  chosen: StageBlock;
}

export interface Splitting {
  /** Where there are blocks, `stages`, `symbol` and `action` are those of the chosen one. */
  blocks?: BlockForm;
  /** Where P changes with the iteration. `symbol` and `action` are then those at which it stays. */
  varying?: {
    symbols: readonly SplittingSymbol[];
    /** The sth roots of the eigenvalues of Z_s ⋯ Z₁ at ∞. */
    stiffEigenvalues(): Complex[] | null;
  };
  stages: number;
  symbol: SplittingSymbol;
  action: SplittingAction;
  cost: SplittingCost;
  /** Its matrices by name, for the figures. B is among them exactly if P = I − zB and K = I − zA. */
  matrices: Record<string, RealMatrix>;
  /** The same splitting of diag(σ) A, for positive σ. */
  withRowsScaled?(sigma: number[]): Splitting;
  /** Further numbers that its paper tabulates. */
  details?(): JsonObject;
  /** K is not the method's own stage system, so the method cannot be run with it. */
  changesMethod?: boolean;
  warnings: Notice[];
}

export interface SplittingEntry<P extends Params = Params> extends Entry<P> {
  /** One sentence on what it is. */
  idea: string;
  /** Why it does not exist for a method, or null if it does. Must be quick: it greys out options. */
  obstacle(method: SplitMethod): string | null;
  /** A reason that takes half the construction to find. It greys out for small methods only. */
  slowObstacle?(method: SplitMethod): string | null;
  build(method: SplitMethod, values: ValuesOf<P>): Splitting;
  /** B to all its digits in a sweep, counted from 1. Present exactly if P = I − zB and K = I − zA. */
  matrix?(method: SplitMethod, values: ValuesOf<P>, sweep?: number): PreciseMatrix;
  /** The B that deferred corrections take in its place, if any. It may exist despite an obstacle. */
  inSweeps?(method: SplitMethod, values: ValuesOf<P>): PreciseMatrix | null;
}

/** The headings of the picker. */
export const GROUPS = {
  triangular: "Triangular B",
  diagonal: "Diagonal B",
  transformed: "Full P",
  blocks: "Block by block",
  explicit: "Without solves",
  custom: "Your own",
};

/** The obstacle of a splitting that is made from the nodes or weights of a Runge–Kutta method. */
export const needsRungeKutta = (method: SplitMethod) =>
  has(method, "tableau") ? null : "it is defined for Runge–Kutta methods only";

/** Without `params` it has none, and without `obstacle` it exists for every method. */
export type SplittingDefinition<P extends Params> = Omit<SplittingEntry<P>, "params" | "obstacle"> &
  Partial<SplittingEntry<P>>;

export function defineSplitting<P extends Params>(entry: SplittingDefinition<P>): SplittingEntry {
  return { params: {}, obstacle: () => null, ...entry };
}
