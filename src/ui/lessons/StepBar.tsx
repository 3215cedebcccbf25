import { useState } from "react";
import { answerableSteps } from "../../gallery/homework/answers";
import { lessons } from "../../gallery/lessons";
import { titleOf } from "../../gallery/lessons/lesson";
import { asks } from "../../gallery/lessons/stops";
import { CloseButton } from "../common/CloseButton";
import { Icon } from "../common/Icon";
import { closeLesson } from "../state/actions";
import { goTo } from "../state/address";
import { useStore, type FollowedLesson } from "../state/store";
import "../styles/lessons.css";
import { AnswersDialog } from "./questions/AnswersDialog";
import { Asking } from "./questions/Asking";
import { Outcome } from "./questions/Outcome";
import { useWork } from "./questions/saved-answers";
import { addressOf, editCopy, editorAddress, keyOf, move } from "./session";
import { useSavedLessons } from "./saved-lessons";
import { Words } from "./Words";

/** On a phone the row of a long lesson's steps scrolls. */
function bringIntoRow(link: HTMLElement | null): void {
  const row = link?.parentElement;
  if (!row) return;
  const [own, all] = [link, row].map((one) => one.getBoundingClientRect());
  row.scrollLeft += (own.left + own.right - all.left - all.right) / 2;
}

function Steps({ source, lesson, stop }: FollowedLesson) {
  return (
    <nav className="steps" aria-label="Steps">
      {lesson.steps.map((_, k) => (
        <a
          key={k}
          href={addressOf(source, String(k + 1))}
          ref={k === stop.step ? bringIntoRow : undefined}
          aria-label={`Step ${k + 1}`}
          aria-current={k === stop.step ? "step" : undefined}
        >
          {k + 1}
        </a>
      ))}
    </nav>
  );
}

/** The step that is open, over the ordinary explorer. */
export function StepBar(open: FollowedLesson) {
  const { source, lesson, stops, stop } = open;
  const hasLeftStep = useStore((state) => !state.atStep || state.page !== null);
  const ownKey = useSavedLessons(({ own }) => keyOf(lesson, own));
  const presenting = useStore((state) => state.presenting);
  const { answers } = useWork(lesson);
  const [handing, setHanding] = useState<"midway" | "at the end">();
  const step = lesson.steps[stop.step];
  const isLast = stop === stops.at(-1);
  const sequel = lessons.find((_, k) => lessons[k - 1]?.id === source);

  function goOn() {
    if (!sequel) useStore.setState({ lesson: undefined });
    goTo(sequel ? addressOf(sequel.id) : "#/lessons");
  }

  /** A student is offered the link of their answers before they leave a lecturer's lesson. */
  function finish() {
    const isHomework = !presenting && !lessons.some(({ id }) => id === source);
    if (isHomework && Object.keys(answers).length > 0) setHanding("at the end");
    else goOn();
  }

  return (
    <section className="lesson" aria-label="Lesson">
      <div className="strip">
        <h2>
          <Words text={titleOf(lesson)} />
        </h2>
        <Steps {...open} />
        {answerableSteps(lesson).length > 0 && (
          <button
            type="button"
            className="quiet answers"
            aria-haspopup="dialog"
            onClick={() => setHanding("midway")}
          >
            Answers
          </button>
        )}
        <div className="moves" data-left={hasLeftStep}>
          <button type="button" className="back" onClick={() => goTo(addressOf(source, stop.path))}>
            Back to this step
          </button>
          <button
            type="button"
            className="quiet editing"
            // The editor has the answer.
            hidden={stop.isStripped && !ownKey}
            onClick={() =>
              ownKey ? goTo(editorAddress(ownKey, stop.step)) : editCopy(lesson, stop.step)
            }
          >
            {ownKey ? "Edit" : "Edit a copy"}
          </button>
          <button
            type="button"
            aria-label="Previous"
            aria-disabled={stop === stops[0]}
            onClick={() => move(-1)}
          >
            <Icon name="left" />
          </button>
          <button type="button" className="primary" onClick={() => (isLast ? finish() : move(1))}>
            {stop.isAsking
              ? "Show the answer"
              : !isLast
                ? "Next"
                : sequel
                  ? "Next lesson"
                  : "Finish"}
          </button>
        </div>
        <CloseButton label="Close the lesson" onClick={closeLesson} />
      </div>
      <div className="telling" aria-live="polite">
        {stop.isAsking ? (
          <Asking key={stop.path} {...open} />
        ) : (
          <>
            <div key={stop.path} className="caption" tabIndex={0}>
              <h3>
                <Words text={step.title || `Step ${stop.step + 1}`} />
              </h3>
              <p>
                {asks(step) && <Outcome step={step} answer={answers[stop.step + 1]} />}
                <Words text={step.text} isCaption />
              </p>
            </div>
            {step.try && (
              <p className="task">
                <b>Try it.</b> <Words text={step.try} />
              </p>
            )}
          </>
        )}
      </div>
      {handing && (
        <AnswersDialog
          lesson={lesson}
          onClose={() => setHanding(undefined)}
          onFinish={handing === "at the end" ? goOn : undefined}
        />
      )}
    </section>
  );
}
