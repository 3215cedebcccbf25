import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { dataUrlOf } from "../../src/core/file-names";
import { answersAddress } from "../../src/gallery/homework/answers";
import { lessonToText, packLesson } from "../../src/gallery/lessons/lesson-file";
import { stepscope } from "../support/cli";
import { HOMEWORK, HOMEWORK_FILE, MATRIX, withMatrix } from "../support/homework";

const folder = mkdtempSync(join(tmpdir(), "stepscope-mark-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const linkOf = async (name, answers, lesson = HOMEWORK) =>
  `https://example.org/stepscope/${await answersAddress(lesson, { name, answers })}`;

const ALL_RIGHT = { 1: "2,78", 2: 2, 3: { "method.gamma": 0.293 } };
const marksIn = ({ marks }) => marks.map(({ mark }) => mark);

test("a course's export is marked row by row, whatever is wrong with some", async () => {
  const good = await linkOf("A", ALL_RIGHT);
  const other = await linkOf("D", ALL_RIGHT, { title: "Week 2", steps: HOMEWORK.steps.slice(1) });
  const rows = [
    "Student;Text",
    `"One; the ""first""";"Here it is:\r\n<a href=""${good}"">${good}</a>"`,
    `two;${await linkOf("B", { 1: "3", 3: { method: "radau-iia" } })}.`,
    `three;${good.slice(0, -9)}`,
    `four;${other}`,
    "five;",
  ];
  const file = saved("class.csv", Buffer.from(`\uFEFF${rows.join("\r\n")}`, "utf16le"));
  const { status, lines } = stepscope(["mark", HOMEWORK_FILE, file, "--json"]);
  expect(status).toBe(1);
  expect(lines()).toMatchObject([
    { source: `${file}:2`, beside: expect.stringContaining('One; the "first"'), right: 3, of: 3 },
    { source: `${file}:4`, name: "B", right: 0 },
    { beside: "three", right: null, problem: expect.stringMatching(/damaged/) },
    { name: "D", marks: [], problem: expect.stringMatching(/another lesson, “Week 2”/) },
    { beside: "five", problem: expect.stringMatching(/no link/) },
  ]);
  expect(marksIn(lines()[1])).toEqual(["wrong", "unanswered", "wrong"]);
});

test("saved answers are always marked, against the file or the link of a lesson of format 2", () => {
  const fixture = (name) => join(import.meta.dirname, "../fixtures/lessons", name);
  const link = readFileSync(fixture("format-2.link.txt"), "utf8").trim();
  for (const lesson of [fixture("format-2.lesson.json"), link]) {
    const [row] = stepscope(["mark", lesson, fixture("answers-1.link.txt"), "--json"]).lines();
    expect(row.name).toBe("A student");
    expect(row.note).toBeUndefined();
    expect(marksIn(row)).toEqual(["right", "wrong", "right"]);
  }
});

test("a name stays text, in the table and in CSV", async () => {
  const link = await linkOf("=1+1\u001b[2J", ALL_RIGHT);
  const table = stepscope(["mark", `#/lessons/${await packLesson(HOMEWORK)}/1`, link]);
  expect(table.status).toBe(0);
  expect(table.stdout).toMatch(/^argument 1 +=1\+1 \[2J +right +right +right +3 of 3$/m);
  const { stdout } = stepscope(["mark", HOMEWORK_FILE, "--csv"], `${link}\n`);
  expect(stdout).toMatch(/^input:1,,'=1\+1.*,3,3,"2,78",right,.*,gamma = 0.293,right,$/m);
});

test("a link reads no file, and a costly one stops no other", async () => {
  const matrix = saved("K.mtx", "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 -1\n");
  const state = {
    change: ["problem", "steps"],
    conditions: [{ figure: "status", is: "finished" }],
  };
  const config = { study: "run", method: "rk4", problem: "heat-1d", steps: 10 };
  const lesson = { title: "", steps: [{ question: { ask: "?", state }, config }] };
  const answers = [{ problem: { id: "matrix", file: matrix } }, { steps: 1e7 }, { steps: 2000 }];
  const links = await Promise.all(answers.map((answer) => linkOf("", { 1: answer }, lesson)));
  const file = saved("run.lesson.json", lessonToText(lesson));
  const { lines } = stepscope(["mark", file, "--json"], [...links, matrix].join("\n"));
  expect(
    lines().map(({ marks: [one], problem }) => problem ?? `${one.mark} ${one.detail}`),
  ).toEqual([
    expect.stringMatching(/^unjudged.*K\.mtx/),
    expect.stringMatching(/^unjudged.*would take about/),
    expect.stringMatching(/^right/),
    expect.stringMatching(/no link/),
  ]);
});

test("answers from the page are marked against a lesson that holds its matrix, or gives its path", async () => {
  const work = { name: "", answers: { 1: "0.5" }, late: [1] };
  const link = await answersAddress(withMatrix("L.mtx#0123456789abcdef"), work);
  saved("L.mtx", MATRIX);
  for (const file of ["./L.mtx", dataUrlOf("L.mtx", btoa(MATRIX))]) {
    const lesson = saved("L.lesson.json", lessonToText(withMatrix(file)));
    expect(stepscope(["mark", lesson, link]).stdout).toMatch(/right +1 of 1 +Step 1: .* after/);
  }
});

test("work that outlasts its estimate is ended", async () => {
  const link = await linkOf("", { 2: 2, 3: { "method.gamma": 0.293 } });
  // No worker starts in this time.
  const [row] = stepscope(["mark", HOMEWORK_FILE, link, "--json", "--seconds", "0.001"]).lines();
  expect(marksIn(row)).toEqual(["unjudged", "right", "unjudged"]);
  expect(row.marks[2].detail).toMatch(/longer than the limit/);
});
