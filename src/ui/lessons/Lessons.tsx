import { lessons } from "../../gallery/lessons";
import { titleOf, type Lesson } from "../../gallery/lessons/lesson";
import { FileButton } from "../controls/inputs/FileButton";
import { goTo } from "../state/address";
import { useStore } from "../state/store";
import "../styles/lessons.css";
import "../styles/lesson-lists.css";
import { openedLesson } from "./matrices";
import { once } from "./once";
import { addressOf, editorAddress, play } from "./session";
import {
  deleteLesson,
  discardLesson,
  newKey,
  restoreLesson,
  useSavedLessons,
} from "./saved-lessons";
import { Words } from "./Words";

const lengthOf = ({ steps }: Lesson) => `${steps.length} ${steps.length === 1 ? "step" : "steps"}`;

function OwnLessons() {
  const { own, deleted } = useSavedLessons();
  return (
    <ul className="own">
      {Object.entries({ ...deleted, ...own })
        .toSorted(([a], [b]) => b.localeCompare(a))
        .map(([key, lesson]) => (
          <li key={key}>
            <p>
              <b>
                <Words text={titleOf(lesson)} />
              </b>{" "}
              <span className="note">{key in own ? lengthOf(lesson) : "deleted"}</span>
            </p>
            {key in own ? (
              <>
                <button type="button" disabled={!lesson.steps.length} onClick={() => play(lesson)}>
                  Start
                </button>
                <button type="button" onClick={() => goTo(editorAddress(key))}>
                  Edit
                </button>
              </>
            ) : (
              <button type="button" className="quiet" onClick={once(() => discardLesson(key))}>
                Discard for good
              </button>
            )}
            <button
              type="button"
              onClick={once(() => (key in own ? deleteLesson : restoreLesson)(key))}
            >
              {key in own ? "Delete" : "Undo"}
            </button>
          </li>
        ))}
    </ul>
  );
}

export function Lessons() {
  const isOffline = useStore((state) => !!state.offline);
  return (
    <div className="lessons">
      <h2>Lessons</h2>
      <p>
        Each step is a live picture with a few sentences and something to try. Change whatever you
        like on the way: one press brings you back.
        {isOffline && " The offline copy is ready, so they work without a network."}
      </p>
      <ol className="course">
        {lessons.map((lesson) => (
          <li key={lesson.id}>
            <a href={addressOf(lesson.id)}>
              <h3>{lesson.title}</h3>
              <p>{lesson.summary}</p>
              <span className="note">{lengthOf(lesson)}</span>
            </a>
          </li>
        ))}
      </ol>
      <h2>Your own</h2>
      <p>
        Collect views of any study, give them captions and questions, and hand them out as one link
        or file. They are kept in this browser.
      </p>
      <div className="strip">
        <button type="button" className="primary" onClick={() => goTo(editorAddress(newKey()))}>
          New lesson
        </button>
        <FileButton label="Open a lesson file" onText={(text) => openedLesson(text).then(play)} />
      </div>
      <OwnLessons />
    </div>
  );
}
