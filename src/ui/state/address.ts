import type { JsonObject } from "../../core/json";
import { encodeLink } from "../../studies/links";
import { alertUnlessStopped, newChannel } from "./workers";

/** What a change means for the history: a new entry, the same one, or more of a drag at a path. */
export type Gesture = "new" | "same" | { continuing: string };

/** Safari refuses more than about three changes of address a second. */
const DRAG_INTERVAL_MS = 350;
const GESTURE_GAP_MS = 1500;

const writing = newChannel();
let last = { path: "", time: 0 };
let wantsEntry = false;

function beginsEntry(gesture: Gesture): boolean {
  const path = typeof gesture === "object" ? gesture.continuing : "";
  const continues =
    path !== "" && path === last.path && performance.now() - last.time < GESTURE_GAP_MS;
  last = { path, time: performance.now() };
  return gesture !== "same" && !continues;
}

/** Keeps the address a link to what is on screen. */
export function writeAddress(config: JsonObject, gesture: Gesture): void {
  wantsEntry = beginsEntry(gesture) || wantsEntry;
  writing.submit(async ({ signal }) => {
    try {
      const link = await encodeLink(config);
      if (link === location.hash || signal.aborted) return;
      history[wantsEntry ? "pushState" : "replaceState"](null, "", link);
      wantsEntry = false;
      if (typeof gesture === "object")
        await new Promise((done) => setTimeout(done, DRAG_INTERVAL_MS));
    } catch (thrown) {
      alertUnlessStopped(thrown);
    }
  });
}

/** After back or forward, a write that is still pending would undo the move. */
export function cancelAddressWrites(): void {
  writing.stop();
  wantsEntry = false;
  last = { path: "", time: 0 };
}

export async function linkTo(config: JsonObject): Promise<string> {
  return new URL(await encodeLink(config), location.href).href;
}
