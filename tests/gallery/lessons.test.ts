import { describe, expect, test } from "vitest";
import { getPath, withPath } from "../../src/core/json";
import { LIMITS } from "../../src/core/limits";
import { allControls } from "../../src/core/params";
import { markOf } from "../../src/gallery/homework/marking";
import { lessons } from "../../src/gallery/lessons";
import { answerAfterEdit } from "../../src/gallery/lessons/choices";
import { controlsToShow, isNamedIn } from "../../src/gallery/lessons/shown";
import { evaluate, solveCompared } from "../../src/studies/framework/evaluate";
import { inspect } from "../../src/studies/framework/form/inspection";
import { pictureOf } from "../../src/studies/framework/picture/picture";
import { reportOf } from "../../src/studies/framework/report";
import { localServices } from "../../src/studies/framework/results";
import { measureHere } from "../support/homework";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const NUMBER = /−?\d+(?:\.\d+)?(?:×10⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)?/g;

/** A number in prose, and half a unit of its last digit. */
function readSaid(said: string) {
  const [digits, raised = "⁰"] = said.replace("−", "-").split("×10");
  const power = Number(
    [...raised].map((c) => (c === "⁻" ? "-" : SUPERSCRIPTS.indexOf(c))).join(""),
  );
  const places = digits.split(".")[1]?.length ?? 0;
  return { value: Number(`${digits}e${power}`), slack: 0.5 * 10 ** (power - places) };
}

const numbersIn = (value) =>
  typeof value === "object" ? Object.values(value ?? {}).flatMap(numbersIn) : [value];
const pathsOf = (controls) => allControls(controls).map(({ path }) => path);

/** Many claims share a config. */
const results = new Map();

async function claimed(config, { figure, with: changes = {}, in: study }) {
  const changed = Object.entries(changes).reduce(
    (so, [path, to]) => withPath(so, path, to),
    study ? { study, method: config.method } : config,
  );
  const isSwept = figure.startsWith("sweep.");
  const asked = isSwept ? changed : { ...changed, sweep: undefined };
  const key = JSON.stringify(asked);
  if (!results.has(key)) results.set(key, await evaluate(JSON.parse(key), localServices));
  const result = results.get(key);
  return getPath(/^(compare|sweep)\./.test(figure) ? result : result.figures, figure);
}

test("a number in prose is read to its last digit", () => {
  expect(readSaid("−0.667")).toEqual({ value: -0.667, slack: expect.closeTo(5e-4, 12) });
  expect(readSaid("3.1×10⁻⁵")).toEqual({ value: 3.1e-5, slack: expect.closeTo(5e-7, 12) });
});

test("ids are distinct, and fit in an address", () => {
  const ids = lessons.map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  for (const id of ids) expect(id).toMatch(/^(?!edit$)[a-z][a-z\d-]*$/);
});

test.each([
  ["Play θ, and watch the region.", ["method.theta"]],
  ["Play $\\theta$.", ["method.theta"]],
  ["Add grid points, then lower h.", ["operator.n", "dt"]],
  ["Choose RK4.", ["method"]],
])("a user's task %j brings its controls", (task, paths) => {
  const { form } = inspect({ method: "theta", operator: "heat-1d" }, false);
  expect(controlsToShow(form, { try: task }).map(({ path }) => path)).toEqual(paths);
});

test.each([
  ["a choice is added above", "a b c", "x a b c", 3],
  ["a choice above is removed", "a b c", "b c", 1],
  ["two are swapped", "a b c", "b a c", 1],
  ["it is reworded", "a b c", "a bx c", 2],
  ["it is reworded from another's text", "a a c", "a ab c", 2],
  ["it is emptied to be typed again", "a b c", "a  c", 2],
  ["it is removed", "a b c", "a c", undefined],
  ["all are replaced", "a b c", "x y z", undefined],
])("the second choice stays the right one when %s", (_, before, after, answer) => {
  expect(answerAfterEdit(before.split(" "), after.split(" "), 2)).toBe(answer);
});

test("a right answer that is cut and pasted is marked again", () => {
  expect(answerAfterEdit(["a", "c"], ["a", "c", "b"], undefined, ["b"])).toBe(3);
});

test.each([
  ["in front of it", "a xb c", "a x b c", 3],
  ["behind it", "a bx c", "a b x c", 2],
  ["so that neither part is it", "a bxy c", "a bx y c", undefined, ["bxy"]],
])(
  "a choice typed on the right one's line, %s, is not marked",
  (_, before, after, answer, known = ["b"]) => {
    const [old, now] = [before.split(" "), after.split(" ")];
    expect(answerAfterEdit(old, now, 2, [...known, old[1]])).toBe(answer);
  },
);

describe.each(lessons)("$id", ({ steps }) => {
  test("has five to eight steps, and asks for a prediction", () => {
    expect(steps.length).toBeGreaterThanOrEqual(5);
    expect(steps.length).toBeLessThanOrEqual(8);
    expect(steps[0].question).toBeUndefined();
    const questions = steps.flatMap(({ question }) => question ?? []);
    expect(questions.length).toBeGreaterThan(0);
  });

  test("has questions that can be judged, and that their own views do not answer", async () => {
    for (const step of steps.filter(({ question }) => question)) {
      const { state } = step.question;
      const { mark, detail } = await markOf(step, measureHere, state && {});
      expect(mark, detail).toBe(state ? "wrong" : "unanswered");
    }
  });

  describe.each(steps)("$title", ({ config, text, try: task, question, show = {}, claims }) => {
    const prose = [question?.ask, question?.choices?.[question.answer - 1], text, task].join(" ");
    const quoted = prose.match(NUMBER) ?? [];

    test("opens without a press, and has what it shows", async () => {
      expect([2, 3]).toContain(text.match(/[.?!](?= |$)/g).length);
      const { form, work, refusal } = inspect(config, false);
      expect(refusal).toBeUndefined();
      expect(work.warnings).toEqual([]);
      expect(Math.max(work.seconds, work.sweepSeconds)).toBeLessThanOrEqual(LIMITS.unaskedSeconds);
      const cases = await solveCompared(work.config, localServices);
      const report = reportOf(cases);
      const panels = [...pictureOf(cases), ...report.panels].map(({ id }) => id);
      for (const id of [show.main, show.panel].filter(Boolean))
        expect([...panels, "none", ...(config.sweep ? ["sweep"] : [])]).toContain(id);
      for (const path of show.controls ?? [])
        expect(pathsOf([...form.controls, ...form.viewControls])).toContain(path);
      // A task names its controls as the form does, and what it names is on screen.
      const controls = controlsToShow(form, { show });
      expect(
        controls.filter((control) => !isNamedIn(task, control)).map(({ path }) => path),
      ).toEqual([]);
      const labels = controls.flatMap(({ widget }) =>
        [widget, ...(widget.options ?? [])].map(({ label }) => label),
      );
      for (const [, name] of task.matchAll(/“(.*?)”/g)) expect(labels).toContain(name);
      if (controls.length === 0) expect(task).toMatch(/^(Drag|Bring) [zλμ]/);
      for (const name of show.figures ?? [])
        expect(report.readouts.map((readout) => readout.name)).toContain(name);
    });

    test("says only what the studies compute", async () => {
      expect(claims.length).toBeGreaterThan(0);
      for (const claim of claims) {
        const [computed, label] = [await claimed(config, claim), JSON.stringify(claim)];
        const numeric = "says" in claim || "between" in claim || typeof claim.is === "number";
        if (!numeric) {
          expect.soft(computed, label).toEqual(claim.is);
          continue;
        }
        if ("says" in claim) expect(quoted, label).toContain(claim.says);
        const { value, slack } =
          "says" in claim ? readSaid(claim.says) : { value: claim.is, slack: 1e-9 };
        const [low, high] = claim.between ?? [value - slack, value + slack];
        expect.soft(computed, label).toBeGreaterThanOrEqual(low);
        expect.soft(computed, label).toBeLessThanOrEqual(high);
      }
      // Any other decimal must be an input, so that no result is quoted unchecked.
      const inputs = numbersIn([config, claims.map((claim) => claim.with)]);
      const isBacked = (said) =>
        claims.some(({ says }) => says === said) || inputs.includes(readSaid(said).value);
      expect(quoted.filter((said) => /[.×]/.test(said) && !isBacked(said))).toEqual([]);
    });
  });
});
