import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { colourCount } from "../../scripts/site.js";
import { papers } from "../../src/gallery";
import { centreOf, drag, figure, openStudy, press, serveApp, settled } from "../support/browser";

const open = serveApp({ hostsMore: true });

test("every paper has its citation, a picture and its results", async () => {
  const page = await open("#/papers");
  for (const { title, entries, leftOut = [] } of papers) {
    await page.getByRole("link", { name: title }).click();
    await page.getByRole("heading", { name: title }).waitFor();
    await settled(page);
    const colours = await page.locator(".picture canvas").evaluate(colourCount);
    expect(colours, title).toBeGreaterThan(20);
    expect(await page.locator("[data-entry]").count()).toBe(entries.length);
    expect(await page.locator(".left-out li").count()).toBe(leftOut.length);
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
  await openStudy(page, "Stability");
  expect(await figure(page, "realInterval")).toBeCloseTo(2.785293563, 8);
});

test("a paper's results are exported beside the printed ones", async () => {
  const page = await open("#/papers/leveque-all-at-once");
  await press(page, "Export the computed results");
  await press(page, "LaTeX");
  const table = await page.locator(".sharing textarea").inputValue();
  expect(table).toContain("Result & Printed & Computed & Held against & Agrees");
  expect(table).toMatch(/& yes \\\\\*\n.*Verdict: recomputed/);
});

const PAPER = "#/papers/southworth-irk-linear";
const ENTRY = '[data-entry="conjugate-pairs.table1.lobatto.s3"]';

test("a number opens marked and at the top, and Back finds the paper as it was", async () => {
  const page = await open(PAPER);
  const row = page.locator(ENTRY);
  await page.getByRole("button", { name: /^Compute the/ }).waitFor();
  if (!(await row.getAttribute("data-verdict"))) await row.getByRole("button").click();
  const cell = row.getByRole("button", { name: /printed 1.79/ });
  await cell.evaluate((button) => button.scrollIntoView({ block: "center" }));
  expect(await row.textContent()).toContain("Matches Held against the paper, within ±0.005.");
  const state = async () => [
    await page.locator("[data-verdict]").count(),
    Math.round((await row.boundingBox()).y / 5),
  ];
  const before = await state();
  await cell.click();
  const marked = page.locator('.figure[data-marked="true"] [data-figure="conditionBound"]');
  await marked.waitFor();
  expect(await figure(page, "conditionBound")).toBeCloseTo(1.79, 2);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.waitForURL((url) => url.hash !== PAPER);
  const desktop = page.viewportSize();
  await page.setViewportSize({ width: 360, height: 740 });
  await page.getByRole("button", { name: "Show it" }).click();
  expect(Math.abs((await marked.boundingBox()).y - 370)).toBeLessThan(340);
  await page.setViewportSize(desktop);
  await page.goBack();
  await page.locator(".picture canvas").waitFor();
  await settled(page);
  await expect.poll(state).toEqual(before);
});

test("an embedded paper has a way back, and adds nothing to its host's history", async () => {
  const page = await open(PAPER);
  const frameTag = `<iframe src="${page.url()}" width="1200" height="800"></iframe>`;
  const host = createServer((_, response) =>
    response.setHeader("content-type", "text/html").end(frameTag),
  );
  await once(host.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => host.close().closeAllConnections());
  await page.goto(`http://127.0.0.1:${host.address().port}/`);
  const frame = page.frameLocator("iframe");
  const entries = await page.evaluate(() => history.length);
  await frame.locator("[data-verdict] .cell").first().click();
  await frame.locator('.figure[data-marked="true"]').waitFor();
  await frame.getByRole("button", { name: "Back to the paper" }).click();
  await frame.locator(ENTRY).waitFor();
  await frame.getByRole("link", { name: papers[1].title }).click();
  await frame.getByRole("heading", { name: papers[1].title }).waitFor();
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test("an unknown paper is named", async () => {
  const page = await open("#/papers/nothing");
  expect(await page.getByRole("alert").textContent()).toContain("nothing");
});

test("the bare #/ is the list of papers, as in release 1", async () => {
  const page = await open("#/");
  await page.getByRole("link", { name: papers[1].title }).waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});

test.each(["#/paper", "#/methods"])(
  "%s names no page, and leads to the start page",
  async (hash) => {
    const page = await open({});
    await page.evaluate((to) => (location.hash = to), hash);
    expect(await page.getByRole("alert").innerText()).toContain("no page at this address");
    await page.getByRole("link", { name: "Go to the start page" }).click();
    await page.locator(".start").waitFor();
  },
);
