import axe from "axe-core";
import { expect, test } from "vitest";
import { studies } from "../../src/studies";
import { decodeLink } from "../../src/studies/framework/config/links";
import { centreOf, openStudy, press, serveApp, settled } from "../support/browser";
import { sidewaysOverflow } from "../support/pictures";

const open = serveApp();
const PHONE = { width: 390, height: 844 };

/** Only contrast depends on the theme, so the other rules run once. */
async function expectAccessible(page, place) {
  await settled(page);
  const isDark = (await page.getAttribute("html", "data-theme")) === "dark";
  for (const colorScheme of isDark ? ["dark", "light"] : ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await page.waitForSelector(`html[data-theme=${colorScheme}]`);
    await settled(page);
    const faults = await page.evaluate(
      async (isSecond) => {
        const only = isSecond && { runOnly: ["color-contrast", "link-in-text-block"] };
        const { violations } = await globalThis.axe.run({ resultTypes: ["violations"], ...only });
        return violations
          .filter(({ impact }) => impact === "serious" || impact === "critical")
          .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 150)}`));
      },
      isDark !== (colorScheme === "dark"),
    );
    expect.soft(faults, `${place}, ${colorScheme}`).toEqual([]);
  }
  expect.soft(await sidewaysOverflow(page), place).toBe(0);
}

test("axe finds nothing serious on any page in either theme, and a phone does not scroll sideways", async () => {
  const page = await open("", { viewport: PHONE });
  await page.evaluate(axe.source);
  await press(page, "PDE");
  await expectAccessible(page, "the start page");
  await press(page, "Studies");
  await expectAccessible(page, "the menu");
  for (const { name } of studies) {
    await openStudy(page, name);
    await expectAccessible(page, name);
  }
  for (const hash of [
    "#/papers",
    "#/lessons",
    "#/lessons/a-against-l/3",
    "#/lessons/explicit-blow-up/8",
  ]) {
    await page.evaluate((to) => (location.hash = to), hash);
    await expectAccessible(page, hash);
  }
  await press(page, "Show the answer");
  await press(page, "Edit a copy");
  await expectAccessible(page, "the editor");
  await press(page, "Present");
  await expectAccessible(page, "presenting");
}, 300_000);

test("the theme follows the system until it is switched, and reaches fields and axes", async () => {
  const page = await open({ method: { id: "euler" } }, { colorScheme: "dark" });
  async function brightness() {
    await settled(page);
    await page.waitForSelector('.main .axes[data-current="true"] .xtick', { state: "attached" });
    return page.evaluate(() => {
      const green = (colour) => Number(colour.match(/\d+/g)[1]);
      const canvas = document.querySelector(".main canvas");
      return {
        page: green(getComputedStyle(document.documentElement).backgroundColor),
        field: canvas.getContext("2d").getImageData(70, 20, 1, 1).data[1],
        ticks: green(getComputedStyle(document.querySelector(".main .xtick text")).fill),
      };
    });
  }
  const isBright = async () => Object.values(await brightness()).map((green) => green > 128);
  expect(await isBright()).toEqual([false, false, true]);
  await press(page, "Light theme");
  expect(await isBright()).toEqual([true, true, false]);
  await page.reload();
  await page.waitForSelector("html[data-theme=light]");
});

test("a plane pans and zooms by keys and by pinch, symbols are a press away, and motion is reduced", async () => {
  const windows = { region: { x: [-4, 4], y: [-4, 4] } };
  const page = await open(
    { method: { id: "theta", theta: 0 }, view: { windows } },
    { viewport: PHONE, hasTouch: true, reducedMotion: "reduce" },
  );
  const canvas = page.locator(".main canvas[tabindex]");
  async function seen() {
    await settled(page);
    const { x, y } = (await decodeLink(page.url())).view.windows.region;
    return { middle: (x[0] + x[1]) / 2, width: x[1] - x[0], top: y[1] };
  }
  await canvas.press("ArrowRight");
  const panned = await seen();
  expect(panned.middle).toBeCloseTo(panned.width / 10);
  await canvas.press("+");
  const zoomed = await seen();
  expect(zoomed.width).toBeCloseTo(panned.width / 1.6);

  await page.waitForSelector('.main .axes[data-current="true"]', { state: "attached" });
  const [x, y] = await centreOf(canvas);
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...offsets) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: offsets.map((dx, id) => ({ x: x + dx, y: y + 60, id })),
    });
  await touch("touchStart", -30);
  await touch("touchStart", -30, 30);
  await touch("touchMove", -60, 60);
  await touch("touchEnd");
  expect((await seen()).width).toBeCloseTo(zoomed.width / 2);
  expect(await page.evaluate(() => visualViewport.scale)).toBe(1);

  await page.getByRole("button", { name: "Explain the point" }).tap();
  expect(await page.textContent(".explanation")).toMatch(/λ/);
  await page.getByText("Symbols", { exact: true }).tap();
  await page.getByText("The stability function: one step").waitFor();

  await page.locator(".slider .play").tap();
  const box = page.locator(".slider .number");
  await expect.poll(() => box.inputValue(), { interval: 20, timeout: 20_000 }).not.toBe("0");
  // A jump of an eighth of the slider, where a glide would begin with a fortieth.
  expect((8 * Number(await box.inputValue())) % 1).toBe(0);
});
