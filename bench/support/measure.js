import { spawnSync } from "node:child_process";
import { join } from "node:path";

const wallSeconds = () => performance.now() / 1000;

/** For work on one thread. Unlike the wall time, it hardly depends on what else the machine does. */
export function processorSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The least time of several runs, in seconds. */
export async function bestOf(runs, work, clock = wallSeconds) {
  let best = Infinity;
  for (let k = 0; k < runs; k++) {
    const started = clock();
    await work(k);
    best = Math.min(best, clock() - started);
  }
  return best;
}

/** Runs a script of `peers/` on one thread, with JSON in and out. */
export function peer(script, input) {
  // A forced OpenBLAS kernel can slow the peer down, which would flatter the ratio.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  const { status, stdout, stderr, error } = spawnSync(
    "python3",
    [join(import.meta.dirname, "../peers", script)],
    {
      input: JSON.stringify(input),
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      env: { ...env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" },
    },
  );
  if (status !== 0)
    throw new Error(`The peers need python3 with NumPy and SciPy.\n${error ?? stderr}`);
  return JSON.parse(stdout);
}

export const ms = (seconds) => `${Number((1000 * seconds).toPrecision(3))} ms`;

/** One line: what was measured, and whether it meets `atLeast` or `atMost`, and the `aim`. */
export function report(what, value, { unit = "", atLeast, atMost, aim, detail = "" }) {
  const isMet = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const target = atLeast !== undefined ? `≥ ${atLeast}` : atMost !== undefined ? `≤ ${atMost}` : "";
  const shown = `${Number(value.toPrecision(3))}${unit}`;
  const verdict = target && `${isMet ? "meets" : "MISSES"} ${target}`;
  const isReached = atLeast === undefined ? value <= aim : value >= aim;
  const beyond =
    aim === undefined ? "" : `${isReached ? "reaches" : "short of"} the aim ${aim}`.padEnd(22);
  console.log(`  ${what.padEnd(52)}${shown.padStart(10)}  ${verdict.padEnd(18)}${beyond}${detail}`);
}
