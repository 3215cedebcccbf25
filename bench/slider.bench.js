// Drags the sliders of each study's default config with the mouse: here, in release 1 and on a page
// that only repaints a canvas, in turns. STUDIES=stability,run limits it to those named.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { toLink } from "../dist/node/index.js";
import { launchBrowser } from "../scripts/browser.js";
import { hostSite, settled } from "../scripts/site.js";
import { report } from "./support/measure.js";
import { siteOfRelease1 } from "./support/release-1.js";
import { watchSliders } from "./support/slider-watch.js";

const MOVES_A_STUDY = Number(process.env.MOVES ?? 24);
const NONSTOP_MOVES = 5 * MOVES_A_STUDY;
const THUMB_PIXELS = 16;
/** From reaching a slider to pressing it. */
const PRESS_MS = 150;
const FRAME_MS = 1000 / 60;
const IN_RELEASE_1 = "stability imex iteration field-of-values factorization predictor run";

const percentile = (times, share) =>
  times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];

async function open(address) {
  // With less motion no animation plays, whose frames would pass for new pictures.
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    reducedMotion: "reduce",
  });
  await page.addInitScript(watchSliders);
  await page.goto(address);
  await settled(page);
  await page.waitForFunction(() => !document.querySelector('.axes[data-current="false"]'));
  const sliders = new Map();
  for (const slider of await page.locator(".control.slider input[type=range]:visible").all())
    sliders.set(await slider.evaluate((input) => input.labels[0].firstChild.textContent), slider);
  return { page, sliders, times: [], medians: new Map(), pictures: 0 };
}

/**
 * To and fro about the start, three notches or 45 pixels each way. Where the notches are fine
 * enough, the moves are of 3 to 11 pixels, unevenly, so that the next value cannot be foreseen.
 */
function* notches({ min, max, start, pixels }) {
  const reach = Math.max(3, 45 / pixels);
  const [low, high] = [Math.max(min, start - reach), Math.min(max, start + reach)];
  for (let k = 1, at = start, sign = 1; ; k++) {
    const step = Math.max(1, Math.round((3 + 8 * ((k * Math.SQRT2) % 1)) / pixels));
    if (at + sign * step > high || at + sign * step < low) sign = -sign;
    yield (at += sign * step);
  }
}

/** Presses a slider. `move` takes it to its next place, and `putBack` undoes the drag. */
async function press({ page, sliders }, name) {
  const [slider, address] = [sliders.get(name), page.url()];
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  const [min, max, start] = await slider.evaluate((e) => [+e.min, +e.max, +e.value]);
  const pixels = (width - THUMB_PIXELS) / (max - min);
  const way = notches({ min, max, start, pixels });
  const moveTo = (at) =>
    page.mouse.move(x + THUMB_PIXELS / 2 + (at - min) * pixels, y + height / 2);
  await moveTo(start);
  await sleep(PRESS_MS);
  await page.mouse.down();
  const putBack = () => page.goto(address).then(() => settled(page));
  return { move: () => moveTo(way.next().value), putBack };
}

/** A move in every frame, whether or not the last has its picture. */
async function dragNonstop(one, name, moves) {
  const { move, putBack } = await press(one, name);
  const [counted, started] = [one.page.evaluate(() => globalThis.countPictures()), Date.now()];
  const sent = [];
  for (let k = 1; k <= moves; k++) {
    sent.push(move());
    await sleep(Math.max(0, started + k * FRAME_MS - Date.now()));
  }
  await Promise.all(sent);
  await one.page.mouse.up();
  one.pictures += await counted;
  await putBack();
}

/** Each move waits for its picture. */
async function drag(one, name, moves) {
  const { page, times, medians } = one;
  const { move, putBack } = await press(one, name);
  const look = () => page.evaluate(() => globalThis.look());
  const own = [];
  for (let k = 0; k < moves; k++) {
    if (k === moves - 1) await look();
    // A hand does not keep time with the screen.
    await sleep(((k * 0.618) % 1) * FRAME_MS);
    await move();
    const time = await page.evaluate(() => globalThis.nextPicture());
    if (time) own.push(time);
  }
  await look();
  await page.mouse.up();
  await settled(page);
  if (!(await page.evaluate(() => globalThis.sawPresentValue())))
    console.log(`  The picture that was timed for ${name} may not be that of its value.`);
  await putBack();
  times.push(...own);
  if (own.length > 0) medians.set(name, percentile(own, 0.5));
}

const release1 = siteOfRelease1();
const [browser, site, peers, oldSite] = await Promise.all([
  launchBrowser(),
  hostSite(),
  hostSite({ folder: "bench/peers" }),
  release1 && hostSite({ folder: release1 }),
]);
const cli = join(import.meta.dirname, "../dist/node/cli.js");
const { studies } = JSON.parse(execFileSync(process.execPath, [cli, "list", "--json"]));
for (const id of process.env.STUDIES?.split(",") ?? studies.map((study) => study.id)) {
  const link = await toLink({ study: id });
  const now = await open(site.url + link);
  const old = oldSite && IN_RELEASE_1.split(" ").includes(id) && (await open(oldSite.url + link));
  const size = await now.page.$eval(".main canvas", ({ width, height }) => `${width}x${height}`);
  const bare = await open(`${peers.url}bare-page.html#${size}`);
  const names = [...now.sliders.keys()].filter((name) => !old || old.sliders.has(name));
  for (const name of names)
    for (const one of old ? [now, old] : [now])
      await drag(one, name, Math.ceil(MOVES_A_STUDY / names.length));
  await drag(bare, "Hue ", MOVES_A_STUDY);
  // A slider that changes no plot in view has no pictures to count.
  const drawing = names.filter((name) => now.medians.has(name) || (old && old.medians.has(name)));
  const nonstop = Math.ceil(NONSTOP_MOVES / drawing.length);
  for (const name of drawing)
    for (const one of old ? [now, old] : [now]) await dragNonstop(one, name, nonstop);

  for (const [what, share] of Object.entries({ median: 0.5, "95th percentile": 0.95 })) {
    const [own, theirs, least] = [now, old, bare].map((one) => one && percentile(one.times, share));
    const against = (time) => `${own.toFixed(0)} ms against ${time.toFixed(0)}`;
    if (old)
      report(`${id}, ${what}: faster than release 1`, theirs / own, {
        unit: "×",
        atLeast: 2,
        detail: against(theirs),
      });
    report(`${id}, ${what}: times the bare page`, own / least, {
      unit: "×",
      aim: 1.5,
      detail: against(least),
    });
  }
  const rate = ({ pictures }) =>
    Math.round((1000 * pictures) / (nonstop * drawing.length * FRAME_MS));
  if (old)
    report(`${id}, nonstop: pictures against release 1`, now.pictures / old.pictures, {
      unit: "×",
      atLeast: 1,
      detail: `${rate(now)} a second against ${rate(old)}`,
    });
  else report(`${id}, nonstop: pictures a second`, rate(now), {});
  const listed = ({ medians }) =>
    [...medians].map(([name, ms]) => `${name} ${ms.toFixed(0)}`).join(", ");
  console.log(`    ${now.times.length} moves; medians: ${listed(now)}`);
  if (old) console.log(`    in release 1: ${listed(old)}`);
  for (const one of [now, old, bare]) if (one) await one.page.close();
}
await browser.close();
for (const one of [site, peers, oldSite]) one?.close();
