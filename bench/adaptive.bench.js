import { spawnSync } from "node:child_process";
import { run } from "../dist/node/index.js";
import { bestOf, ms, peer, report } from "./measure.js";
import { source } from "./source.js";

const { problemOf } = await source("problems/index.ts");

const RTOL = 1e-6;
const config = (problem, rtol) => ({
  study: "run",
  method: { id: "radau-iia", s: 3 },
  problem,
  rtol,
  atol: rtol,
});

/** Equal tolerances need not give equal errors, so ours is halved until it is as accurate. */
async function matching(problem, error) {
  for (let rtol = RTOL; ; rtol /= 2) {
    const { figures } = await run(config(problem, rtol));
    if (figures.errorMax <= error) return { rtol, error: figures.errorMax };
  }
}

/** The first run of a new process, whose worker has compiled little. */
function firstRun(one) {
  const library = new URL("../dist/node/index.js", import.meta.url);
  const script = `import("${library}").then(async ({ run }) =>
    console.log((await run(${JSON.stringify(one)})).figures.seconds))`;
  return Number(spawnSync(process.execPath, ["-e", script], { encoding: "utf8" }).stdout);
}

for (const problem of ["vdp", "hires", "oregonator"]) {
  const scipy = peer("radau.py", {
    problem,
    rtol: RTOL,
    exact: [...problemOf({ id: problem }).endValue.y],
  });
  const { rtol, error } = await matching(problem, scipy.error);
  const one = config(problem, rtol);
  let stepping = Infinity;
  const whole = await bestOf(30, async () => {
    stepping = Math.min(stepping, (await run(one)).figures.seconds);
  });
  const first = Math.min(...Array.from({ length: 3 }, () => firstRun(one)));
  const errors = `errors ${error.toPrecision(2)} and ${scipy.error.toPrecision(2)}`;
  report(`Radau IIA against solve_ivp, ${problem}`, scipy.seconds / stepping, {
    unit: "×",
    atLeast: 20,
    detail: `${ms(stepping)} against ${ms(scipy.seconds)}, ${errors}`,
  });
  const others = { "the whole call of run()": whole, "the first run in a new worker": first };
  for (const [what, seconds] of Object.entries(others)) {
    report(`  ${what}`, scipy.seconds / seconds, { unit: "×", detail: ms(seconds) });
  }
}
