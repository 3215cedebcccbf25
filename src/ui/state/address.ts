import type { JsonObject } from "../../core/json";
import { encodeLink } from "../../studies/framework/config/links";
import { realClock, sleep } from "../../workers/scheduler/drag";
import { fewerControls, isFramed, isInView } from "./embedding";
import { useStore } from "./store";
import type { Gesture } from "./undo";
import { scheduler } from "./workers";

export const LESSON_PREFIX = "#/lessons/";

export const START_PAGE = "start";

/** The page that an address names, or null for a config. An embedded figure has no start page. */
export function pageAt(hash: string): string | null {
  if (hash === "") return fewerControls || isInView ? null : START_PAGE;
  return hash.startsWith("#/") ? hash.slice(2) : null;
}

/** Each history entry names the open lesson, so that a reload keeps it even after an edit. */
const entryState = () => ({ lesson: useStore.getState().lesson?.route });

export function noteLessonInHistory(): void {
  if (!history.state || history.state.lesson !== entryState().lesson)
    history.replaceState(entryState(), "");
}

/** The lesson that belongs with the address. A new entry keeps the one that is open. */
export function lessonRoute(): string | undefined {
  if (location.hash.startsWith(LESSON_PREFIX))
    return location.hash.slice(LESSON_PREFIX.length) || undefined;
  // The start page ends a lesson, but not the writing of one.
  if (pageAt(location.hash) === START_PAGE && useStore.getState().lesson?.mode === "follow")
    return undefined;
  return (history.state ?? entryState()).lesson;
}

/** Opens an address, and opens it again if it is the present one. */
export function goTo(hash: string): void {
  const address = new URL(hash, location.href);
  // A frame shares its history with the page around it.
  if (hash !== location.hash) history[isFramed ? "replaceState" : "pushState"](null, "", address);
  // Through `location`, an address without a fragment would load the page anew.
  dispatchEvent(new PopStateEvent("popstate"));
  scrollTo(0, 0);
}

/** Sends each link to one of our own pages through `goTo`, unless it is to open in a new tab. */
export function followOwnLinks(): void {
  addEventListener("click", (event) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[href^="#"]');
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    goTo(link.hash);
  });
}

/** Safari refuses more than about three changes of address a second. */
const DRAG_INTERVAL_MS = 350;

const writing = scheduler.channel();
let writtenAt = 0;
let lastStep = 0;
let wantsEntry = false;

/** Keeps the address a link to what is on screen. Each `step` of Undo has an entry in the history. */
export function writeAddress(config: JsonObject, gesture: Gesture, step: number): void {
  if (gesture === "step") return;
  wantsEntry ||= gesture !== "same" && step !== lastStep;
  lastStep = step;
  writing.submit(async ({ signal, awaitPause }) => {
    // A change of address costs the browser about as much as a picture.
    if (typeof gesture === "object") {
      await sleep(realClock, writtenAt + DRAG_INTERVAL_MS - performance.now());
      if (!(await awaitPause())) return;
    }
    const link = await encodeLink(config);
    if (link === location.hash || signal.aborted) return;
    // A frame shares its history with the page around it, whose Back button is not ours to fill.
    history[wantsEntry && !isFramed ? "pushState" : "replaceState"](entryState(), "", link);
    wantsEntry = false;
    writtenAt = performance.now();
  });
}

/** After back or forward, a write that is still pending would undo the move. */
export function cancelAddressWrites(): void {
  writing.stop();
  wantsEntry = false;
}

export async function linkTo(config: JsonObject): Promise<string> {
  return new URL(await encodeLink(config), location.href).href;
}
