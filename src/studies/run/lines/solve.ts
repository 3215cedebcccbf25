import { RecentCache } from "../../../core/memo";
import type { Spec } from "../../../core/registry";
import { range } from "../../../math/sequences";
import { combine, maxNorm, norm } from "../../../math/vectors";
import { problemOf, problems } from "../../../problems";
import type { Directional } from "../../../problems/directions";
import type { Problem } from "../../../problems/problem";
import { takeEqualSteps } from "../../../solvers/control/equal-steps";
import type { Trajectory } from "../../../solvers/control/trajectory";
import { asideStepper, lineStepper } from "../../../solvers/lines";
import {
  correctionsOf,
  criticalStepOf,
  lateGrowth,
  SEARCH_PROBES,
} from "../../../solvers/lines/corrections";
import { doubleMeshOf, type DoubleMesh } from "../../../solvers/lines/double-mesh";
import { lineSolver } from "../../../solvers/lines/line-solver";
import { hasClosedForm, modalEnd } from "../../../solvers/lines/modal-run";
import { newCounters } from "../../../solvers/linear/stage-system";
import type { SolvedRun } from "../../../solvers/equal-run";
import type { Services } from "../../framework/study";
import { executeRun, type Tools } from "../execute";
import { levelOf, refined, type Level, type LinePlan, type LineRun } from "./subject";

type LineProblem = Problem & Directional;
type Progress = Tools["progress"];

const lengthOf = ({ interval }: Problem) => interval[1] - interval[0];

/** Not remembered, so that it does not push the run's own problem out. */
function builtAside(spec: Spec): LineProblem {
  const { entry, values } = problems.resolve(spec);
  return entry.build(values, entry.steps) as LineProblem;
}

/** Growth past this factor is followed step by step, so that the run keeps its history. */
const UNSTABLE = 1e10;

async function summedInModes(plan: LinePlan, problem: Problem): Promise<Trajectory | null> {
  const modal = problem.inModes!();
  const y = await modalEnd(plan, modal, plan.steps);
  if (!(maxNorm(y) < UNSTABLE * maxNorm(modal.initial))) return null;
  const states = [
    { step: 0, value: { t: modal.interval[0], y: modal.initial, h: 0 } },
    { step: plan.steps, value: { t: modal.interval[1], y, h: lengthOf(modal) / plan.steps } },
  ];
  const norms = states.map(({ step, value }) => ({ step, value: norm(value.y) }));
  return { ...states[1].value, states, norms, histories: [], outputs: [] };
}

async function stepThrough(plan: LinePlan, problem: LineProblem, tools: Tools) {
  const { scheme, options, steps, batches } = plan;
  const { solver, counters, show } = tools;
  const { f, terms, isVarying, isAutonomous } = problem;
  // Exact starting values would bring in the error of the mesh.
  const exact = plan.againstRun ? undefined : problem.exact;
  const stepper = lineStepper(scheme, {
    ...options,
    problem: { f, terms, isVarying, isAutonomous, exact },
    lines: lineSolver(solver, batches),
  });
  const onProgress = (trajectory: Trajectory) =>
    show(counters.steps / steps, `Step ${counters.steps} of ${steps}`, { trajectory, report: {} });
  return takeEqualSteps(problem, steps, stepper, counters, { onProgress });
}

const endError = ({ errorNorm, exact, interval }: Problem, y: Float64Array) =>
  errorNorm(combine([1, -1], [y, exact!(interval[1])]), y);

async function exactErrorOn(plan: LinePlan, { problem: spec, steps }: Level, progress: Progress) {
  const problem = builtAside(spec);
  if (problem.inModes && hasClosedForm(plan)) {
    const error = endError(problem.inModes(), await modalEnd(plan, problem.inModes(), steps));
    return Number.isFinite(error) ? error : null;
  }
  const [stepper, counters] = [asideStepper(plan, problem), newCounters()];
  const onProgress = () => progress(counters.steps / steps, "Finer meshes");
  const { y, failure } = await takeEqualSteps(problem, steps, stepper, counters, { onProgress });
  return failure ? null : endError(problem, y);
}

/** Neighbours in a sweep over the mesh share their finer meshes. */
const exactErrors = new RecentCache<Promise<number | null>>(64);
const doubleMeshes = new RecentCache<Promise<DoubleMesh>>(16);

async function withExactErrors(run: LineRun, levels: Level[], progress: Progress) {
  const { plan } = run;
  const keyOf = ({ problem, steps }: Level) => [plan.methodKey, problem, steps];
  const own = endError(run.problem, run.trajectory.y);
  if (plan.inModes) void exactErrors.get(keyOf(levels[0]), async () => own);
  const measured: LineRun["levels"] = [{ ...levels[0], error: own }];
  for (const level of levels.slice(1)) {
    const error = await exactErrors.get(keyOf(level), () => exactErrorOn(plan, level, progress));
    measured.push({ ...level, error });
  }
  return { ...run, levels: measured };
}

async function withDoubleMeshes(run: LineRun, levels: Level[], progress: Progress) {
  const { plan, h, trajectory } = run;
  const found: DoubleMesh[] = [];
  for (const { problem, cells, steps, ratio } of levels) {
    const compare = () => {
      const meshes = [1, 2].map((factor) => builtAside(refined(problem, plan.layout, factor)));
      const tell = (fraction: number) => progress(fraction, `Double mesh for N = ${cells}`);
      return doubleMeshOf(plan, meshes, h / ratio, steps, tell);
    };
    found.push(await doubleMeshes.get([plan.methodKey, problem, steps, h / ratio], compare));
  }
  const [{ error, differences }] = found;
  return {
    ...run,
    levels: levels.map((level, k) => ({ ...level, error: found[k].error })),
    differences,
    ...(error !== null && {
      trajectory: { ...trajectory, worstErrors: { error, errorMax: error } },
    }),
  };
}

async function withProbes(run: LineRun, problem: LineProblem, progress: Progress) {
  const { plan, h } = run;
  progress(0, "Probing the iteration");
  const corrections = await correctionsOf(plan, problem, h);
  if (plan.probe !== "critical-step") return { ...run, corrections };
  const start = { h, growth: lateGrowth(corrections) };
  const criticalStep = await criticalStepOf(plan, problem, start, (count) =>
    progress(Math.min(1, count / SEARCH_PROBES), "Searching for the critical step"),
  );
  return { ...run, corrections, criticalStep };
}

export async function solve(plan: LinePlan, services: Services<LineRun>): Promise<LineRun> {
  const atNodes = problemOf(plan.problem) as LineProblem;
  const problem = plan.inModes ? atNodes.inModes!() : atNodes;
  const workers = plan.batches > 1 ? plan.batches : 0;
  let run: LineRun = await executeRun<LinePlan, SolvedRun>(
    { plan, problem, h: lengthOf(problem) / plan.steps, workers, joinsIn: true },
    services,
    async (tools) => {
      const summed = plan.inModes ? await summedInModes(plan, atNodes) : null;
      if (summed) tools.counters.steps = plan.steps;
      return { trajectory: summed ?? (await stepThrough(plan, problem, tools)), report: {} };
    },
  );
  if (plan.layout.refinement && !plan.againstRun && !run.trajectory.failure) {
    const levels = range(1 + plan.refinements, (k) => levelOf(plan, k));
    const measure = plan.hasOwnError ? withDoubleMeshes : withExactErrors;
    run = await measure(run, levels, services.progress);
  }
  return plan.probe === "off" ? run : withProbes(run, atNodes, services.progress);
}
