// When long work is reported to the page, and when it is drawn.
import type { DrawnPanel } from "../studies/framework/picture/scene";
import type { Services } from "../studies/framework/study";
import type { Progress } from "./host";

/**
 * The first interval between reports, and the later ones. Drawing a report takes a core from the
 * workers, so the later ones are longer.
 */
const PROGRESS_MS = [80, 400] as const;
const PICTURE_MS = [150, 1500] as const;

/** Whether an interval has passed since the last time that the answer was yes. */
function throttle([first, later]: readonly [number, number]): () => boolean {
  let due = performance.now() + first;
  return () => performance.now() >= due && !!(due = performance.now() + later);
}

/** A shorter run does not hold up its workers for a picture, and still has one within a second. */
const LONG_RUN_MS = 700;

/** Whether a run is long, or will be at the pace since it first asked. */
function longRunTest(): (fraction: number) => boolean {
  const started = performance.now();
  let first: { at: number; fraction: number } | undefined;
  return (fraction) => {
    const at = performance.now();
    first ??= { at, fraction };
    const left = ((at - first.at) * (1 - fraction)) / (fraction - first.fraction);
    return at - started + (left || 0) > LONG_RUN_MS;
  };
}

interface Reporting {
  tell(progress: Progress): void;
  /** Without it, nothing is drawn. */
  draw?(subject: unknown): DrawnPanel[];
  /** Whether other threads would wait for a picture. */
  hasWorkers(): boolean;
}

export function progressOf({ tell, draw, hasWorkers }: Reporting): Services<unknown>["progress"] {
  const [mayTell, mayDraw] = [throttle(PROGRESS_MS), throttle(PICTURE_MS)];
  const isLong = longRunTest();
  let undrawn: unknown;
  return (fraction, text, subject) => {
    // What follows the steps of a short run, such as its reference run, may be long.
    const shown = subject ? (!hasWorkers() || isLong(fraction)) && subject : undrawn;
    const panels = draw && shown && mayDraw() ? draw(shown) : undefined;
    undrawn = panels ? undefined : (subject ?? undrawn);
    if (panels || fraction === 0 || mayTell()) tell({ fraction, text, panels });
  };
}
