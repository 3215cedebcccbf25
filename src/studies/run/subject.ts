import { rhoOverSpectrum } from "../../analysis/convergence";
import { perObject } from "../../core/memo";
import type { Spec } from "../../core/registry";
import type { RungeKutta } from "../../methods/runge-kutta";
import { scale, type Complex } from "../../math/complex";
import type { Problem } from "../../problems/problem";
import type { Trajectory } from "../../solvers/fixed-steps";
import type { Counters } from "../../solvers/stage-system";
import type { Span } from "../../solvers/stage-workers";
import type { Splitting } from "../../splittings/splitting";

export interface RunPlan {
  method: RungeKutta;
  splitting: Splitting;
  problem: Spec;
  steps: number;
  workers: number;
  measureRate: boolean;
}

/** A run, finished or under way. */
export interface Run {
  problem: Problem;
  h: number;
  splitting: Splitting;
  trajectory: Trajectory;
  counters: Counters;
  lanes: Span[][];
  seconds: number;
  /** The factor of each iteration on a rough error, once measured. */
  contraction?: number[];
}

/** The eigenvalues of hM⁻¹J, and the worst ρ(Z) among them. */
export const predictionOf = perObject(({ problem, h, splitting }: Run) => {
  const spectrum: Complex[] = problem.spectrum().map((lambda) => scale(lambda, h));
  return { spectrum, worst: rhoOverSpectrum(splitting.symbol, spectrum) };
});

export interface RunSubject {
  plan: RunPlan;
  /** Present once `solve` has begun. */
  run?: Run;
}
