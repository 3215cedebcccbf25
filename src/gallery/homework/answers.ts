import { embeddedIn, fileNameIn, hashOf, mapFiles } from "../../core/file-names";
import { isObject, type JsonObject } from "../../core/json";
import { perObject } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { decodeLink, encodeLink } from "../../studies/framework/config/links";
import { LESSON_LIMITS } from "../lessons/format/parts";
import { plainText } from "../lessons/format/tex";
import { titleOf, type Lesson } from "../lessons/lesson";
import { documentOf } from "../lessons/lesson-file";
import { asks } from "../lessons/stops";
import { markOf, type Answer, type Marked, type Measure } from "./marking";

const HEAD = { format: "stepscope-answers", v: 1 };

export const ANSWERS_PREFIX = "#/answers/";

export const FOR_PRACTICE =
  "This is for practice, not for exams: a link can be read, and changed, by anyone who has it.";

/** A student's work on a lesson. The answers are by the number of their step. */
export interface Work {
  name: string;
  answers: Record<string, Answer>;
  /** The steps that were answered after their answer had been shown. */
  late?: number[];
}

/** What a link of answers holds. It has no marks, and of the lesson only its title and two hashes. */
export interface Sheet extends Work, ReturnType<typeof hashesOf> {
  title: string;
}

/**
 * The order of a config's keys means nothing. A matrix counts by its file's name, which is all that
 * its path, its name in a link and its packed copy share.
 */
function hash(value: unknown): string {
  const sorted = (_: string, part: unknown) =>
    isObject(part)
      ? Object.fromEntries(Object.entries(part).toSorted(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  const named = mapFiles(value, (file) =>
    fileNameIn(embeddedIn(file)?.name ?? file).replaceAll(";", "_"),
  );
  return hashOf(new TextEncoder().encode(JSON.stringify(named, sorted)));
}

/** Of the whole lesson, and of what its marks depend on. */
export const hashesOf = perObject((lesson: Lesson) => {
  const whole = documentOf(lesson) as unknown as Lesson;
  const asked = whole.steps.flatMap((step, k) =>
    asks(step) ? [[k, step.question, step.config]] : [],
  );
  return { lesson: hash([whole.title, whole.steps]), questions: hash(asked) };
});

/** From `#` on. */
export async function answersAddress(lesson: Lesson, work: Work): Promise<string> {
  const sheet = { ...HEAD, title: plainText(lesson.title), ...hashesOf(lesson), ...work };
  return ANSWERS_PREFIX + (await encodeLink(sheet)).slice(1);
}

const isAnswer = (value: unknown) =>
  isObject(value) || typeof value === "string" || Number.isInteger(value);

export const stepsIn = (raw: unknown): number[] =>
  Array.isArray(raw) ? raw.filter(Number.isInteger) : [];

/** Nothing unless it has the shape of `Work`. */
export function workIn(raw: unknown): Work | undefined {
  const { name, answers, late }: JsonObject = isObject(raw) ? raw : {};
  if (typeof name !== "string" || !isObject(answers) || !Object.values(answers).every(isAnswer))
    return undefined;
  return {
    name: name.slice(0, LESSON_LIMITS.line),
    answers: answers as Work["answers"],
    late: stepsIn(late),
  };
}

/** Reads what follows the prefix. */
export async function unpackAnswers(packed: string): Promise<Sheet> {
  const raw = await decodeLink(`#${packed}`);
  const { format, v, title, lesson, questions } = raw;
  if (format === HEAD.format && v !== HEAD.v)
    throw new Refusal("unknown-version", "These answers need a newer Stepscope.");
  const work = format === HEAD.format && workIn(raw);
  if (
    work &&
    typeof title === "string" &&
    typeof lesson === "string" &&
    typeof questions === "string"
  )
    return { ...work, title: title.slice(0, LESSON_LIMITS.line), lesson, questions };
  throw new Refusal("bad-link", "This link holds no answers to a lesson.");
}

/** Refuses answers to other questions. Returns a note if the lesson differs only in the rest. */
export function requireSameQuestions(lesson: Lesson, sheet: Sheet): string | undefined {
  const own = hashesOf(lesson);
  if (own.lesson === sheet.lesson && own.questions === sheet.questions) return undefined;
  if (own.questions === sheet.questions)
    return "These answers are to another version of the lesson, which has the same questions.";
  throw new Refusal(
    "other-lesson",
    sheet.title === plainText(lesson.title)
      ? "These answers are to another version of the lesson, whose questions differ."
      : `These answers are to another lesson, “${titleOf(sheet)}”.`,
  );
}

/** The numbers of the steps that can be answered, from 1. A question with nothing to pick cannot. */
export const answerableSteps = ({ steps }: Lesson) =>
  steps.flatMap((step, k) => {
    const { choices, number, state } = step.question ?? {};
    return asks(step) && (choices ?? number ?? state) ? k + 1 : [];
  });

export type MarkedStep = Marked & { step: number; answer?: Answer; late?: true };

export const LATE = "It was given after the answer had been shown.";

/** Marks each answer against `lesson`, which is the lecturer's own and never the link's. */
export const marksOf = (lesson: Lesson, { answers, late }: Work, measure: Measure) =>
  Promise.all(
    answerableSteps(lesson).map(async (step): Promise<MarkedStep> => {
      const answer: Answer | undefined = answers[step];
      const marked = await markOf(lesson.steps[step - 1], measure, answer);
      return { step, answer, ...marked, ...(late?.includes(step) && { late: true }) };
    }),
  );
