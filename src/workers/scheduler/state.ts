import { getPath, isObject, without, withPath, type JsonObject } from "../../core/json";
import { perObject } from "../../core/memo";
import type { Notice } from "../../core/refusal";
import { withValuesInTexts } from "../../core/text-constants";
import type { FullConfig } from "../../studies/framework/config/config";
import type { Form } from "../../studies/framework/form/form";
import type { PageRefusal, Workload } from "../../studies/framework/form/inspection";
import type { DrawnPanel } from "../../studies/framework/picture/scene";
import { isOfSweep, SHOWING_KEYS } from "../../studies/framework/picture/showing";
import type { Report } from "../../studies/framework/report";
import type { Progress } from "../host";

/** The jobs that a config brings about by itself: the study, and its sweep. */
export type ConfigJob = "main" | "sweep";
export type JobName = ConfigJob | "search";

export type JobState =
  | { phase: "waiting"; seconds: number }
  | { phase: "running"; progress: Progress }
  | { phase: "stopped" }
  | { phase: "failed"; notice: Notice };

/** A result, with the config that it was computed from. */
export type Computed<T = unknown> = T & { config: FullConfig };

export interface SchedulerState {
  /** The config as the user has it, valid or not. */
  draft: JsonObject;
  form?: Form;
  refusal?: PageRefusal;
  /** Why a choice was replaced. It goes with the next change. */
  note?: Notice;
  /** That of the last valid draft. It and the results stay while a draft is refused. */
  work?: Workload;
  /** Whether `work` came from a drag, which the results follow a little behind. */
  isDragged?: boolean;
  /** Whether the draft, which may not be checked yet, did. */
  isMoving?: boolean;
  panels: Computed<DrawnPanel>[];
  report?: Computed<Report>;
  sweep?: Computed<{ panels: DrawnPanel[]; warnings: Notice[] }>;
  /** Only long jobs have an entry, until they have finished. */
  jobs: Partial<Record<JobName, JobState>>;
  busy: boolean;
}

/** Up to this cost estimate, the answer to an edit includes the picture, or the preview of a run. */
export const QUICK_SECONDS = 0.5;

export const INITIAL_STATE: SchedulerState = { draft: {}, panels: [], jobs: {}, busy: true };

/** A sweep stays while one of its points is opened, and while it is shown in another way. */
function sweepInputs(keys: JsonObject, sweep: FullConfig["sweep"]): string {
  const paths = Object.keys(sweep?.over ?? {}).flatMap((key) => key.split(","));
  const pins = Object.keys(keys.compare ?? []);
  const ofPins = paths.flatMap((path) =>
    pins
      .filter((k) => getPath(keys, `compare.${k}.${path.split(".")[0]}`))
      .map((k) => `compare.${k}.${path}`),
  );
  const rest = [...paths, ...ofPins].reduce((so, path) => withPath(so, path, 0), keys);
  const texts = [rest, rest.compare]
    .flat()
    .filter(isObject)
    .map(({ compare: _, ...own }) => withValuesInTexts(own));
  return JSON.stringify([texts, { ...sweep, show: undefined }]);
}

/** For each job, and for a run before it is drawn, the part of a config that it depends on. */
export const inputsOf = perObject((config: FullConfig): Record<ConfigJob | "run", string> => {
  const { sweep, view: given, ...keys } = config;
  const view = given && without(given as JsonObject, SHOWING_KEYS);
  const study = JSON.stringify(keys);
  return { run: study, main: study + JSON.stringify(view), sweep: sweepInputs(keys, sweep) };
});

/**
 * A "current" result is complete, and is that of the draft. A "pending" one is unfinished or a move
 * behind: it is shown as usual, but not exported or acted on. A "stale" one is dimmed as well.
 */
export type Freshness = "current" | "pending" | "stale";

export function freshnessOf(
  { draft, refusal, work, isDragged, isMoving, jobs }: SchedulerState,
  result: Computed | undefined,
  job: ConfigJob = "main",
): Freshness {
  const phase = jobs[job]?.phase;
  if (!result || !work || refusal || (phase && phase !== "running")) return "stale";
  // Checking a draft can take seconds, as when its code must first be fetched.
  if (
    draft !== work.config &&
    !isMoving &&
    inputsOf(draft as FullConfig)[job] !== inputsOf(result.config)[job]
  )
    return "stale";
  if (inputsOf(result.config)[job] !== inputsOf(work.config)[job])
    return isDragged && !phase ? "pending" : "stale";
  return phase || draft !== work.config ? "pending" : "current";
}

/** Whether a pending result is that of an earlier move, and not just unfinished. */
export function isBehind(
  state: SchedulerState,
  result?: Computed,
  job: ConfigJob = "main",
): boolean {
  if (freshnessOf(state, result, job) !== "pending") return false;
  const { config } = state.work!;
  return state.draft !== config || inputsOf(result!.config)[job] !== inputsOf(config)[job];
}

export type Origin = [result: Computed | undefined, job?: ConfigJob];

/** A panel comes with the picture, the figures or the sweep. */
export const originOf = ({ panels, report, sweep }: SchedulerState, id: string): Origin =>
  isOfSweep(id) ? [sweep, "sweep"] : [panels.find((panel) => panel.id === id) ?? report];

export const panelFreshness = (state: SchedulerState, id: string): Freshness =>
  freshnessOf(state, ...originOf(state, id));
