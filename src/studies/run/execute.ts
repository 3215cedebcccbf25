import { RecentCache } from "../../core/memo";
import type { Spec } from "../../core/registry";
import { problems } from "../../problems";
import { isTiny, ownThread } from "../../solvers/blocks/own-thread";
import { referenceRun, type Reference } from "../../solvers/reference-run";
import type { SolverContext } from "../../solvers/solver";
import { counted, newCounters, type Counters } from "../../solvers/linear/stage-system";
import {
  growingGroup,
  now,
  stageWorker,
  type OwnWorker,
  type StageWorker,
} from "../../solvers/blocks/stage-workers";
import type { SolvedRun } from "../../solvers/equal-run";
import type { Services } from "../framework/study";
import type { Plan, Run } from "./subject";

export interface Tools<S = SolvedRun> extends Pick<
  SolverContext,
  "solver" | "counters" | "progress"
> {
  /** Reports progress, with the run so far for the page to draw. */
  show(fraction: number, text: string, soFar: S): void;
}

/** Where the doubling of a reference run begins. */
export const referenceSteps = (problem: Spec) =>
  Math.min(40, Math.max(8, problems.resolve(problem).entry.steps));

/** The points of a convergence study share one. */
const references = new RecentCache<Promise<Reference>>(2);

/** From this size on, a reference run needs the memory of the run's workers. */
const LARGE = 20_000;

function referenceOf(
  { plan, problem }: Run,
  { progress, endStageWorkers }: Services<never>,
): Reference | Promise<Reference> {
  if (problem.settled) return { y: problem.settled() };
  return references.get([plan.problem, problem.interval], () => {
    if (problem.initial.length >= LARGE) endStageWorkers?.();
    return referenceRun(problem, referenceSteps(plan.problem), (fraction) =>
      progress(fraction, "Reference run"),
    );
  });
}

interface Staffing {
  workers: number;
  /** This thread is one of them, which spares the messages of its share. */
  joinsIn?: boolean;
}

/** A worker on this thread lets the others' messages leave before it solves. */
const lastToStart = (own: StageWorker): StageWorker => ({
  ...own,
  solve: (...task) => Promise.resolve().then(() => own.solve(...task)),
});

/**
 * What every driver does around its own stepping: it acquires at most `workers` (in place of one it
 * uses its own thread), counts, keeps the time, and makes a reference run where one is needed.
 * Whatever `integrate` returns beside the trajectory is passed on in the run. `measure` is off the
 * clock, and is the last that may use the factors.
 */
export async function executeRun<P extends Plan, S extends SolvedRun>(
  { workers, joinsIn, ...task }: Pick<Run<P>, "plan" | "problem" | "h"> & Staffing,
  services: Services<Run<P> & S>,
  integrate: (tools: Tools<S>) => Promise<S>,
  measure?: (run: Run<P> & S, live: Counters) => Promise<void>,
): Promise<Run<P> & S> {
  let own: OwnWorker | undefined;
  const acquire = async (count: number) => {
    // A single worker would only take turns with this thread, and pay for the messages.
    if (count === 1 || joinsIn) own ??= (services.ownWorker ?? stageWorker)();
    const others = count === 1 ? [] : await services.stageWorkers!(count - Number(!!joinsIn));
    if (workers > 0) services.progress(0, "Factoring the blocks");
    return count === 1 ? [own!] : joinsIn ? [...others, lastToStart(own!)] : others;
  };
  const group =
    (isTiny(task.problem.initial.length) && workers < 2) || !services.stageWorkers
      ? ownThread()
      : growingGroup(workers || 1, acquire);
  const counters = newCounters();
  const started = now();
  let drawing = 0;
  const snapshot = (solved: S): Run<P> & S => ({
    ...task,
    counters,
    lanes: group.lanes,
    seconds: (now() - started - group.startUp - drawing) / 1000,
    ...solved,
  });
  const solved = await integrate({
    solver: counted(group, counters),
    counters,
    progress: (fraction, text) => services.progress(fraction, text),
    show(fraction, text, soFar) {
      const paused = now();
      services.progress(fraction, text, { ...snapshot(soFar), isUnderWay: true });
      drawing += now() - paused;
    },
  });
  // Copied, because later measurements are no part of the run's cost.
  const run = {
    ...snapshot(solved),
    counters: { ...counters },
    lanes: group.lanes.map((spans) => [...spans]),
  };
  await measure?.(run, counters);
  // A run is kept while it is on screen, and would keep the factors that are on this thread.
  own?.release();
  if (task.plan.hasOwnError || task.plan.skipsReference) return run;
  const { interval, exact, endValue } = task.problem;
  if ((task.plan.againstRun || !exact) && interval[1] > interval[0] && !run.trajectory.failure) {
    const onRecord = task.plan.againstRun ? undefined : endValue?.y;
    const found: Reference = onRecord ? { y: onRecord } : await referenceOf(run, services);
    run.reference = found.y;
    run.singularAt = found.singularAt;
  }
  return run;
}
