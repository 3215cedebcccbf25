import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { lessons } from "../../src/gallery/lessons";
import { piecesOf } from "../../src/gallery/lessons/format/tex";
import { mentions } from "../../src/gallery/lessons/shown";
import { stopsOf } from "../../src/gallery/lessons/stops";
import { decodeLink } from "../../src/studies/framework/config/links";
import { expectClose } from "../support";
import { centreOf, drag, figure, openStudy, press, serveApp, settled } from "../support/browser";
import { emptyPlots, sidewaysOverflow } from "../support/pictures";

const open = serveApp();
const hashOf = (page) => new URL(page.url()).hash;
const PHONES = [
  { width: 360, height: 740 },
  { width: 390, height: 844 },
];

async function key(page, name) {
  await page.keyboard.press(name);
  await settled(page);
}

async function reload(page) {
  await page.reload();
  await settled(page);
}

/** Presses, moves and lifts one finger. `meanwhile` runs before it lifts. */
async function swipe(touch, [x, y], dx, meanwhile = async () => {}) {
  const send = (type, ...touchPoints) =>
    touch.send("Input.dispatchTouchEvent", { type, touchPoints });
  await send("touchStart", { x, y });
  for (const share of [0.5, 1]) await send("touchMove", { x: x + share * dx, y });
  await meanwhile();
  await send("touchEnd");
}

/** Top, bottom, left and right of all that matches. */
const boxesOf = (page, selector) =>
  page.$$eval(selector, (all) =>
    all.map((one) => {
      const { top, bottom, left, right } = one.getBoundingClientRect();
      return [top, bottom, left, right].map(Math.round);
    }),
  );

async function thumbOf(slider) {
  const { x, y, width, height } = await slider.boundingBox();
  const share = await slider.evaluate(({ value, min, max }) => (value - min) / (max - min));
  return { at: [x + 8 + share * (width - 16), y + height / 2], share };
}

/** Uses by touch the point that a task says to drag, or else the step's last control. */
async function attempt(page, touch, task) {
  const [, point] = /^(?:Drag|Bring) (\S+)/.exec(task) ?? [];
  if (point) {
    const at = await centreOf(page.locator(`.handle[data-handle="${point}"]`).first());
    return swipe(touch, at, at[0] > 180 ? -40 : 40);
  }
  const control = page.locator(".few :is([type=range], [type=checkbox], select)").last();
  const type = await control.evaluate((input) => input.type);
  if (type === "checkbox") return control.tap();
  if (type === "range") {
    const { at, share } = await thumbOf(control);
    // Towards the cheaper end, where there is one.
    return swipe(touch, at, share > 0.02 ? -110 : 40);
  }
  // The list of a picker belongs to the system, so a finger can only be shown to reach it.
  await control.tap({ trial: true });
  const labels = await control.locator("option:enabled:not(:checked)").allTextContents();
  const isNamed = (label) =>
    label.split(/[()]/).some((name) => name.trim() && mentions(task, name));
  await control.selectOption({ label: labels.find(isNamed) ?? labels[0] });
}

const NEEDED = ".task, .plane, .few :is([type=range], [type=checkbox], select)";

test("every step of every lesson fits a phone's screen, and its task can be done by touch", async () => {
  const page = await open("#/lessons", { viewport: PHONES[0], hasTouch: true });
  const touch = await page.context().newCDPSession(page);
  expect(await page.locator(".course a").count()).toBe(lessons.length);
  await page.locator(".course a").last().tap();
  await settled(page);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.goBack();
  await page.locator(".course a").first().tap();
  for (const [k, lesson] of lessons.entries()) {
    const { width, height } = PHONES[k % 2];
    await page.setViewportSize({ width, height });
    for (const { step, isAsking, path } of stopsOf(lesson)) {
      await settled(page);
      const { question, text, try: task, show } = lesson.steps[step];
      const address = `#/lessons/${lesson.id}/${path}`;
      expect(hashOf(page)).toBe(address);
      const shown = await page.textContent("main");
      const [asked, told] = [question?.ask ?? "", text].map((words) => piecesOf(words)[0]?.text);
      expect(shown).toContain(isAsking ? asked : told);
      if (isAsking) expect(shown).not.toContain(told);
      else {
        expect(shown, address).not.toMatch(/NaN|undefined|will take about/);
        expect(await page.getByRole("alert").count(), address).toBe(0);
        expect.soft(await emptyPlots(page), address).toEqual([]);
        const panels = await page.$$eval(".panel", (all) => all.map((one) => one.dataset.panel));
        for (const id of [show.main, show.panel])
          if (id && id !== "none") expect.soft(panels, address).toContain(id);
        const boxes = await boxesOf(page, NEEDED);
        const isOff = ([top, bottom, left, right]) =>
          top < 0 || bottom > height || left < 0 || right > width;
        expect.soft(boxes.filter(isOff), address).toEqual([]);

        // A slider can take the second plot away, and then a note holds its place.
        const places = () => boxesOf(page, ".main .plane, .panel, .few");
        const before = await places();
        await attempt(page, touch, task);
        await settled(page);
        expect.soft(hashOf(page), address).toMatch(/^#v1=/);
        expect.soft(await page.getByRole("alert").allTextContents(), address).toEqual([]);
        expect.soft(await places(), address).toEqual(before);
      }
      await page.locator(".moves .primary").dispatchEvent("click");
    }
  }
  await page.locator(".course").waitFor();
}, 600_000);

test("on a phone the explorer's main plot stays in sight, and in place, while a slider moves", async () => {
  const config = { method: "euler", operator: "heat-1d", dt: 1e-4 };
  const page = await open(config, { viewport: PHONES[0], hasTouch: true });
  const slider = page.getByRole("slider", { name: "Step", exact: true });
  await slider.evaluate((input) => input.scrollIntoView({ block: "end" }));
  const places = () => boxesOf(page, ".main .plane, .controls [type=range]");
  const before = await places();
  const [[top, bottom]] = await boxesOf(page, ".main .plane");
  const { at } = await thumbOf(slider);
  expect([top >= 0, bottom < at[1]]).toEqual([true, true]);
  await swipe(await page.context().newCDPSession(page), at, 200, async () => {
    await page.locator(".main").getByText("hλ, unstable").waitFor();
    expect(await places()).toEqual(before);
  });
});

test("work that waits shows its question and a coarse picture, and the clicker starts it", async () => {
  const page = await open({ study: "run", problem: { id: "heat-q1", n: 256 }, steps: 20 });
  expect(await page.textContent(".overlays")).toMatch(/\?.*Radau IIA.*256.*Steps 20.*will take/);
  await page.getByRole("heading", { name: /On a coarse mesh/ }).waitFor();
  expect(await page.getAttribute(".main", "data-stale")).toBe("true");
  expect(await emptyPlots(page)).toEqual([]);
  await press(page, "Present");
  await page.keyboard.press("PageDown");
  await page.getByRole("button", { name: "Stop" }).click();
});

test("the editor keeps a step with its picture, and a deletion can always be undone", async () => {
  const page = await open("#/lessons/explicit-blow-up/2/answer");
  const expectStep = async (heading, amplification) => {
    expect(await figure(page, "amplification")).toBe(amplification);
    expect(await page.getByLabel("Heading").inputValue()).toBe(heading);
  };
  await press(page, "Edit a copy");
  await expectStep("Too long a step", 1.5);
  await press(page, "Step 1");
  await reload(page);
  await expectStep("A step is a multiplication", 0.5);
  await page.getByRole("button", { name: "Delete" }).dblclick();
  await expectStep("Too long a step", 1.5);
  await page.getByLabel("Caption").fill("Written since");
  await press(page, "Preview");
  await press(page, "Edit");
  await expectStep("Too long a step", 1.5);

  await page.getByRole("link", { name: "Lessons" }).click();
  await press(page, "Close the editor");
  await page.getByRole("button", { name: "Delete" }).dblclick();
  await reload(page);
  await press(page, "Undo");
  await press(page, "Edit");
  await press(page, "Undo the deletion");
  await expectStep("A step is a multiplication", 0.5);
  expect(await page.locator(".steps button").count()).toBe(8);
  await press(page, "Step 2");
  expect(await page.getByLabel("Caption").inputValue()).toBe("Written since");
});

test("one can predict, wander off and come back, and present with a clicker", async () => {
  const page = await open("#/lessons/explicit-blow-up/2", {
    viewport: { width: 1024, height: 768 },
  });
  expect(await page.getAttribute(".handle", "aria-label")).toMatch(/^z = −0.5/);
  await press(page, "It decays faster");
  expect(await page.textContent(".outcome")).toMatch(/Not quite.*changes sign and grows/);
  await openStudy(page, "Iteration");
  await reload(page);
  expect((await decodeLink(page.url())).study).toBe("iteration");
  await press(page, "Back to this step");
  expect(await figure(page, "amplification")).toBe(1.5);

  await press(page, "Present");
  await page.waitForFunction(() => document.fullscreenElement);
  // Under the magnification, a handle must stay with the pointer.
  const from = await centreOf(page.locator(".handle"));
  await drag(page, from, [80, -50]);
  const to = await centreOf(page.locator(".handle"));
  expect(Math.hypot(to[0] - from[0] - 80, to[1] - from[1] + 50)).toBeLessThan(3);
  await key(page, "ArrowRight");
  expect(hashOf(page)).toMatch(/\/3$/);
  expect(await page.getByRole("slider").count()).toBe(1);
  expect(await page.locator("main").evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);

  const entries = await page.evaluate(() => history.length);
  await page.getByRole("button", { name: "Play Step" }).click();
  await page.getByText("hλ, unstable").waitFor();
  await press(page, "Pause Step");
  expect((await decodeLink(page.url())).dt).toBeGreaterThan(0.00114);
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);

  await page.getByRole("slider").focus();
  await key(page, "PageDown");
  await key(page, "PageDown");
  expectClose(await figure(page, "dtMax"), 0.000298, 1e-6);
  await key(page, "PageUp");
  expect(hashOf(page)).toMatch(/\/4$/);
  await key(page, "Escape");
  await page.getByRole("button", { name: "Present" }).waitFor();
  await page.waitForFunction(() => !document.fullscreenElement);
});

test("a lecturer's own steps outlive a reload and a bad file, and travel as text", async () => {
  const caption = '<img src=x onerror="alert(1)"> $\\href{x}{y}$';
  const page = await open("#/lessons", { viewport: { width: 390, height: 844 } });
  const write = (label, text) => page.getByLabel(label, { exact: true }).fill(text);
  await press(page, "New lesson");
  await write("Title", "Week 3");
  await press(page, "Add this view");
  await write("Caption", caption);
  await page.getByLabel("Shown control").selectOption("Stages");
  await page.getByLabel("Shown second plot").selectOption("solution");
  await page.getByLabel("Method", { exact: true }).selectOption("rk4");
  await settled(page);
  await press(page, "Add this view");
  await write("Question", "Its order?");
  await write("Choices", "Three\nFour");
  await page.getByLabel("Right answer").selectOption("Four");
  await press(page, "Move earlier");
  await press(page, "Delete");
  await press(page, "Undo the deletion");
  await write("Heading", "x".repeat(201));
  expect(await page.getByRole("alert").textContent()).toMatch(/the limit is 200/);
  expect(await sidewaysOverflow(page)).toBe(0);

  await reload(page);
  expect(await page.getByLabel("Question").inputValue()).toBe("Its order?");
  await press(page, "Step 2");
  expect(await page.getByLabel("Caption").inputValue()).toBe(caption);
  await press(page, "Copy its link");
  const link = await page.getByLabel("Link to the lesson").inputValue();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    press(page, "Save as a file"),
  ]);
  expect(download.suggestedFilename()).toBe("week-3.lesson.json");
  const saved = await readFile(await download.path());

  const choose = async (buffer) => {
    await page
      .locator(".lessons input[type=file]")
      .setInputFiles({ name: "a.json", mimeType: "application/json", buffer });
  };
  await page.getByRole("link", { name: "Lessons" }).click();
  await choose(saved.subarray(0, 200));
  expect(await page.getByRole("alert").textContent()).toMatch(/cut short/);
  expect(await page.textContent(".own")).toContain("Week 3 2 steps");
  await choose(saved);
  await page.waitForURL(link);

  const student = await open(link, { viewport: { width: 390, height: 844 } });
  expect(await student.locator(".main canvas").isVisible()).toBe(false);
  await press(student, "Four");
  expect(await student.textContent(".outcome")).toMatch(/^Right/);
  expect(await figure(student, "order")).toBe(4);
  await press(student, "Next");
  expect(await student.textContent(".telling p")).toBe(caption);
  expect(await student.locator(".few label").allTextContents()).toEqual([
    expect.stringMatching(/^Stages/),
  ]);
  expect(await student.locator('[data-panel="solution"]').isVisible()).toBe(true);
  expect(await student.locator(".lesson img, .lesson .katex").count()).toBe(0);
  await student.goto(link.replace(/.{8}\/1$/, "/1"));
  expect(await student.getByRole("alert").textContent()).toMatch(/damaged/);
});
