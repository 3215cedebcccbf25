import { readdirSync } from "node:fs";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../scripts/browser.js";
import { firstDownload, hostSite } from "../../scripts/site.js";
import { encodeLink } from "../../src/studies/framework/config/links";
import { figure, openStudy, serveApp } from "../support/browser";

const open = serveApp({ hostsMore: true });
// For what `open` does not allow: a look at the very first moments, and failed requests.
const browser = await launchBrowser();
afterAll(() => browser.close());

test("the first picture takes under 172 kB on the start page, and 180 kB in Stability", async () => {
  const start = await firstDownload(browser, "");
  const stability = await firstDownload(browser, await encodeLink({}));

  expect([start.canvases, stability.canvases]).toEqual([2, 5]);
  expect(start.kilobytes, start.files.join()).toBeLessThan(172);
  expect(stability.kilobytes, stability.files.join()).toBeLessThan(180);
});

test("the rest follows the first picture", async () => {
  const site = await hostSite();
  onTestFinished(site.close);
  const page = await open(site.url + (await encodeLink({})));
  expect(await figure(page, "order")).toBe(7);

  await page.waitForSelector('option:text-matches("Dormand")', { state: "attached" });
  await page.waitForSelector(".tableau .katex");
  await page.waitForSelector('option:text-matches("Robertson")', { state: "attached" });
  await openStudy(page, "Iteration");
  expect(await figure(page, "rhoMax")).toBeCloseTo(0.51, 2);
  expect(site.served.map(({ file }) => file).join()).toMatch(/rest-/);
});

test("an embedded figure's picker gets all methods too", async () => {
  const page = await open(`?controls=minimal${await encodeLink({})}`);
  await page.waitForSelector('option:text-matches("Dormand")', { state: "attached" });
  expect(await page.getByRole("option", { name: /still loading/ }).count()).toBe(0);
});

test("a search that is entered before the catalogue has come is answered then", async () => {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const site = await hostSite({ line: { kilobytesPerSecond: 1000, roundTripMs: 100 } });
  onTestFinished(() => page.close().then(site.close));
  await page.goto(site.url + (await encodeLink({})));
  const search = page.getByPlaceholder("Search the methods");
  await search.fill("Dormand");
  await search.press("Enter");

  await expect.poll(() => figure(page, "order"), { timeout: 30_000 }).toBe(5);
});

test("a coefficient that needs the parser is read on the first visit", async () => {
  const method = { kind: "runge-kutta", A: [["sqrt(1/4)"]], b: [1] };
  const page = await open({ method });

  expect(await figure(page, "order")).toBe(2);
});

test.each([
  ["start-", null, /could not be fetched/],
  ["explorer-", {}, /could not be fetched/],
  ["opening-", {}, /script could not be loaded/],
  ["in-full-", { method: { id: "bdf" } }, /could not be fetched/],
  ["rest-", {}, /could not be fetched/],
])("without the file %s there is a message", async (name, config, message) => {
  const [site, page] = await Promise.all([hostSite(), browser.newPage()]);
  onTestFinished(() => page.close().then(site.close));
  for (const file of readdirSync("dist/site/assets"))
    if (file.startsWith(name)) site.replaced.set(`assets/${file}`, "");
  await page.goto(site.url + (config ? await encodeLink(config) : ""));

  expect(await page.getByRole("alert").first().textContent()).toMatch(message);
});
