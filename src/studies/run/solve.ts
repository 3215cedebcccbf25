import { tableauOf } from "../../methods/runge-kutta";
import { problemOf } from "../../problems";
import { takeFixedSteps, type Trajectory } from "../../solvers/fixed-steps";
import { rungeKuttaStep } from "../../solvers/runge-kutta-stepper";
import { MEASURED_ITERATIONS, measureContraction } from "../../solvers/stage-iteration";
import { counted, factorStageSystem, newCounters } from "../../solvers/stage-system";
import { now, stageTeam } from "../../solvers/stage-workers";
import type { Services } from "../study";
import type { Run, RunSubject } from "./subject";

export async function solve(
  { plan }: RunSubject,
  services: Services<RunSubject>,
): Promise<RunSubject> {
  const { method, splitting, steps } = plan;
  const problem = problemOf(plan.problem);
  const h = (problem.interval[1] - problem.interval[0]) / steps;
  const workers = await services.stageWorkers(
    Math.min(plan.workers, splitting.action.shifts.length),
  );
  const team = stageTeam(workers);
  const counters = newCounters();
  const stepping = plan.measureRate ? 0.5 : 1;

  services.progress(0, "Factoring the stage blocks");
  const started = now();
  const linear = { M: problem.M, J: problem.J, h };
  const system = await factorStageSystem(
    tableauOf(method).A,
    splitting.action,
    linear,
    counted(team, counters),
  );
  const snapshot = (trajectory: Trajectory): Run => ({
    problem,
    h,
    splitting,
    trajectory,
    counters,
    lanes: team.lanes,
    seconds: (now() - started) / 1000,
  });
  const trajectory = await takeFixedSteps(
    problem,
    steps,
    (t, y) => rungeKuttaStep(method, problem, system, { t, h, y }),
    counters,
    (soFar) => {
      const text = `Step ${counters.steps} of ${steps}`;
      services.progress((stepping * counters.steps) / steps, text, { plan, run: snapshot(soFar) });
    },
  );
  // Copied, because the measurement below is no part of the run's cost.
  const run = {
    ...snapshot(trajectory),
    counters: { ...counters },
    lanes: structuredClone(team.lanes),
  };
  if (!plan.measureRate) return { plan, run };

  const contraction = await measureContraction(system, (done) =>
    services.progress(stepping * (1 + done / MEASURED_ITERATIONS), "Measuring the contraction"),
  );
  return { plan, run: { ...run, contraction } };
}
