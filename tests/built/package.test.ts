import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { sync as launch } from "cross-spawn";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const scratch = mkdtempSync(join(tmpdir(), "stepscope-"));
const [packed, user] = [join(scratch, "packed"), join(scratch, "a user")];
const installed = join(user, "node_modules/stepscope");
const bin = join(user, "node_modules/.bin/stepscope");

/** On Windows npm and its shims are batch files, which Node does not launch by itself. */
function output(command, args, options = {}) {
  const { error, status, stdout, stderr } = launch(command, args, {
    cwd: user,
    encoding: "utf8",
    ...options,
  });
  if (error || status !== 0) throw error ?? new Error(stdout + stderr);
  return stdout;
}

beforeAll(() => {
  // Packing would build again, under the feet of the other tests, so a copy without that is packed.
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  cpSync(join(root, "dist"), join(packed, "dist"), { recursive: true });
  writeFileSync(join(packed, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = output("npm", ["pack", "--silent"], { cwd: packed }).trim();
  mkdirSync(user);
  writeFileSync(join(user, "package.json"), '{ "type": "module" }');
  output("npm", ["install", "--offline", "--no-audit", join(packed, tarball)]);
});
afterAll(() => rmSync(scratch, { recursive: true }));

test.each(["node", "site"])("dist/%s comes with its licences", (folder) => {
  expect(readFileSync(join(installed, "dist", folder, "licences.txt"), "utf8")).toMatch(
    /^mathjs /m,
  );
});

test("a global install from a git URL outlasts npm's temporary clone", () => {
  // The real build is too slow for this. The stand-in has the same first step.
  const [source, prefix] = [join(scratch, "source"), join(scratch, "global")];
  const manifest = { name: "stand-in", version: "1.0.0", type: "module", bin: "cli.js" };
  const scripts = { prepare: "node prepare.js" };
  cpSync(join(root, "scripts/prepare.js"), join(source, "prepare.js"));
  writeFileSync(join(source, "package.json"), JSON.stringify({ ...manifest, scripts }));
  writeFileSync(join(source, "install-dependencies.js"), "");
  writeFileSync(join(source, "cli.js"), '#!/usr/bin/env node\nconsole.log("there");');
  const author = ["-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "All"]])
    output("git", args, { cwd: source });
  const url = `git+${pathToFileURL(source)}`;
  output("npm", ["install", "--global", "--offline", "--no-audit", "--prefix", prefix, url]);
  const shim = join(prefix, process.platform === "win32" ? "" : "bin", "stand-in");
  expect(output(shim, [])).toBe("there\n");
});

test("check reads a method", () => {
  const file = join(root, "tests/fixtures/inputs/cash-karp.jl");
  expect(output(bin, ["check", file, "--order", "5"])).toMatch(/order/i);
});

test("run works with workers", () => {
  const config = { study: "run", problem: { id: "heat-q1", n: 64 }, steps: 2, workers: 2 };
  const input = JSON.stringify({ ...config, measureRate: false });
  expect(JSON.parse(output(bin, ["run", "-"], { input })).figures.status).toBe("finished");
});

test("plot writes a PNG of the size asked for", () => {
  const size = ["--width", "10.16", "--height", "7.62", "--dpi", "100"];
  output(bin, ["plot", "-", "--output", "a.png", ...size], { input: '{ "method": "rk4" }' });
  const png = readFileSync(join(user, "a.png"));
  const header = [png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)];
  expect(header).toEqual(["PNG", 400, 300]);
  // Pixels to a metre.
  expect(png.readUInt32BE(png.indexOf("pHYs") + 4)).toBe(3937);
  expect(png.length).toBeGreaterThan(10_000);
});

test("the library imports, and its types hold", () => {
  const script = `
    import { run, sampleField, type Config } from "stepscope";
    const config: Config = { study: "stability", method: { id: "rk4" } };
    const result = await run(config);
    if (!("error" in result)) console.log(result.figures.order);
    // @ts-expect-error: a window is needed.
    export const wrong = () => sampleField(config);`;
  writeFileSync(join(user, "main.ts"), script);
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022"];
  output(join(root, "node_modules/.bin/tsc"), [...flags, "main.ts"]);
  expect(output(process.execPath, ["main.js"])).toBe("4\n");
});

test("the library for pages imports without a DOM, and its types hold", () => {
  const script = `
    import * as library from "stepscope/browser";
    const result = await library.run({ study: "run", steps: 2, measureRate: false });
    if (!("error" in result)) console.log(Object.keys(library).join(), result.figures.status);
    export function watch(view = document.createElement("stepscope-view")) {
      view.config = { method: "rk4" };
      view.addEventListener("change", ({ detail }) => detail.config.study);
      // @ts-expect-error: the figures come with the result.
      view.addEventListener("change", ({ detail }) => detail.figures);
    }`;
  writeFileSync(join(user, "page.ts"), script);
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022"];
  output(join(root, "node_modules/.bin/tsc"), [...flags, "page.ts"]);
  expect(output(process.execPath, ["page.js"])).toBe("fromLink,run,sampleField,toLink finished\n");
});

describe("the server", () => {
  let server, port;
  beforeAll(async () => {
    // Not through the shim: on Windows, ending that would leave the server running.
    server = spawn(process.execPath, [join(installed, "dist/node/cli.js"), "--port", "0"]);
    port = Number(/localhost:(\d+)/.exec(String(await once(server.stdout, "data")))[1]);
  });
  afterAll(() => server.kill());

  /** Unlike fetch, this sends the path as it is written. */
  const statusOf = (path, host = "127.0.0.1") =>
    new Promise((done) =>
      get({ host, port, path }, (response) => done(response.resume().statusCode)).on(
        "error",
        (error) => done(error.code),
      ),
    );

  test("serves the site", async () => {
    expect(await statusOf("/")).toBe(200);
  });

  test("lets a notebook on another port import the library", async () => {
    const { headers } = await fetch(`http://127.0.0.1:${port}/browser.js`, { method: "HEAD" });
    expect(headers.get("access-control-allow-origin")).toBe("*");
  });

  test.each(["/../node/cli.js", "/%2e%2e/node/cli.js", "/..%2f..%2fpackage.json", "/%", "/%00"])(
    "has nothing at %s",
    async (path) => {
      expect(await statusOf(path)).toBe(404);
    },
  );

  // On Linux every 127.x.y.z is this machine, and a server on all interfaces would answer there.
  test.runIf(process.platform === "linux")("listens on one address only", async () => {
    expect(await statusOf("/", "127.0.0.2")).toBe("ECONNREFUSED");
  });
});
