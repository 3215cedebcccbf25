import { run } from "../dist/node/index.js";
import { ms, report } from "./support/measure.js";

async function secondsOf(config) {
  const times = [];
  for (let k = 0; k < 2; k++) times.push((await run({ study: "run", ...config })).figures.seconds);
  return Math.min(...times);
}

const poisson = (G, solver, workers) =>
  secondsOf({ problem: { id: "poisson", G }, solver: { id: "block-gcr", ...solver }, workers });

// Close inner solves leave the sequential orthogonalisation a small share.
const close = { inner: "gmres", innerTolerance: 1e-6 };
const [one, two] = [await poisson(120, close, 1), await poisson(120, close, 2)];
report("block-Jacobi GCR with GMR6 at G = 120, two workers against one", one / two, {
  unit: "×",
  detail: `${ms(two)} against ${ms(one)}`,
});

report("block-Jacobi GCR with RILUD at G = 300", await poisson(300, {}, 2), { unit: " s" });

const triangular = await secondsOf({
  method: { id: "lobatto-iiic", s: 4 },
  problem: { id: "triangular", n: 500, h: 1e-4, alpha: 1e9 },
  measureRate: false,
});
report("one stage system with the triangular matrix, n = 500", 1000 * triangular, { unit: " ms" });
