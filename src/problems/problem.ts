import type { Params, ValuesOf } from "../core/params";
import type { Notice } from "../core/refusal";
import type { Entry, Spec } from "../core/registry";
import type { Complex } from "../math/complex";
import type { Evaluator } from "../math/formulas/program";
import type { SaddlePoint } from "../math/solves/saddle-point";
import type { Mesh } from "../math/solves/shifted-solves";
import type { SparseMatrix } from "../math/sparse/sparse";
import { maxNorm, norm } from "../math/vectors";
import type { Directional, Layout } from "./directions";
import type { Stencils } from "./stencils";

/** Nodal values on a rectangle, by rows from the bottom, boundary included. */
export interface Surface {
  nx: number;
  ny: number;
  x: [number, number];
  y: [number, number];
  values: Float64Array;
  /** The names of its unit squares, where it is several slices side by side. */
  tiles?: { columns: string[]; rows: string[] };
  /** The true values, where a picture has magnified some. */
  unscaled?: Float64Array;
  /** Drawn over the colours: lines with a NaN between each two. */
  arrows?: { x: number[]; y: number[] };
}

/** Quantities along a line, the main one first. */
export interface Profile {
  x: number[];
  /** What x is, if not a place. */
  axis?: string;
  curves: { label: string; values: number[] }[];
}

/** f = J y, to which `addSource` adds what depends on the time alone. */
export interface Affine {
  J: SparseMatrix;
  addSource?(t: number, slope: Float64Array): void;
}

/** A right-hand side or one term of it. Unless it has a `jacobian`, it is affine in y. */
export interface Term {
  /** The Jacobian at the start. */
  J: SparseMatrix;
  /** Returns a new vector. Its `affine` parts, where they are known, serve a stepper that does without. */
  f: ((t: number, y: Float64Array) => Float64Array) & { affine?: Affine };
  /** The same, written over `slope`. On a small system a new vector costs more than f. */
  fInto?(t: number, y: Float64Array, slope: Float64Array): void;
  jacobian?(t: number, y: Float64Array): SparseMatrix;
  /** It is affine in y all the same: its `jacobian` depends on t alone. */
  isAffine?: boolean;
}

/** An eigenvector that both terms share, with the eigenvalue of each. */
export interface Mode {
  /** Its wave's advance from one cell to the next, from −π to π. */
  angle: number;
  explicit: Complex;
  implicit: Complex;
}

/** Two terms that add up to f, for methods that step only one of them implicitly. */
interface Split {
  explicit: Term;
  implicit: Term;
  /** Where the terms commute. Of two conjugate modes one may be left out. */
  modes?(): Mode[];
}

/** A right-hand side or one term of it, written into the caller's arrays without allocating. */
export interface DenseTerm {
  f: Evaluator;
  /** Writes all n² entries, by rows. Its program leaves out those that are always 0. */
  jacobian: Evaluator;
  /** Writes ∂f/∂t, and says whether it could. Where it cannot, a difference is taken. */
  timeDerivative?(t: number, y: Float64Array, rate: Float64Array): boolean;
  /** The Jacobian as a new matrix, always with one pattern. A long system needs it. */
  sparseJacobian?(t: number, y: Float64Array): SparseMatrix;
}

/**
 * Writes P and D of y′ = P − D y: what makes each species, and the rate at which it is lost. With `only`,
 * it may leave out the other species.
 */
export type Kinetics = (
  t: number,
  y: Float64Array,
  P: Float64Array,
  D: Float64Array,
  only?: number,
) => void;

/** A time that no adaptive step passes over. At a restart, the steps begin again as at the start. */
export interface Stop {
  t: number;
  restarts: boolean;
}

/** A weighted sum of the components that the equations keep constant. */
interface Invariant {
  label: string;
  weights: number[];
}

/** A pulse or a jump of f in time, and about how far it reaches to either side. */
export interface SuddenChange {
  t: number;
  width: number;
}

type Moment = { t: number; y: Float64Array };

/** A system with named components. Its only mass matrix is the identity, less the rows of constraints. */
export interface SmallSystem extends DenseTerm {
  /** Of the components, as plain text. */
  names: string[];
  /** The components that a picture names, where it cannot name all. */
  featured?: number[];
  /** Named functions of t and y, such as an energy. */
  definitions?: { names: string[]; at(t: number, y: Float64Array, values: Float64Array): void };
  split?: { explicit: DenseTerm; implicit: DenseTerm };
  kinetics?: Kinetics;
  invariant?: Invariant;
  /** The size below which a component has no digits to count. */
  negligible?: number;
  hasConstantJacobian?: boolean;
  /** Those that depend on t alone, in order of time. */
  suddenChanges?(interval: [number, number]): SuddenChange[];
  /** Those that an unknown sets off on the straight line between two states, and that move f by `least`. */
  changesWithin?(from: Moment, to: Moment, least: number): SuddenChange[];
  /** Whether a picture of the solution needs these axes logarithmic. */
  logTime?: boolean;
  logValues?: boolean;
}

export interface KnownValue {
  y: Float64Array;
  source: string;
}

export type FlowPart = "heat" | "momentum" | "pressure";

/** The largest velocities on the middle lines of a cavity, and the heat flux through its hot wall. */
export type FlowMeasures = Record<"uMax" | "vMax" | "nusselt", number>;

/** What pressure correction needs of a buoyant flow on n × n cells. */
export interface Staggered {
  n: number;
  /** Where the unknowns of each equation begin and end. */
  ranges: Record<FlowPart, [number, number]>;
  /** The cell of each unknown. */
  cells: Int32Array;
  /** Diffusion, and convection by the velocity in y, on the unknowns of one equation. */
  transport(part: FlowPart, y: Float64Array): SparseMatrix;
  /** Takes the pressure in a state to its gradient, in the rows of the velocity. */
  gradient: SparseMatrix;
  divergence(y: Float64Array): Float64Array;
  /** Minus the divergence of the gradient. */
  laplacian: SparseMatrix;
  /** That of the waves in fluid which is layered from the cold temperature to the hot one. */
  buoyancyFrequency: number;
  measures(y: Float64Array): FlowMeasures;
}

export type InnerProduct = "euclidean" | "mass" | "energy";

/** M y′ = f(t, y). A steady problem is f(0, y) = 0, on the interval [0, 0]. */
export interface Problem extends Term {
  /** The identity if left out. If it is singular, it has a row of zeros for each constraint. */
  M?: SparseMatrix;
  saddle?: SaddlePoint;
  staggered?: Staggered;
  /** f holds value(t) · load from boundary values, whose stages a Runge–Kutta method integrates from their rate. */
  boundary?: { load: Float64Array; value(t: number): number; rate(t: number): number };
  split?: Split;
  /** The terms of f by direction, for methods with line solves. */
  terms?: Directional["terms"];
  /** Their matrices change from one stage to the next. */
  isVarying?: boolean;
  inModes?(): ModalProblem;
  /** Its unknowns among those of the mesh with twice the cells, and when the two are compared. */
  doubleMesh?: { restrict(fine: Float64Array): Float64Array; from: number };
  /** The final state on its own mesh, where it has a quicker way to that than a reference run. */
  settled?(): Float64Array;
  mesh?: Mesh;
  interval: [number, number];
  initial: Float64Array;
  /** What was changed of the chosen start, to meet the constraints. */
  startNotice?: Notice;
  /** Left out where it is not known. */
  exact?(t: number): Float64Array;
  /** That is the solution of the system itself, so errors leave out those of a mesh. */
  isExactOnMesh?: boolean;
  /** The solution at the final time, where it is on record and there is no `exact`. */
  endValue?: KnownValue;
  small?: SmallSystem;
  /** For von Neumann's analysis. It throws a `Refusal` where it can say why there are none. */
  stencils?(): Stencils;
  /** On a periodic line, J without the corner entries that join its ends. */
  cutJ?(): SparseMatrix;
  /** The first step of an adaptive run in the problem's source. */
  firstStep?: number;
  /** In order of time. */
  stops?: Stop[];
  /** Its absolute tolerance over its relative one; 1 if left out. */
  atolRatio?: number;
  /** A transient up to the time `until`, which its source crosses with this small step. */
  initialLayer?: { until: number; step: number };
  /** The norm in which the problem's source reports errors. */
  errorNorm(error: Float64Array, exact: Float64Array): number;
  /** Of a flow, whose `errorNorm` is that of the velocities. */
  pressureNorm?(error: Float64Array): number;
  /** Errors are the largest of any step, not those at the final time. */
  errorOverSteps?: boolean;
  /** The largest modulus at a node; the largest entry if left out. */
  nodalNorm?(error: Float64Array): number;
  /** The energy of a wave without forcing, which the equation keeps constant. */
  energy?(y: Float64Array): number;
  /** The eigenvalues of M⁻¹J, where they are known. Repeats may be left out, unless they are asked for. */
  spectrum?(withRepeats?: boolean): Complex[];
  /** They are Ritz values, which span the true ones. */
  isSpectrumEstimated?: boolean;
  /** The inner products in which M⁻¹J is normal, beyond what a symmetry of J shows. */
  normalIn?: InnerProduct[];
  /** The unknowns one function after another with x fastest, where it keeps them in another order. */
  inOrder?(y: Float64Array): Float64Array;
  /** The picture of a solution in two dimensions: of the first of its functions, or of function k. */
  surface?(y: Float64Array, k?: number): Surface;
  /** Of the functions that `surface` can draw; one, called u, if left out. */
  functionNames?: string[];
  /** The picture of a solution in one. */
  profile?(y: Float64Array): Profile;
}

/** A linear problem in the eigenvectors that its directions share. Its source is Σ e^(σt) g. */
export interface ModalProblem extends Problem, Directional {
  f: Problem["f"];
  terms: Directional["terms"];
  /** The σ. */
  growths: number[];
  /** The same operator, with only some terms of the source. */
  forcedBy(growths: number[]): Directional;
}

/** The root mean square of the error over 1 + |y|, as step-size controls measure it. */
export const weightedNorm = (error: Float64Array, exact: Float64Array) =>
  norm(error.map((value, i) => value / (1 + Math.abs(exact[i])))) / Math.sqrt(error.length);

/** The solution at the final time, where it is known without a run. */
export const knownEnd = ({ exact, endValue, interval }: Problem): Float64Array | undefined =>
  exact?.(interval[1]) ?? endValue?.y;

/** A typed PDE in one dimension. Its steps are cheap, and nothing is known of how many it needs. */
export const isTypedLine = ({ profile, functionNames }: Problem) => !!profile && !!functionNames;

/** One function after another, with x fastest. */
export const solutionOf = ({ inOrder }: Problem, y: Float64Array) => Array.from(inOrder?.(y) ?? y);

export interface Errors {
  error: number;
  errorMax: number;
  pressureError?: number;
}

export function errorsOf(problem: Problem, y: Float64Array, exact: Float64Array): Errors {
  const { errorNorm, nodalNorm = maxNorm, pressureNorm } = problem;
  const error = exact.map((value, i) => y[i] - value);
  return {
    error: errorNorm(error, exact),
    errorMax: nodalNorm(error),
    ...(pressureNorm && { pressureError: pressureNorm(error) }),
  };
}

export type SplitProblem = Problem & { split: Split };

/** What can be read off the problem that it builds is not declared here: see `Traits`. */
export interface ProblemEntry<P extends Params = Params> extends Entry<P> {
  /** The equation, in TeX. */
  equation: string;
  /** What was understood of its typed text, and what was assumed or left unused. */
  reading?(values: ValuesOf<P>): { summary: string; tex?: string; warnings: Notice[] };
  /** Parameters that have another default under the key `operator`. */
  operatorParams?: Params;
  /** Its boundary has given values, so a vector of ones excites all of its modes. */
  hasDirichletData?: boolean;
  /** With its defaults, no affordable number of equal steps follows the solution. */
  needsStepControl?: boolean;
  /** The default method of a run, where the usual one would be slow. */
  method?: Spec;
  /** The default solver, where the splitting should not choose it. */
  solver?: Spec;
  /** The parameter that fixes the step, if one does. It scales hλ of the explicit term alone. */
  courantKey?: string;
  /** For a problem with `terms`. */
  lineHints?(values: ValuesOf<P>): Pick<Layout, "rest" | "advection" | "refinement">;
  /** Costs that its mesh and its stencil do not show. */
  costHints?(values: ValuesOf<P>): {
    steps?: number;
    bandwidth?: number;
    entries?: number;
    settledFlops?: number;
    extraSolveFlops?: number;
    hasQuickSpectrum?: boolean;
  };
  /** The number of steps that suits its defaults. */
  steps: number;
  /** More of them, where a method without Newton's iteration needs that. */
  cheapSteps?: number;
  /** The points of its mesh in each direction, x first. Its whole-number parameters give them. */
  shape?(values: ValuesOf<P>): number[];
  /** The small copy that its traits are read off, where 8 cells a side will not do. */
  coarse?: { values(values: ValuesOf<P>): ValuesOf<P>; build(values: ValuesOf<P>): Problem };
  /** Only a problem with a `courantKey` needs `steps`: they give it its interval. */
  build(values: ValuesOf<P>, steps: number): Problem;
}

export function defineProblem<P extends Params>(entry: ProblemEntry<P>): ProblemEntry {
  return entry;
}
