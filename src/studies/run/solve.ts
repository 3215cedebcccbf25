import type { ShiftedSolver } from "../../math/shifted-solves";
import { tableauOf } from "../../methods/runge-kutta";
import type { Problem, SplitProblem } from "../../problems/problem";
import { additiveStepper } from "../../solvers/additive-stepper";
import { takeFixedSteps, type Trajectory } from "../../solvers/fixed-steps";
import { imexMultistepStepper } from "../../solvers/imex-multistep-stepper";
import { rosenbrockStepper } from "../../solvers/rosenbrock-stepper";
import { rungeKuttaStepper } from "../../solvers/runge-kutta-stepper";
import { MEASURED_ITERATIONS, measureContraction } from "../../solvers/stage-iteration";
import {
  counted,
  factorStageSystem,
  newCounters,
  type StageSystem,
} from "../../solvers/stage-system";
import { now, stageTeam, stageWorker } from "../../solvers/stage-workers";
import type { Stepper } from "../../solvers/stepper";
import type { Services } from "../study";
import { discretise, type ImexScheme, type Run, type RunPlan, type RunSubject } from "./subject";

function imexStepper(scheme: ImexScheme, problem: SplitProblem, h: number, solver: ShiftedSolver) {
  const { method, startingValues = "exact" } = scheme;
  switch (method.kind) {
    case "imex-multistep":
      return imexMultistepStepper(method, problem, h, solver, startingValues);
    case "additive":
      return additiveStepper(method, problem, h, solver);
    case "rosenbrock":
      return rosenbrockStepper(method, problem, h, solver);
  }
}

/** Factors what the method needs. Coupled stages also give their system, to measure its rate. */
async function prepare(
  plan: RunPlan,
  problem: Problem,
  h: number,
  solver: ShiftedSolver,
): Promise<{ stepper: Stepper; system?: StageSystem }> {
  if (!("splitting" in plan)) {
    return { stepper: await imexStepper(plan, { ...problem, split: problem.split! }, h, solver) };
  }
  const { method, splitting } = plan;
  const linear = { M: problem.M, J: problem.J, h };
  const system = await factorStageSystem(tableauOf(method).A, splitting.action, linear, solver);
  return { stepper: rungeKuttaStepper(method, problem, h, system), system };
}

export async function solve(
  { plan }: RunSubject,
  services: Services<RunSubject>,
): Promise<RunSubject> {
  const { steps } = plan;
  const { problem, h } = discretise(plan);
  // Stages that wait for each other gain nothing from another thread, and would pay for messages.
  const team = stageTeam(
    "splitting" in plan
      ? await services.stageWorkers(Math.min(plan.workers, plan.splitting.action.shifts.length))
      : [stageWorker()],
  );
  const counters = newCounters();
  const measures = "splitting" in plan && plan.measureRate;
  const stepping = measures ? 0.5 : 1;

  services.progress(0, "Factoring the stage blocks");
  const started = now();
  const { stepper, system } = await prepare(plan, problem, h, counted(team, counters));
  const snapshot = (trajectory: Trajectory): Run => ({
    plan,
    problem,
    h,
    trajectory,
    counters,
    lanes: team.lanes,
    seconds: (now() - started) / 1000,
  });
  const trajectory = await takeFixedSteps(problem, steps, stepper, counters, (soFar) => {
    const text = `Step ${counters.steps} of ${steps}`;
    services.progress((stepping * counters.steps) / steps, text, { plan, run: snapshot(soFar) });
  });
  // Copied, because the measurement below is no part of the run's cost.
  const run = {
    ...snapshot(trajectory),
    counters: { ...counters },
    lanes: team.lanes.map((spans) => [...spans]),
  };
  if (!system || !measures) return { plan, run };

  const contraction = await measureContraction(system, (done) =>
    services.progress(stepping * (1 + done / MEASURED_ITERATIONS), "Measuring the contraction"),
  );
  return { plan, run: { ...run, contraction } };
}
