// Drags every slider of each study's default config with the mouse. Each move waits for its picture.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { toLink } from "../dist/node/index.js";
import { launchBrowser } from "../scripts/browser.js";
import { hostSite, settled } from "../scripts/site.js";
import { report } from "./measure.js";
import { watchSliders } from "./slider-watch.js";

const MOVES_A_STUDY = 40;
const THUMB_PIXELS = 16;

const [site, browser] = await Promise.all([hostSite(), launchBrowser()]);
const percentile = (times, share) =>
  times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];

/** To and fro about the default, three notches or 30 pixels each way. Long jobs get half the moves. */
async function drag(page, slider, moves) {
  const address = page.url();
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  const [min, max, start] = await slider.evaluate((e) => [e.min, e.max, e.value].map(Number));
  const notch = (width - THUMB_PIXELS) / (max - min);
  const moveTo = (at) => page.mouse.move(x + THUMB_PIXELS / 2 + (at - min) * notch, y + height / 2);
  const reach = Math.max(3, 30 / notch);
  const [low, high] = [Math.max(min, start - reach), Math.min(max, start + reach)];
  const times = [];
  await moveTo(start);
  await page.mouse.down();
  await page.evaluate(() => globalThis.nextPicture());
  for (let k = 0, at = start, step = Math.max(1, Math.round(7 / notch)); k < moves; k++) {
    if (at + step > high || at + step < low) step = -step;
    await moveTo((at += step));
    const time = await page.evaluate(() => globalThis.nextPicture());
    if (time) times.push(time);
    // Or the last job's next picture would pass for this one's first.
    if (time?.isSolving) await settled(page);
    if (time?.isSolving && 2 * times.length >= moves) break;
  }
  await page.mouse.up();
  await settled(page);
  await page.goto(address);
  await settled(page);
  return times;
}

const cli = join(import.meta.dirname, "../dist/node/cli.js");
const { studies } = JSON.parse(execFileSync(process.execPath, [cli, "list", "--json"]));
for (const { id } of studies) {
  const viewport = { width: 1440, height: 900 };
  // With less motion no animation plays, whose frames would pass for new pictures.
  const page = await browser.newPage({
    viewport,
    serviceWorkers: "block",
    reducedMotion: "reduce",
  });
  await page.addInitScript(watchSliders);
  await page.goto(site.url + (await toLink({ study: id })));
  await settled(page);
  await page.waitForSelector('.axes[data-current="false"]', { state: "detached" });
  const sliders = await page.locator(".control.slider input[type=range]:visible").all();
  const [times, each] = [[], []];
  for (const slider of sliders) {
    const name = await slider.evaluate((input) => input.labels[0].firstChild.textContent);
    const own = await drag(page, slider, Math.ceil(MOVES_A_STUDY / sliders.length));
    times.push(...own);
    if (own.length > 0)
      each.push(
        `${name} ${percentile(
          own.map(({ shown }) => shown),
          0.5,
        ).toFixed(0)}`,
      );
  }
  const [drawn, shown] = ["drawn", "shown"].map((key) =>
    percentile(
      times.map((time) => time[key]),
      0.95,
    ),
  );
  report(`slider to picture, 95th percentile, ${id}`, shown, {
    unit: " ms",
    atMost: 100,
    aim: 16,
    detail: `drawn after ${drawn.toFixed(0)}; ${times.length} moves; medians: ${each.join(", ")}`,
  });
  await page.close();
}
await browser.close();
site.close();
