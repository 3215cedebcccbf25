import { isSameJson, type JsonObject } from "../../core/json";
import { quote, Refusal } from "../../core/refusal";
import { lessonOf } from "../../gallery/lessons/address";
import type { Lesson } from "../../gallery/lessons/lesson";
import { packLesson } from "../../gallery/lessons/lesson-file";
import { asks, stopsOf } from "../../gallery/lessons/stops";
import { goTo, LESSON_PREFIX } from "../state/address";
import { useStore, type OpenLesson } from "../state/store";
import { alertUnlessStopped } from "../state/workers";
import { answeredView, noteAnswerShown } from "./questions/saved-answers";
import "./questions/stripped-results";
import { newKey, requireEditable, saveLesson, useSavedLessons } from "./saved-lessons";

export const addressOf = (source: string, path = "1") => `${LESSON_PREFIX}${source}/${path}`;

/** The selected step is part of the route, so that it goes with its picture through the history. */
export const editorRoute = (key: string, step?: number) =>
  step === undefined ? `edit/${key}` : `edit/${key}/${step + 1}`;
export const editorAddress = (key: string, step?: number) => LESSON_PREFIX + editorRoute(key, step);

/** Counted from 0: the one that the route names, or else the last. */
export const selectedStep = (route: string, { steps }: Lesson) =>
  Math.min(Math.max(1, Number.parseInt(route.split("/")[2]) || Infinity), steps.length) - 1;

function requireSteps(lesson: Lesson): Lesson {
  if (lesson.steps.length > 0) return lesson;
  throw new Refusal("bad-lesson", "This lesson has no steps yet.");
}

async function lessonAt(source: string): Promise<Lesson> {
  const open = useStore.getState().lesson;
  if (open?.mode === "follow" && open.source === source) return open.lesson;
  return requireSteps(await lessonOf(source));
}

/** Reads what follows `#/lessons/`, and gives the config to show with it, if there is one. */
export async function resolve(route: string): Promise<{ open: OpenLesson; config?: JsonObject }> {
  // Mail programs take in the punctuation that follows a link.
  const trimmed = route.replace(/[.,;)>/]{1,3}$/, "");
  const [source, ...rest] = trimmed.split("/");
  if (source === "edit") {
    const key = /^k\w{1,20}$/.test(rest[0]) ? rest[0] : newKey();
    requireEditable(key);
    const own = useSavedLessons.getState().own[key];
    const step = own?.steps.length ? selectedStep(trimmed, own) : undefined;
    const config = step === undefined ? undefined : own.steps[step].config;
    return { open: { mode: "edit", route: editorRoute(key, step), key }, config };
  }
  const lesson = await lessonAt(source);
  const stops = stopsOf(lesson);
  const stop =
    stops.find(({ path }) => path === rest.join("/")) ??
    stops.find(({ path }) => path === (rest[0] ?? "1"));
  if (!stop) {
    const message = `This lesson has no step ${quote(rest[0])}. Its steps go from 1 to ${lesson.steps.length}.`;
    throw new Refusal("unknown-id", message);
  }
  if (!stop.isAsking && asks(lesson.steps[stop.step])) noteAnswerShown(lesson, stop.step);
  // The answer to a question for a state is shown with the student's own.
  const own = stop.isAsking ? undefined : answeredView(lesson, stop.step);
  return {
    open: { mode: "follow", route, source, lesson, stops, stop },
    config: own ?? stop.view?.config,
  };
}

/** Moves to the next stop or the one before. It stays put at either end, so that a clicker cannot overshoot. */
export function move(by: 1 | -1): void {
  const open = useStore.getState().lesson;
  if (open?.mode !== "follow") return;
  const stop = open.stops[open.stops.indexOf(open.stop) + by];
  if (stop) goTo(addressOf(open.source, stop.path));
}

/** The address of a user's own lesson holds all of it, so it opens anywhere. */
export const packedAddress = async (lesson: Lesson, path?: string) =>
  addressOf(await packLesson(requireSteps(lesson)), path);

export function play(lesson: Lesson, step = 0): void {
  packedAddress(lesson, String(step + 1)).then(goTo, alertUnlessStopped);
}

/** The key of the user's own lesson that has just these contents. */
export function keyOf(lesson: Lesson, own: Record<string, Lesson>): string | undefined {
  return Object.keys(own).find((key) => isSameJson(own[key], lesson));
}

export function editCopy(lesson: Lesson, selected: number): void {
  try {
    const key = newKey();
    saveLesson(key, lesson);
    goTo(editorAddress(key, selected));
  } catch (thrown) {
    alertUnlessStopped(thrown);
  }
}
