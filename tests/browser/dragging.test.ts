import { expect, test } from "vitest";
import { axesDrawn } from "../../scripts/site.js";
import { decodeLink } from "../../src/studies/framework/config/links";
import { figure, settled, serveApp } from "../support/browser";

const open = serveApp();

/** The θ-method, typed with a free name. */
const typed = (theta) => ({
  method: { text: "A = [theta]; b = [1]", values: { theta } },
  at: [[-2, 0]],
});
const amplification = (theta, z) => Math.abs((1 + (1 - theta) * z) / (1 - theta * z));

const captions = (page) => page.locator(".panel figcaption").allTextContents();
const configIn = (page) => decodeLink(new URL(page.url()).hash);

/** Opens a config, and waits for the code that follows the first picture. */
async function openReady(config) {
  const page = await open(config);
  await page.waitForFunction(() =>
    performance.getEntriesByType("resource").some(({ name }) => name.includes("in-advance")),
  );
  await axesDrawn(page);
  return page;
}

test("a slider moves before the frame to where the browser puts it, and every panel is that of its value", async () => {
  const page = await openReady(typed(0.5));
  const slider = page.locator(".control.slider input[type=range]").first();
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await slider.evaluate((input) => {
    globalThis.inputs = [];
    // On a busy machine a move comes late, and is then left to the browser.
    Object.defineProperty(PointerEvent.prototype, "timeStamp", { get: () => performance.now() });
    input.addEventListener("input", ({ isTrusted }) => globalThis.inputs.push(isTrusted));
  });
  // The last move goes back to a value that has had its answer.
  for (const pixels of [9, 23, 61, 40, 23]) {
    await page.waitForTimeout(40);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await page.mouse.move(x + width / 2 + pixels, y + height / 2);
  }
  await settled(page);
  // The browser found nothing left to change.
  expect(await page.evaluate(() => globalThis.inputs)).toEqual(Array(5).fill(false));
  const { theta } = (await configIn(page)).method.values;
  expect(await figure(page, "amplification")).toBeCloseTo(amplification(theta, -2), 10);
  expect(await captions(page)).toEqual(await captions(await open(typed(theta))));
});

test("a handle ends where the pointer does", async () => {
  const page = await openReady(typed(0.5));
  const { x, y, width, height } = await page.locator(".handle").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  for (const pixels of [10, 20, 30]) {
    await page.waitForTimeout(40);
    await page.mouse.move(x + width / 2 + pixels, y + height / 2);
  }
  await page.mouse.up();
  await settled(page);
  expect((await page.locator(".handle").boundingBox()).x).toBeCloseTo(x + 30, -0.5);
  const [[z]] = (await configIn(page)).at;
  expect(await figure(page, "amplification")).toBeCloseTo(amplification(0.5, z), 10);
});

test.each([
  ["rk4", { id: "rk4" }],
  ["gauss", { id: "gauss", s: 2 }],
])("a slider of the method before moves only what %s has too", async (id, method) => {
  const page = await open({ method: { id: "radau-iia", s: 3 } });
  const slider = await page.getByRole("slider", { name: "Stages" }).elementHandle();
  // In one task, so that the new method's controls cannot have come.
  await page.getByLabel("Method", { exact: true }).evaluate(
    (picker, [picked, input]) => {
      picker.value = picked;
      picker.dispatchEvent(new Event("change", { bubbles: true }));
      input.valueAsNumber = 2;
      input.dispatchEvent(new Event("input", { bubbles: true }));
    },
    [id, slider],
  );
  expect(await figure(page, "order")).toBe(4);
  expect((await configIn(page)).method).toEqual(method);
});

test("a handle's move paints the plots that depend on it, and not its own plane", async () => {
  const page = await openReady({});
  await page.locator(".handle").focus();
  await page.evaluate(() => {
    globalThis.painted = new Set();
    for (const canvas of document.querySelectorAll("canvas")) {
      const context = canvas.getContext("2d");
      context.clearRect = (...box) => {
        globalThis.painted.add(canvas.closest("figure").dataset.panel);
        CanvasRenderingContext2D.prototype.clearRect.apply(context, box);
      };
    }
  });
  const [before] = await captions(page);
  await page.keyboard.press("ArrowLeft");
  await settled(page);
  expect((await captions(page))[0]).not.toBe(before);
  const painted = await page.evaluate(() => [...globalThis.painted]);
  expect(painted).toContain("solution");
  expect(painted).not.toContain("region");
});

test("a plane whose twin goes and comes back has its field with each move, at its new width", async () => {
  const page = await openReady({ study: "factorization", directions: 2 });
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    globalThis.calls = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      globalThis.calls.push(message.path?.[0]);
      postMessage.call(this, message, ...rest);
    };
    // The twin, left over from the last figures, once stood among the small panels.
    new MutationObserver(() => {
      if (document.querySelector('.linked [data-panel="imaginary"]'))
        globalThis.calls.push("stray");
    }).observe(document.body, { subtree: true, childList: true });
  });
  const slider = page.getByRole("slider", { name: "Directions" });
  for (const [key, count] of [
    ["ArrowLeft", 1],
    ["ArrowRight", 2],
  ]) {
    await slider.press(key);
    await settled(page);
    expect(await page.locator(".main canvas").count()).toBe(count);
  }
  const calls = await page.evaluate(() => globalThis.calls);
  expect(calls).toContain("tile");
  expect(calls.filter((name) => ["coarse", "stray"].includes(name))).toEqual([]);
});
