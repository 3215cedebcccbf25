import { expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../scripts/browser.js";
import { firstDownload, hostSite } from "../../scripts/site.js";
import { encodeLink } from "../../src/studies/framework/config/links";
import { figure, openStudy, serveApp } from "../support/browser";

const open = serveApp({ hostsMore: true });

test("the first picture takes under 236 kB, on the start page and in Stability", async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const start = await firstDownload(browser, "");
  const stability = await firstDownload(browser, await encodeLink({}));

  expect([start.canvases, stability.canvases]).toEqual([2, 5]);
  expect(start.kilobytes, start.files.join()).toBeLessThan(236);
  expect(stability.kilobytes, stability.files.join()).toBeLessThan(236);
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

test("a coefficient that needs the parser is read on the first visit", async () => {
  const method = { kind: "runge-kutta", A: [["sqrt(1/4)"]], b: [1] };
  const page = await open({ method });

  expect(await figure(page, "order")).toBe(2);
});
