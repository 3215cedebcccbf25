import { isDragging, untilPause } from "./drag";

export interface Turn {
  /** Fires when the work is given up. */
  signal: AbortSignal;
  /** Whether newer work is waiting. */
  isStale(): boolean;
  /** Under a drag, waits for a pause in it. Tells whether this turn is then still the newest. */
  outlastsDrag(): Promise<boolean>;
}

type Task = (turn: Turn) => Promise<void>;

/** Work this short is cheaper to finish, and to show, than a new worker is to start. */
const GRACE_MS = 600;

/**
 * Runs one task at a time, and of those that arrive meanwhile only the newest. Under a drag the
 * picture therefore keeps moving, and never falls behind.
 */
export class Latest {
  private readonly onChange: () => void;
  private readonly graceMs: number;
  private running?: AbortController;
  private next?: Task;
  private wake?: () => void;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(onChange: () => void = () => {}, graceMs = GRACE_MS) {
    this.onChange = onChange;
    this.graceMs = graceMs;
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  /** The task deals with its own failures. */
  submit(task: Task): void {
    this.next = task;
    this.wake?.();
    if (this.running) this.timer ??= setTimeout(() => this.running?.abort(), this.graceMs);
    else void this.drain();
  }

  stop(): void {
    this.next = undefined;
    this.running?.abort();
  }

  private async pause(): Promise<void> {
    while (!this.next && isDragging()) {
      await new Promise<void>((wake) => {
        this.wake = wake;
        setTimeout(wake, untilPause());
      });
    }
  }

  private async drain(): Promise<void> {
    while (this.next) {
      const task = this.next;
      const running = (this.running = new AbortController());
      this.next = undefined;
      this.onChange();
      const isStale = () => this.next !== undefined || running.signal.aborted;
      const outlastsDrag = () => this.pause().then(() => !isStale());
      try {
        await task({ signal: running.signal, isStale, outlastsDrag });
      } finally {
        clearTimeout(this.timer);
        this.timer = this.running = undefined;
      }
    }
    this.onChange();
  }
}
