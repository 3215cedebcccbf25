import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

const SUB_PATH = "/some/course/stepscope/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".txt": "text/plain",
  ".svg": "image/svg+xml",
};

const PACKET_BYTES = 3000;

/** Waits for a round trip, and then for the bytes. Answers that overlap take turns by the packet. */
function slowLine({ kilobytesPerSecond, roundTripMs }) {
  let freeAt = 0;
  return async (bytes) => {
    let at = Date.now() + roundTripMs;
    await sleep(roundTripMs);
    for (let left = bytes; left > 0; left -= PACKET_BYTES) {
      at = freeAt = Math.max(freeAt, at) + Math.min(left, PACKET_BYTES) / kilobytesPerSecond;
      await sleep(at - Date.now());
    }
  };
}

/**
 * The built site as a plain static host would serve it: from a sub-path, with no special headers.
 * A text put in `replaced` is served in place of its file, as after a new release. Another `folder`
 * of the project may be served, and with `headers`. With a `line`, answers take the time that their
 * gzipped bytes would on it.
 */
export async function hostSite({ folder = "dist/site", headers = {}, line } = {}) {
  const served = [];
  const replaced = new Map();
  const send = line && slowLine(line);
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = pathname.startsWith(SUB_PATH)
      ? pathname.slice(SUB_PATH.length) || "index.html"
      : "missing";
    const body =
      replaced.get(file) ??
      (await readFile(join(import.meta.dirname, "..", folder, file)).catch(() => null));
    if (body) served.push({ file, time: Date.now(), gzipped: () => gzipSync(body).length });
    if (body && line) await send(served.at(-1).gzipped());
    response.writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(file)] ?? "application/octet-stream",
      ...headers,
    });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, served, replaced, close };
}

/** Waits until the picture is final. */
export async function settled(page) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  // Waiting for a selector would soon look only twice a second.
  await page.waitForFunction(() => !!document.querySelector('main[aria-busy="false"]'), null, {
    polling: 25,
    timeout: 90_000,
  });
}

/** Waits until Plotly has drawn the axes, which follow the picture. */
export const axesDrawn = (page) =>
  page.waitForSelector('.axes[data-current="false"]', { state: "detached" });

/** The files that a first visit fetches until its picture is final, their gzipped size, and the time. */
export async function firstDownload(browser, fragment, line) {
  const [site, page] = await Promise.all([
    hostSite({ line }),
    browser.newPage({ viewport: { width: 1440, height: 900 } }),
  ]);
  await page.addInitScript(() => {
    const noteFirstPicture = () => {
      if (document.querySelector('main[aria-busy="false"]')) globalThis.firstPicture ??= Date.now();
    };
    new MutationObserver(noteFirstPicture).observe(document, {
      subtree: true,
      attributeFilter: ["aria-busy"],
    });
  });
  await page.goto(site.url + fragment);
  await settled(page);
  const shownAt = await page.evaluate(() => globalThis.firstPicture);
  const canvases = await page.locator("canvas").count();
  await page.close();
  site.close();
  const files = site.served.filter(({ time }) => time < shownAt);
  return {
    canvases,
    files: files.map(({ file }) => file),
    kilobytes: files.reduce((total, { gzipped }) => total + gzipped(), 0) / 1000,
    milliseconds: shownAt - files[0].time,
  };
}

/** How many colours a canvas holds. It is run in the page. */
export function colourCount(canvas) {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(data.buffer)).size;
}
