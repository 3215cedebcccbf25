import type { Remote } from "comlink";
import { unwrap } from "../core/refusal";
import type { Engine } from "./engine";
import type { Files } from "./files";
import { openHost, type Listeners } from "./host";
import { IdleWorkers } from "./idle-workers";
import { stopped, Thread, type Spawn } from "./thread";

export interface JobOptions {
  /** Aborting drops a waiting job, and terminates the worker of a running one. */
  signal?: AbortSignal;
  /** Asked when the job's turn comes: work that is no longer wanted is dropped for nothing. */
  isSuperseded?(): boolean;
  /** The worker to take if it is free. Its caches will hold what the last such job built. */
  prefer?: number;
  /** The worker that has what the job needs. It waits for that one, and lets other jobs pass. */
  only?: number;
  /** Told which worker takes the job. */
  onStart?(worker: number): void;
  /** Waits behind every other job. */
  background?: boolean;
  /** Does not take the last free worker, so that the controls keep answering. */
  leaveOneFree?: boolean;
  /** Waits until all workers are free. */
  isSpare?: boolean;
  /** The matrix files that it names, if they are not the pool's. */
  files?: Files;
}

/** What a job resolves to. A refusal that the engine returns is thrown again on this side. */
type Outcome<R> = Promise<Exclude<Awaited<R>, { error: unknown }>>;

interface Slot {
  thread?: Thread<Engine>;
  busy: boolean;
}

interface Waiting {
  options: JobOptions;
  start(slot: Slot): void;
}

const rankOf = ({ background, leaveOneFree, isSpare }: JobOptions) =>
  isSpare ? 3 : leaveOneFree ? 2 : background ? 1 : 0;

/** Engine workers, spawned when first needed and again after one was stopped or crashed. */
export class Pool {
  readonly size: number;
  /** Matrix files that any job may name, and that the workers cannot find by themselves. */
  readonly files = new Map<string, Blob>();
  private readonly spawn: Spawn;
  private readonly idleWorkers: IdleWorkers;
  private readonly slots: Slot[];
  private readonly queue: Waiting[] = [];

  /** Only the first `open` workers are used until `widen` is called. */
  constructor(spawn: Spawn, size: number, open = size) {
    this.spawn = spawn;
    this.idleWorkers = new IdleWorkers(spawn);
    this.size = size;
    this.slots = Array.from({ length: open }, () => ({ busy: false }));
  }

  widen(): void {
    while (this.slots.length < this.size) this.slots.push({ busy: false });
    this.dispatch();
  }

  run<R extends Promise<unknown>>(
    job: (engine: Remote<Engine>) => R,
    options: JobOptions = {},
  ): Outcome<R> {
    return this.withThread((thread) => thread.call<unknown>(job), options) as Outcome<R>;
  }

  /** A long job, which may ask for stage workers and report its progress through `host`. */
  coordinate<R extends Promise<unknown>>(
    job: (engine: Remote<Engine>, host: MessagePort) => R,
    options: JobOptions & Listeners = {},
  ): Outcome<R> {
    return this.withThread(async (thread) => {
      // A coordinator would wait for ever on a stage worker that has crashed.
      const host = openHost(this.idleWorkers, options, (reason) => thread.end(reason));
      let hasFinished = false;
      try {
        const outcome = unwrap(await thread.call<unknown>((engine) => job(engine, host.port)));
        hasFinished = true;
        return outcome;
      } finally {
        host.close(hasFinished);
      }
    }, options) as Outcome<R>;
  }

  /** With a worker free, the job is sent before this returns, and so before the page renders. */
  private withThread(work: (thread: Thread<Engine>) => Promise<unknown>, options: JobOptions) {
    return new Promise((resolve) => {
      const firstAfter = this.queue.findIndex(
        (waiting) => rankOf(waiting.options) > rankOf(options),
      );
      const start = (slot: Slot) => resolve(this.workIn(slot, work, options));
      this.queue.splice(firstAfter < 0 ? this.queue.length : firstAfter, 0, { options, start });
      this.dispatch();
    });
  }

  private async workIn(
    slot: Slot,
    work: (thread: Thread<Engine>) => Promise<unknown>,
    { signal, isSuperseded, files = this.files }: JobOptions,
  ) {
    const stop = () => slot.thread?.end();
    try {
      if (signal?.aborted || isSuperseded?.()) throw stopped();
      if (!slot.thread || slot.thread.ending) slot.thread = new Thread(this.spawn, "engine");
      signal?.addEventListener("abort", stop);
      // Messages keep their order, and the job reports a worker that fails.
      if (files.size > 0) slot.thread.call((engine) => engine.offerFiles(files)).catch(() => {});
      return unwrap(await work(slot.thread));
    } finally {
      signal?.removeEventListener("abort", stop);
      slot.busy = false;
      this.dispatch();
    }
  }

  private dispatch(): void {
    const free = this.slots.filter((slot) => !slot.busy);
    const next = this.queue.find(
      ({ options: { only } }) => only === undefined || !this.slots[only].busy,
    );
    if (!next || free.length <= (next.options.leaveOneFree ? 1 : 0)) return;
    if (next.options.isSpare && free.length < this.slots.length) return;
    this.queue.splice(this.queue.indexOf(next), 1);
    const preferred = this.slots[next.options.only ?? next.options.prefer ?? 0];
    const slot = free.includes(preferred)
      ? preferred
      : (free.findLast(({ thread }) => thread && !thread.ending) ?? free[0]);
    slot.busy = true;
    next.options.onStart?.(this.slots.indexOf(slot));
    next.start(slot);
    this.dispatch();
  }
}
