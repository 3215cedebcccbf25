import { readdir, readFile } from "node:fs/promises";
import { expect, onTestFinished, test } from "vitest";
import { hostSite } from "../../scripts/site.js";
import { figure, openStudy, press, serveApp, settled } from "../support/browser";

const open = serveApp({ hostsMore: true });
const built = (file) => new URL(`../../dist/site/${file}`, import.meta.url);

test("after one visit all works offline, and a new version waits until it is asked for", async () => {
  const site = await hostSite();
  onTestFinished(site.close);
  const page = await open(site.url, { serviceWorkers: "allow" });
  await page.waitForFunction(() => navigator.serviceWorker.controller, null, { timeout: 90_000 });
  await page.getByText("The offline copy is ready").waitFor();
  const stored = await page.evaluate(async () => {
    const cache = await caches.open((await caches.keys())[0]);
    return (await cache.keys()).map(({ url }) => new URL(url).pathname.split("/").at(-1));
  });
  const needed = (await readdir(built("assets"))).filter((file) => !/\.(ttf|woff)$/.test(file));
  expect(stored).toEqual(expect.arrayContaining([...needed, "index.html"]));
  const order = site.served.map(({ file }) => file);
  const before = order.slice(
    0,
    order.findIndex((file) => file.includes("offline")),
  );
  expect(before.join()).toMatch(/engine/);
  expect(before.join()).not.toMatch(/teaching|session|sw\.js/);

  const [html, worker] = await Promise.all(
    ["index.html", "sw.js"].map((file) => readFile(built(file), "utf8")),
  );
  site.replaced.set("index.html", html.replace("<title>", "<title>New "));
  site.replaced.set("sw.js", worker.replace(/("index\.html",revision:")/, "$1new"));
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  const offer = page.getByText("A new version");
  await offer.waitFor();
  site.close();

  await press(page, "Present");
  expect(await offer.count()).toBe(0);
  await page.keyboard.press("Escape");
  const reload = () =>
    Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Reload" }).click()]);
  // If the new version does not take over, the page is reloaded all the same, and offers it again.
  await page.evaluate(() => void (ServiceWorker.prototype.postMessage = () => {}));
  await reload();
  await offer.waitFor();
  expect(await page.title()).toBe("Stepscope");
  // A file that is fetched just then would put the change off.
  await settled(page);
  await page.waitForLoadState("networkidle");
  await reload();
  expect(await page.title()).toBe("New Stepscope");

  await press(page, "Tableau");
  await press(page, "Check it in Stability");
  expect(await figure(page, "order")).toBe(3);

  await page.goto(`${site.url}?from=mail#/lessons/a-against-l/2/answer`);
  await settled(page);
  expect(await figure(page, "rInfinity")).toBe(-1);
  await openStudy(page, "Run");
  expect(await figure(page, "error")).toBeLessThan(0.1);
  await page.waitForSelector('.main .axes[data-current="true"] .xtick', { state: "attached" });
});

test("in a sandboxed frame on another site it draws, stores nothing, and adds nothing to the history", async () => {
  const [site, course] = await Promise.all([hostSite(), hostSite()]);
  onTestFinished(() => [site, course].forEach(({ close }) => close()));
  const frame = `<iframe sandbox="allow-scripts allow-same-origin" width="900" height="600" src="${site.url}#/lessons/a-against-l/1"></iframe>`;
  course.replaced.set(
    "index.html",
    `<link rel="icon" href="icon.svg"><main aria-busy="false">${frame}</main>`,
  );
  const page = await open(course.url, { serviceWorkers: "allow" });
  const [, inner] = page.frames();
  expect(await figure(inner, "aStable")).toBe(true);
  const entries = await page.evaluate(() => history.length);
  await press(inner, "Next");
  await inner.getByRole("link", { name: "Step 3" }).click();
  expect(await figure(inner, "lStable")).toBe(true);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  await inner.waitForSelector('.main .axes[data-current="true"]', { state: "attached" });
  expect(site.served.map(({ file }) => file).join()).not.toMatch(/offline|sw\.js/);
});
