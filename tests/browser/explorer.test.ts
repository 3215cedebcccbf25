import { expect, test } from "vitest";
import { decodeLink } from "../../src/studies/framework/config/links";
import { expectClose, radau } from "../support";
import {
  centreOf,
  drag,
  figure,
  openStudy,
  pictureOf,
  press,
  serveApp,
  settled,
} from "../support/browser";

const open = serveApp();
const configOf = (page) => decodeLink(page.url());
const axesReady = (page) =>
  page.waitForSelector('.main .axes[data-current="true"] .xtick', { state: "attached" });

test("from a tableau to a PDE, and on to a new browser", async () => {
  const page = await open({ method: { id: "gauss", s: 2 } });
  await page.getByLabel("Method", { exact: true }).selectOption("radau-iia");
  await settled(page);
  await page.getByRole("slider", { name: "Stages" }).fill("4");
  expect(await figure(page, "order")).toBe(7);
  expect(await page.textContent(".tableau")).toContain("0.2205");

  await openStudy(page, "Iteration");
  expectClose(await figure(page, "rhoMax"), 0.51, 0.005);
  const before = await figure(page, "rho");
  await drag(page, await centreOf(page.locator(".handle")), [-90, 30]);
  expect(await figure(page, "rho")).toBeLessThan(before);
  expect(await figure(await open(page.url()), "rho")).toBe(await figure(page, "rho"));

  const workers = [];
  page.on("worker", (worker) => workers.push(worker.url()));
  await press(page, "Run this on a PDE");
  const rate = await figure(page, "measuredRate");
  expectClose(rate, await figure(page, "predictedRate"), 0.005);
  // The coordinator is the fourth.
  expect(workers.filter((url) => url.includes("stage"))).toHaveLength(3);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await press(page, "Share");
  await press(page, "Copy link");
  await page.getByText("Copied.").waitFor();
  const copy = await open(await page.evaluate(() => navigator.clipboard.readText()));
  expect(await figure(copy, "measuredRate")).toBe(rate);
});

test("back and forward step through choices, and a whole drag is one step", async () => {
  const page = await open({ study: "iteration" });
  await page.getByLabel("Splitting", { exact: true }).selectOption("pdirk");
  await settled(page);
  await drag(page, await centreOf(page.locator(".handle")), [-60, 0]);
  await page.goBack();
  expect(await configOf(page)).toMatchObject({ splitting: { id: "pdirk" }, at: [[-3, 4]] });
  await page.goBack();
  expectClose(await figure(page, "rhoMax"), 0.5064, 1e-4);
  await page.goForward();
  expectClose(await figure(page, "rhoMax"), 0.5162, 1e-4);
});

test("a damaged link gives a message and a working app", async () => {
  const page = await open("#v1=eJyrVipTsjLUUSouKU2p");
  expect(await page.getByRole("alert").textContent()).toMatch(/damaged/);
  expect(await figure(page, "order")).toBe(7);
});

test("a refusal names its cause, and the last good picture stays", async () => {
  // The study's own opening splitting would make way for the method.
  const page = await open({ study: "iteration", splitting: "inverse-lu" });
  await axesReady(page);
  const picture = await pictureOf(page);
  await page.getByLabel("Method", { exact: true }).selectOption("lobatto-iiia");
  expect(await page.getByRole("alert").textContent()).toMatch(/A is singular/);
  expect(await pictureOf(page)).toBe(picture);
  await page.getByLabel("Method", { exact: true }).selectOption("gauss");
  await settled(page);
  expect(await page.getByRole("alert").count()).toBe(0);
  expect(await page.locator('option[value="pdirk"]').isDisabled()).toBe(true);
});

test("panning and zooming recompute the field, and go into the link", async () => {
  const page = await open({ method: { id: "rk4" } });
  await axesReady(page);
  const [x, y] = await centreOf(page.locator(".main canvas"));
  await drag(page, [x + 150, y + 100], [-200, 0]);
  const panned = (await configOf(page)).view.windows.region;
  expect(panned.x[0] + panned.x[1]).toBeGreaterThan(0);
  await axesReady(page);
  await page.mouse.wheel(0, 400);
  await expect
    .poll(async () => (await configOf(page)).view.windows.region.y[1], { timeout: 20_000 })
    .toBeGreaterThan(panned.y[1]);
  await settled(page);
  // The right edge was off screen before the pan.
  const alpha = await page
    .locator(".main canvas")
    .evaluate(
      (canvas) => canvas.getContext("2d").getImageData(canvas.width - 75, 60, 1, 1).data[3],
    );
  expect(alpha).toBe(255);
  await press(page, "Fit");
  expect((await configOf(page)).view.windows.region).toBeUndefined();
});

test("z moves by arrow keys and by touch, and a phone does not scroll sideways", async () => {
  const page = await open(
    { study: "iteration" },
    { viewport: { width: 390, height: 844 }, hasTouch: true },
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.locator(".handle").press("ArrowUp");
  await settled(page);
  expect((await configOf(page)).at[0][1]).toBeGreaterThan(4);
  const [x, y] = await centreOf(page.locator(".handle"));
  const session = await page.context().newCDPSession(page);
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
  await session.send("Input.dispatchTouchEvent", {
    type: "touchMove",
    touchPoints: [{ x: x - 60, y }],
  });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await settled(page);
  expect((await configOf(page)).at[0][0]).toBeLessThan(-8);
});

test("a long run waits for a press, and can be stopped", async () => {
  const page = await open({ study: "run", steps: 100_000 });
  const stageWorkers = () =>
    page.workers().filter((worker) => worker.url().includes("stage")).length;
  expect(stageWorkers()).toBe(0);
  await page.getByRole("button", { name: "Start", exact: true }).click();
  await page.getByText(/Step \d+ of/).waitFor();
  await press(page, "Stop");
  expect(await page.getByRole("status").first().textContent()).toContain("Stopped");
  await expect.poll(stageWorkers, { timeout: 20_000 }).toBe(0);
});

test("a comparison and a sweep are a press away", async () => {
  const page = await open({ study: "iteration", method: radau(3) });
  await press(page, "+ Compare");
  await page.getByLabel("Splitting", { exact: true }).selectOption("pdirk");
  await settled(page);
  expect(await page.locator(".main .legend").textContent()).toMatch(/PDIRK.*Crout/);
  await press(page, "+ Sweep");
  expect(await page.locator('[data-panel="sweep"] figcaption').textContent()).toContain(
    "0.262, 0.4012, 0.5162",
  );
  await page.getByLabel("Parameter to sweep", { exact: true }).selectOption("method");
  await page.getByLabel("Add to the sweep over Method").selectOption("lobatto-iiic");
  await settled(page);
  const table = await page.locator('[data-panel="sweep-table"] tbody').textContent();
  expect(table).toMatch(/Radau IIA, s = 3.*0\.4012.*Lobatto IIIC, s = 3/);
});

test("a family's map is a press away, and its points open by pointer and by keys", async () => {
  const page = await open({ method: { text: "A = [g 0; c-g g]\nb = [1/2 1/2]" } });
  await press(page, "+ Sweep");
  for (const name of ["Sweep points", "Second sweep points"])
    await page.getByLabel(name, { exact: true }).fill("4");
  await settled(page);
  const map = page.locator('[data-panel="sweep"]');
  expect(await map.locator(".legend").textContent()).toContain("not A-stable");
  const values = () =>
    Promise.all(
      ["g", "c"].map((name) => page.getByLabel(`${name}, typed`, { exact: true }).inputValue()),
    );
  const { width } = await map.locator(".plane").boundingBox();
  await map.locator(".plane").click({ position: { x: width - 40, y: 60 } });
  await settled(page);
  expect([await values(), await map.getAttribute("data-stale")]).toEqual([["2", "2"], "false"]);
  await map.locator(".spots button").focus();
  for (const key of ["ArrowLeft", "ArrowDown", "ArrowDown", "Enter"])
    await page.keyboard.press(key);
  await settled(page);
  expect(await values()).toEqual(["1", "0"]);
  await page.goBack();
  await expect.poll(values).toEqual(["2", "2"]);
});

test("a number of the gallery opens in the explorer", async () => {
  const page = await open("#/papers/houwen-swart-pilsrk");
  await page.locator('[data-entry="pilsrk.table1.l"] button', { hasText: "s = 6" }).click();
  expectClose(await figure(page, "rhoMax"), 0.7, 0.005);
});
