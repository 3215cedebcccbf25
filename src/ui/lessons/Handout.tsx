import { useState } from "react";
import { filesIn } from "../../core/file-names";
import { noticeOf } from "../../core/refusal";
import { answerableSteps, FOR_PRACTICE } from "../../gallery/homework/answers";
import type { Lesson } from "../../gallery/lessons/lesson";
import { lessonToText } from "../../gallery/lessons/lesson-file";
import { copyText } from "../common/copy-text";
import { warningsAbout } from "../share/link";
import { saveFile } from "../share/save-file";
import { useStore } from "../state/store";
import { alertUnlessStopped } from "../state/workers";
import { textWithMatrices } from "./matrices";
import { packedAddress } from "./session";

const ONLY_NAMES =
  "A link holds only the names of your matrix files. Hand out the lesson's file, which holds them too.";

async function save(lesson: Lesson): Promise<void> {
  const name =
    lesson.title
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.slice(0, 8)
      .join("-") ?? "lesson";
  const text = await textWithMatrices(lesson).catch((thrown) => {
    const { code, message: cause } = noticeOf(thrown);
    const because = code === "limit" ? "They would take it past the limit of 1 MB." : cause;
    const message = `The lesson is saved without its matrices. ${because} Hand out their files with it.`;
    useStore.setState({ alert: { code, message } });
    return lessonToText(lesson);
  });
  saveFile(`${name}.lesson.json`, text);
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
      <button
        type="button"
        disabled={isEmpty}
        onClick={() => save(lesson).catch(alertUnlessStopped)}
      >
        Save as a file
      </button>
      {made?.lesson === lesson && (
        <p className="note handout" role="status">
          {made.copied ? "Copied. " : "Copy it from here. "}
          {warningsAbout(made.link, false).join(" ")}{" "}
          {filesIn(lesson).length > 0 && `${ONLY_NAMES} `}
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
