import { quote, Refusal } from "../../core/refusal";
import { lessons } from ".";
import type { Lesson } from "./lesson";
import { unpackLesson } from "./lesson-file";

/** The lesson that an address names after `#/lessons/`: by its id, or packed. */
export async function lessonOf(source: string): Promise<Lesson> {
  if (/^v\d+(=|%3D)/i.test(source)) return unpackLesson(source);
  const lesson = lessons.find(({ id }) => id === source);
  if (lesson) return lesson;
  throw new Refusal("unknown-id", `There is no lesson ${quote(source)}. Choose one from the list.`);
}

export async function lessonInLink(link: string): Promise<Lesson> {
  const source = /#\/lessons\/([^/]+)/.exec(link.trim())?.[1];
  if (source) return lessonOf(source);
  throw new Refusal("bad-link", "This is not the link of a lesson, which has #/lessons/ in it.");
}
