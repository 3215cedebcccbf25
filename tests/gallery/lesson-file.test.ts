import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { attempt } from "../../src/core/refusal";
import { piecesOf } from "../../src/gallery/lessons/format/tex";
import {
  lessonFromText,
  lessonToText,
  packLesson,
  unpackLesson,
} from "../../src/gallery/lessons/lesson-file";
import { stopsOf } from "../../src/gallery/lessons/stops";
import { encodeLink } from "../../src/studies/framework/config/links";
import { readFile } from "../../src/ui/common/read-file";
import { holds } from "../support";

const fixture = (name) =>
  readFileSync(new URL(`../fixtures/lessons/${name}`, import.meta.url), "utf8");
const head = { format: "stepscope-lesson", v: 1, title: "T" };
const withStep = (step) =>
  JSON.stringify({ ...head, steps: [{ config: {} }, { config: {}, ...step }] });

const FORMAT_1 = {
  title: "Nørsett’s γ",
  steps: [
    {
      title: "Two stages",
      text: "Small γ is not A-stable.\nLook at the left half-plane.",
      try: "Play the slider.",
      show: { controls: ["method.gamma"], panel: "decay", figures: ["aStable"] },
      config: { v: 1, study: "stability", method: { id: "sdirk2", gamma: 0.2 } },
    },
    {
      question: {
        ask: "And at γ = 1/4?",
        choices: ["A-stable", "Not yet"],
        answer: 1,
        explore: true,
      },
      config: { method: { id: "sdirk2", gamma: 0.25 } },
    },
  ],
};

test("a file and a link of format 1 always open", async () => {
  expect(lessonFromText(fixture("format-1.lesson.json"))).toEqual(FORMAT_1);
  expect(await unpackLesson(fixture("format-1.link.txt").split("/").at(-2))).toEqual(FORMAT_1);
});

test("a text of format 1 shows as it did, also after it was saved again", async () => {
  const check = (text) => {
    const step = { title: text, text, try: text, question: { ask: text, choices: [text] } };
    const old = lessonFromText(
      JSON.stringify({ ...head, title: text, steps: [{ ...step, config: {} }] }),
    );
    const {
      title,
      steps: [now],
    } = lessonFromText(lessonToText(old));
    for (const read of [
      title,
      now.title,
      now.text,
      now.try,
      now.question.ask,
      ...now.question.choices,
    ])
      expect(piecesOf(read)).toEqual([{ text }]);
  };
  ["$5 and $6", "$x$", "$$x$$", "\\$x\\$", "\\\\$", "$".repeat(200)].forEach(check);
  holds(fc.property(fc.string({ unit: fc.constantFrom(..."$$\\x 1"), minLength: 1 }), check));
  const packed = await encodeLink({ ...head, title: "$x$", steps: [] });
  expect((await unpackLesson(packed.slice(1))).title).toBe("\\$x\\$");
});

test.each([
  ["a $x^2$ b", ["a ", "⟨x^2⟩", " b"]],
  ["$$\\frac12$$.", ["⟨⟨\\frac12⟩⟩", "."]],
  ["$a$$b$", ["⟨a⟩", "⟨b⟩"]],
  ["\\$3 and $\\$ x$", ["$3 and ", "⟨\\$ x⟩"]],
  ["$5 and $6", ["$5 and $6"]],
  ["one $ alone", ["one $ alone"]],
])("in format 2, %s has its formulas", (text, pieces) => {
  const shown = ({ text, tex, isDisplay }) => (!tex ? text : isDisplay ? `⟨⟨${tex}⟩⟩` : `⟨${tex}⟩`);
  expect(piecesOf(text).map(shown)).toEqual(pieces);
});

test.each([
  [{ number: { figure: "order" } }, /"within".*missing/],
  [{ number: { figure: "order", within: -1 } }, /tolerance/],
  [{ number: { figure: "order", within: 0 }, choices: ["a"] }, /choices, number, state/],
  [{ state: { change: [], conditions: [{ figure: "order" }] } }, /is, atLeast, atMost/],
  [{ state: { change: [], conditions: [{ figure: "a", is: true, within: 1 }] } }, /"within"/],
])("the question %j is refused", (rest, message) => {
  const steps = [{ question: { ask: "?", ...rest }, config: {} }];
  expect(() => lessonFromText(JSON.stringify({ ...head, v: 2, steps }))).toThrow(message);
});

test("a file saved by a Windows editor reads the same, unless it is in a code page", async () => {
  const fileOf = (text, encoding) => new File([Buffer.from(text, encoding)], "a.json");
  const text = `\uFEFF${fixture("format-1.lesson.json").replaceAll("\n", "\r\n")}`;
  for (const encoding of ["utf8", "utf16le"] as const)
    expect(lessonFromText(await readFile(fileOf(text, encoding)))).toEqual(FORMAT_1);
  await expect(readFile(fileOf(withStep({ text: "Nørsett" }), "latin1"))).rejects.toThrow(/UTF-8/);
});

test("any caption comes back from a file as it was written", () => {
  holds(
    fc.property(fc.string({ unit: "binary", maxLength: 60 }), (text) => {
      const lesson = {
        title: text,
        steps: [{ text, question: { ask: text, choices: [text] }, config: {} }],
      };
      expect(lessonFromText(lessonToText(lesson))).toEqual(lesson);
    }),
  );
});

test("a step keeps its choice of main plot, which must be a name", () => {
  const show = { main: "sweep", panel: "none" };
  expect(lessonFromText(withStep({ show })).steps[1].show).toEqual(show);
  expect(() => lessonFromText(withStep({ show: { main: 3 } }))).toThrow(/"main"/);
});

test("a link carries markup as text", async () => {
  const lesson = { title: "<b>$x$</b>", steps: [{ text: "a/b#c\u2028😀", config: { dt: 0.1 } }] };
  const packed = await packLesson(lesson);
  expect(packed).toMatch(/^v1=[\w-]+$/);
  expect(await unpackLesson(packed)).toEqual(lesson);
});

test.each([
  ["nothing", " ", "bad-lesson", /is empty/],
  ["a missing comma", '{\n"v": 1\n"title": ""}', "bad-json", /Line 3/],
  ["a config", '{"v":1,"study":"run"}', "bad-lesson", /not a lesson/],
  ["a later format", JSON.stringify({ ...head, v: 3, more: 1 }), "unknown-version", /format 3/],
  ["no steps", JSON.stringify(head), "bad-lesson", /"steps" must be a list, but it is missing/],
  ["no config", withStep({ config: null }), "bad-lesson", /"config" of step 2/],
  ["a misspelt key", withStep({ caption: "x" }), "bad-lesson", /step 2.*text.*"caption"/],
  ["a number as text", withStep({ text: 3 }), "bad-lesson", /"text" of step 2 must be text/],
  [
    "an answer that is no choice",
    withStep({ question: { ask: "?", choices: ["a"], answer: 0 } }),
    "bad-lesson",
    /"answer"/,
  ],
  ["a long caption", withStep({ text: "x".repeat(2001) }), "limit", /step 2; the limit is 2,000/],
  ["many steps", JSON.stringify({ ...head, steps: Array.from({ length: 101 }) }), "limit", /100/],
  ["a large file", withStep({ config: { text: "γ".repeat(500_001) } }), "limit", /1 MB/],
  [
    "a deep config",
    withStep({ config: { a: "@" } }).replace('"@"', "[".repeat(40) + "]".repeat(40)),
    "limit",
    /nested/,
  ],
])("%s is refused with its cause", async (_, text, code, message) => {
  expect(await attempt(() => lessonFromText(text))).toMatchObject({
    error: { code, message: expect.stringMatching(message) },
  });
});

test("a damaged link, and a config's link, are refused", async () => {
  const packed = await packLesson(FORMAT_1);
  await expect(unpackLesson(packed.slice(0, -9))).rejects.toThrow(/damaged/);
  await expect(unpackLesson((await encodeLink({ v: 1 })).slice(1))).rejects.toThrow(/not a lesson/);
});

test("a lesson that could not be read back is not written", () => {
  const steps = Array.from({ length: 3 }, () => ({ config: { text: "1".repeat(400_000) } }));
  expect(() => lessonToText({ title: "", steps })).toThrow(/1 MB/);
});

test("a question is asked over the picture of the step before", () => {
  const [first, second] = FORMAT_1.steps;
  const seen = (steps) => stopsOf({ title: "", steps }).map(({ path, view }) => [path, view]);
  expect(seen([first, second])).toEqual([
    ["1", first],
    ["2", first],
    ["2/answer", second],
  ]);
  expect(seen([second])).toEqual([
    ["1", undefined],
    ["1/answer", second],
  ]);
});
