import type { Drag } from "./drag";

export interface Turn {
  /** Fires when the work is given up. */
  signal: AbortSignal;
  /** Whether newer work is waiting. */
  isSuperseded(): boolean;
  /** Under a drag, waits for a pause in it. Tells whether this turn is then still the newest. */
  awaitPause(): Promise<boolean>;
  /** Starts the waiting task at once. Otherwise the page would first render what this one has set. */
  handOver(): void;
}

interface Owner {
  drag: Drag;
  onChange(): void;
  onError(thrown: unknown): void;
}

type Task = (turn: Turn) => Promise<unknown>;

/** A superseded task gets this long to finish, since aborting it costs the start of a new worker. */
const GRACE_MS = 600;

/**
 * Runs one task at a time, and of those that arrive meanwhile only the newest. Under a drag the
 * picture therefore keeps moving, and never falls behind.
 */
export class Latest {
  private readonly owner: Owner;
  private readonly graceMs: number;
  private running?: AbortController;
  private next?: Task;
  private wake?: () => void;
  private cancelAbort?: () => void;

  constructor(owner: Owner, graceMs = GRACE_MS) {
    this.owner = owner;
    this.graceMs = graceMs;
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  submit(task: Task): void {
    this.next = task;
    this.wake?.();
    if (this.running)
      this.cancelAbort ??= this.owner.drag.clock.after(this.graceMs, () => this.running?.abort());
    else this.startNext();
  }

  stop(): void {
    this.next = undefined;
    this.running?.abort();
  }

  private async pause(): Promise<void> {
    while (!this.next && this.owner.drag.isActive) {
      await new Promise<void>((wake) => {
        this.wake = wake;
        this.owner.drag.clock.after(this.owner.drag.untilPause, wake);
      });
    }
  }

  private startNext(): void {
    const task = this.next;
    if (!task) return this.owner.onChange();
    const running = (this.running = new AbortController());
    this.next = undefined;
    this.owner.onChange();
    const isSuperseded = () => this.next !== undefined || running.signal.aborted;
    const awaitPause = () => this.pause().then(() => !isSuperseded());
    const end = () => {
      if (this.running !== running) return;
      this.cancelAbort?.();
      this.cancelAbort = this.running = undefined;
      this.startNext();
    };
    const handOver = () => this.next && end();
    void task({ signal: running.signal, isSuperseded, awaitPause, handOver })
      .catch(this.owner.onError)
      .then(end);
  }
}
