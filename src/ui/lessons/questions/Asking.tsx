import { useId, useState, type FormEvent } from "react";
import { sentences } from "../../../core/format";
import { noticeOf, Refusal } from "../../../core/refusal";
import { differingKeys, valuesAt, withChanges } from "../../../gallery/homework/changes";
import { answerText, markOf, type Answer } from "../../../gallery/homework/marking";
import { readAnswer, withinText } from "../../../gallery/homework/numbers";
import type { Condition, Question } from "../../../gallery/lessons/lesson";
import { useStore, type FollowedLesson } from "../../state/store";
import { scheduler } from "../../state/workers";
import { move } from "../session";
import { Words } from "../Words";
import { saveAnswer, useWork } from "./saved-answers";
import { measure } from "./use-mark";

const checking = scheduler.channel();

function Choices({ choices = [], onPick }: Question & { onPick(choice: number): void }) {
  return (
    <div className="choices" role="group" aria-label="Your prediction">
      {choices.map(
        (choice, k) =>
          choice.trim() && (
            <button type="button" key={k} onClick={() => onPick(k + 1)}>
              <Words text={choice} />
            </button>
          ),
      )}
    </div>
  );
}

function hintFor({ number, state }: Question, atStep?: boolean): string {
  if (number)
    return sentences(
      number.within === 0 ? "It must be exact." : `It must be within ${withinText(number.within)}.`,
      !atStep && "It is for the settings that the question began with.",
    );
  const allowed = state!.conditions.flatMap(({ within }) => (within ? withinText(within) : []));
  const isExact = ({ is, within }: Condition) => is !== undefined && !within;
  return sentences(
    "Set the controls below.",
    allowed.length > 0
      ? `The allowed error is ${[...new Set(allowed)].join(" and ")}.`
      : state!.conditions.some(isExact) &&
          state!.change.some((path) => path !== "method") &&
          "For an exact value type a formula, such as 2 + sqrt(7)/9.",
  );
}

/** The state on screen, as an answer. */
function stateOnScreen(paths: string[]) {
  const { refusal, work, draft } = useStore.getState();
  if (refusal || !work)
    throw new Refusal(
      "invalid-value",
      "The controls hold a value that is refused. Correct it first.",
    );
  // What was typed last may not have been read yet.
  const answer = valuesAt(draft, paths);
  return { answer, config: withChanges(work.config, answer) };
}

/** A number or a state is marked here, and the question stays open until it is right. */
function Check({ lesson, stop }: FollowedLesson) {
  const id = useId();
  const step = lesson.steps[stop.step];
  const question = step.question!;
  const [typed, setTyped] = useState("");
  const [told, setTold] = useState<{ text: string; about: unknown }>();
  const atStep = useStore((state) => state.atStep);
  const about = useStore(({ draft }) =>
    question.state ? JSON.stringify(valuesAt(draft, question.state.change)) : typed,
  );

  async function judge(): Promise<string | undefined> {
    const shown = question.state && stateOnScreen(question.state.change);
    if (!shown) readAnswer(typed);
    const answer: Answer = shown?.answer ?? typed.trim();
    const { mark, detail, config } = await markOf(step, measure, answer);
    if (shown && config && differingKeys(config, shown.config).length > 0)
      return "More has changed than this question allows. Press “Back to this step”, and try again.";
    saveAnswer(lesson, stop.step, answer, config && shown?.config);
    if (mark === "unjudged") return detail;
    if (mark !== "right") return "Not quite. Try again, or show the answer.";
    const open = useStore.getState().lesson;
    if (open?.mode === "follow" && open.stop.path === stop.path) move(1);
  }

  function check(event: FormEvent) {
    event.preventDefault();
    setTold({ text: "Checking…", about });
    checking.submit(async () => {
      const text = await judge().catch((thrown) => noticeOf(thrown).message);
      setTold(text ? { text, about } : undefined);
    });
  }

  return (
    <form className="answering" onSubmit={check}>
      {question.number && (
        <>
          <label htmlFor={id}>Your answer</label>
          <input
            id={id}
            autoComplete="off"
            maxLength={99}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        </>
      )}
      <button className="primary" disabled={!!question.number && !typed.trim()}>
        {question.number ? "Check" : "Check these settings"}
      </button>
      <p className="note" role="status">
        {told && told.about === about ? <b>{told.text}</b> : hintFor(question, atStep)}
      </p>
    </form>
  );
}

/** An open question, with the means to answer it. */
export function Asking(open: FollowedLesson) {
  const { lesson, stop } = open;
  const question = lesson.steps[stop.step].question!;
  const isPrediction = !question.number && !question.state;
  const earlier = useWork(lesson).answers[stop.step + 1];
  // The room must not see what the lecturer answered at home.
  const presenting = useStore((state) => state.presenting);

  function pick(choice: number) {
    saveAnswer(lesson, stop.step, choice);
    move(1);
  }

  return (
    <>
      <div className="caption" tabIndex={0}>
        <h3>{isPrediction ? "Predict" : "Find"}</h3>
        <p>
          <Words text={question.ask} />
        </p>
        {!isPrediction && earlier !== undefined && !presenting && (
          <p className="note">Your last answer: {answerText(question, earlier)}</p>
        )}
      </div>
      {isPrediction ? <Choices {...question} onPick={pick} /> : <Check {...open} />}
    </>
  );
}
