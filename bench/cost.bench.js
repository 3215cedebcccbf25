// Estimated against measured time, for setting the rates in src/core/cost.ts.
// Results are remembered, so each case is computed once. ONLY=pattern picks some of them.
import { processorSeconds, report } from "./support/measure.js";
import { source } from "./support/source.js";

const { examineConfig } = await source("../tests/fuzz/examine.ts");

const radau = (s) => ({ id: "radau-iia", s });
const heat = (n) => ({ id: "heat-q1", n });
const run = (problem, keys) => ({ study: "run", problem, ...keys });
const matrix = (n, band) => {
  const entry = (i, j) =>
    i === j ? -2 * band : (Number(Math.abs(i - j) <= band) * (1 + (i % 2))) / 2;
  const rows = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (__, j) => entry(i, j)),
  );
  return { id: "matrix", text: rows.map((row) => row.join(" ")).join("\n") };
};
/** 500 equations, each from its number and a function that names an unknown. */
const typed = (formula, tEnd) => {
  const u = (i) => `u${(i + 500) % 500}`;
  const lines = Array.from(
    { length: 500 },
    (_, i) => `${u(i)}' = ${formula(i, u)}; ${u(i)}(0) = ${Math.sin(i / 40)}`,
  );
  return { id: "typed-system", text: lines.join("\n"), tEnd };
};
const ring = typed(
  (i, u) => `stiff(100*(${u(i - 1)} - 2*${u(i)} + ${u(i + 1)})) + ${u(i)} - ${u(i)}^3`,
  5,
);
const lorenz96 = typed((i, u) => `(${u(i + 1)} - ${u(i - 2)})*${u(i - 1)} - ${u(i)} + 8`, 2);
const network = typed(
  (i, u) => `-${1 + (i % 7) ** 4}*${u(i)} + tanh(${u(7 * i + 1)} - ${u(i * i + 3)})`,
  5,
);
const fieldOfValues = (keys) => ({ study: "field-of-values", ...keys });

const CASES = {
  "stability, 40 stages": { study: "stability", method: radau(40) },
  "stability, RKC with 100 stages": { study: "stability", method: { id: "rkc2", s: 100 } },
  "stability, extended BDF": { study: "stability", method: "ebdf-four-stage" },
  "stability, spectrum by QR": { study: "stability", operator: { id: "brusselator", N: 140 } },
  "stability, spectrum by Arnoldi": {
    study: "stability",
    operator: { id: "brusselator", N: 5000 },
  },
  "stability, known spectrum": { study: "stability", operator: { id: "heat", N: 200 } },
  "iteration, known spectrum": { study: "iteration", operator: heat(150) },
  "iteration, 16 stages": { study: "iteration", method: radau(16) },
  "IMEX, 8 stages": { study: "imex", method: "ark-548" },
  "IMEX on a system": { study: "imex", operator: "rotating-pulse" },
  "predictor, 10 stages": { study: "predictor", method: radau(10) },
  factorization: { study: "factorization" },
  "field of values, normal": fieldOfValues({ operator: { id: "heat-1d", n: 2000 } }),
  "field of values, not normal": fieldOfValues({
    operator: { id: "advection-diffusion-1d", n: 80 },
  }),
  "run, stationary": run(heat(64)),
  "run, GMRES": run(heat(48), { solver: "gmres", method: radau(6) }),
  "run, diagonalisation": run(heat(128), { solver: "diagonalisation" }),
  "run, coupled": run(heat(48), { solver: "coupled" }),
  "run, low rank": run(heat(32), { solver: "low-rank", method: { id: "gauss", s: 8 } }),
  "run, all at once": run(heat(16), { solver: "all-at-once" }),
  "run, conjugate pairs": run(heat(64), { splitting: "conjugate-pairs" }),
  "run, subdomains": run({ id: "poisson", G: 120 }),
  "run, wave": run("standing-wave"),
  "run, nonlinear wave": run("nonlinear-wave"),
  "run, long nonlinear wave": run(
    { id: "nonlinear-wave", tEnd: 5 },
    { solver: "gmres", method: radau(6) },
  ),
  "run, Brusselator": run("brusselator"),
  "run, RKC with 100 stages": run(heat(8), { method: { id: "rkc1", s: 100 } }),
  "run, typed matrix, full": run(matrix(250, 250), { solver: "diagonalisation" }),
  "run, typed matrix, banded": run(matrix(250, 2), { steps: 200 }),
  "run, heat on a line": run("heat-1d"),
  "run, advection": run({ id: "advection-1d", n: 2000 }, { method: "rk4", steps: 4000 }),
  "run, small system": run("hires", { steps: 2000 }),
  "run, BDF on a small system": run("hires", { method: { id: "bdf", k: 4 }, steps: 5000 }),
  "run, IMEX multistep": run("rotating-pulse", { method: "sbdf", steps: 3000 }),
  "run, IMEX pair": run({ id: "brusselator", N: 400 }, { method: "ark-436", steps: 100 }),
  "run, QSSA": run("pollution", { method: "qssa", steps: 100_000 }),
  "run, line solves": run("transport", { method: "factorized-rosenbrock" }),
  "run, 500 typed, adaptive": run(ring),
  "run, 500 typed, equal steps": run({ ...ring, tEnd: 4 }, { steps: 200 }),
  "run, 500 typed, IMEX": run({ ...ring, tEnd: 3 }, { method: "ark-436", steps: 200 }),
  "run, 500 typed, chaotic": run(lorenz96, { method: "dormand-prince54", rtol: 1e-8 }),
  "run, 500 typed, no band": run(network),
  "run, adaptive explicit": run("vdp", { method: "dormand-prince54", rtol: 1e-4, maxSteps: 5e5 }),
  "run, adaptive Radau": run("ring-modulator", { method: radau(3), rtol: 1e-7 }),
  "run, adaptive and undamped": run("oregonator", {
    method: "lobatto-iiid",
    rtol: 1e-12,
    maxSteps: 2e5,
  }),
  "run, adaptive on a mesh": run(heat(32), { method: "kvaerno43", rtol: 1e-6 }),
};

// The first call compiles the code.
await examineConfig({ study: "stability" }, Infinity);

for (const [name, config] of Object.entries(CASES)) {
  if (!new RegExp(process.env.ONLY ?? "").test(name)) continue;
  const started = processorSeconds();
  const { estimate, refusal, faults } = await examineConfig(config, Infinity);
  const measured = processorSeconds() - started;
  if (estimate === undefined) throw new Error(`${name}: ${refusal ?? faults}`);
  const detail = `${estimate.toFixed(2)} s estimated, ${measured.toFixed(2)} s measured`;
  // Nothing depends on a time below a tenth of a second.
  const ratio = Math.max(estimate, 0.1) / Math.max(measured, 0.1);
  const factor = Math.max(ratio, 1 / ratio);
  report(`${name}: off by`, factor, { unit: "×", atMost: 4, detail });
}
