import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ms, peer, report } from "./support/measure.js";

const folder = mkdtempSync(join(tmpdir(), "stepscope-"));
const [file, mass] = ["K.mtx", "M.mtx"].map((name) => join(folder, name));
const operator = { id: "matrix", file, mass: { file: mass }, stiffness: true };

// In a process of its own, so that nothing is cached and the peak memory is this task's.
const SCRIPT = `
  const { run } = await import(process.argv[1]);
  await run({ method: "euler", operator: "matrix" });
  const [clock, rss] = [process.cpuUsage(), process.memoryUsage().rss];
  const { figures, error } = await run(JSON.parse(process.argv[2]));
  if (error) throw new Error(error.message);
  const { user, system } = process.cpuUsage(clock);
  const bytes = 1024 * process.resourceUsage().maxRSS - rss;
  console.log(JSON.stringify({ ...figures, seconds: (user + system) / 1e6, bytes }));`;

function ours(figures) {
  const config = JSON.stringify({ method: "euler", operator, figures });
  const library = new URL("../dist/node/index.js", import.meta.url).href;
  const args = ["--max-old-space-size=512", "--input-type=module", "-e", SCRIPT, library, config];
  const runs = [1, 2].map(() => JSON.parse(execFileSync(process.execPath, args)));
  return runs.toSorted((a, b) => a.seconds - b.seconds)[0];
}

try {
  // An even mesh has a dense edge of the spectrum, and an uneven one a few outliers.
  for (const [mesh, jitter] of Object.entries({ even: 0, uneven: 0.2 })) {
    const scipy = peer("eigsh.py", { side: 224, jitter, folder, solve: true });
    const { dtSafe, seconds } = ours(["dtSafe"]);
    const error = 100 * Math.abs((dtSafe * scipy.largest) / 2 - 1);
    report(`error of dtSafe, 50,176 rows, ${mesh} mesh`, error, { unit: "%", atMost: 0.5 });
    const detail = `${ms(seconds)} against ${ms(scipy.seconds)}, both from the files`;
    report("its speed against eigsh", scipy.seconds / seconds, { unit: "×", atLeast: 1, detail });
  }
  const [small, large] = [158, 500].map((side) => {
    peer("eigsh.py", { side, jitter: 0.2, folder, solve: false });
    return ours(["dtSafe"]);
  });
  report("time from 25,000 to 250,000 rows", large.seconds / small.seconds, {
    unit: "×",
    atMost: 45,
    detail: `${ms(small.seconds)} and ${ms(large.seconds)}`,
  });
  report("memory from 25,000 to 250,000 rows", large.bytes / small.bytes, {
    unit: "×",
    atMost: 18,
    detail: [small, large].map(({ bytes }) => `${Math.round(bytes / 1e6)} MB`).join(" and "),
  });
} finally {
  rmSync(folder, { recursive: true });
}
