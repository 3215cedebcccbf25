import type { Remote } from "comlink";
import { range, sum } from "../../math/sequences";
import type { Workload } from "../../studies/framework/form/inspection";
import type { PointResult } from "../../studies/framework/sweep/sweep";
import type { Engine } from "../engine";
import type { Listeners, Progress } from "../host";
import type { JobOptions, Pool } from "../pool";
import type { Clock } from "./drag";
import type { Turn } from "./latest";
import type { SchedulerState } from "./state";

/** What the scheduler is given to work with. */
export interface Machine {
  pool: Pick<Pool, "run" | "coordinate" | "size" | "widen">;
  clock: Clock;
  cores: number;
}

export type JobTurn = Turn & { onProgress(progress: Progress): void };

/** Runs the parts of a job side by side, and reports their mean progress. */
export function inParts<R extends Promise<unknown>>(
  { pool }: Machine,
  parts: number,
  job: (engine: Remote<Engine>, host: MessagePort, part: number) => R,
  optionsOf: (part: number) => JobOptions & Listeners & JobTurn,
) {
  const done = range(parts, () => 0);
  const runPart = (part: number) => {
    const options = optionsOf(part);
    return pool.coordinate((engine, host) => job(engine, host, part), {
      ...options,
      onProgress({ fraction, text }) {
        done[part] = fraction;
        options.onProgress({ fraction: sum(done) / parts, text });
      },
    });
  };
  return Promise.all(range(parts, runPart));
}

const REDRAW_MS = 250;

/** Spreads the points of a sweep over the workers, and draws them as they arrive. */
export async function spreadSweep(
  machine: Machine,
  { config, sweepParts }: Workload,
  turn: JobTurn,
  show: (sweep: SchedulerState["sweep"]) => void,
): Promise<void> {
  const { pool, clock, cores } = machine;
  const parts = Math.min(sweepParts, pool.size - 1, cores);
  const results: (PointResult | undefined)[] = [];
  let drawing: Promise<void> | undefined;
  let drawnAt = clock.now();

  // Not aborted with the sweep: it is quick, and may be on the worker that serves the controls.
  async function draw(options?: JobOptions): Promise<void> {
    const sweep = await pool.run((engine) => engine.sweepPicture(config, results), options);
    if (!turn.signal.aborted) show({ ...sweep, config });
    drawnAt = clock.now();
  }

  function onPoint(k: number, result: PointResult): void {
    results[k] = result;
    if (drawing || turn.isSuperseded() || clock.now() - drawnAt < REDRAW_MS) return;
    // The last drawing reports whatever is wrong.
    drawing = draw()
      .catch(() => {})
      .finally(() => (drawing = undefined));
  }

  if (parts > 1) pool.widen();
  await inParts(
    machine,
    parts,
    (engine, host, part) => engine.sweepPart(config, { part, parts }, host),
    (part) => ({ ...turn, prefer: 2 + part, leaveOneFree: parts > 1, onPoint }),
  );
  await drawing;
  // The last drawing may compute points between those of the sweep.
  await draw({ prefer: 2 });
}
