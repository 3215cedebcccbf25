import { spawnSync } from "node:child_process";
import { run, toLink } from "../dist/node/index.js";
import { launchBrowser } from "../scripts/browser.js";
import { hostSite, settled } from "../scripts/site.js";
import { ms, report } from "./measure.js";

const heat = (n, workers, steps = 20) => ({
  study: "run",
  method: { id: "radau-iia", s: 4 },
  splitting: "inverse-lu",
  problem: { id: "heat-q1", n },
  steps,
  workers,
  measureRate: false,
});

/** In turns, so that a change in the machine's load meets both. */
async function reportSpeedUp(where, secondsOf) {
  const best = [Infinity, Infinity];
  for (let k = 0; k < 6; k++) {
    best[k % 2] = Math.min(best[k % 2], await secondsOf(heat(128, 1 + (k % 2))));
  }
  report(`two workers against one, in ${where}`, best[0] / best[1], {
    unit: "×",
    atLeast: 1.6,
    detail: `${ms(best[1])} against ${ms(best[0])}`,
  });
}

/** What the machine itself gives: two runs on one worker each, side by side against in turn. */
async function reportCeiling() {
  const secondsOf = async () => (await run(heat(128, 1, 8))).figures.seconds;
  const single = Math.min(await secondsOf(), await secondsOf());
  const together = Math.max(...(await Promise.all([secondsOf(), secondsOf()])));
  report("two independent runs at once against in turn", (2 * single) / together, { unit: "×" });
}

await reportCeiling();
await reportSpeedUp("Node", async (config) => (await run(config)).figures.seconds);

/** In a process of its own, whose memory counts the workers too. The system's own peak would count this one. */
function alone(config) {
  const library = new URL("../dist/node/index.js", import.meta.url);
  const script = `import("${library}").then(async ({ run }) => {
    let peak = 0;
    setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 5).unref();
    const { seconds } = (await run(${JSON.stringify(config)})).figures;
    console.log(JSON.stringify({ seconds, megabytes: peak / 2 ** 20 }));
  })`;
  return JSON.parse(spawnSync(process.execPath, ["-e", script], { encoding: "utf8" }).stdout);
}

const [idle, small, large] = [4, 64, 202].map((n) => alone(heat(n, 2)));
report("time from n = 64 to n = 202", large.seconds / small.seconds, {
  unit: "×",
  atMost: 45,
  detail: `${ms(large.seconds)} against ${ms(small.seconds)}`,
});
const [more, some] = [large, small].map(({ megabytes }) => megabytes - idle.megabytes);
report("memory from n = 64 to n = 202, beyond that of n = 4", more / some, {
  unit: "×",
  atMost: 18,
  detail: `${Math.round(more)} MB against ${Math.round(some)} MB`,
});
report("all memory at n = 256 on four workers", alone(heat(256, 4, 5)).megabytes, {
  unit: " MB",
  atMost: 1000,
});

const [site, browser] = await Promise.all([hostSite(), launchBrowser()]);

async function onPage(config, read) {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  await page.goto(site.url + (await toLink(config)));
  await settled(page);
  const result = await read(page);
  await page.close();
  return result;
}

await reportSpeedUp("Chromium", (config) =>
  onPage(config, async (page) => {
    await page.locator(".overlays button.primary").click();
    const figure = page.locator('[data-figure="seconds"]');
    return Number(await figure.getAttribute("data-value", { timeout: 120_000 }));
  }),
);

await browser.close();
site.close();
