import type { Params, ValuesOf } from "../core/params";
import type { Notice } from "../core/refusal";
import type { Entry } from "../core/registry";
import type { Complex } from "../math/complex";
import type { ComplexMatrix, RealMatrix } from "../math/complex-matrix";
import type { LinearSystem, Shift, ShiftedSolver } from "../math/shifted-solves";
import type { Blocks } from "../math/vectors";
import type { OfKind } from "../methods/method";

/** The kinds of method that have a stage system to split. */
export const SPLIT_KINDS = ["runge-kutta", "multistage"] as const;
export type SplitMethod = OfKind<(typeof SPLIT_KINDS)[number]>;

/** What a splitting does to y′ = λy. With G = P⁻¹K, an iteration multiplies the error by Z = I − G. */
export interface SplittingSymbol {
  /** The stage system, usually I − zA. */
  K(z: Complex): ComplexMatrix;
  P(z: Complex): ComplexMatrix;
  /** Where P is singular. */
  poles: readonly Complex[];
  /** The degree in z of det(ζP − P + K). */
  degree: number;
  /** The eigenvalues of Z(∞), exactly 0 if it is nilpotent; null if Z has no limit. */
  stiffEigenvalues(): Complex[] | null;
  /** The eigenvalues of Z(z), where a closed form is more accurate than the matrix. */
  eigenvalues?(z: Complex): Complex[];
}

/** What a splitting does to a real problem, where z stands for hM⁻¹J. */
export interface SplittingAction {
  /** The blocks to factor before `apply`. */
  shifts: readonly Shift[];
  /** How many solves of one iteration can run at once. */
  width: number;
  /** An approximation to (I ⊗ M − A ⊗ hJ)⁻¹ r, by shifted solves. */
  apply(r: Blocks, system: LinearSystem, solver: ShiftedSolver): Promise<Blocks>;
}

export interface Splitting {
  stages: number;
  symbol: SplittingSymbol;
  action: SplittingAction;
  /** Its matrices by name, for the figures. */
  matrices: Record<string, RealMatrix>;
  warnings: Notice[];
}

export interface SplittingEntry<P extends Params = Params> extends Entry<P> {
  /** One sentence on what it is. */
  idea: string;
  /** Why it does not exist for a method, or null if it does. Must be quick: it greys out options. */
  obstacle(method: SplitMethod): string | null;
  build(method: SplitMethod, values: ValuesOf<P>): Splitting;
}

export function defineSplitting<P extends Params>(entry: SplittingEntry<P>): SplittingEntry {
  return entry;
}
