// node scripts/tour-pictures.js [NAME …] retakes docs/guide/pictures/NAME.png from the built site.
// Each picture shows the config that comes directly before it in the guide, and "start" the start page.
// Of a config with a sweep, only the sweep's plot is shown.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import { toLink } from "../dist/node/index.js";
import { launchBrowser } from "./browser.js";
import { hostSite, settled } from "./site.js";

const GUIDE = join(import.meta.dirname, "../docs/guide");
const CONFIG_AND_PICTURE = /```json\n([^`]*)```\s*!\[[^\]]*\]\(pictures\/([\w-]+)\.png\)/g;
const viewport = { width: 1280, height: 800 };

/** Runs in the page, whose canvas decodes the screenshot: each pixel as 0xBBGGRR. */
async function pixelsOf(base64) {
  const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes]));
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  return Array.from(new Uint32Array(data.buffer), (pixel) => pixel & 0xffffff).join();
}

const channels = (colour) => [colour & 255, (colour >> 8) & 255, colour >> 16];
const distance = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

/** Adds the colour that is worst served, weighed by its use, until the palette is full. */
function quantised(pixels) {
  const counts = new Map();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const colours = [...counts].map(([pixel, count]) => ({ pixel, count, rgb: channels(pixel) }));
  const need = ({ count, gap = 1e6 }) => Math.sqrt(count) * gap;
  const palette = [];
  while (palette.length < 256) {
    const { rgb } = colours.reduce((worst, it) => (need(it) > need(worst) ? it : worst));
    for (const colour of colours) {
      const gap = distance(colour.rgb, rgb);
      if (!(gap >= colour.gap)) Object.assign(colour, { gap, index: palette.length });
    }
    palette.push(rgb);
  }
  const indices = new Map(colours.map(({ pixel, index }) => [pixel, index]));
  return { palette, indices: pixels.map((pixel) => indices.get(pixel)) };
}

const word = (n) => Buffer.from([n >>> 24, n >>> 16, n >>> 8, n]);

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

/** A PNG with a palette, which is a third of the screenshot's size. */
function smallPng(pixels, { width, height }) {
  const { palette, indices } = quantised(pixels);
  // Each row begins with its filter, 0 for none.
  const rows = Buffer.alloc((width + 1) * height);
  indices.forEach((index, k) => (rows[k + 1 + Math.floor(k / width)] = index));
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.concat([word(width), word(height), Buffer.from([8, 3, 0, 0, 0])])),
    chunk("PLTE", Buffer.from(palette.flat())),
    chunk("IDAT", deflateSync(rows, { level: 9 })),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

const wanted = process.argv.slice(2);
const pictures = readdirSync(GUIDE)
  .filter((file) => file.endsWith(".md"))
  .flatMap((file) => [...readFileSync(join(GUIDE, file), "utf8").matchAll(CONFIG_AND_PICTURE)])
  .map(([, json, name]) => ({ name, config: JSON.parse(json) }))
  .concat({ name: "start" })
  .filter(({ name }) => wanted.length === 0 || wanted.includes(name));

const [site, browser] = await Promise.all([hostSite(), launchBrowser()]);
for (const { name, config } of pictures) {
  const page = await browser.newPage({ viewport, serviceWorkers: "block" });
  await page.goto(site.url + (config ? await toLink(config) : ""));
  await settled(page);
  if (!config)
    await page
      .getByRole("button", { name: "PDE" })
      .click()
      .then(() => settled(page));
  else await page.waitForSelector('.axes[data-current="false"]', { state: "detached" });
  const shot = await (config?.sweep ? page.locator('[data-panel="sweep"]') : page).screenshot();
  const size = { width: shot.readUInt32BE(16), height: shot.readUInt32BE(20) };
  const pixels = (await page.evaluate(pixelsOf, shot.toString("base64"))).split(",").map(Number);
  writeFileSync(join(GUIDE, "pictures", `${name}.png`), smallPng(pixels, size));
  await page.close();
}
await browser.close();
site.close();
