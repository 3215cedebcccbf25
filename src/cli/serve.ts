import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { CONTENT_POLICY, WORKER_POLICY } from "../core/content-policy";
import { quote, Refusal } from "../core/refusal";
import { DONE, type Command } from "./command";
import { print } from "./output";

/** Not a port that development servers favour: the offline copy would answer in their place. */
const USUAL_PORT = 7837;

async function listen(server: Server, port: number): Promise<boolean> {
  return once(server.listen(port, "127.0.0.1"), "listening").then(
    () => true,
    () => false,
  );
}

function openInBrowser(url: string): void {
  const opener = { darwin: "open", win32: "explorer" }[process.platform as string] ?? "xdg-open";
  // Without a desktop there is nothing to open, and the address has been printed.
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

export const serve: Command = {
  usage: "[--port N] [--open]",
  summary: "serve the app on localhost",
  options: { port: { type: "string" }, open: { type: "boolean" } },
  operands: [0, 0],
  async run(_, { port, open }) {
    const asked = port === undefined ? USUAL_PORT : Number(port);
    if (!Number.isInteger(asked) || asked < 0 || asked > 65535) {
      throw new Refusal(
        "usage",
        `--port must be a whole number from 0 to 65535, not ${quote(port)}.`,
      );
    }
    // The files are listed once, and only those are ever served.
    const site = sirv(fileURLToPath(new URL("../site", import.meta.url)), {
      etag: true,
      maxAge: 0,
      setHeaders(response, path) {
        const policy = /\.worker-[\w-]+\.js$/.test(path) ? WORKER_POLICY : CONTENT_POLICY;
        response.setHeader("Content-Security-Policy", policy);
        // A notebook on another port imports the library.
        if (path === "/browser.js") response.setHeader("Access-Control-Allow-Origin", "*");
      },
    });
    const server = createServer(site);
    if (!(await listen(server, asked)) && (port !== undefined || !(await listen(server, 0)))) {
      throw new Refusal("port-in-use", `Port ${asked} cannot be used. Choose another with --port.`);
    }
    const url = `http://localhost:${(server.address() as AddressInfo).port}/`;
    await print(`Stepscope is at ${url}`);
    if (open) openInBrowser(url);
    return DONE;
  },
};
