import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

const SUB_PATH = "/some/course/stepscope/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".txt": "text/plain",
  ".svg": "image/svg+xml",
};

/**
 * The built site as a plain static host would serve it: from a sub-path, with no special headers.
 * A text put in `replaced` is served in place of its file, as after a new release. Another `folder`
 * of the project may be served, and with `headers`.
 */
export async function hostSite({ folder = "dist/site", headers = {} } = {}) {
  const served = [];
  const replaced = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = pathname.startsWith(SUB_PATH)
      ? pathname.slice(SUB_PATH.length) || "index.html"
      : "missing";
    const body =
      replaced.get(file) ??
      (await readFile(join(import.meta.dirname, "..", folder, file)).catch(() => null));
    if (body) served.push({ file, time: Date.now(), gzipped: () => gzipSync(body).length });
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

/** How many colours a canvas holds. It is run in the page. */
export function colourCount(canvas) {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(data.buffer)).size;
}
