export interface Clock {
  /** In milliseconds. */
  now(): number;
  /** Calls back after a delay. Returns a function that cancels the call. */
  after(milliseconds: number, callback: () => void): () => void;
  /** Calls back when the screen's next frame is done. In a hidden tab, that is never. */
  afterFrame?(callback: () => void): void;
}

export const realClock: Clock = {
  now: () => performance.now(),
  after(milliseconds, callback) {
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
  afterFrame: (callback) => void requestAnimationFrame(() => setTimeout(callback, 2)),
};

export const sleep = (clock: Clock, milliseconds: number) =>
  new Promise<void>((wake) => clock.after(milliseconds, wake));

/** A drag has paused when nothing has moved for this long. */
export const PAUSE_MS = 150;

/** On a busy page the moves of a steady drag come in bursts, up to this far apart. */
const UNEVEN_MS = 50;

/** Whether the user is dragging something. */
export class Drag {
  readonly clock: Clock;
  /** The time between the user's last two moves, up to that of a pause. */
  private pace = PAUSE_MS;
  private movedAt = -Infinity;
  private lastMove = -Infinity;
  private drawing = 0;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  get untilPause(): number {
    return this.drawing > 0 ? PAUSE_MS : this.lastMove + PAUSE_MS - this.clock.now();
  }

  get isActive(): boolean {
    return this.untilPause > 0;
  }

  /** At the present pace. A move that is long overdue is no longer expected. */
  isMoveDueWithin(milliseconds: number): boolean {
    const since = this.clock.now() - this.movedAt;
    return since + milliseconds > 0.85 * this.pace && since < Math.max(1.5 * this.pace, UNEVEN_MS);
  }

  /** What is slow to render is best begun just after a frame, so that it is done before the next. */
  async betweenFrames(): Promise<void> {
    if (!this.isActive || !this.clock.afterFrame) return;
    await new Promise<void>((wake) => {
      this.clock.afterFrame!(wake);
      this.clock.after(UNEVEN_MS, wake);
    });
  }

  noteMove(): void {
    const now = this.clock.now();
    this.pace = Math.min(PAUSE_MS, now - this.movedAt);
    this.lastMove = this.movedAt = now;
  }

  /**
   * Makes a drag last until its picture is drawn. Otherwise a slow picture would pass for a pause,
   * and the work that waits for one would slow the next picture more.
   */
  async lastsThrough<T>(draw: () => Promise<T>): Promise<T> {
    if (!this.isActive) return draw();
    this.drawing++;
    try {
      return await draw();
    } finally {
      this.drawing--;
      this.lastMove = this.clock.now();
    }
  }
}
