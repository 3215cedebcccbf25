import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { run } from "../dist/node/index.js";
import { bestOf, ms, peer, report } from "./support/measure.js";
import { source } from "./support/source.js";

const { problemOf } = await source("problems/index.ts");

const RTOL = 1e-6;
const TYPED_ROBERTSON = `a' = -0.04*a + 1e4*b*c
b' = 0.04*a - 1e4*b*c - 3e7*b^2
c' = 3e7*b^2
a(0) = 1; b(0) = 0; c(0) = 0`;
const CASES = [
  { name: "vdp" },
  { name: "hires" },
  { name: "oregonator" },
  {
    name: "robertson",
    problem: { id: "typed-system", text: TYPED_ROBERTSON, tEnd: 1e5 },
    atolRatio: 1e-6,
  },
];

const configOf = ({ name, problem = name, atolRatio = 1 }, rtol) => ({
  study: "run",
  method: { id: "radau-iia", s: 3 },
  problem,
  rtol,
  atol: rtol * atolRatio,
  // A typed system has no value on record, and SciPy makes no reference run either.
  ...(problem !== name && { reference: "none" }),
});

const solutionOf = async (one, rtol) => (await run(configOf(one, rtol))).figures.solution;

/** Equal tolerances need not give equal errors, so ours is halved until it is as accurate. */
async function matching(one, exact, wanted) {
  for (let rtol = RTOL; ; rtol /= 2) {
    const y = await solutionOf(one, rtol);
    const error = Math.max(...y.map((value, i) => Math.abs(value - exact[i])));
    if (error <= wanted) return { rtol, error };
  }
}

/**
 * The stepping of a first run, and the whole wait for its result, each in seven new processes. Only the
 * wait has the loading, the method in high precision, and the pilot run that estimates the cost.
 */
function firstRuns(config, where) {
  const args = [join(import.meta.dirname, "support/first-run.js"), where, JSON.stringify(config)];
  const runs = Array.from({ length: 7 }, () => JSON.parse(execFileSync(process.execPath, args)));
  const sorted = (key) => runs.map((one) => one[key]).toSorted((a, b) => a - b);
  return { best: sorted("seconds")[0], median: sorted("seconds")[3], wait: sorted("wait")[0] };
}

for (const one of CASES) {
  const exact = one.problem
    ? await solutionOf(one, 1e-13)
    : [...problemOf({ id: one.name }).endValue.y];
  const scipy = peer("radau.py", {
    problem: one.name,
    rtol: RTOL,
    atolRatio: one.atolRatio ?? 1,
    exact,
  });
  const { rtol, error } = await matching(one, exact, scipy.error);
  const config = configOf(one, rtol);
  let stepping = Infinity;
  const whole = await bestOf(30, async () => {
    stepping = Math.min(stepping, (await run(config)).figures.seconds);
  });
  const errors = `errors ${error.toPrecision(2)} and ${scipy.error.toPrecision(2)}`;
  const name = one.problem ? `${one.name}, typed` : one.name;
  report(`Radau IIA against solve_ivp, ${name}`, scipy.seconds / stepping, {
    unit: "×",
    atLeast: 20,
    detail: `${ms(stepping)} against ${ms(scipy.seconds)}, ${errors}`,
  });
  report("  the whole call of run()", scipy.seconds / whole, { unit: "×", detail: ms(whole) });
  const firsts = { process: firstRuns(config, "process"), worker: firstRuns(config, "worker") };
  for (const [where, { best, median }] of Object.entries(firsts)) {
    report(`  the first run in a new ${where}`, scipy.seconds / best, {
      unit: "×",
      atLeast: 10,
      aim: 30,
      detail: `${ms(best)}, median ${ms(median)}`,
    });
  }
  const { wait } = firsts.process;
  report("  from import to the first result", scipy.wait / wait, {
    unit: "×",
    detail: `${ms(wait)} against ${ms(scipy.wait)}`,
  });
}
