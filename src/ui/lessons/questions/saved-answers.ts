import { useMemo } from "react";
import { create } from "zustand";
import { isObject, type JsonObject } from "../../../core/json";
import { hashesOf, workIn, type Work } from "../../../gallery/homework/answers";
import type { Answer } from "../../../gallery/homework/marking";
import type { Lesson } from "../../../gallery/lessons/lesson";
import { parsed, recall, remember } from "../../state/storage";

/** Answers outlast a correction of a caption, but not of a question. */
const keyOf = (lesson: Lesson) => `answers.${hashesOf(lesson).questions}`;

/** What the browser would not keep lasts as long as the page. */
const useUnsaved = create<Record<string, string | undefined>>(() => ({}));
addEventListener("storage", () => useUnsaved.setState({}));

const read = (text?: string): Work => workIn(parsed(text)) ?? { name: "", answers: {} };

function workOn(lesson: Lesson): Work {
  const key = keyOf(lesson);
  return read(useUnsaved.getState()[key] ?? recall(key));
}

export function useWork(lesson: Lesson): Work & { isKept: boolean } {
  const key = keyOf(lesson);
  const text = useUnsaved((unsaved) => unsaved[key] ?? recall(key));
  const isKept = useUnsaved((unsaved) => unsaved[key] === undefined);
  return useMemo(() => ({ ...read(text), isKept }), [text, isKept]);
}

export function changeWork(lesson: Lesson, changes: Partial<Work>): void {
  const [key, text] = [keyOf(lesson), JSON.stringify({ ...workOn(lesson), ...changes })];
  useUnsaved.setState({ [key]: remember(key, text) ? undefined : text });
}

const viewKeyOf = (lesson: Lesson, step: number) => `${keyOf(lesson)}.view.${step}`;

/** `step` is counted from 0. A state comes with the `view` that it was found in. */
export function saveAnswer(lesson: Lesson, step: number, answer: Answer, view?: JsonObject): void {
  remember(viewKeyOf(lesson, step), view && JSON.stringify(view));
  changeWork(lesson, { answers: { ...workOn(lesson).answers, [step + 1]: answer } });
}

export function answeredView(lesson: Lesson, step: number): JsonObject | undefined {
  const view = workOn(lesson).answers[step + 1] && parsed(recall(viewKeyOf(lesson, step)));
  return isObject(view) ? view : undefined;
}
