import { spawnSync } from "node:child_process";
import { run } from "../dist/node/index.js";
import { bestOf, ms, peer, report } from "./support/measure.js";
import { source } from "./support/source.js";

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

/**
 * The stepping of a new process's first run, and the whole wait from `import` to its result. Only the
 * wait has the loading, the method in high precision, and the pilot run that estimates the cost.
 */
function firstRun(one) {
  const library = new URL("../dist/node/index.js", import.meta.url);
  const script = `const started = performance.now();
    import("${library}").then(async ({ run }) => {
      const { seconds } = (await run(${JSON.stringify(one)})).figures;
      const wait = (performance.now() - started) / 1000;
      console.log(JSON.stringify({ seconds, wait }));
    })`;
  return JSON.parse(spawnSync(process.execPath, ["-e", script], { encoding: "utf8" }).stdout);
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
  const firsts = Array.from({ length: 7 }, () => firstRun(one));
  const [first, wait] = ["seconds", "wait"].map((key) => Math.min(...firsts.map((it) => it[key])));
  const errors = `errors ${error.toPrecision(2)} and ${scipy.error.toPrecision(2)}`;
  report(`Radau IIA against solve_ivp, ${problem}`, scipy.seconds / stepping, {
    unit: "×",
    atLeast: 20,
    detail: `${ms(stepping)} against ${ms(scipy.seconds)}, ${errors}`,
  });
  report("  the whole call of run()", scipy.seconds / whole, { unit: "×", detail: ms(whole) });
  report("  the first run in a new process", scipy.seconds / first, {
    unit: "×",
    atLeast: 10,
    aim: 30,
    detail: ms(first),
  });
  report("  from import to the first result", scipy.wait / wait, {
    unit: "×",
    detail: `${ms(wait)} against ${ms(scipy.wait)}`,
  });
}
