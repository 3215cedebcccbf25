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
const PAUSE_MS = 150;

let lastDragged = -Infinity;

export const isDragging = () => performance.now() - lastDragged < PAUSE_MS;

/** To be called on every move of a drag. */
export function noteDrag(): void {
  lastDragged = performance.now();
}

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
    const left = () => lastDragged + PAUSE_MS - performance.now();
    while (!this.next && left() > 0) {
      await new Promise<void>((wake) => {
        this.wake = wake;
        setTimeout(wake, left());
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
