import { run } from "../dist/node/index.js";
import { heat, inNewProcess } from "./support/heat-run.js";
import { ms, peer, report } from "./support/measure.js";

const N = 128;

const CASES = [
  { name: "Crout's iteration", solver: "crout", config: heat(N, 1), atLeast: 2.5, runs: 2 },
  {
    name: "diagonalisation",
    solver: "diagonalisation",
    config: heat(N, 1, { solver: "diagonalisation", splitting: undefined }),
    atLeast: 2,
    runs: 5,
  },
];

/** With the code warm, but with no matrix and no ordering left from an earlier run. */
async function warmRun(config, k) {
  await run({ ...config, problem: { id: "heat-q1", n: N / 2 } });
  const problem = { ...config.problem, tEnd: 0.5 + k * Number.EPSILON };
  const started = performance.now();
  const { figures } = await run({ ...config, problem });
  return { ...figures, call: (performance.now() - started) / 1000 };
}

function requireSameSolution(ours, theirs) {
  const gaps = ["error", "errorMax"].map((name) => Math.abs(ours[name] / theirs[name] - 1));
  if (ours.counters.iterations !== theirs.iterations || !(Math.max(...gaps) < 1e-8))
    throw new Error(`The runs differ: ${JSON.stringify({ ours, theirs })}`);
}

for (const [c, { name, solver, config, atLeast, runs }] of CASES.entries()) {
  const [scipy, warm, first] = [[], [], []];
  // In turns, so that a change in the machine's load meets both.
  for (let k = 0; k < runs; k++) {
    scipy.push(
      peer("heat_stages.py", { solver, n: N, s: 4, steps: 20, tolerance: 1e-12, runs: 2 }),
    );
    warm.push(await warmRun(config, 10 * c + k));
    first.push(await inNewProcess(config));
  }
  requireSameSolution(warm[0], scipy[0][0]);
  const sides = { warm: [warm, scipy.flat()], "new process": [first, scipy.map(([one]) => one)] };
  for (const [span, label] of Object.entries({ seconds: "", call: ", whole call" })) {
    for (const [when, both] of Object.entries(sides)) {
      const [ours, theirs] = both.map((all) => Math.min(...all.map((one) => one[span])));
      report(`${name}, ${when}${label}`, theirs / ours, {
        unit: "×",
        ...(span === "seconds" && { atLeast, aim: 4 }),
        detail: `${ms(ours)} against ${ms(theirs)} in SciPy`,
      });
    }
  }
}
