// One chunk, fetched when a lesson or the projector is first wanted.
export { Editor } from "./lessons/Editor";
export { StepBar } from "./lessons/StepBar";
export { Lessons } from "./lessons/Lessons";
export { Stage } from "./present/Stage";
export { Toolbar } from "./present/Toolbar";
export { PhoneStep } from "./lessons/PhoneStep";
export { QuestionView } from "./lessons/questions/QuestionView";
export { AnswersPage } from "./lessons/questions/AnswersPage";
