import { run } from "../dist/node/index.js";
import { bestOf, report } from "./support/measure.js";

const STEPS = 8000;
const radau = { id: "radau-iia", s: 4 };

for (const [name, keys] of [
  ["Radau IIA 4, converged", { method: radau }],
  ["EBDF of order 6, converged", { method: { id: "ebdf", s: 5 } }],
  [
    "Newton–PILSRK with TQ, m = 4 and r = 2",
    {
      method: radau,
      splitting: "tq",
      solver: { id: "pilsrk", r: 2 },
      newton: { id: "fixed", m: 4 },
      predictor: "l1",
    },
  ],
]) {
  const config = { study: "run", problem: "ring-modulator", steps: STEPS, ...keys };
  let digits;
  const seconds = await bestOf(2, async () => ({ digits } = (await run(config)).figures));
  report(`a step on the ring modulator: ${name}`, (1e6 * seconds) / STEPS, {
    unit: " µs",
    detail: `${digits.toFixed(1)} digits`,
  });
}
