import { useState } from "react";
import { answerableSteps, FOR_PRACTICE } from "../../gallery/homework/answers";
import type { Lesson } from "../../gallery/lessons/lesson";
import { lessonToText } from "../../gallery/lessons/lesson-file";
import { copyText } from "../common/copy-text";
import { warningsAbout } from "../share/link";
import { saveFile } from "../share/save-file";
import { alertUnlessStopped } from "../state/workers";
import { packedAddress } from "./session";

function save(lesson: Lesson): void {
  const name =
    lesson.title
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.slice(0, 8)
      .join("-") ?? "lesson";
  saveFile(`${name}.lesson.json`, lessonToText(lesson));
}

/** The whole lesson as one link, or one file. */
export function Handout({ lesson }: { lesson: Lesson }) {
  const [made, setMade] = useState<{ lesson: Lesson; link: string; copied?: boolean }>();
  const isEmpty = lesson.steps.length === 0;

  async function copy() {
    const link = new URL(await packedAddress(lesson), location.href).href;
    setMade({ lesson, link, copied: await copyText(link) });
  }

  return (
    <>
      <button type="button" disabled={isEmpty} onClick={() => copy().catch(alertUnlessStopped)}>
        Copy its link
      </button>
      <button type="button" disabled={isEmpty} onClick={() => save(lesson)}>
        Save as a file
      </button>
      {made?.lesson === lesson && (
        <p className="note handout" role="status">
          {made.copied ? "Copied. " : "Copy it from here. "}
          {warningsAbout(made.link, false).join(" ")}{" "}
          {answerableSteps(lesson).length > 0 && `${FOR_PRACTICE} `}
          <input
            aria-label="Link to the lesson"
            readOnly
            value={made.link}
            onFocus={({ target }) => target.select()}
          />
        </p>
      )}
    </>
  );
}
