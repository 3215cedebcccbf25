const PAUSE_MS = 150;

let lastDragged = -Infinity;
let following = 0;

export const untilPause = () =>
  following > 0 ? PAUSE_MS : lastDragged + PAUSE_MS - performance.now();

export const isDragging = () => untilPause() > 0;

/** To be called on every move of a drag. */
export function noteDrag(): void {
  lastDragged = performance.now();
}

/**
 * Makes the drag last until the picture has followed it. Otherwise a slow picture would pass for a
 * pause, and the work that waits for one would slow the next picture more.
 */
export async function followingDrag<T>(work: () => Promise<T>): Promise<T> {
  if (!isDragging()) return work();
  following++;
  try {
    return await work();
  } finally {
    following--;
    noteDrag();
  }
}

const FRAME_MS = 16;
const MOST_FRAMES = 8;

/** Under a drag, gives the picture a head start: until it is on screen, or for a few frames. */
export async function afterPicture(): Promise<void> {
  for (let frame = 0, idle = 0; isDragging() && idle < 2 && frame < MOST_FRAMES; frame++) {
    await new Promise((done) => setTimeout(done, FRAME_MS));
    idle = following > 0 ? 0 : idle + 1;
  }
}
