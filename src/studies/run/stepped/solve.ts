import { has } from "../../../methods/method";
import { runEqualSteps, type SolvedRun } from "../../../solvers/equal-run";
import { solveRough } from "../../../solvers/linear/rough-solve";
import type { StageSolver } from "../../../solvers/solver";
import {
  MEASURED_ITERATIONS,
  measureContraction,
} from "../../../solvers/linear/stationary/stage-iteration";
import type { Counters } from "../../../solvers/linear/stage-system";
import type { Services } from "../../framework/study";
import { executeRun, type Tools } from "../execute";
import { outputSteps, truthsOf } from "../qssa/accuracy";
import { discretise } from "../subject";
import { hasTwoTerms, type SteppedPlan, type SteppedRun } from "./subject";

/** Without a splitting, a block may serve a conjugate pair of stages. */
const likelyBlocks = (plan: SteppedPlan) =>
  "solver" in plan
    ? (plan.splitting?.action.shifts.length ?? Math.ceil(plan.setting.method.A.length / 2))
    : 0;

export async function solve(
  plan: SteppedPlan,
  services: Services<SteppedRun>,
): Promise<SteppedRun> {
  // Stages that wait for each other gain nothing from another thread, and would pay for messages.
  const workers = "solver" in plan && !plan.solver.entry.isSequential ? plan.workers : 0;
  const joinsIn = "solver" in plan && plan.solver.entry.joinsIn;
  // They start while the problem is assembled. The run reports a failure when it asks for them.
  const early = Math.min(workers, likelyBlocks(plan));
  if (early > 1) services.stageWorkers?.(early - Number(!!joinsIn)).catch(() => {});
  const { problem, h } = discretise(plan);
  const measures = "solver" in plan && plan.measureRate && !!plan.splitting;
  const stepping = measures ? 0.5 : 1;

  function integrate({ show, progress, ...tools }: Tools): Promise<SolvedRun> {
    const { counters } = tools;
    const context = {
      ...plan,
      ...tools,
      h,
      progress: (fraction: number, text: string) => progress(stepping * fraction, text),
      outputs: has(plan.method, "kinetics") ? outputSteps(plan.steps) : undefined,
      stageSolver: "solver" in plan ? plan : undefined,
      // Exact starting values would bring in the error of the mesh.
      problem: plan.againstRun && !hasTwoTerms(plan) ? { ...problem, exact: undefined } : problem,
    };
    return runEqualSteps(plan.method, context, (soFar) => {
      const { steps } = counters;
      show((stepping * steps) / plan.steps, `Step ${steps} of ${plan.steps}`, soFar);
    });
  }

  async function measure(run: SteppedRun, live: Counters): Promise<void> {
    const { report, trajectory } = run;
    if ("solver" in plan && plan.roughSolve && "solve" in report && !trajectory.failure) {
      const shape = { stages: plan.setting.method.A.length, size: problem.J.n };
      run.rough = await solveRough(report as StageSolver, shape, live);
    }
    if (report.iterated && measures) {
      run.contraction = await measureContraction(report.iterated, (done) =>
        services.progress(stepping * (1 + done / MEASURED_ITERATIONS), "Measuring the contraction"),
      );
    }
  }

  const task = { plan, problem, h, workers, joinsIn };
  const run: SteppedRun = await executeRun(task, services, integrate, measure);
  const { outputs, failure } = run.trajectory;
  if (outputs.length > 0 && !failure && run.reference !== null)
    run.truths = await truthsOf(run, (share) => services.progress(share, "Reference run"));
  return run;
}
