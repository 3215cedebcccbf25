import { rhoOverSpectrum } from "../../analysis/convergence";
import { perObject } from "../../core/memo";
import type { Params, ValuesOf } from "../../core/params";
import type { Spec } from "../../core/registry";
import { scale } from "../../math/complex";
import type { OfKind } from "../../methods/method";
import { problemOf } from "../../problems";
import type { Problem } from "../../problems/problem";
import type { Trajectory } from "../../solvers/fixed-steps";
import type { StartingValues } from "../../solvers/imex-multistep-stepper";
import type { RoughSolve } from "../../solvers/rough-solve";
import type { Setting, SolverEntry, SolverReport } from "../../solvers/solver";
import type { Counters } from "../../solvers/stage-system";
import type { Span } from "../../solvers/stage-workers";
import type { Splitting } from "../../splittings/splitting";

/** The kinds that step the two terms of a split problem differently. */
export const IMEX_KINDS = ["imex-multistep", "additive", "rosenbrock"] as const;
export const STAGED_KINDS = ["runge-kutta", "multistep", "multistage"] as const;
export const RUN_KINDS = [...STAGED_KINDS, ...IMEX_KINDS] as const;

/** Stage equations that go to a solver, whose blocks go to the workers. */
export interface StagedScheme {
  method: OfKind<(typeof STAGED_KINDS)[number]>;
  methodSpec: Spec;
  setting: Setting;
  solver: { entry: SolverEntry; values: ValuesOf<Params> };
  /** Present if the solver uses one. */
  splitting?: Splitting;
  usesMultigrid: boolean;
  workers: number;
  measureRate: boolean;
  roughSolve: boolean;
}

/** One stage after another, each solved directly. */
export interface ImexScheme {
  method: OfKind<(typeof IMEX_KINDS)[number]>;
  startingValues?: StartingValues;
}

export type RunPlan = { problem: Spec; steps: number; againstRun: boolean } & (
  StagedScheme | ImexScheme
);

/** The problem of a plan, and its step. */
export function discretise(plan: RunPlan): { problem: Problem; h: number } {
  const problem = problemOf(plan.problem, plan.steps);
  const length = problem.interval[1] - problem.interval[0];
  return { problem, h: length > 0 ? length / plan.steps : 1 };
}

/** A run, finished or under way. */
export interface Run {
  plan: RunPlan;
  problem: Problem;
  h: number;
  trajectory: Trajectory;
  report: SolverReport;
  counters: Counters;
  lanes: Span[][];
  seconds: number;
  isUnderWay?: boolean;
  /** The solution at the final time from a reference run; null if that did not settle. */
  reference?: Float64Array | null;
  /** The factor of each iteration on a rough error, once measured. */
  contraction?: number[];
  rough?: RoughSolve | null;
}

export type StagedRun = Run & { plan: StagedScheme };

export const isStaged = (run: Run): run is StagedRun => "solver" in run.plan;

/** The eigenvalues of hM⁻¹J and the worst ρ(Z) among them; null without either. */
export const spectralRateOf = perObject((plan: RunPlan) => {
  const { problem, h } = discretise(plan);
  const splitting = "solver" in plan ? plan.splitting : undefined;
  if (!splitting || !problem.spectrum) return null;
  const spectrum = problem.spectrum().map((lambda) => scale(lambda, h));
  return { symbol: splitting.symbol, spectrum, worst: rhoOverSpectrum(splitting.symbol, spectrum) };
});

const ownPrediction = perObject((report: SolverReport) => report.prediction?.());

export const predictionOf = ({ plan, report }: Run) =>
  ownPrediction(report) ?? { rate: spectralRateOf(plan)?.worst.value ?? null };

export interface RunSubject {
  plan: RunPlan;
  /** Present once `solve` has begun. */
  run?: Run;
}
