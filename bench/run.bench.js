import { run, toLink } from "../dist/node/index.js";
import { launchBrowser } from "../scripts/browser.js";
import { axesDrawn, hostSite, settled } from "../scripts/site.js";
import { heat, inNewProcess } from "./support/heat-run.js";
import { ms, report } from "./support/measure.js";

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
const LARGEST = {
  "heat-q1": { steps: 5 },
  "Newton's method": { problem: { id: "nonlinear-parabolic", N: 256 }, reference: "none" },
};
for (const [name, changes] of Object.entries(LARGEST)) {
  const { megabytes } = await inNewProcess(heat(256, 4, changes));
  report(`all memory at n = 256 on four workers, ${name}`, megabytes, {
    unit: " MB",
    atMost: 1000,
  });
}

const [site, browser] = await Promise.all([hostSite(), launchBrowser()]);

/** A new page that shows its first picture, and has run nothing. */
async function newPage() {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  await page.goto(site.url + (await toLink({ study: "stability" })));
  await settled(page);
  await axesDrawn(page);
  return page;
}

/** Follows a link and presses Start if it must. Polling would take time from the workers. */
const secondsOn = (page, link) =>
  page.evaluate((hash) => {
    location.hash = hash;
    return new Promise((done) => {
      const look = () => {
        const start = document.querySelector(".overlays button.primary");
        if (start?.textContent === "Start") start.click();
        const seconds = document.querySelector('[data-figure="seconds"]')?.dataset.value;
        if (seconds) done(Number(seconds));
      };
      new MutationObserver(look).observe(document, { subtree: true, childList: true });
    });
  }, link);

await reportShare("on a new page", async (configs) => {
  const links = await Promise.all(configs.map(toLink));
  const pages = await Promise.all(configs.map(newPage));
  const seconds = await Promise.all(pages.map((page, k) => secondsOn(page, links[k])));
  await Promise.all(pages.map((page) => page.close()));
  return seconds;
});

await browser.close();
site.close();
