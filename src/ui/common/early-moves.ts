/** A pointer that reports more often than this is seldom behind when a frame begins. */
const LEAST_GAP_MS = 12;
/** A move that has waited longer finds the page too busy to draw twice in a frame. */
const MOST_WAIT_MS = 8;

/**
 * Tells of the moves of a pressed pointer as they are made, until it is let go. The usual events wait
 * for the next frame, and what is done before that frame is shown in it. They still follow.
 */
export function followEarly(
  { pointerId }: { pointerId: number },
  onMove: (event: PointerEvent) => void,
): void {
  const following = new AbortController();
  const options = { signal: following.signal, capture: true };
  let last = -Infinity;
  function note(event: Event) {
    if (!(event instanceof PointerEvent) || event.pointerId !== pointerId) return;
    if (event.type !== "pointerrawupdate" || event.buttons === 0) return following.abort();
    const isFresh = performance.now() - event.timeStamp < MOST_WAIT_MS;
    if (isFresh && event.timeStamp - last >= LEAST_GAP_MS) onMove(event);
    last = event.timeStamp;
  }
  for (const type of ["pointerrawupdate", "pointerup", "pointercancel"])
    addEventListener(type, note, options);
}
