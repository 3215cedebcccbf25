// One chunk, fetched when a lesson or the projector is first wanted.
export { LessonBar } from "./lessons/LessonBar";
export { Lessons } from "./lessons/Lessons";
export { Stage } from "./present/Stage";
export { Toolbar } from "./present/Toolbar";
