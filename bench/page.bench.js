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

/** The longest task on the page's thread, from Chromium's own trace, while the pointer swings. */
async function longestTaskWhileDragging(page, locator, reach) {
  const { x, y, width, height } = await locator.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await page.mouse.down();
  for (let k = 0; k < 150; k++) {
    await page.mouse.move(x + width / 2 + reach * Math.sin(k / 12), y + height / 2);
    await page.waitForTimeout(10);
  }
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  await page.mouse.up();
  await settled(page);
  const threads = traceEvents
    .filter((event) => event.args?.name === "CrRendererMain")
    .map((event) => event.tid);
  const tasks = traceEvents.filter(
    (event) => event.name === "RunTask" && threads.includes(event.tid),
  );
  return Math.max(...tasks.map((task) => task.dur ?? 0)) / 1000;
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
    const longest = await longestTaskWhileDragging(page, locator.first(), 140);
    report(`longest task while dragging ${name}, ${study}`, longest, { unit: " ms", atMost: 50 });
  }
  await page.close();
}
await browser.close();
site.close();
