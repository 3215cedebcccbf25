import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { noticeOf, quote, Refusal } from "../../core/refusal";
import {
  answerableSteps,
  marksOf,
  requireSameQuestions,
  unpackAnswers,
} from "../../gallery/homework/answers";
import type { Measure } from "../../gallery/homework/marking";
import { lessonInLink } from "../../gallery/lessons/address";
import { lessons } from "../../gallery/lessons";
import type { Lesson } from "../../gallery/lessons/lesson";
import { lessonFromText } from "../../gallery/lessons/lesson-file";
import { perObject } from "../../core/memo";
import type { JsonObject } from "../../core/json";
import { MARKING_SECONDS, measureOn } from "../../workers/measuring";
import { readFiles } from "../../workers/node/local-files";
import { nodePool } from "../../workers/node/run-config";
import { CHECK_FAILED, DONE, type Command } from "../command";
import { readText } from "../input";
import { write } from "../output";
import { csvOf, tableOf, type Row } from "./report";
import { isLink, submissionsIn, type Submission } from "./submissions";

async function lessonNamed(operand: string): Promise<Lesson> {
  if (isLink(operand)) return lessonInLink(operand);
  const builtIn = !existsSync(operand) && lessons.find(({ id }) => id === operand);
  if (builtIn) return builtIn;
  const text = await readText(operand);
  return /^\s*(?:https?:|#)/.test(text) ? lessonInLink(text) : lessonFromText(text);
}

/** Only a step's own config can name a file to read, relative to `folder`. */
function measureWithFiles(folder: string, seconds: number): Measure {
  const prepared = perObject((given: JsonObject) => {
    const { config, blobs } = readFiles(given, folder);
    return { config, measure: measureOn(nodePool, seconds, { files: blobs() }) };
  });
  return (request) => {
    const { config, measure } = prepared(request.config);
    return measure({ ...request, config });
  };
}

async function rowOf(lesson: Lesson, found: Submission, measure: Measure): Promise<Row> {
  const { source, beside } = found;
  const of = answerableSteps(lesson).length;
  const row: Row = { source, beside, name: "", right: null, of, marks: [] };
  if ("problem" in found) return { ...row, problem: found.problem };
  try {
    const sheet = await unpackAnswers(found.packed);
    row.name = sheet.name;
    const note = requireSameQuestions(lesson, sheet);
    const marks = (await marksOf(lesson, sheet, measure)).map(({ config: _, ...one }) => one);
    return { ...row, right: marks.filter(({ mark }) => mark === "right").length, marks, note };
  } catch (thrown) {
    return { ...row, problem: noticeOf(thrown).message };
  }
}

const MOST_SECONDS = 86_400;

export const mark: Command = {
  usage: "mark LESSON [LINK|FILE|-]… [--json|--csv] [--seconds N]",
  summary: "mark students' links of answers against your lesson, for practice",
  options: { json: { type: "boolean" }, csv: { type: "boolean" }, seconds: { type: "string" } },
  operands: [1, Infinity],
  async run([named, ...given], { json, csv, seconds = MARKING_SECONDS }) {
    const operands = given.length > 0 ? given : ["-"];
    if (json && csv) throw new Refusal("usage", "Choose --json or --csv, not both.");
    if (!(Number(seconds) > 0 && Number(seconds) <= MOST_SECONDS))
      throw new Refusal(
        "usage",
        `--seconds must be above 0 and at most ${MOST_SECONDS}, not ${quote(seconds)}.`,
      );
    if (given.length === 0 && (named === "-" || process.stdin.isTTY))
      throw new Refusal("usage", `There are no links to mark.\nUsage: stepscope ${mark.usage}`);
    const lesson = await lessonNamed(named);
    const steps = answerableSteps(lesson);
    if (steps.length === 0)
      throw new Refusal("bad-lesson", "This lesson has no questions to mark.");

    const measure = measureWithFiles(dirname(named), Number(seconds));
    const submissions: Submission[][] = [];
    for (const [k, operand] of operands.entries())
      submissions.push(await submissionsIn(operand, k + 1));
    const rows = await Promise.all(submissions.flat().map((one) => rowOf(lesson, one, measure)));
    if (json) await write(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
    else await write(csv ? csvOf(rows, steps, lesson) : tableOf(rows, steps));
    const isMarked = (row: Row) =>
      !row.problem && row.marks.every((one) => one.mark !== "unjudged");
    return rows.every(isMarked) ? DONE : CHECK_FAILED;
  },
};
