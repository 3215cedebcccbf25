import { run } from "../dist/node/index.js";
import { bestOf, ms, report } from "./support/measure.js";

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
async function unitCost(d, N) {
  const size = (N - 1) ** d;
  const steps = Math.max(6, Math.round(2e6 / size));
  const config = heat(d, N, 2, { steps, refinements: 0, figures: ["seconds"] });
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

const rings = (order) => ({
  study: "run",
  method: { id: "amf-radau", q: 2 },
  problem: {
    id: "typed-pde",
    text: "u_t = 0.01*(u_xx + u_yy) - u_x; u(x,y,0) = sin(2*pi*x)*cos(2*pi*y)",
    n: 256,
    order,
  },
  steps: 20,
  reference: "none",
});

for (const [what, config] of [
  ["heat, d = 3, N = 72", heat(3, 72, 2, { steps: 6, refinements: 0 })],
  ["rings of order 2", rings(2)],
  ["rings of order 8", rings(8)],
]) {
  const best = [Infinity, Infinity];
  let used;
  for (let k = 0; k < 8; k++) {
    const asked = { ...config, workers: 1 + (k % 2), figures: ["seconds", "lineWorkers"] };
    const { seconds, lineWorkers } = (await run(asked)).figures;
    best[k % 2] = Math.min(best[k % 2], seconds);
    ({ used } = lineWorkers);
  }
  report(`two workers against one, ${what}`, best[0] / best[1], {
    unit: "×",
    // Where only one is used, the two runs are the same but for noise.
    atLeast: used > 1 ? 1 : 0.95,
    detail: `${ms(best[1])} against ${ms(best[0])}, ${used} used`,
  });
}
