import { create } from "zustand";
import { getPath, type JsonObject } from "../../core/json";
import { parseJson } from "../../core/json-text";
import { unlessRefused } from "../../core/refusal";
import type { Lesson, Step } from "../../gallery/lessons/lesson";
import { stepOfFormat1 } from "../../gallery/lessons/format/tex";
import { lessonFromText, lessonToText, VERSION } from "../../gallery/lessons/lesson-file";
import { recall, rememberedKeys, remember } from "../state/storage";

/** A key for each lesson, so that a fault in one, or a second tab, cannot harm the others. */
const PREFIXES = { own: "lesson.", deleted: "deleted-lesson." };
type List = keyof typeof PREFIXES;

function stored(list: List): Record<string, Lesson> {
  const entries = rememberedKeys(PREFIXES[list]).flatMap((key) => {
    const lesson = unlessRefused(() => lessonFromText(recall(PREFIXES[list] + key) ?? ""));
    return lesson ? [[key, lesson] as const] : [];
  });
  return Object.fromEntries(entries);
}

interface SavedLessons {
  /** The user's own lessons, by key. */
  own: Record<string, Lesson>;
  /** They can be brought back until they are discarded. */
  deleted: Record<string, Lesson>;
  /** Those that the browser would not keep. They last only as long as the page. */
  unsaved: Record<string, Lesson>;
}

export const useSavedLessons = create<SavedLessons>(() => ({
  own: stored("own"),
  deleted: stored("deleted"),
  unsaved: {},
}));

addEventListener("storage", () =>
  useSavedLessons.setState(({ unsaved }) => ({
    own: { ...stored("own"), ...unsaved },
    deleted: stored("deleted"),
  })),
);
addEventListener("beforeunload", (event) => {
  if (Object.keys(useSavedLessons.getState().unsaved).length > 0) event.preventDefault();
});

/** Keys sort by age. */
export const newKey = () => `k${Date.now().toString(36)}${Math.random().toString(36).slice(2, 5)}`;

/** Refuses a key whose stored text cannot be read, which an edit would overwrite. */
export function requireEditable(key: string): void {
  const text = recall(PREFIXES.own + key);
  if (text !== undefined) lessonFromText(text);
}

/** Stores a lesson, or removes it. One that is past a limit is refused, and changes nothing. */
export function saveLesson(key: string, lesson: Lesson | undefined): void {
  const text = lesson && lessonToText(lesson);
  const isKept = remember(PREFIXES.own + key, text);
  // As it will be read back, so that equal lessons have their keys in one order.
  const entry = text === undefined ? {} : { [key]: lessonFromText(text) };
  const {
    own: { [key]: _old, ...own },
    unsaved: { [key]: _lost, ...unsaved },
  } = useSavedLessons.getState();
  useSavedLessons.setState({
    own: { ...own, ...entry },
    unsaved: isKept ? unsaved : { ...unsaved, ...entry },
  });
}

function setDeleted(key: string, lesson: Lesson | undefined): void {
  remember(PREFIXES.deleted + key, lesson && lessonToText(lesson));
  const { [key]: _old, ...others } = useSavedLessons.getState().deleted;
  useSavedLessons.setState({ deleted: lesson ? { ...others, [key]: lesson } : others });
}

export function deleteLesson(key: string): void {
  const lesson = useSavedLessons.getState().own[key];
  saveLesson(key, undefined);
  setDeleted(key, lesson);
}

export function restoreLesson(key: string): void {
  const lesson = useSavedLessons.getState().deleted[key];
  setDeleted(key, undefined);
  saveLesson(key, lesson);
}

export function discardLesson(key: string): void {
  setDeleted(key, undefined);
  keepUndos(key, []);
}

/** A step as it was before it was deleted, or before it was given the view `replacedBy`. */
export interface Undo {
  index: number;
  step: Step;
  replacedBy?: JsonObject;
}

const UNDO_PREFIX = "lesson-undo.";
const MOST_UNDOS = 20;

/** Oldest first. A step is checked when it is put back. */
export function undosOf(key: string): Undo[] {
  const undos = unlessRefused(() => parseJson(recall(UNDO_PREFIX + key) ?? "[]"));
  if (!Array.isArray(undos)) return [];
  return (undos as unknown as (Undo & { v?: number })[])
    .filter((undo) => getPath(undo, "step.config"))
    .map(({ v, ...undo }) => (v ? undo : { ...undo, step: stepOfFormat1(undo.step) }));
}

export function keepUndos(key: string, undos: Undo[]): void {
  const kept = undos.slice(-MOST_UNDOS).map((undo) => ({ ...undo, v: VERSION }));
  remember(UNDO_PREFIX + key, kept.length ? JSON.stringify(kept) : undefined);
}
