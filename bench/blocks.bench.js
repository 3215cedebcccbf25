import { run } from "../dist/node/index.js";
import { ms, report } from "./support/measure.js";

async function seconds(keys) {
  const config = { study: "run", measureRate: false, figures: ["seconds"], ...keys };
  const times = [];
  for (let k = 0; k < 3; k++) times.push((await run(config)).figures.seconds);
  return Math.min(...times);
}

const method = { id: "gauss", s: 4 };

for (const [splitting, problem] of [
  ["conjugate-pairs", { id: "heat-q1", n: 96, start: "rough" }],
  ["sylvester", { id: "standing-wave", n: 64 }],
]) {
  const keys = { method, splitting, problem, steps: 4 };
  const [one, two] = [
    await seconds({ ...keys, workers: 1 }),
    await seconds({ ...keys, workers: 2 }),
  ];
  report(`${splitting} on ${problem.id}, two workers against one`, one / two, {
    unit: "×",
    detail: `${ms(two)} against ${ms(one)}`,
  });
}

const cycled = (n) =>
  seconds({
    method,
    splitting: "conjugate-pairs",
    problem: { id: "advection-diffusion", n, tEnd: 4 / n },
    blocks: "v-cycle",
    steps: 1,
    workers: 1,
  });
const [coarse, fine] = [await cycled(64), await cycled(128)];
report("a step with V-cycles on four times the unknowns", fine / coarse, {
  unit: "×",
  atMost: 6,
  detail: `${ms(fine)} against ${ms(coarse)}`,
});

for (const [name, problemOn] of [
  ["classical multigrid", (n) => ({ id: "heat-q1", n: 4 * n, start: "rough", tEnd: 0.1 })],
  ["AIR", (n) => ({ id: "dg-advection-diffusion", n, degree: 2, eps: 0, tEnd: 0.1 })],
]) {
  const keys = { method, splitting: "conjugate-pairs", blocks: "amg", reference: "none" };
  const on = (n) => seconds({ ...keys, problem: problemOn(n), steps: 1, workers: 1 });
  const [few, many] = [await on(24), await on(48)];
  report(`a step with ${name} on four times the unknowns`, many / few, {
    unit: "×",
    atMost: 6,
    detail: `${ms(many)} against ${ms(few)}`,
  });
}
