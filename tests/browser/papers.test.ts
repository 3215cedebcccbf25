import { expect, test } from "vitest";
import { colourCount } from "../../scripts/site.js";
import { papers } from "../../src/gallery";
import { centreOf, drag, figure, press, serveApp, settled } from "../support/browser";

const open = serveApp();

test("every paper has its citation, a picture and its results", async () => {
  const page = await open("#/papers");
  for (const { title, entries } of papers) {
    await page.getByRole("link", { name: title }).click();
    await page.getByRole("heading", { name: title }).waitFor();
    await settled(page);
    const colours = await page.locator(".picture canvas").evaluate(colourCount);
    expect(colours, title).toBeGreaterThan(20);
    expect(await page.locator("[data-entry]").count()).toBe(entries.length);
    expect(await page.getByRole("alert").count()).toBe(0);
  }
}, 240_000);

test("on a phone the papers are a picker above the page", async () => {
  const page = await open("#/papers");
  await page.setViewportSize({ width: 390, height: 844 });
  await page.getByLabel("Paper", { exact: true }).selectOption(papers[1].id);
  await page.getByRole("heading", { name: papers[1].title }).waitFor();
  expect(page.url()).toContain(`#/papers/${papers[1].id}`);
});

test("a paper's picture is live, and the user's method waits behind it", async () => {
  const page = await open({ method: { id: "rk4" } });
  await page.evaluate(() => (location.hash = "#/papers/houwen-swart-pilsrk"));
  await page.locator(".picture .handle").waitFor();
  await settled(page);
  const before = await page.textContent(".picture figcaption");
  await drag(page, await centreOf(page.locator(".picture .handle")), [-60, 20]);
  expect(await page.textContent(".picture figcaption")).not.toBe(before);
  expect(page.url()).toContain("#/papers/");
  await press(page, "Stability");
  expect(await figure(page, "realInterval")).toBeCloseTo(2.785293563, 8);
});

test("a paper's results are exported beside the printed ones", async () => {
  const page = await open("#/papers/leveque-all-at-once");
  await press(page, "Export the computed results");
  await press(page, "LaTeX");
  const table = await page.locator(".sharing textarea").inputValue();
  expect(table).toContain("Where & Result & Printed & Computed & Agrees");
  expect(table).toMatch(/& yes/);
});

test("an unknown paper is named", async () => {
  const page = await open("#/papers/nothing");
  expect(await page.getByRole("alert").textContent()).toContain("nothing");
});
