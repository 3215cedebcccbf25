import { useEffect, useState } from "react";
import { create } from "zustand";
import { plural } from "../../../core/format";
import { attempt, isRefusal, noticeOf, type Notice } from "../../../core/refusal";
import {
  FOR_PRACTICE,
  hashesOf,
  LATE,
  marksOf,
  requireSameQuestions,
  unpackAnswers,
  type Sheet,
} from "../../../gallery/homework/answers";
import { answerText, type Marked } from "../../../gallery/homework/marking";
import { lessons } from "../../../gallery/lessons";
import { lessonInLink } from "../../../gallery/lessons/address";
import { plainText } from "../../../gallery/lessons/format/tex";
import { titleOf, type Lesson } from "../../../gallery/lessons/lesson";
import { Message } from "../../common/Message";
import { FileButton } from "../../controls/inputs/FileButton";
import { closeLesson, openConfig } from "../../state/actions";
import { useStore } from "../../state/store";
import "../../styles/lessons.css";
import "../../styles/lesson-editor.css";
import "../../styles/lesson-lists.css";
import { useSavedLessons } from "../saved-lessons";
import { TextField } from "../fields";
import { openedLesson } from "../matrices";
import { Words } from "../Words";
import { measure, useComputed } from "./use-mark";

/** Those that the lecturer has opened here, which serve the next links too. */
const useOpened = create<{ opened: Lesson[] }>(() => ({ opened: [] }));

const MARKS: Record<Marked["mark"], string> = {
  right: "Right",
  wrong: "Wrong",
  unanswered: "Not answered",
  unjudged: "Not judged",
};

function Marks({ lesson, sheet }: { lesson: Lesson; sheet: Sheet }) {
  const marks = useComputed(() => marksOf(lesson, sheet, measure), [hashesOf(lesson), sheet]);
  if (!marks) return <p role="status">Marking…</p>;
  const right = marks.filter(({ mark }) => mark === "right").length;
  return (
    <>
      <p role="status">
        <b>
          {right} of {plural(marks.length, "question")} right
        </b>
        , marked just now against your copy of “<Words text={titleOf(lesson)} />
        ”. {requireSameQuestions(lesson, sheet)}
      </p>
      <ul className="own marks">
        {marks.map(({ step, answer, mark, detail, config, late }) => {
          const question = lesson.steps[step - 1].question!;
          const choice = typeof answer === "number" && question.choices?.[answer - 1];
          return (
            <li key={step} data-mark={mark}>
              <div>
                <p>
                  <b>Step {step}.</b> <Words text={question.ask} />
                </p>
                {answer !== undefined && (
                  <p>Answer: {choice ? <Words text={choice} /> : answerText(question, answer)}</p>
                )}
                {late && <p>{LATE}</p>}
                <p className="note">
                  {question.answer ? (
                    <Words text={`The right choice: ${question.choices![question.answer - 1]}`} />
                  ) : (
                    detail
                  )}
                </p>
              </div>
              {config && (
                <button type="button" onClick={() => openConfig(config)}>
                  See it
                </button>
              )}
              <b>{MARKS[mark]}</b>
            </li>
          );
        })}
      </ul>
    </>
  );
}

/** Asks for the lecturer's own lesson. The link has none, since a student could edit it. */
function LessonWanted({ sheet, known }: { sheet: Sheet; known: Lesson[] }) {
  const [link, setLink] = useState("");
  const [refusal, setRefusal] = useState<Notice>();
  const refuse = (thrown: unknown) => setRefusal(noticeOf(thrown));
  const isEdited = known.some(({ title }) => plainText(title) === sheet.title);

  function take(lesson: Lesson) {
    requireSameQuestions(lesson, sheet);
    useOpened.setState(({ opened }) => ({ opened: [lesson, ...opened] }));
  }

  function takeLink(text: string) {
    setLink(text);
    if (text.trim()) lessonInLink(text).then(take).catch(refuse);
  }

  return (
    <>
      <p role="status">
        These are {plural(Object.keys(sheet.answers).length, "answer")} to “{titleOf(sheet)}”.{" "}
        {isEdited
          ? "Your lesson of that name has other questions, so it has been edited since."
          : "That lesson is not in this browser."}{" "}
        To mark them, open the file or paste the link that you handed out.
      </p>
      <div className="strip">
        <FileButton
          label="Open the lesson file"
          className="primary"
          onText={(text) => openedLesson(text).then(take)}
          onFailure={refuse}
        />
        <TextField label="Link to the lesson" value={link} onChange={takeLink} />
      </div>
      {refusal && <Message notice={refusal} level="error" />}
    </>
  );
}

function SheetView({ sheet }: { sheet: Sheet }) {
  const own = useSavedLessons((saved) => saved.own);
  const known = [...useOpened(({ opened }) => opened), ...Object.values(own), ...lessons];
  const fitting = known.filter((one) => hashesOf(one).questions === sheet.questions);
  const lesson = fitting.find((one) => hashesOf(one).lesson === sheet.lesson) ?? fitting[0];
  return lesson ? (
    <Marks lesson={lesson} sheet={sheet} />
  ) : (
    <LessonWanted sheet={sheet} known={known} />
  );
}

/** A student's link, with the marks that the lecturer's own lesson gives. */
export function AnswersPage({ packed = "" }: { packed?: string }) {
  const sheet = useComputed(() => attempt(() => unpackAnswers(packed)), packed);
  // This page has the answers to a question that may be open. An editor has stored its work.
  const isInLesson = useStore(({ lesson }) => !!lesson);
  useEffect(() => void (isInLesson && closeLesson()), [isInLesson]);
  if (!sheet || isInLesson) return null;
  return (
    <div className="lessons">
      <h2>Answers{!isRefusal(sheet) && (sheet.name ? ` of ${sheet.name}` : " without a name")}</h2>
      {isRefusal(sheet) ? (
        <Message notice={sheet.error} level="error" />
      ) : (
        <SheetView sheet={sheet} />
      )}
      <p className="note">{FOR_PRACTICE}</p>
    </div>
  );
}
