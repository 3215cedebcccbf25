import { useMemo } from "react";
import { create } from "zustand";
import { isObject, isSameJson, type JsonObject } from "../../../core/json";
import { hashesOf, stepsIn, workIn, type Work } from "../../../gallery/homework/answers";
import type { Answer } from "../../../gallery/homework/marking";
import type { Lesson } from "../../../gallery/lessons/lesson";
import { parsed, recall, remember } from "../../state/storage";

/** Answers outlast a correction of a caption, but not of a question. */
const keyOf = (lesson: Lesson) => `answers.${hashesOf(lesson).questions}`;

/** What the browser would not keep lasts as long as the page. */
const useUnsaved = create<Record<string, string | undefined>>(() => ({}));
addEventListener("storage", () => useUnsaved.setState({}));

/** With the steps whose answers have been shown. */
type Kept = Required<Work> & { seen: number[] };

export const NO_WORK: Kept = { name: "", answers: {}, late: [], seen: [] };

function read(text?: string): Kept {
  const raw = parsed(text);
  return { ...NO_WORK, ...workIn(raw), seen: stepsIn(isObject(raw) && raw.seen) };
}

function workOn(lesson: Lesson): Kept {
  const key = keyOf(lesson);
  return read(useUnsaved.getState()[key] ?? recall(key));
}

export function useWork(lesson: Lesson): Work & { isKept: boolean } {
  const key = keyOf(lesson);
  const text = useUnsaved((unsaved) => unsaved[key] ?? recall(key));
  const isKept = useUnsaved((unsaved) => unsaved[key] === undefined);
  return useMemo(() => ({ ...read(text), isKept }), [text, isKept]);
}

export function changeWork(lesson: Lesson, changes: Partial<Kept>): void {
  const [key, text] = [keyOf(lesson), JSON.stringify({ ...workOn(lesson), ...changes })];
  useUnsaved.setState({ [key]: remember(key, text) ? undefined : text });
}

const viewKeyOf = (lesson: Lesson, step: number) => `${keyOf(lesson)}.view.${step}`;

/** `step` is counted from 0. A state comes with the `view` that it was found in. */
export function saveAnswer(lesson: Lesson, step: number, answer: Answer, view?: JsonObject): void {
  remember(viewKeyOf(lesson, step), view && JSON.stringify(view));
  const { answers, late, seen } = workOn(lesson);
  const isLate = seen.includes(step + 1) && !isSameJson(answer, answers[step + 1]);
  changeWork(lesson, {
    answers: { ...answers, [step + 1]: answer },
    late: isLate ? [...new Set([...late, step + 1])] : late,
  });
}

export function noteAnswerShown(lesson: Lesson, step: number): void {
  const { seen } = workOn(lesson);
  if (!seen.includes(step + 1)) changeWork(lesson, { seen: [...seen, step + 1] });
}

export function answeredView(lesson: Lesson, step: number): JsonObject | undefined {
  const view = workOn(lesson).answers[step + 1] && parsed(recall(viewKeyOf(lesson, step)));
  return isObject(view) ? view : undefined;
}
