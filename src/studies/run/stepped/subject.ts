import { rhoOverSpectrum } from "../../../analysis/iteration/convergence";
import { perObject } from "../../../core/memo";
import type { Params, ValuesOf } from "../../../core/params";
import type { Spec } from "../../../core/registry";
import { complex, scale } from "../../../math/complex";
import { constraintsOf } from "../../../math/solves/constraints";
import { has, type MethodWith } from "../../../methods/method";
import type { Predictor } from "../../../methods/predictors/predictor";
import { operatorOf } from "../../../problems/operators";
import type { SteppedMethod } from "../../../solvers/steppers";
import type { BlockSolve, StartingValues } from "../../../solvers/steppers/stepper";
import type { NewtonSettings } from "../../../solvers/newton/newton-settings";
import type { RoughSolve } from "../../../solvers/linear/rough-solve";
import type { Setting, SolverEntry, SolverReport } from "../../../solvers/solver";
import type { Splitting } from "../../../splittings/splitting";
import { discretise, type FixedPlan, type Run } from "../subject";

/** Stage equations that go to a solver, whose blocks go to the workers. */
export interface StagedScheme {
  method: MethodWith<"stageSystem">;
  methodSpec: Spec;
  setting: Setting;
  solver: { entry: SolverEntry; values: ValuesOf<Params> };
  /** Present if the solver uses one. */
  splitting?: Splitting;
  newton?: NewtonSettings;
  predictor?: Predictor;
  blocks: BlockSolve;
  workers: number;
  measureRate: boolean;
  roughSolve: boolean;
}

/** One stage after another, each solved directly or, in a QSSA method, not at all. */
interface DirectScheme {
  method: Exclude<SteppedMethod, MethodWith<"stageSystem">>;
  startingValues?: StartingValues;
  fineStart?: boolean;
  newton?: NewtonSettings;
  predictor?: Predictor;
}

export type SteppedPlan = FixedPlan & (StagedScheme | DirectScheme);

export interface SteppedRun extends Run<SteppedPlan> {
  /** The factor of each iteration on a rough error, once measured. */
  contraction?: number[];
  rough?: RoughSolve | null;
  /** The true solution at the trajectory's outputs, once it is known. */
  truths?: Float64Array[] | null;
}

export type StagedRun = SteppedRun & { plan: StagedScheme };

export const isStaged = (run: SteppedRun): run is StagedRun => "solver" in run.plan;

/** Whether the method treats the explicit and the implicit term differently. */
export const hasTwoTerms = ({ method }: SteppedPlan) => has(method, "twoTerms");

const MOST_MATRIX_FLOPS = 5e9;

/** The user's matrix is read only once, and is run to confirm what its eigenvalues predict. */
export function spectrumOfMatrix({ problem }: FixedPlan) {
  const operator = problem.id === "matrix" ? operatorOf(problem) : null;
  return operator && operator.spectrumFlops <= MOST_MATRIX_FLOPS ? operator.spectrum() : null;
}

/** The eigenvalues of hM⁻¹J and the worst ρ(Z) among them; null without either. */
export const spectralRateOf = perObject((plan: SteppedPlan) => {
  const { problem, h } = discretise(plan);
  const splitting = "solver" in plan ? plan.splitting : undefined;
  const values = splitting && (problem.spectrum?.() ?? spectrumOfMatrix(plan)?.values);
  if (!values) return null;
  const spectrum = values.map((lambda) => scale(lambda, h));
  // A constraint is an infinitely stiff mode.
  if (constraintsOf(problem)) spectrum.push(complex(-1e8));
  return { symbol: splitting.symbol, spectrum, worst: rhoOverSpectrum(splitting.symbol, spectrum) };
});

const ownPrediction = perObject((report: SolverReport) => report.prediction?.());

export const predictionOf = ({ plan, report }: SteppedRun) =>
  ownPrediction(report) ?? { rate: spectralRateOf(plan)?.worst.value ?? null };
