import { readFileSync } from "node:fs";
import { join } from "node:path";
import { measure } from "../../src/gallery/homework/measure";
import { lessonFromText } from "../../src/gallery/lessons/lesson-file";
import { localServices } from "../../src/studies/framework/results";

export const HOMEWORK_FILE = join(import.meta.dirname, "../../docs/guide/homework.lesson.json");

export const HOMEWORK = lessonFromText(readFileSync(HOMEWORK_FILE, "utf8"));

export const measureHere = (request) => measure({ ...request, seconds: 30 }, localServices);

/** y′ = −4y, on which Euler's largest step is 1/2. */
export const MATRIX = "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 -4\n";

export const withMatrix = (file) => ({
  title: "",
  steps: [
    {
      question: { ask: "?", number: { figure: "dtMax", within: 0.001 } },
      config: { method: "euler", operator: { id: "matrix", file } },
    },
  ],
});
