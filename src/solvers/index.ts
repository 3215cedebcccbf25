import { Registry } from "../core/registry";
import { allAtOnce } from "./stages/all-at-once";
import { blockGcr } from "./steady/block-gcr";
import { conjugatePairSolver } from "./stages/conjugate-pairs";
import { coupled, diagonalisation } from "./stages/direct-stages";
import { gcrSolver, gmresSolver } from "./stages/krylov-stages";
import { lowRank } from "./stages/low-rank";
import { pilsrk } from "./stages/pilsrk";
import { sequential } from "./stages/sequential";
import { singleSystem } from "./steady/single-system";
import type { Setting, SolverEntry } from "./solver";
import { stationary } from "./stages/stationary";
import { sylvesterSolver } from "./stages/sylvester";

export const solvers = new Registry<SolverEntry>("solver", [
  stationary,
  pilsrk,
  gmresSolver,
  gcrSolver,
  conjugatePairSolver,
  sylvesterSolver,
  lowRank,
  allAtOnce,
  sequential,
  diagonalisation,
  coupled,
  blockGcr,
  singleSystem,
]);

/** Why a solver cannot be used, or null if it can. */
export function solverObstacle(entry: SolverEntry, setting: Setting): string | null {
  const { isSteady = false, isNonlinear } = setting.problem;
  if (isSteady !== !!entry.steady) {
    return isSteady ? "a steady problem has no steps" : "it is for steady problems";
  }
  if (isNonlinear && (entry.givesSumOnly || entry.allSteps)) return "it needs a linear problem";
  if (entry.allSteps && setting.method.kind !== "runge-kutta") {
    return "it needs a Runge–Kutta method";
  }
  return entry.obstacle?.(setting) ?? null;
}
