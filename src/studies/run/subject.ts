import { rhoOverSpectrum } from "../../analysis/convergence";
import { perObject } from "../../core/memo";
import type { Spec } from "../../core/registry";
import { scale, type Complex } from "../../math/complex";
import type { OfKind } from "../../methods/method";
import type { RungeKutta } from "../../methods/runge-kutta";
import { problemOf } from "../../problems";
import type { Problem } from "../../problems/problem";
import type { Trajectory } from "../../solvers/fixed-steps";
import type { StartingValues } from "../../solvers/imex-multistep-stepper";
import type { Counters } from "../../solvers/stage-system";
import type { Span } from "../../solvers/stage-workers";
import type { Splitting } from "../../splittings/splitting";

/** The kinds that step the two terms of a split problem differently. */
export const IMEX_KINDS = ["imex-multistep", "additive", "rosenbrock"] as const;
export const RUN_KINDS = ["runge-kutta", ...IMEX_KINDS] as const;

/** Coupled stages, solved by an iteration whose blocks go to the workers. */
export interface IteratedScheme {
  method: RungeKutta;
  splitting: Splitting;
  workers: number;
  measureRate: boolean;
}

/** One stage after another, each solved directly. */
export interface ImexScheme {
  method: OfKind<(typeof IMEX_KINDS)[number]>;
  startingValues?: StartingValues;
}

export type RunPlan = { problem: Spec; steps: number } & (IteratedScheme | ImexScheme);

/** The problem of a plan, and its step. */
export function discretise(plan: RunPlan): { problem: Problem; h: number } {
  const problem = problemOf(plan.problem, plan.steps);
  return { problem, h: (problem.interval[1] - problem.interval[0]) / plan.steps };
}

/** A run, finished or under way. */
export interface Run {
  plan: RunPlan;
  problem: Problem;
  h: number;
  trajectory: Trajectory;
  counters: Counters;
  lanes: Span[][];
  seconds: number;
  /** The factor of each iteration on a rough error, once measured. */
  contraction?: number[];
}

export type IteratedRun = Run & { plan: IteratedScheme };

export const isIterated = (run: Run): run is IteratedRun => "splitting" in run.plan;

/** The eigenvalues of hM⁻¹J, and the worst ρ(Z) among them. */
export const predictionOf = perObject(({ problem, h, plan }: IteratedRun) => {
  const spectrum: Complex[] = problem.spectrum().map((lambda) => scale(lambda, h));
  return { spectrum, worst: rhoOverSpectrum(plan.splitting.symbol, spectrum) };
});

export interface RunSubject {
  plan: RunPlan;
  /** Present once `solve` has begun. */
  run?: Run;
}
