import type { OpenLesson } from "../state/store";
import "../styles/lessons.css";
import { Editor } from "./Editor";
import { StepBar } from "./StepBar";

export function LessonBar({ open }: { open: OpenLesson }) {
  return open.mode === "edit" ? (
    <Editor key={open.key} lessonKey={open.key} />
  ) : (
    <StepBar key={open.source} {...open} />
  );
}
