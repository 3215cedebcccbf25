import { spawnSync } from "node:child_process";

export const CLI = new URL("../../dist/node/cli.js", import.meta.url).pathname;

export function stepscope(args, input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  return {
    status,
    stdout,
    stderr,
    lines: () =>
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
  };
}
