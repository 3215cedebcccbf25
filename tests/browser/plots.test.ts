import { expect, test } from "vitest";
import { decodeLink } from "../../src/studies/framework/config/links";
import { centreOf, drag, serveApp, settled } from "../support/browser";

const open = serveApp();
const DECAY = '[data-panel="decay"]';

const viewIn = async (page) => (await decodeLink(new URL(page.url()).hash)).view ?? {};

test("a chart is read by pointer and by keys, and zooms to a box and back", async () => {
  const page = await open({ method: { id: "implicit-euler" } });
  const canvas = page.locator(`${DECAY} canvas[tabindex]`);
  const reading = page.locator(`${DECAY} .reading`);
  async function expectOnCurve() {
    const [, x, y] = (await reading.textContent()).match(/^method −z = (\S+) \|R\| = (\S+)/);
    expect(Number(y)).toBeCloseTo(1 / (1 + Number(x)), 3);
    return Number(x);
  }
  await canvas.press("ArrowRight");
  await canvas.press("ArrowDown");
  await canvas.press("PageUp");
  const first = await expectOnCurve();
  await canvas.press("ArrowRight");
  expect(await expectOnCurve()).toBeGreaterThan(first);
  const point = await centreOf(reading.locator("i"));
  await canvas.press("Escape");
  expect(await reading.textContent()).toBe("");
  await page.mouse.move(point[0] + 10, point[1] - 4);
  await expectOnCurve();

  await drag(page, await centreOf(canvas), [60, 40]);
  await expect.poll(async () => (await viewIn(page)).windows?.decay.y[1]).toBeLessThan(0.6);
  await page.locator(DECAY).getByRole("button", { name: "Fit" }).click();
  await expect.poll(async () => (await viewIn(page)).windows?.decay).toBeUndefined();
});

test("the legend and the scales are kept in the link", async () => {
  const page = await open({
    method: { id: "euler" },
    compare: ["heun2", "kutta3"].map((id) => ({ method: { id } })),
  });
  const entry = (name) => page.locator(".main .legend").getByRole("button", { name });
  const hidden = async () => (await viewIn(page)).hidden?.region;
  await entry("Heun 2").click();
  await expect.poll(hidden).toEqual(["Heun 2"]);
  await entry("Kutta 3").dblclick();
  await expect.poll(hidden).toEqual(["Explicit Euler", "Heun 2", "zeros"]);
  await page.locator('[data-panel="solution"]').getByRole("button", { name: "log y" }).click();
  await expect.poll(async () => (await viewIn(page)).scales).toEqual({ solution: { y: "log" } });
  expect(await page.locator(".main .scale").count()).toBe(0);

  await page.reload();
  await settled(page);
  expect(await page.locator('.main .legend [aria-pressed="true"]').allTextContents()).toEqual([
    "Kutta 3",
  ]);
  expect(await page.locator('[data-panel="solution"] figcaption').textContent()).toMatch(
    /zero or negative/,
  );
  await entry("Kutta 3").press("Shift+Enter");
  await expect.poll(hidden).toBeUndefined();
});
