import { execFile } from "node:child_process";
import { promisify } from "node:util";

export const heat = (n, workers, changes) => ({
  study: "run",
  method: { id: "radau-iia", s: 4 },
  splitting: "crout",
  problem: { id: "heat-q1", n },
  steps: 20,
  workers,
  measureRate: false,
  ...changes,
});

/**
 * The first run of a new process: its `seconds`, those of the whole `call`, and the most memory
 * that the process had, with its workers. The system's own peak would count this process too.
 */
export async function inNewProcess(config) {
  const library = new URL("../../dist/node/index.js", import.meta.url);
  const script = `import("${library}").then(async ({ run }) => {
    let peak = 0;
    setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 20).unref();
    const started = performance.now();
    const { seconds } = (await run(${JSON.stringify(config)})).figures;
    const call = (performance.now() - started) / 1000;
    console.log(JSON.stringify({ seconds, call, megabytes: peak / 2 ** 20 }));
  })`;
  return JSON.parse((await promisify(execFile)(process.execPath, ["-e", script])).stdout);
}
