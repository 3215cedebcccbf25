import type { Operations } from "../core/cost";
import type { Json } from "../core/json";
import type { Params, ValuesOf } from "../core/params";
import type { Notice } from "../core/refusal";
import type { Entry, Spec } from "../core/registry";
import type { Complex } from "../math/complex";
import type { RealMatrix } from "../math/dense/complex-matrix";
import type { Status } from "../math/krylov/iteration";
import type { LinearSystem } from "../math/solves/shifted-solves";
import type { SparseMatrix } from "../math/sparse/sparse";
import type { Blocks } from "../math/vectors";
import type { Predictor } from "../methods/predictors/predictor";
import type { Problem } from "../problems/problem";
import type { Traits } from "../problems/traits";
import type { SplitMethod, Splitting } from "../splittings/splitting";
import type { NewtonSettings } from "./newton/newton-settings";
import type { Counters, StageSystem } from "./linear/stage-system";
import type { BlockSolver } from "./blocks/stage-workers";

/** The choices of a config that a solver can object to. */
export interface Setting {
  /** A linear multistep method comes as a multistage one with a single stage. */
  method: SplitMethod;
  problem: Traits;
  problemSpec: Spec;
  splittingSpec: Spec;
}

/** What the operations of a solver depend on. */
export interface Work {
  problem: Traits;
  stages: number;
  /** The unknowns of the problem. */
  size: number;
  steps: number;
  /** How often the solver is built, and how many stage systems it then solves in all. */
  builds: number;
  systems: number;
  /** The splitting's ρ(Z) on the problem, roughly; 0 where that was not looked at. */
  rate: number;
  /** The spectrum lies on the imaginary axis, where most preconditioners are at their worst. */
  isWave: boolean;
  /** A saddle point, whose preconditioner leaves more iterations. */
  isFlow?: boolean;
}

/** What a solver is built from. */
export interface SolverContext extends Omit<Setting, "problem"> {
  A: RealMatrix;
  /** For a multistage method the last row of A, and for a linear multistep method 1. */
  b: readonly number[];
  c: readonly number[];
  /** Present if the entry `usesSplitting`. */
  splitting?: Splitting;
  problem: Problem;
  steps: number;
  /** With the Jacobian at `at`. For a steady problem h is 1. */
  system: LinearSystem;
  at: { t: number; y: Float64Array };
  /** The time and the guess of each stage, in a step of a nonlinear problem. */
  stages?: { t: number; y: Float64Array }[];
  /** The stage system itself, where each stage has its own J. `A` and `system` are then only near it. */
  varying?: { A: RealMatrix; jacobians: SparseMatrix[] };
  /** Until converged, if left out. */
  newton?: NewtonSettings;
  /** Guesses the stages of a Runge–Kutta method. Left out, they start from the last result. */
  predictor?: Predictor;
  /** Deals blocks out to the workers, and counts them. It takes other systems than `system` too. */
  solver: BlockSolver;
  /** A solver may add counters of its own. Steps, iterations and block work are counted for it. */
  counters: Counters;
  progress(fraction: number, text: string): void;
}

/** How a solve went. */
export interface Convergence {
  status: Status;
  /** One for each iteration that ran, relative to its start. A direct solver has none. */
  histories: number[][];
  iterations: number;
  /** For a failure, or a blow-up that follows, a sentence or two with the cause and what would work. */
  cause?: string;
}

/** The k with (I ⊗ M − A ⊗ hJ) k = r, or only Σ bᵢkᵢ from an entry that `givesSumOnly`. */
export type StageOutcome = Convergence & ({ slopes: Blocks } | { sum: Float64Array });

export interface Prediction {
  /** The figure `predictedRate`. */
  rate: number | null;
  /** Drawn beside the histories, in place of the rate's powers. */
  bound?: { label: string; at(iteration: number): number };
}

/** What a solver has to say of a run. It is asked for when the run is drawn, so off the clock. */
export interface SolverReport {
  /** Left out, it is the largest ρ(Z) of the splitting, if there is one, over the spectrum. */
  prediction?(): Prediction;
  /** The stationary iteration whose contraction is the figure `measuredRate`. */
  iterated?: StageSystem;
  /** The eigenvalues of a preconditioned Schur complement, where they are affordable. */
  schurSpectrum?(): Complex[];
  /** The values of the entry's `figures`. */
  figures?(): Record<string, Json | undefined>;
  /** What the histories are of; "residual" if left out. */
  measure?: string;
  /** A sentence on which parts run side by side and which are sequential. */
  words?: string;
  warnings?: Notice[];
}

export interface StageSolver extends SolverReport {
  /**
   * Solves one linear stage system, and leaves r alone. The slopes are good until the next call.
   * Inside Newton's method an iteration may stop at the relative accuracy `enough`.
   */
  solve(r: Blocks, enough?: number): Promise<StageOutcome>;
  /** Σ bᵢkᵢ of the same, where that is quicker than all of the slopes. */
  solveSum?(r: Blocks): Promise<StageOutcome>;
  /** Each of the histories of a solve is that of one block. */
  iteratesByBlock?: boolean;
  /** For a triangular A, (M − aᵢᵢhJ)⁻¹ r. Nonlinear stages are then taken one at a time. */
  solveStage?(i: number, r: Float64Array): Promise<Float64Array>;
  /** For a block triangular A, its diagonal blocks. Nonlinear stages are then taken block by block. */
  groups?: readonly StageGroup[];
}

/** The steps of a solver that has a scheme of its own. It serves as a `Stepper`. */
export interface OwnStepper {
  step(
    from: SolverContext["at"],
    h: number,
  ): Promise<{ y: Float64Array; convergence: Convergence }>;
  report(): SolverReport;
}

/** Stages that need only each other and those of earlier groups. */
interface StageGroup {
  rows: number[];
  /** Their part of A. */
  A: RealMatrix;
  /** (I ⊗ M − A ⊗ hJ)⁻¹ r with that part. It leaves r alone. */
  solve(r: Blocks): Promise<Blocks>;
}

/**
 * A way to solve the implicit equations of a run. To add one, give it one of `stages`,
 * `allSteps` and `steady`, and list it in `solvers/index.ts`. Only `mgrit` has a driver instead.
 */
export interface SolverEntry<P extends Params = Params> extends Entry<P> {
  /** One sentence on what it is. */
  idea: string;
  usesSplitting?: boolean;
  /** Its splitting may change from one iteration to the next. */
  takesVarying?: boolean;
  /** It heeds `varying`, so a linear problem whose J varies in time needs no Newton iteration. */
  takesStageJacobians?: boolean;
  /** The ids of the splittings for which it is the default. */
  naturalFor?: readonly string[];
  /** It cannot serve Newton's method, which needs every stage. */
  givesSumOnly?: boolean;
  /** Its solves wait for each other, so they stay on the coordinator's thread. */
  isSequential?: boolean;
  /** The coordinator would only wait while its blocks are solved, so it is one of the workers. */
  joinsIn?: boolean;
  /** It iterates, so a V-cycle may stand in for the solve with a block. */
  takesInexactBlocks?: boolean;
  /** Whether it solves a stage system to rounding at once. Left out, one without a splitting does. */
  isExact?(context: SolverContext): boolean;
  /** Values that replace the defaults of its parameters on such a problem. */
  defaultsOn?(problem: Traits): Spec;
  /** Why it cannot be used, beyond what the flags say, or null. Must be quick: it greys out options. */
  obstacle?(setting: Setting): string | null;
  /** Those of a whole run, for the cost estimate. Refuses what is past a limit. */
  operations(work: Work, values: ValuesOf<P>): Operations;
  /** Figures of its own. They are null in a run with another solver. */
  figures?: Record<string, { label: string; definition: string; minor?: boolean; data?: boolean }>;

  /**
   * Factors what it needs for the stage systems of a step. On a nonlinear problem it is called
   * again with each new Jacobian, so work on A alone belongs in a remembered function.
   */
  stages?(context: SolverContext, values: ValuesOf<P>): Promise<StageSolver>;
  /** Equal steps of its own, on the problems for which it has a scheme. */
  stepper?(context: SolverContext, values: ValuesOf<P>): OwnStepper | undefined;
  /** Takes over the whole run of a linear problem. `states` has the solution after each step. */
  allSteps?(
    context: SolverContext,
    values: ValuesOf<P>,
  ): Promise<Convergence & SolverReport & { states: Float64Array[] }>;
  /** Solves a steady problem, f(0, x) = 0. It has a method only if it `usesSplitting`. */
  steady?(
    context: SolverContext,
    values: ValuesOf<P>,
  ): Promise<Convergence & SolverReport & { x: Float64Array }>;
}

/** The headings of the picker. */
export const SOLVER_GROUPS = {
  iterative: "With the splitting",
  structured: "By the method's structure",
  direct: "Direct",
  subdomains: "By subdomains",
  steady: "Steady problems",
};

export const DIRECT: Convergence = { status: "converged", histories: [], iterations: 0 };

export function defineSolver<P extends Params>(entry: SolverEntry<P>): SolverEntry {
  return entry;
}
