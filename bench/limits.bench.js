import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { PAST_LIMITS } from "../tests/support/past-limits.js";
import { bestOf, report } from "./support/measure.js";

const CLI = join(import.meta.dirname, "../dist/node/cli.js");

/** Within the limit on text, so that each has to be read before it can be refused. */
const USELESS = Object.entries({
  prose: "The method of order 3 has 2 stages.\n",
  assignments: "value = 0.123456789 * other\n",
  numbers: "0.123456789 ",
  rows: "0.5 0.25 0.125 0.0625\n",
  LaTeX: "\\frac{1}{2} & \\sqrt{3} \\\\\n",
}).map(([name, unit]) => {
  const text = unit.repeat(Math.floor(990_000 / (JSON.stringify(unit).length - 2)));
  return { name: `1 MB of ${name}`, line: JSON.stringify({ method: { text } }), atMost: 2 };
});

// The times are those of the whole command, with the start of Node.
for (const { name, line, atMost = 1 } of [...PAST_LIMITS, ...USELESS]) {
  const seconds = await bestOf(2, () => {
    const command = ["--max-old-space-size=512", CLI, "run", "-"];
    const { status } = spawnSync(process.execPath, command, { input: line });
    if (status !== 2) throw new Error(`"${name}" was not refused.`);
  });
  report(`refusing: ${name}`, seconds, { unit: " s", atMost });
}
