import { expect, onTestFinished, test } from "vitest";
import { hostSite } from "../../scripts/site.js";
import { encodeLink } from "../../src/studies/framework/config/links";
import { figure, openStudy, serveApp } from "../support/browser";

const open = serveApp({ hostsMore: true });
const AFTER_THE_PICTURE = /plotly|plot-tools|adjusted|Spots|sweep-|typeset|KaTeX|offline|sw\.js/;

function firstDownload(site) {
  // The page asks for its offline code only once the picture is final.
  const final = site.served.findIndex(({ file }) => /offline/.test(file));
  const served = final < 0 ? site.served : site.served.slice(0, final);
  const files = new Map(served.map(({ file, gzipped }) => [file, gzipped]));
  const early = [...files].filter(([file]) => !AFTER_THE_PICTURE.test(file));
  return early.reduce((bytes, [, gzipped]) => bytes + gzipped(), 0);
}

test("the start page's picture takes under 250 kB", async () => {
  const site = await hostSite();
  onTestFinished(site.close);
  const page = await open(site.url);
  expect(await page.locator(".live canvas").count()).toBe(2);
  expect(firstDownload(site)).toBeLessThan(250_000);
});

test("the first picture takes under 250 kB, and the rest comes when it is needed", async () => {
  const site = await hostSite();
  onTestFinished(site.close);
  const page = await open(site.url + (await encodeLink({})));
  expect(await figure(page, "order")).toBe(7);
  expect(firstDownload(site)).toBeLessThan(250_000);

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
