import { fromJsonNumber, isObject, toJson, type Json, type JsonObject } from "../../core/json";
import { noticeOf, quote, Refusal } from "../../core/refusal";
import { figureText } from "../../studies/framework/data/figure-text";
import { plainText } from "../lessons/format/tex";
import type { Condition, Question, Step, Within } from "../lessons/lesson";
import { isWithin } from "../verdict";
import { NO_NUMBER, readAnswer } from "./numbers";

/** A choice counted from 1, a number as it was typed, or the values of a state by their paths. */
export type Answer = number | string | JsonObject;

/** Asks for `figures` of a step's config, with `changes` at some of the `paths` that allow them. */
export interface Measurement {
  config: JsonObject;
  paths: string[];
  changes: JsonObject;
  figures: string[];
  /** The longest that it may take. */
  seconds: number;
}

export interface Measured {
  config: JsonObject;
  found: Found[];
}

/** A figure, or why it has no value. */
export interface Found {
  label: string;
  value: Json;
  unknown?: string;
  /** The run has ended early, before the figure had a value. */
  isUnreached?: boolean;
}

export type Measure = (request: Omit<Measurement, "seconds">) => Promise<Measured>;

export interface Marked {
  mark: "right" | "wrong" | "unanswered" | "unjudged";
  /** Why it cannot be judged, or what was computed. The latter gives the answer away. */
  detail: string;
  /** The state that was judged. */
  config?: JsonObject;
}

const UNJUDGED = "unjudged";

export const cannotJudge = (because: string) =>
  new Refusal(UNJUDGED, `This cannot be judged, because ${because}.`);

/** What rounding may leave of a figure that is exactly 0, and change of any other. */
const [ROUNDED_ZERO, ROUNDING] = [1e-13, { relative: 1e-9 }];

/** Whether `other` is near enough to `value`, of which a relative tolerance is a share. */
const isNear = (value: number, other: number, within: Within = 0) =>
  value === other ||
  (Number.isFinite(value + other) &&
    ([within, ROUNDING].some((tolerance) => isWithin(value, other, tolerance)) ||
      ((value === 0 || other === 0) && Math.abs(value - other) < ROUNDED_ZERO)));

function numberOf({ label, value, unknown }: Found): number {
  if (unknown) throw cannotJudge(unknown);
  const number = fromJsonNumber(value);
  if (typeof number === "number") return number;
  throw cannotJudge(`“${label}” is not a number`);
}

/** Nothing if that is not known. */
function meets({ is, within, atLeast, atMost }: Condition, found: Found) {
  if (found.unknown) return found.isUnreached ? false : undefined;
  if (typeof is === "boolean" || (typeof is === "string" && !/^-?inf$/.test(is))) {
    if (typeof found.value === typeof is) return found.value === is;
    throw cannotJudge(`“${found.label}” cannot be ${quote(valueText(is))}`);
  }
  const value = numberOf(found);
  if (is !== undefined) return isNear(numberOf({ ...found, value: is }), value, within);
  const bound = (atLeast ?? atMost)!;
  return isNear(bound, value) || value > bound === (atLeast !== undefined);
}

/** A whole typed method can be a value. */
const valueText = (value: Json | undefined, digits = 6) =>
  figureText(value, digits).replaceAll("\n", ", ").slice(0, 200);

const lineOf = ({ label, value, unknown, isUnreached }: Found) =>
  `${label}: ${isUnreached ? "none, since the run ends early" : unknown ? "not known" : valueText(value)}.`;

const foundText = ({ found }: Measured) => [...new Set(found.map(lineOf))].join(" ");

/** An answer in a line of plain text. */
export function answerText({ choices }: Question, answer?: Answer): string {
  if (typeof answer === "number") return plainText(choices?.[answer - 1] ?? `choice ${answer}`);
  if (!isObject(answer)) return answer ?? "";
  return Object.entries(answer)
    .map(
      ([path, value]) => `${path.split(".").at(-1)} = ${valueText(value, 10).replace(/^id /, "")}`,
    )
    .join("; ");
}

const verdict = (isRight: boolean) => (isRight ? "right" : "wrong");
const ofAnotherKind = () => cannotJudge("it answers another kind of question");

function markChoice({ choices = [], answer: right }: Question, answer?: Answer): Marked {
  if (!right) throw cannotJudge("no choice is marked as the right one");
  const detail = `The right choice: ${plainText(choices[right - 1])}`;
  if (answer === undefined) return { mark: "unanswered", detail };
  if (typeof answer !== "number") throw ofAnotherKind();
  return { mark: verdict(answer === right), detail };
}

async function markNumber(step: Step, measure: Measure, answer?: Answer): Promise<Marked> {
  const { figure, within } = step.question!.number!;
  if (!figure) throw cannotJudge("no figure is chosen");
  const measured = await measure({
    config: step.config,
    paths: [],
    changes: {},
    figures: [figure],
  });
  const [value, detail] = [numberOf(measured.found[0]), foundText(measured)];
  if (answer === undefined) return { mark: "unanswered", detail };
  if (typeof answer !== "string") throw ofAnotherKind();
  return { mark: verdict(isNear(value, readAnswer(answer), within)), detail };
}

async function markState(step: Step, measure: Measure, answer?: Answer): Promise<Marked> {
  const { change: paths, conditions } = step.question!.state!;
  const figures = conditions.map(({ figure }) => figure);
  if (paths.length === 0) throw cannotJudge("there is nothing that the student may change");
  if (figures.length === 0) throw cannotJudge("it has no condition");
  if (figures.includes("")) throw cannotJudge("a condition has no figure");
  if (answer === undefined) return { mark: "unanswered", detail: "" };
  if (!isObject(answer)) throw ofAnotherKind();
  const stray = Object.keys(answer).find((path) => !paths.includes(path));
  if (stray !== undefined) return { mark: "wrong", detail: `${quote(stray)} may not be changed.` };
  const changes = toJson(answer) as JsonObject;
  const measured = await measure({ config: step.config, paths, changes, figures });
  const met = conditions.map((condition, k) => meets(condition, measured.found[k]));
  // One condition that fails decides, whatever is not known of the others.
  if (met.includes(undefined) && !met.includes(false))
    throw cannotJudge(measured.found[met.indexOf(undefined)].unknown!);
  return {
    mark: verdict(met.every(Boolean)),
    detail: foundText(measured),
    config: measured.config,
  };
}

/** Marks the answer to a step's question. Whatever fails on the way leaves it unjudged. */
export async function markOf(step: Step, measure: Measure, answer?: Answer): Promise<Marked> {
  const question = step.question!;
  try {
    if (question.number) return await markNumber(step, measure, answer);
    return question.state ? await markState(step, measure, answer) : markChoice(question, answer);
  } catch (thrown) {
    const { code, message } = noticeOf(thrown);
    if (code === UNJUDGED) return { mark: UNJUDGED, detail: message };
    const because = code === NO_NUMBER ? "the answer cannot be read" : "it cannot be computed";
    return { mark: UNJUDGED, detail: `${cannotJudge(because).message} ${message}` };
  }
}
