import { RecentCache } from "../../core/memo";
import { matrixValuesOf, valuesOf } from "../../math/precise-matrix";
import type { ShiftedSolver } from "../../math/shifted-solves";
import { tableauOf } from "../../methods/runge-kutta";
import type { SplitProblem } from "../../problems/problem";
import { additiveStepper } from "../../solvers/additive-stepper";
import { takeFixedSteps, type Trajectory } from "../../solvers/fixed-steps";
import { imexMultistepStepper } from "../../solvers/imex-multistep-stepper";
import { referenceSolution } from "../../solvers/reference-run";
import { rosenbrockStepper } from "../../solvers/rosenbrock-stepper";
import { solveRough } from "../../solvers/rough-solve";
import type { SolverContext, StageSolver } from "../../solvers/solver";
import { MEASURED_ITERATIONS, measureContraction } from "../../solvers/stage-iteration";
import { counted, newCounters } from "../../solvers/stage-system";
import { growingTeam, now, stageWorker } from "../../solvers/stage-workers";
import { runWithSolver, type SolvedRun } from "../../solvers/staged-run";
import type { Services } from "../study";
import { referenceSteps } from "./plan";
import {
  discretise,
  type ImexScheme,
  type Run,
  type RunPlan,
  type RunSubject,
  type StagedScheme,
} from "./subject";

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

function coefficientsOf({ method, setting }: StagedScheme) {
  if (method.kind === "runge-kutta") return tableauOf(method);
  const A = matrixValuesOf(setting.method.A);
  return { A, b: method.kind === "multistep" ? [1] : A.at(-1)!, c: valuesOf(setting.method.c) };
}

/** The points of a convergence study share one. */
const references = new RecentCache<Promise<Float64Array | null>>(2);

function referenceOf(plan: RunPlan, progress: SolverContext["progress"]) {
  const { problem } = discretise(plan);
  return references.get([plan.problem, problem.interval], () =>
    referenceSolution(problem, referenceSteps(plan.problem), (fraction) =>
      progress(fraction, "Reference run"),
    ),
  );
}

async function integrate(
  plan: RunPlan,
  tools: Pick<SolverContext, "solver" | "counters" | "progress">,
  onStep: (soFar: SolvedRun) => void,
): Promise<SolvedRun> {
  const { steps } = plan;
  const { problem, h } = discretise(plan);
  if (!("solver" in plan)) {
    const stepper = await imexStepper(plan, { ...problem, split: problem.split! }, h, tools.solver);
    const reported = (trajectory: Trajectory) => ({ trajectory, report: {} });
    const tell = (soFar: Trajectory) => onStep(reported(soFar));
    return reported(await takeFixedSteps(problem, steps, stepper, tools.counters, tell));
  }
  const { M, J, mesh } = problem;
  const context: SolverContext = {
    ...plan.setting,
    ...coefficientsOf(plan),
    ...tools,
    splitting: plan.splitting,
    // Exact starting values would bring in the error of the mesh.
    problem: plan.againstRun ? { ...problem, exact: undefined } : problem,
    steps,
    system: { M, J, h, ...(plan.usesMultigrid && { multigrid: mesh }) },
    at: { t: problem.interval[0], y: problem.initial },
  };
  return runWithSolver(plan.method, plan.solver, context, onStep);
}

export async function solve(
  { plan }: RunSubject,
  services: Services<RunSubject>,
): Promise<RunSubject> {
  const { problem, h } = discretise(plan);
  const hire = async (count: number) => {
    const workers = await services.stageWorkers(count);
    services.progress(0, "Factoring the blocks");
    return workers;
  };
  // Stages that wait for each other gain nothing from another thread, and would pay for messages.
  const team =
    "solver" in plan && !plan.solver.entry.isSequential
      ? growingTeam(plan.workers, hire)
      : growingTeam(1, async () => [stageWorker()]);
  const counters = newCounters();
  const measures = "solver" in plan && plan.measureRate && !!plan.splitting;
  const stepping = measures ? 0.5 : 1;
  const progress = (fraction: number, text: string, soFar?: RunSubject) =>
    services.progress(stepping * fraction, text, soFar);

  const started = now();
  const snapshot = (solved: SolvedRun): Run => ({
    ...solved,
    plan,
    problem,
    h,
    counters,
    lanes: team.lanes,
    seconds: (now() - started - team.startUp) / 1000,
  });
  const tools = { solver: counted(team, counters), counters, progress };
  const solved = await integrate(plan, tools, (soFar) => {
    const text = `Step ${counters.steps} of ${plan.steps}`;
    progress(counters.steps / plan.steps, text, {
      plan,
      run: { ...snapshot(soFar), isUnderWay: true },
    });
  });
  // Copied, because the measurement below is no part of the run's cost.
  const run: Run = {
    ...snapshot(solved),
    counters: { ...counters },
    lanes: team.lanes.map((spans) => [...spans]),
  };
  const needsReference = plan.againstRun || !problem.exact;
  if (needsReference && problem.interval[1] > problem.interval[0] && !run.trajectory.failure) {
    run.reference = await referenceOf(plan, services.progress);
  }
  if ("solver" in plan && plan.roughSolve && "solve" in solved.report && !run.trajectory.failure) {
    const shape = { stages: plan.setting.method.A.length, size: problem.J.n };
    run.rough = await solveRough(solved.report as StageSolver, shape, counters);
  }
  const { iterated } = solved.report;
  if (!iterated || !measures || run.trajectory.failure?.code === "singular-block") {
    return { plan, run };
  }

  const contraction = await measureContraction(iterated, (done) =>
    progress(1 + done / MEASURED_ITERATIONS, "Measuring the contraction"),
  );
  return { plan, run: { ...run, contraction } };
}
