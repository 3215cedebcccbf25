import { run, toLink } from "../dist/node/index.js";
import { launchBrowser } from "../scripts/browser.js";
import { hostSite, settled } from "../scripts/site.js";
import { heat, inNewProcess } from "./heat-run.js";
import { ms, report } from "./measure.js";

const ROUNDS = 4;

/**
 * What two workers gain on one, as a share of what the machine gives: two runs on one worker each,
 * side by side against in turn. `secondsOf` times its configs side by side. The three kinds of run
 * take turns, so that a change in the machine's load meets them all, and each counts with its best.
 */
async function reportShare(where, secondsOf) {
  const kinds = [[heat(128, 1)], [heat(128, 2)], [heat(128, 1), heat(128, 1)]];
  const best = kinds.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, configs] of kinds.entries())
      best[k] = Math.min(best[k], Math.max(...(await secondsOf(configs))));
  }
  const [one, two, pair] = best;
  const [gain, ceiling] = [one / two, (2 * one) / pair];
  report(`two workers against two runs, ${where}`, (100 * gain) / ceiling, {
    unit: "%",
    atLeast: 90,
    aim: 97,
    detail: `${gain.toFixed(2)}× of ${ceiling.toFixed(2)}×; ${ms(two)} against ${ms(one)}`,
  });
}

const together = (secondsOf) => (configs) => Promise.all(configs.map(secondsOf));

await reportShare(
  "warm",
  together(async (config) => (await run(config)).figures.seconds),
);
await reportShare(
  "in a new process",
  together(async (config) => (await inNewProcess(config)).seconds),
);

const sizes = [];
for (const n of [4, 64, 202]) sizes.push(await inNewProcess(heat(n, 2)));
const [idle, small, large] = sizes;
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
const largest = await inNewProcess(heat(256, 4, { steps: 5 }));
report("all memory at n = 256 on four workers", largest.megabytes, {
  unit: " MB",
  atMost: 1000,
});

const [site, browser] = await Promise.all([hostSite(), launchBrowser()]);

/** A new page, on which the run waits for a press. */
async function opened(config) {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  await page.goto(site.url + (await toLink(config)));
  await settled(page);
  return page;
}

/** Presses Start, and waits without polling, which would take time from the workers. */
const pressStart = (page) =>
  page.$eval(".overlays button.primary", (button) => {
    const main = document.querySelector("main");
    button.click();
    return new Promise((done) =>
      new MutationObserver(() => main.ariaBusy === "false" && done()).observe(main, {
        attributeFilter: ["aria-busy"],
      }),
    );
  });

await reportShare("on a new page", async (configs) => {
  const pages = await Promise.all(configs.map(opened));
  await Promise.all(pages.map(pressStart));
  const seconds = await Promise.all(
    pages.map((page) => page.getAttribute('[data-figure="seconds"]', "data-value")),
  );
  await Promise.all(pages.map((page) => page.close()));
  return seconds.map(Number);
});

await browser.close();
site.close();
