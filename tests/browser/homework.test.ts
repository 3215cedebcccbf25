import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { dataUrlOf, embeddedIn } from "../../src/core/file-names";
import { lessons } from "../../src/gallery/lessons";
import { lessonToText, packLesson } from "../../src/gallery/lessons/lesson-file";
import { encodeLink } from "../../src/studies/framework/config/links";
import { centreOf, figure, openStudy, press, serveApp, settled } from "../support/browser";
import { HOMEWORK, HOMEWORK_FILE, MATRIX, withMatrix } from "../support/homework";
import { emptyPlots, sidewaysOverflow } from "../support/pictures";

const open = serveApp();

async function write(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await settled(page);
}

async function pick(page, label, option) {
  await page.getByLabel(label, { exact: true }).selectOption({ label: option });
  await settled(page);
}

/** All words under the lesson's bar, with those for tooltips and screen readers, after a hover. */
async function wordsUnder(page) {
  await page.mouse.move(...(await centreOf(page.locator(".main .plane"))));
  await settled(page);
  return page.$$eval(".lesson ~ *, .lesson ~ * *", (all) =>
    all
      .flatMap((one) => [
        one.children.length === 0 && !one.closest(".axes, select") ? one.textContent : "",
        ...["title", "aria-label", "aria-valuetext", "data-value"].map((name) =>
          one.getAttribute(name),
        ),
      ])
      .join(" "),
  );
}

test("an open question shows its picture and no verdict, whatever is changed", async () => {
  const page = await open(`#/lessons/explicit-blow-up/${lessons[0].steps.length}`);
  async function expectStripped() {
    expect(await wordsUnder(page)).not.toMatch(
      /0\.00072|7\.2\d*×|2\.78|stable|limit|≈|Export|Run\b/i,
    );
    expect(
      await page
        .locator(".landmarks, .figure, .words, .offers, .reading output:not(:empty)")
        .count(),
    ).toBe(0);
    expect(await emptyPlots(page)).toEqual([]);
  }
  await expectStripped();
  expect(await page.textContent(".givens")).toMatch(/RK4.*Heat.*Grid points 30/);
  expect(await page.getByRole("button", { name: "Edit a copy" }).count()).toBe(0);
  await write(page, "Step, typed", "0.001");
  await expectStripped();
  await press(page, "Present");
  await expectStripped();
  await press(page, "Leave");
  await page.setViewportSize({ width: 360, height: 740 });
  await page.reload();
  await settled(page);
  await expectStripped();
  expect(await sidewaysOverflow(page)).toBe(0);
  await press(page, "Show the answer");
  expect(await figure(page, "dtMax")).toBeCloseTo(0.000726, 6);
  expect(await page.locator(".landmarks").count()).toBe(1);
});

test("a student's answers outlive a reload, and the lecturer's own lesson marks them", async () => {
  const page = await open(`#/lessons/${await packLesson(HOMEWORK)}/1`);
  const told = () => page.textContent(".answering [role=status]");
  expect(await page.locator(".telling .katex").count()).toBe(4);
  await write(page, "Your answer", "2");
  await press(page, "Check");
  expect(await told()).toMatch(/^Not quite/);
  await write(page, "Your answer", "2,78");
  await press(page, "Check");
  expect(await page.textContent(".outcome")).toMatch(/^Right: 2,78.*2\.785/);
  await press(page, "Next");
  await press(page, "Show the answer");
  await press(page, "Previous");
  await press(page, "Yes, with enough stages");
  await press(page, "Next");

  expect(await page.locator(".few :is(select, .landmarks), .handle").count()).toBe(0);
  await openStudy(page, "Iteration");
  await press(page, "Check these settings");
  expect(await told()).toMatch(/More has changed/);
  await press(page, "Back to this step");
  await write(page, "Diagonal, typed", "1 - sqrt(2)/2");
  await press(page, "Check these settings");
  expect(await figure(page, "lStable")).toBe(true);
  await page.reload();
  await settled(page);
  await press(page, "Finish");
  await write(page, "Your name", "A student");
  expect(await page.textContent("dialog")).toMatch(/3 of 3.*for practice/);

  const lecturer = await open(await page.getByLabel("Link to your answers").inputValue());
  expect(await lecturer.textContent("main")).toMatch(/Answers of A student.*not in this browser/);
  await lecturer.locator("input[type=file]").setInputFiles(HOMEWORK_FILE);
  await lecturer.getByText("2 of 3 questions right").waitFor();
  expect(await lecturer.locator(".marks li > b").allTextContents()).toEqual([
    "Right",
    "Wrong",
    "Right",
  ]);
  const late = lecturer.locator(".marks li", { hasText: "after the answer had been shown" });
  expect(await late.allTextContents()).toEqual([expect.stringMatching(/^Step 2/)]);
});

test("the editor tells at once what is wrong with a question", async () => {
  const page = await open({ method: { id: "sdirk2", gamma: 0.5 } });
  const review = () => page.textContent(".review");
  await page.getByRole("link", { name: "Lessons" }).click();
  await press(page, "New lesson");
  await press(page, "Add this view");
  await write(page, "Question", "Find $\\gamma$.");
  await pick(page, "It asks for", "A number of this view");
  await page.getByLabel("Figure", { exact: true }).selectOption("dtMax");
  await settled(page);
  expect(await review()).toMatch(/cannot be judged, because .* not known/);
  await pick(page, "It asks for", "Settings that meet conditions");
  expect(await review()).toMatch(/nothing that the student may change/);
  await pick(page, "The student may change", "Method: Diagonal");
  await pick(page, "Figure", "A-stable");
  expect(await review()).toMatch(/answers this already/);
  await pick(page, "Figure", "L-stable");
  await write(page, "Diagonal, typed", "1 + sqrt(2)/2");
  expect(await review()).toMatch(/would be right/);
});

test("a question of format 1 keeps the whole explorer, whose verdict follows a change", async () => {
  const config = { method: "euler", operator: "heat-1d" };
  const steps = [{ config }, { config, question: { ask: "Try 20 points.", choices: ["a", "b"] } }];
  const link = await encodeLink({ format: "stepscope-lesson", v: 1, steps });
  const page = await open(`#/lessons/${link.slice(1)}/2`);
  expect(await page.locator(".landmarks, .figure").count()).toBe(0);
  await write(page, "Grid points, typed", "20");
  expect(await figure(page, "dtSafe")).toBeCloseTo(
    2 / (0.04 * 21 ** 2 * Math.cos(Math.PI / 42) ** 2),
  );
});

test("a lesson's file takes its matrix to the student, and back to the editor's own file", async () => {
  const lesson = withMatrix(dataUrlOf("L.mtx", btoa(MATRIX)));
  const page = await open("#/lessons");
  const buffer = Buffer.from(lessonToText(lesson));
  await page.locator("input[type=file]").setInputFiles({ name: "a.json", mimeType: "", buffer });
  await write(page, "Your answer", "1/2");
  await press(page, "Check");
  await page.getByText("Right: 1/2.").waitFor();
  await press(page, "Edit a copy");
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, "Save as a file")]);
  const { file } = JSON.parse(readFileSync(await saved.path(), "utf8")).steps[0].config.operator;
  expect(String(gunzipSync(Buffer.from(embeddedIn(file)!.base64, "base64")))).toBe(MATRIX);
});

test("the dollars of a stored lesson of format 1 stay dollars, also in a step that is brought back", async () => {
  const page = await open("#/lessons");
  await page.evaluate(() => {
    const [kept, deleted] = ["$5 and $6, $x$", "$y$"].map((text) => ({ text, config: {} }));
    const lesson = { format: "stepscope-lesson", v: 1, title: "Old", steps: [kept] };
    localStorage.setItem("stepscope.lesson.k1", JSON.stringify(lesson));
    localStorage.setItem("stepscope.lesson-undo.k1", JSON.stringify([{ index: 1, step: deleted }]));
  });
  await page.reload();
  await press(page, "Edit");
  await press(page, "Undo the deletion");
  await page.reload();
  await press(page, "Step 2");
  await press(page, "Preview");
  await page.locator(".telling").waitFor();
  expect(await page.textContent(".telling p")).toBe("$y$");
  await press(page, "Previous");
  expect(await page.textContent(".telling p")).toBe("$5 and $6, $x$");
});
