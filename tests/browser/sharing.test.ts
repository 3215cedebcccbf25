import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { encode } from "uqr";
import { expect, onTestFinished, test } from "vitest";
import { seededRandom } from "../../src/math/sequences";
import { decodeLink, encodeLink } from "../../src/studies/framework/config/links";
import { figure, press, serveApp, settled } from "../support/browser";
import { CLI, stepscope } from "../support/cli";
import { cellsOf } from "../support/csv";

const open = serveApp();

async function openMenu(page, panel) {
  await page.keyboard.press("Escape");
  await page.locator(`${panel} .export > button`).press("Enter");
  await page.getByRole("button", { name: "Command" }).waitFor();
}

async function saved(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).press("Enter"),
  ]);
  return readFileSync(await download.path());
}

/** The menu's command prints the saved CSV, but for the last digits of Node's own exp and log. */
async function expectSameFromCommand(page) {
  const csv = String(await saved(page, "CSV"));
  await press(page, "Command");
  const [, ...args] = (await page.getByLabel("Command").inputValue()).split(" ");
  const { stdout } = stepscope(args.map((word) => word.replaceAll('"', "")));
  const [cells, printed] = [csv, stdout].map((text) => cellsOf(text).flat());
  const differs = (cell, k) =>
    cell !== printed[k] && !(Math.abs(cell - printed[k]) < 1e-12 * (1 + Math.abs(cell)));
  expect([printed.length, cells.find(differs)]).toEqual([cells.length, undefined]);
  return cells;
}

const parsedSvg = (page, svg) =>
  page.evaluate((text) => {
    const file = new DOMParser().parseFromString(text, "image/svg+xml");
    const all = (selector, read) => [...file.querySelectorAll(selector)].map(read);
    return {
      texts: all("text", (node) => node.textContent),
      tags: [...new Set(all("*", (node) => node.localName))].join(" "),
    };
  }, String(svg));

/** Each picture's pixels, brought to the size of the first. */
const pixelsOf = (page, files) =>
  page.evaluate(
    async (list) => {
      let size;
      const pictures = [];
      for (const [type, base64] of list) {
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        const image = new Image();
        image.src = URL.createObjectURL(new Blob([bytes], { type }));
        await image.decode();
        size ??= [image.width, image.height].map((side) => Math.round(side / 4));
        const pen = new OffscreenCanvas(...size).getContext("2d");
        pen.imageSmoothingQuality = "high";
        const full = await createImageBitmap(image, {
          resizeWidth: 16 * size[0],
          resizeHeight: 16 * size[1],
        });
        pen.drawImage(full, 0, 0, ...size);
        pictures.push({ width: image.width, bytes: [...pen.getImageData(0, 0, ...size).data] });
      }
      return pictures;
    },
    files.map(([type, file]) => [type, file.toString("base64")]),
  );

test("a zoomed plot leaves as SVG, PNG and CSV by keyboard, and its command gives the same", async () => {
  const page = await open({ method: "euler", compare: [{ method: "rk4" }] });
  const scripts = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .map(({ name }) => name)
        .join(),
    );
  expect(await scripts()).not.toMatch(/ExportMenu|ShareDialog/);
  await press(page, "Zoom in");
  await page.waitForSelector('.main .axes[data-current="true"]');
  const onScreen = await page.locator(".main :is(h2, .legend li, .handle i)").allTextContents();

  await openMenu(page, ".main");
  expect(await scripts()).toMatch(/ExportMenu/);
  const [svg, png] = [await saved(page, "SVG"), await saved(page, "PNG")];
  expect(onScreen.length).toBeGreaterThan(3);
  // A figure has no caption to say whose the zeros are.
  const inPrint = onScreen.map((text) => (text === "zeros" ? "zeros (Explicit Euler)" : text));
  expect((await parsedSvg(page, svg)).texts).toEqual(
    expect.arrayContaining([...inPrint, "Re z", "Im z", "|R|", "0.75", "100"]),
  );
  const [vector, raster] = await pixelsOf(page, [
    ["image/svg+xml", svg],
    ["image/png", png],
  ]);
  expect([vector.width, raster.width]).toEqual(
    [96, 600].map((dpi) => Math.round((8.5 / 2.54) * dpi)),
  );
  const share = (test) => vector.bytes.filter(test).length / vector.bytes.length;
  expect(share((byte) => byte < 240)).toBeGreaterThan(0.2);
  expect(share((byte, k) => Math.abs(byte - raster.bytes[k]) > 32)).toBeLessThan(0.005);

  expect((await expectSameFromCommand(page)).includes("field")).toBe(true);

  await openMenu(page, ".verdict");
  expect(String(await saved(page, "LaTeX"))).toContain("Order & $1$ & $4$ \\\\");
  await expectSameFromCommand(page);
  await page.keyboard.press("Escape");
  expect(await page.locator(":focus").textContent()).toMatch(/Export the figures/);
});

test("under the local server's policy a run is drawn, kept offline, and exported at its frame", async () => {
  const server = spawn(process.execPath, [CLI, "--port", "0"]);
  onTestFinished(() => void server.kill());
  const [url] = /http:\S+/.exec(String(await once(server.stdout, "data")));
  const config = { study: "run", problem: { id: "heat-q1", n: 8 }, workers: 2 };
  const page = await open(url + (await encodeLink(config)), { serviceWorkers: "allow" });
  const policy = (await fetch(url)).headers.get("content-security-policy");
  expect(await page.getAttribute("meta[http-equiv=Content-Security-Policy]", "content")).toBe(
    policy,
  );
  expect(policy).toMatch(/default-src 'none'; script-src 'self';/);
  expect(policy).not.toMatch(/eval|\*|\/\/|https?:|data:/);
  const workerPolicy = (await fetch(page.workers()[0].url())).headers.get(
    "content-security-policy",
  );
  expect(workerPolicy).toBe(policy.replace("script-src 'self'", "$& 'wasm-unsafe-eval'"));

  expect(await figure(page, "measuredRate")).toBeGreaterThan(0);
  await page.waitForSelector('.main .axes[data-current="true"]');
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  expect(
    await page.evaluate(async () => (await document.fonts.load("1em KaTeX_Main")).length),
  ).toBe(1);

  await page.getByRole("slider", { name: "Frame" }).first().fill("1");
  const moment = await page.textContent(".player .note");
  await openMenu(page, '[data-panel="animation"]');
  expect((await parsedSvg(page, await saved(page, "SVG"))).texts[0]).toContain(moment);
  expect(String((await saved(page, "PNG")).subarray(1, 4))).toBe("PNG");
  await expectSameFromCommand(page);
});

test("a size and labels for print are kept in the link, whose command writes the same PDF", async () => {
  const page = await open({ sweep: { over: { "method.s": [1, 2, 3] }, figures: ["order"] } });
  await openMenu(page, '[data-panel="sweep"]');
  await page.getByLabel("Width, cm").fill("12");
  await page.getByLabel("Height, cm").fill("1");
  await page.getByRole("alert").getByText("from 2 to 100").waitFor();
  await page.getByLabel("Height, cm").fill("7");
  await page.getByText("Edit the labels").click();
  await page.getByLabel("Vertical axis").fill("$\\rho_1$");
  await page.getByAltText("12.0 × 7.0 cm").waitFor();
  const pdf = await saved(page, "PDF");
  expect(String(pdf)).toContain("/MediaBox[0 0 340.157 198.425]");

  await press(page, "For a Makefile");
  const [, ...args] = (await page.getByLabel("Command").inputValue())
    .replaceAll('"', "")
    .split(" ");
  const { print } = (await decodeLink(args[1])).view;
  expect(print).toEqual({ width: 12, height: 7, labels: { sweep: { y: "$\\rho_1$" } } });
  const folder = mkdtempSync(join(tmpdir(), "stepscope-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  stepscope(args.with(-1, join(folder, "a.pdf")));
  expect(readFileSync(join(folder, "a.pdf")).equals(pdf)).toBe(true);
});

test("a sorted table is exported in the order on screen", async () => {
  const page = await open({ study: "iteration" });
  const table = page.locator("figure.table").first();
  await table.locator("th button").first().click();
  await table.locator("th button").first().click();
  const shown = await table.locator("tbody td:first-child").allTextContents();
  expect(shown).toEqual(shown.toSorted((a, b) => b.localeCompare(a)));
  await openMenu(page, `[data-panel="${await table.getAttribute("data-panel")}"]`);
  const rows = cellsOf(String(await saved(page, "CSV"))).slice(1);
  expect(rows.map(([name]) => name)).toEqual(shown);
});

test("names from a link stay text in the page, in Plotly, in SVG and in CSV", async () => {
  const names = ['<a href="//a.invalid">a</a>', "$\\href{a}{b}$", "</text><script>&\u0001", "+2"];
  const over = { "method.s": names };
  const page = await open({ sweep: { over, figures: ["order"] } });
  const sweep = '[data-panel="sweep"]';
  await page.waitForSelector(`${sweep} .axes[data-current="true"]`);
  expect(await page.locator(`${sweep} .xtick text`).allTextContents()).toEqual(names);
  expect(await page.textContent(".verdict")).toContain(names[0]);
  expect(await page.locator("main :is(a, script)").count()).toBe(0);

  await openMenu(page, sweep);
  const { texts, tags } = await parsedSvg(page, await saved(page, "SVG"));
  expect(texts.join("")).toContain(names.join("").replace("\u0001", " "));
  expect(tags).toBe("svg title desc defs path clipPath rect g use text");
  const cells = cellsOf(String(await saved(page, "CSV"))).flat();
  expect(cells).toContain("'+2");
});

test("a config is saved and opened, a bad file loses nothing, and a long link is warned of", async () => {
  const page = await open({ method: { id: "gauss", s: 3 } });
  const dialog = page.getByRole("dialog");
  const choose = (buffer) =>
    dialog.locator("input[type=file]").setInputFiles({ name: "a.json", mimeType: "", buffer });
  await press(page, "Share");
  const link = await dialog.getByLabel("Link").inputValue();
  const file = await saved(page, "Save config");
  expect(JSON.parse(file)).toEqual(await decodeLink(link));
  const dark = encode(link, { ecc: "L", boostEcc: true }).data.flat().filter(Boolean);
  expect((await page.getAttribute(".qr path", "d")).match(/M/g)).toHaveLength(dark.length);

  for (const [text, cause] of [
    ['{\n "method": "rk4",\n}', "Line 2"],
    ['{ "method": { "id": "gauss", "s": 999 } }', "128"],
  ]) {
    await choose(Buffer.from(text));
    await dialog.getByRole("alert").filter({ hasText: cause }).waitFor();
    expect([page.url(), await figure(page, "order")]).toEqual([link, 6]);
  }

  const random = seededRandom(1);
  for (const [digits, warning, codes] of [
    [3500, "for some mail", 1],
    [7000, "for a QR code", 0],
  ]) {
    const noise = Array.from({ length: digits }, () => Math.floor(10 * random())).join("");
    const text = JSON.stringify({ method: { text: `% ${noise}\nA = [0]\nb = [1]` } });
    await choose(Buffer.from(`\uFEFF${text}`, "utf16le"));
    await dialog.waitFor({ state: "detached" });
    expect(await figure(page, "order")).toBe(1);
    await press(page, "Share");
    await dialog.getByText(`too long ${warning}`).waitFor();
    expect(await page.locator(".qr").count()).toBe(codes);
  }
  await choose(file);
  await dialog.waitFor({ state: "detached" });
  expect(await figure(page, "order")).toBe(6);

  await page.getByRole("link", { name: "Papers" }).click();
  await press(page, "Share");
  expect(await dialog.getByLabel("Link").inputValue()).toMatch(/#\/papers$/);
});

test("each snippet works in a sandbox on another origin's page", async () => {
  const app = await open({ method: "rk4" });
  await press(app, "Share");
  const snippets = {};
  for (const name of ["Full", "Minimal", "None"]) {
    await app.getByRole("radio", { name }).check();
    snippets[`/${name}`] = await app.getByLabel("Snippet").inputValue();
    expect(snippets[`/${name}`]).toContain('sandbox="allow-scripts allow-same-origin"');
  }
  await app.close();
  const host = createServer(({ url }, response) => {
    response.setHeader("content-type", "text/html");
    response.end(`<main aria-busy="false">${snippets[url]}</main>`);
  });
  await once(host.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => host.close().closeAllConnections());
  const origin = `http://localhost:${host.address().port}`;
  const page = await open(origin);

  for (const [name, shown] of Object.entries({ None: [0, 0], Minimal: [0, 1], Full: [1, 1] })) {
    await page.goto(`${origin}/${name}`);
    await page.frameLocator("iframe").locator(".handle").waitFor();
    const frame = page.frames()[1];
    await settled(frame);
    const count = (selector) => frame.locator(selector).count();
    expect([await count("nav"), await count(".controls")]).toEqual(shown);
    const state = async () => [
      await frame.textContent(".main figcaption"),
      await page.evaluate(() => history.length),
    ];
    const [caption, entries] = await state();
    await frame.locator(".handle").press("Shift+ArrowLeft");
    await settled(frame);
    expect(await state()).toEqual([expect.not.stringContaining(caption), entries]);
  }

  const frame = page.frames()[1];
  await press(frame, "Share");
  await press(frame, "Copy link");
  await frame.getByText("Copied.").waitFor();
  await frame.getByRole("dialog").press("Escape");
  await press(frame, "Export");
  await press(frame, "Copy");
  await frame.locator(".controls").getByText("Copied.").waitFor();
});

test("the minimal frame of a run shows its whole verdict", async () => {
  const page = await open(`?controls=minimal${await encodeLink({ study: "run" })}`);
  for (const width of [1100, 700, 360]) {
    await page.setViewportSize({ width, height: 560 });
    const [words, box] = await Promise.all(
      [".words", ".few"].map((part) => page.locator(part).boundingBox()),
    );
    expect(words.y).toBeGreaterThanOrEqual(box.y);
    expect(words.y + words.height).toBeLessThanOrEqual(Math.min(560, box.y + box.height));
  }
});

test("a link that holds 50 MB is refused, and the app works", async () => {
  const page = await open(`#v1=${deflateSync(Buffer.alloc(5e7)).toString("base64url")}`);
  expect(await page.getByRole("alert").textContent()).toMatch(/limit of 1 MB/);
  expect(await figure(page, "order")).toBe(7);
});
