import { useEffect } from "react";
import type { Notice } from "../../core/refusal";
import { plainText } from "../../gallery/lessons/format/tex";
import type { Lesson } from "../../gallery/lessons/lesson";
import { CloseButton } from "../common/CloseButton";
import { Message } from "../common/Message";
import { closeLesson } from "../state/actions";
import { useStore } from "../state/store";
import "../styles/lessons.css";
import "../styles/lesson-editor.css";
import { TextField } from "./fields";
import { Handout } from "./Handout";
import { once } from "./once";
import { play } from "./session";
import { useSavedLessons } from "./saved-lessons";
import { StepFields } from "./StepFields";
import { useEditing } from "./use-editing";

const EMPTY: Lesson = { title: "", steps: [] };

const NOT_KEPT: Notice = {
  code: "not-kept",
  message: "This browser will not keep the lesson. Save it as a file before you leave.",
};

/** It keeps the focus when it goes off, as it does once a step has moved to an end. */
const Action = ({ label, isOff, act }: { label: string; isOff?: boolean; act(): void }) => (
  <button type="button" className="quiet" aria-disabled={isOff} onClick={() => isOff || act()}>
    {label}
  </button>
);

/** Collects views of the explorer into a lesson. */
export function Editor({ lessonKey, route }: { lessonKey: string; route: string }) {
  const lesson = useSavedLessons(({ own }) => own[lessonKey]) ?? EMPTY;
  const isUnsaved = useSavedLessons(({ unsaved }) => lessonKey in unsaved);
  const view = useStore(({ page, refusal, work }) =>
    page === null && !refusal ? work : undefined,
  );
  const presenting = useStore((state) => state.presenting);
  const editing = useEditing(lessonKey, route, lesson);
  const { index, step, lastUndo, refusal, change, changeStep, swapWith } = editing;
  const { steps } = lesson;

  useEffect(() => {
    if (presenting && lesson.steps.length > 0) play(lesson);
  }, [presenting, lesson]);

  if (presenting) return null;
  return (
    <section className="lesson editor" aria-label="Lesson editor">
      <div className="strip">
        <TextField label="Title" value={lesson.title} onChange={(title) => change({ title })} />
        <div className="steps" role="group" aria-label="Steps">
          {steps.map(({ title }, k) => (
            <button
              type="button"
              key={k}
              title={title && plainText(title)}
              aria-label={`Step ${k + 1}`}
              aria-current={k === index ? "step" : undefined}
              onClick={() => editing.show(k)}
            >
              {k + 1}
            </button>
          ))}
        </div>
        <button
          type="button"
          className="primary"
          disabled={!view}
          onClick={once(() => editing.add(view!.config))}
        >
          Add this view
        </button>
        <div className="moves">
          <button type="button" disabled={!step} onClick={() => play(lesson, index)}>
            Preview
          </button>
          <Handout lesson={lesson} />
          <CloseButton label="Close the editor" onClick={closeLesson} />
        </div>
      </div>
      {refusal && <Message notice={refusal} level="error" />}
      {isUnsaved && <Message notice={NOT_KEPT} level="warning" />}
      {step ? (
        <StepFields key={index} step={step} onChange={changeStep} />
      ) : (
        <p>
          Set up a picture below, in any study, and press “Add this view”. Then give it a caption.
        </p>
      )}
      <div className="strip" hidden={!step && !lastUndo}>
        {step && (
          <>
            <b>Step {index + 1}</b>
            <Action label="Move earlier" isOff={index === 0} act={() => swapWith(index - 1)} />
            <Action label="Move later" isOff={!steps[index + 1]} act={() => swapWith(index + 1)} />
            <Action
              label="Replace its view with this one"
              isOff={!view}
              act={() => editing.replaceView(view!.config)}
            />
            <button type="button" className="quiet" onClick={once(editing.remove)}>
              Delete
            </button>
          </>
        )}
        {lastUndo && (
          <button type="button" onClick={once(editing.undo)}>
            {lastUndo.replacedBy ? "Undo the new view" : "Undo the deletion"}
          </button>
        )}
      </div>
    </section>
  );
}
