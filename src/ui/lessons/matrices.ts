import { embeddedIn, filesIn } from "../../core/file-names";
import type { JsonObject } from "../../core/json";
import type { Lesson } from "../../gallery/lessons/lesson";
import { lessonFromText, lessonToText } from "../../gallery/lessons/lesson-file";
import { withFilesKept } from "../files/matrix-files";
import { withFilesEmbedded } from "../share/matrices";

async function withConfigs(lesson: Lesson, change: (config: JsonObject) => Promise<JsonObject>) {
  const steps = lesson.steps.map(async (step) => ({ ...step, config: await change(step.config) }));
  return { ...lesson, steps: await Promise.all(steps) };
}

/** The text of a lesson's file, which holds its matrices. Refuses if they are gone, or too large. */
export const textWithMatrices = async (lesson: Lesson) =>
  lessonToText(await withConfigs(lesson, withFilesEmbedded));

/** The lesson in a file. Its matrices go into the browser, since its address cannot hold them. */
export const openedLesson = async (text: string): Promise<Lesson> =>
  withConfigs(lessonFromText(text), async (config) =>
    filesIn(config).some(embeddedIn) ? withFilesKept(config) : config,
  );
