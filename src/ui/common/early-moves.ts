/** A pointer that reports more often than this is seldom behind when a frame begins. */
const LEAST_GAP_MS = 12;
/** A move that has waited longer finds the page too busy to draw twice in a frame. */
const MOST_WAIT_MS = 8;
/** If the pointer overtakes a frame that is this late, moves are left to their frames for `REST_MS`. */
const LATE_FRAME_MS = 20;
const REST_MS = 300;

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
  let [last, restsUntil] = [-Infinity, 0];
  function act(event: PointerEvent) {
    // A second move before the frame would be drawn for nothing, and would put the frame off.
    restsUntil = Infinity;
    requestAnimationFrame(() => {
      const now = performance.now();
      const isBehind = last > event.timeStamp && now - event.timeStamp > LATE_FRAME_MS;
      restsUntil = isBehind ? now + REST_MS : 0;
    });
    onMove(event);
  }
  function note(event: Event) {
    if (!(event instanceof PointerEvent) || event.pointerId !== pointerId) return;
    if (event.type !== "pointerrawupdate" || event.buttons === 0) return following.abort();
    const isFresh = performance.now() - event.timeStamp < MOST_WAIT_MS;
    const isApart = event.timeStamp - last >= LEAST_GAP_MS;
    if (isFresh && isApart && event.timeStamp >= restsUntil) act(event);
    last = event.timeStamp;
  }
  for (const type of ["pointerrawupdate", "pointerup", "pointercancel"])
    addEventListener(type, note, options);
}
