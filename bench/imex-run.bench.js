import { run } from "../dist/node/index.js";
import { bestOf, ms, report } from "./support/measure.js";

const sbdf2 = { id: "sbdf", k: 2 };

// A new Courant number each time, as under a drag, so that nothing is remembered.
const demo = await bestOf(15, (k) =>
  run({ study: "run", method: sbdf2, problem: { id: "rotating-pulse", courant: 0.45 - k / 1e4 } }),
);
report("the rotating pulse with SBDF2, all figures", 1000 * demo, { unit: " ms", atMost: 50 });

async function steppingSeconds(n) {
  const problem = { id: "advection-diffusion-ring", n, tEnd: 20 / n };
  const config = { study: "run", method: "imex-rosenbrock", problem, steps: 100 };
  const times = [];
  for (let k = 0; k < 5; k++) times.push((await run(config)).figures.seconds);
  return Math.min(...times);
}

const [coarse, fine] = [await steppingSeconds(1024), await steppingSeconds(8192)];
report("time on a ring of eight times the cells", fine / coarse, {
  unit: "×",
  atMost: 12,
  detail: `${ms(fine)} against ${ms(coarse)}`,
});
