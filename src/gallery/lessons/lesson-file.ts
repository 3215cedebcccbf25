import { formatNumber } from "../../core/format";
import { isObject, type JsonObject } from "../../core/json";
import { parseJson } from "../../core/json-text";
import { isTooLong } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { decodeLink, encodeLink } from "../../studies/framework/config/links";
import { LESSON_LIMITS, listAt, objectAt, textAt, textsAt, wrong } from "./format/parts";
import { readQuestion } from "./format/question";
import { escaped, stepOfFormat1 } from "./format/tex";
import type { Lesson, Shown, Step } from "./lesson";

const FORMAT = "stepscope-lesson";
/** Format 1 had no TeX, and no questions for a number or a state. */
export const VERSION = 2;

function readShown(place: string, raw: unknown): Shown {
  const keys = ["main", "controls", "panel", "figures"];
  const { main, controls, panel, figures } = objectAt(place, raw, keys);
  return {
    ...(main !== undefined && { main: textAt(`"main" of ${place}`, main) }),
    ...(controls !== undefined && { controls: textsAt(`"controls" of ${place}`, controls) }),
    ...(panel !== undefined && { panel: textAt(`"panel" of ${place}`, panel) }),
    ...(figures !== undefined && { figures: textsAt(`"figures" of ${place}`, figures) }),
  };
}

const isDeeper = (value: unknown, levels: number): boolean =>
  typeof value === "object" &&
  value !== null &&
  (levels === 0 || Object.values(value).some((item) => isDeeper(item, levels - 1)));

/** The config is validated when its step opens, so that one bad step leaves the rest usable. */
function readStep(raw: unknown, index: number): Step {
  const place = `step ${index + 1}`;
  const given = objectAt(place, raw, ["title", "question", "text", "try", "show", "config"]);
  const { question, show, config } = given;
  const words = (key: string, limit: number) =>
    given[key] !== undefined && { [key]: textAt(`"${key}" of ${place}`, given[key], limit) };
  if (!isObject(config)) throw wrong(`"config" of ${place}`, "an object", config);
  if (isDeeper(config, LESSON_LIMITS.depth)) {
    const message = `The config of ${place} is nested deeper than the limit of ${LESSON_LIMITS.depth}.`;
    throw new Refusal("limit", message);
  }
  return {
    ...words("title", LESSON_LIMITS.line),
    ...(question !== undefined && { question: readQuestion(`the question of ${place}`, question) }),
    ...words("text", LESSON_LIMITS.text),
    ...words("try", LESSON_LIMITS.text),
    ...(show !== undefined && { show: readShown(`"show" of ${place}`, show) }),
    config,
  };
}

function readLesson(raw: unknown): Lesson {
  if (!isObject(raw) || raw.format !== FORMAT) {
    const message = `This is not a lesson: it lacks "format": "${FORMAT}". Choose a file that was saved from a lesson.`;
    throw new Refusal("bad-lesson", message);
  }
  if (typeof raw.v !== "number") throw wrong('"v"', `the number ${VERSION}`, raw.v);
  if (raw.v !== 1 && raw.v !== VERSION) {
    const message = `This lesson has the format ${formatNumber(raw.v)}, but this Stepscope reads formats 1 and ${VERSION}. Open it in a newer one.`;
    throw new Refusal("unknown-version", message);
  }
  const { title = "", steps } = objectAt("the outer object", raw, [
    "format",
    "v",
    "title",
    "steps",
  ]);
  const lesson = {
    title: textAt('"title"', title),
    steps: listAt('"steps"', steps, LESSON_LIMITS.steps).map(readStep),
  };
  if (raw.v === VERSION) return lesson;
  if (lesson.steps.some(({ question }) => question?.number ?? question?.state))
    throw wrong('"v"', `${VERSION} for a question that asks for a number or a state`, raw.v);
  return { title: escaped(lesson.title), steps: lesson.steps.map(stepOfFormat1) };
}

function requireSmall(text: string): string {
  if (!isTooLong(text)) return text;
  throw new Refusal("limit", "This lesson is larger than the limit of 1 MB. Split it in two.");
}

export function lessonFromText(text: string): Lesson {
  if (text.trim() === "")
    throw new Refusal("bad-lesson", "This file is empty. Choose one that was saved from a lesson.");
  return readLesson(parseJson(requireSmall(text)));
}

/** It goes through the reader, so that no lesson is saved which could not be opened. */
export function documentOf({ title, steps: given }: Lesson): JsonObject {
  const head = { format: FORMAT, v: VERSION };
  // A built-in lesson also has claims, which are no part of the format.
  const steps = given.map(({ claims: _claims, ...step }: Step & { claims?: unknown }) => step);
  return { ...head, ...readLesson({ ...head, title, steps }) } as unknown as JsonObject;
}

export const lessonToText = (lesson: Lesson) =>
  requireSmall(`${JSON.stringify(documentOf(lesson), null, 2)}\n`);

/** `v1=…`: packed as a config is in its link. */
export const packLesson = async (lesson: Lesson) => (await encodeLink(documentOf(lesson))).slice(1);

export const unpackLesson = async (packed: string) => readLesson(await decodeLink(`#${packed}`));
