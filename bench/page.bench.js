import { toLink } from "../dist/node/index.js";
import { launchBrowser } from "../scripts/browser.js";
import { axesDrawn, firstDownload, hostSite, settled } from "../scripts/site.js";
import { report } from "./support/measure.js";

const [site, browser] = await Promise.all([hostSite(), launchBrowser()]);

async function open(config) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(site.url + (await toLink(config)));
  await settled(page);
  await axesDrawn(page);
  return page;
}

async function swing(page, locator, whileHeld) {
  const { x, y, width, height } = await locator.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  for (let k = 0; k < 100; k++) {
    await page.mouse.move(x + width / 2 + 140 * Math.sin(k / 12), y + height / 2);
    await page.waitForTimeout(10);
  }
  const result = await whileHeld();
  await page.mouse.up();
  await settled(page);
  await axesDrawn(page);
  return result;
}

/** The tasks over 50 ms that the browser itself reports. */
async function longTasks(page, locator) {
  await page.evaluate(() => {
    const durations = (globalThis.longTasks = []);
    const note = (list) => durations.push(...list.getEntries().map((entry) => entry.duration));
    new PerformanceObserver(note).observe({ type: "longtask" });
  });
  return swing(page, locator, () => page.evaluate(() => globalThis.longTasks));
}

/** In processor time, because tracing itself takes a core from the page. */
async function longestTask(page, locator) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  const { traceEvents } = JSON.parse(await swing(page, locator, () => browser.stopTracing()));
  const threads = traceEvents
    .filter((event) => event.args?.name === "CrRendererMain")
    .map((event) => event.tid);
  const tasks = traceEvents.filter(
    (event) => event.name === "RunTask" && threads.includes(event.tid),
  );
  return Math.max(...tasks.map((task) => task.tdur ?? 0)) / 1000;
}

/** A slow mobile line: 1.6 Mbit/s, and 150 ms for a round trip. */
const SLOW_LINE = { kilobytesPerSecond: 200, roundTripMs: 150 };

for (const [name, fragment] of [
  ["start page", ""],
  ["Stability", await toLink({})],
]) {
  const { kilobytes, files, milliseconds } = await firstDownload(browser, fragment);
  report(`gzipped before the first picture, ${name}`, kilobytes, {
    unit: " kB",
    atMost: 250,
    aim: 150,
    detail: `${files.length} files, no cache`,
  });
  const slow = await firstDownload(browser, fragment, SLOW_LINE);
  report(`first picture on a slow line, ${name}`, slow.milliseconds / 1000, {
    unit: " s",
    detail: `${(kilobytes / SLOW_LINE.kilobytesPerSecond).toFixed(2)} s for the bytes; ${(milliseconds / 1000).toFixed(2)} s without a limit`,
  });
}

for (const study of ["stability", "iteration", "run"]) {
  const page = await open({ study });
  const targets = {
    z: page.locator(".handle"),
    "the stages": page.getByRole("slider", { name: "Stages" }),
  };
  for (const [name, locator] of Object.entries(targets)) {
    if ((await locator.count()) === 0) continue;
    const long = await longTasks(page, locator.first());
    const longest = await longestTask(page, locator.first());
    const detail = `longest ${longest.toFixed(0)} ms of processor time ${long.join(" ")}`;
    report(`tasks over 50 ms while dragging ${name}, ${study}`, long.length, { atMost: 0, detail });
  }
  await page.close();
}
await browser.close();
site.close();
