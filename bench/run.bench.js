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

const PAIRS = 8;

/**
 * In turns, so that a change in the machine's load meets both. The ratio is that of the best times.
 */
function reportPairs(where, pairs, targets = { atLeast: 1.6, aim: 1.9 }) {
  const ratios = pairs.map(([one, two]) => one / two).toSorted((a, b) => a - b);
  const [one, two] = [0, 1].map((k) => Math.min(...pairs.map((pair) => pair[k])));
  const spread = `pairs from ${ratios[0].toFixed(2)} to ${ratios.at(-1).toFixed(2)}`;
  report(`two workers against one, ${where}`, one / two, {
    unit: "×",
    ...targets,
    detail: `${ms(two)} against ${ms(one)}; ${spread}`,
  });
}

async function reportSpeedUp(where, secondsOf, targets) {
  const pairs = [];
  for (let k = 0; k < PAIRS; k++)
    pairs.push([await secondsOf(heat(128, 1)), await secondsOf(heat(128, 2))]);
  reportPairs(where, pairs, targets);
}

/** What the machine itself gives: two runs on one worker each, side by side against in turn. */
async function reportCeiling() {
  const secondsOf = async () => (await run(heat(128, 1, 8))).figures.seconds;
  let [single, together] = [Infinity, Infinity];
  for (let k = 0; k < PAIRS; k++) {
    single = Math.min(single, await secondsOf());
    together = Math.min(together, Math.max(...(await Promise.all([secondsOf(), secondsOf()]))));
  }
  report("two independent runs at once against in turn", (2 * single) / together, { unit: "×" });
}

await reportCeiling();
await reportSpeedUp("in Node", async (config) => (await run(config)).figures.seconds);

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

await reportSpeedUp("each in a new process", (config) => alone(config).seconds, {});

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

const newPage = () =>
  browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });

/** Presses Start, and waits without polling, which would take time from the workers. */
async function start(page, config, place) {
  await page.goto(site.url + (await toLink(config)));
  await settled(page);
  await page.$eval(`${place} button.primary`, (button) => {
    const main = document.querySelector("main");
    button.click();
    return new Promise((done) =>
      new MutationObserver(() => main.ariaBusy === "false" && done()).observe(main, {
        attributeFilter: ["aria-busy"],
      }),
    );
  });
  await page.waitForSelector('.axes[data-current="false"]', { state: "detached" });
}

async function secondsOn(page, config) {
  await start(page, config, ".overlays");
  return Number(await page.getAttribute('[data-figure="seconds"]', "data-value"));
}

/** As the button "Time it" does: by a sweep, whose runs are not drawn. */
async function sweptPair(page, k) {
  // A config that differs in nothing would not be run again.
  const sweep = { over: { workers: [1, 2] }, figures: ["seconds"] };
  await start(page, { ...heat(128, 1 + (k % 2)), sweep }, ".linked");
  return (await page.textContent(".linked figcaption")).match(/\d+(\.\d+)?/g).map(Number);
}

const page = await newPage();
const swept = [];
for (let k = 0; k < PAIRS; k++) swept.push(await sweptPair(page, k));
reportPairs("in Chromium, by a sweep", swept);
await reportSpeedUp("in Chromium, drawn meanwhile", (config) => secondsOn(page, config));
await page.close();
await reportSpeedUp(
  "each on a new page",
  async (config) => {
    const fresh = await newPage();
    return secondsOn(fresh, config).finally(() => fresh.close());
  },
  {},
);

await browser.close();
site.close();
