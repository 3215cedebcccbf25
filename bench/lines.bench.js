import { run } from "../dist/node/index.js";
import { bestOf, ms, report } from "./measure.js";

const heat = (d, N, q, more) => ({
  study: "run",
  method: { id: "amf-radau", q },
  problem: { id: "heat", d, N, beta: 1 },
  steps: N / q,
  ...more,
});

for (const [d, N] of [
  [2, 192],
  [3, 48],
]) {
  const times = [];
  for (const q of [1, 2, 3]) times.push(await bestOf(2, () => run(heat(d, N, q))));
  report(`heat, d = ${d}, N = ${N}, the slowest of q = 1, 2, 3`, Math.max(...times), {
    unit: " s",
    atMost: 3,
    detail: times.map(ms).join(", "),
  });
}

/** Seconds for a step and an unknown, over enough steps to drown the factoring. */
async function unitCost(d, N, workers = 1) {
  const size = (N - 1) ** d;
  const steps = Math.max(6, Math.round(2e6 / size));
  const config = heat(d, N, 2, { steps, workers, refinements: 0, figures: ["seconds"] });
  const times = [];
  for (let k = 0; k < 3; k++) times.push((await run(config)).figures.seconds);
  return Math.min(...times) / (steps * size);
}

const ns = (seconds) => `${(1e9 * seconds).toFixed(0)} ns`;

for (const [d, meshes] of [
  [2, [96, 192, 384]],
  [3, [24, 48, 64]],
]) {
  const costs = [];
  for (const N of meshes) costs.push(await unitCost(d, N));
  report(
    `a step, per unknown: N = ${meshes.at(-1)} over N = ${meshes[0]}, d = ${d}`,
    costs.at(-1) / costs[0],
    {
      unit: "×",
      atMost: 1.5,
      detail: costs.map(ns).join(", "),
    },
  );
}

for (const N of [72, 96]) {
  const [alone, shared] = [await unitCost(3, N), await unitCost(3, N, 2)];
  report(`two workers against none, d = 3, N = ${N}`, alone / shared, {
    unit: "×",
    detail: `${ns(shared)} against ${ns(alone)}`,
  });
}
