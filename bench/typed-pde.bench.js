import { run } from "../dist/node/index.js";
import { bestOf, ms, processorSeconds, report } from "./support/measure.js";

/** The problem `heat` with moving boundary values, source and exact solution included. */
const TEXT = `
eps = 0.1
U = 10*exp(t)*(x*(1 - x)*y*(1 - y)) + exp(-t)*exp(2*x - y)
u_t = eps*(u_xx + u_yy) + exp(t)*(10*x*(1 - x)*y*(1 - y) + 20*eps*(x*(1 - x) + y*(1 - y))) - exp(-t)*((1 + 5*eps)*exp(2*x - y))
u(x,y,0) = U
u(0,y,t) = U; u(1,y,t) = U; u(x,0,t) = U; u(x,1,t) = U
exact u = U`;

for (const [name, N, keys] of [
  ["RK4", 64, { method: "rk4", steps: 1500 }],
  ["Radau IIA", 128, { method: { id: "radau-iia", s: 3 }, steps: 12 }],
  ["SDIRK", 256, { method: "alexander2", steps: 20 }],
  ["Douglas", 256, { method: "douglas", steps: 100, refinements: 0, sourceSharing: "equal" }],
]) {
  const problems = [
    (eps) => ({ id: "typed-pde", text: TEXT, values: { eps }, n: N - 1 }),
    (eps) => ({ id: "heat", d: 2, N, beta: 1, eps }),
  ];
  const [times, errors] = [[], []];
  for (const problem of problems) {
    // A new ε each time, so that reading and building are timed too.
    const work = async (k) => {
      const config = { study: "run", ...keys, workers: 1, figures: ["errorMax"] };
      errors.push((await run({ ...config, problem: problem(0.1 + k / 1000) })).figures.errorMax);
    };
    times.push(await bestOf(4, work, processorSeconds));
  }
  if (!(Math.abs(errors[0] / errors[4] - 1) < 1e-3))
    throw new Error(`The two problems differ: their errors are ${errors[0]} and ${errors[4]}.`);
  report(`typed over built-in heat, ${name}, N = ${N}`, times[0] / times[1], {
    unit: "×",
    atMost: 1.5,
    detail: times.map(ms).join(" against "),
  });
}
