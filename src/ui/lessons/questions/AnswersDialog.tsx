import { useId, useLayoutEffect, useRef } from "react";
import { plural } from "../../../core/format";
import { answerableSteps, answersAddress, FOR_PRACTICE } from "../../../gallery/homework/answers";
import { LESSON_LIMITS } from "../../../gallery/lessons/format/parts";
import type { Lesson } from "../../../gallery/lessons/lesson";
import { CloseButton } from "../../common/CloseButton";
import { CopyBox } from "../../share/CopyBox";
import { warningsAbout } from "../../share/link";
import "../../styles/share.css";
import { TextField } from "../fields";
import { changeWork, NO_WORK, useWork } from "./saved-answers";
import { useComputed } from "./use-mark";

interface Props {
  lesson: Lesson;
  onClose(): void;
  /** Given at the end of the lesson. */
  onFinish?(): void;
}

/** The link that a student leaves with. */
export function AnswersDialog({ lesson, onClose, onFinish }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const { name, answers, late, isKept } = useWork(lesson);
  const work = { name: name.trim(), answers, late };
  const address = useComputed(() => answersAddress(lesson, work), work);
  const link = address && new URL(address, location.origin + location.pathname).href;
  const steps = answerableSteps(lesson);
  const open = steps.filter((step) => !(step in answers));
  useLayoutEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog className="sharing" ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <div className="title">
        <h2 id={heading}>Your answers</h2>
        <CloseButton label="Close" onClick={() => dialog.current!.close()} />
      </div>
      <section>
        <p>
          You have answered {steps.length - open.length} of {plural(steps.length, "question")}.
          {open.length > 0 && ` Still open: step${open.length > 1 ? "s" : ""} ${open.join(", ")}.`}{" "}
          {isKept
            ? "Your answers are kept in this browser."
            : "This browser will not keep them, so copy the link before you leave."}
        </p>
        <TextField
          label="Your name"
          placeholder="Optional"
          isPlain
          value={name}
          onChange={(text) => changeWork(lesson, { name: text.slice(0, LESSON_LIMITS.line) })}
        />
        <CopyBox label="Link to your answers" text={link ?? ""} action="Copy link" />
        <p className="note">
          Send it to your lecturer. It holds your name, your last answer to each question, and
          whether the answer had been shown by then. {FOR_PRACTICE}{" "}
          {link && warningsAbout(link, false).join(" ")}
        </p>
        <div className="ways">
          {onFinish && (
            <button type="button" className="primary" onClick={onFinish}>
              Leave the lesson
            </button>
          )}
          <button
            type="button"
            onClick={() => confirm("Clear your name and answers?") && changeWork(lesson, NO_WORK)}
          >
            Start afresh
          </button>
        </div>
      </section>
    </dialog>
  );
}
