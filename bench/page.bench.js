import { toLink } from "../dist/node/index.js";
import { launchBrowser } from "../scripts/browser.js";
import { hostSite, settled } from "../scripts/site.js";
import { report } from "./measure.js";

const [site, browser] = await Promise.all([hostSite(), launchBrowser()]);

async function open(config) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(() => {
    const noteFirstPicture = () => {
      if (document.querySelector('main[aria-busy="false"]')) globalThis.firstPicture ??= Date.now();
    };
    new MutationObserver(noteFirstPicture).observe(document, {
      subtree: true,
      attributeFilter: ["aria-busy"],
    });
  });
  await page.goto(site.url + (await toLink(config)));
  await settled(page);
  await page.waitForSelector('.axes[data-current="false"]', { state: "detached" });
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
  await page.waitForSelector('.axes[data-current="false"]', { state: "detached" });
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

const first = await open({});
const shownAt = await first.evaluate(() => globalThis.firstPicture);
const kilobytes = (files) => files.reduce((total, file) => total + file.gzipped(), 0) / 1000;
report(
  "gzipped transfer before the first picture, no cache",
  kilobytes(site.served.filter(({ time }) => time <= shownAt)),
  {
    unit: " kB",
    atMost: 650,
    aim: 250,
  },
);
await first.close();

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
