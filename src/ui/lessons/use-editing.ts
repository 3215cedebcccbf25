import { useState } from "react";
import { isSameJson, type JsonObject } from "../../core/json";
import { noticeOf, type Notice } from "../../core/refusal";
import type { Lesson, Step } from "../../gallery/lessons/lesson";
import { openConfig } from "../state/actions";
import { noteLessonInHistory } from "../state/address";
import { useStore } from "../state/store";
import { keepUndos, saveLesson, undosOf, type Undo } from "./saved-lessons";
import { editorRoute, selectedStep } from "./session";

/** Selects a step, and opens `config` with it unless that is on screen. */
function select(key: string, index: number, config?: JsonObject): void {
  const { draft, page } = useStore.getState();
  useStore.setState({ lesson: { mode: "edit", key, route: editorRoute(key, index) } });
  if (config && (page !== null || !isSameJson(config, draft))) openConfig(config);
  else noteLessonInHistory();
}

/** The steps with one deletion or new view taken back, whatever has been changed since. */
function undone(steps: Step[], { index, step, replacedBy }: Undo): [Step[], number] {
  const hasView = (other?: Step) => isSameJson(other?.config, replacedBy);
  const changed = !replacedBy ? -1 : hasView(steps[index]) ? index : steps.findIndex(hasView);
  if (changed >= 0)
    return [
      steps.with(changed, { ...steps[changed], config: step.config, show: step.show }),
      changed,
    ];
  return [steps.toSpliced(index, 0, step), Math.min(index, steps.length)];
}

/** The selected step of a lesson, and the changes to it. Each is stored at once. */
export function useEditing(key: string, route: string, lesson: Lesson) {
  const [undos, setUndos] = useState(() => undosOf(key));
  const [refusal, setRefusal] = useState<Notice>();
  const { steps } = lesson;
  const index = selectedStep(route, lesson);
  const step: Step | undefined = steps[index];

  /** Returns whether the change was accepted. */
  function change(changes: Partial<Lesson>, newUndos = undos): boolean {
    try {
      saveLesson(key, { ...lesson, ...changes });
    } catch (thrown) {
      setRefusal(noticeOf(thrown));
      return false;
    }
    if (newUndos !== undos) keepUndos(key, newUndos);
    setUndos(newUndos);
    setRefusal(undefined);
    return true;
  }

  const withStep = (changes: Partial<Step>) => steps.with(index, { ...step!, ...changes });

  return {
    index,
    step,
    refusal,
    lastUndo: undos.at(-1),
    change,
    changeStep: (changes: Partial<Step>) => change({ steps: withStep(changes) }),
    show: (k: number) => select(key, k, steps[k].config),
    add(config: JsonObject) {
      if (change({ steps: steps.toSpliced(index + 1, 0, { config }) })) select(key, index + 1);
    },
    swapWith(other: number) {
      if (change({ steps: steps.with(index, steps[other]).with(other, step!) })) select(key, other);
    },
    replaceView(config: JsonObject) {
      // What a step shows is named in the terms of its study.
      const studyOf = ({ study }: JsonObject) => study ?? useStore.getState().form?.studies[0].id;
      const show = studyOf(config) === studyOf(step!.config) ? step!.show : undefined;
      change({ steps: withStep({ config, show }) }, [
        ...undos,
        { index, step: step!, replacedBy: config },
      ]);
    },
    remove() {
      const left = steps.toSpliced(index, 1);
      const next = Math.min(index, left.length - 1);
      if (change({ steps: left }, [...undos, { index, step: step! }]))
        select(key, next, left[next]?.config);
    },
    undo() {
      const [restored, k] = undone(steps, undos.at(-1)!);
      if (change({ steps: restored }, undos.slice(0, -1))) select(key, k, restored[k].config);
    },
  };
}
