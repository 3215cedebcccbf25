import { run } from "../dist/node/index.js";
import { againstNumpy } from "./support/against-numpy.js";
import { report } from "./support/measure.js";

const grid = { re: [-6, 12], im: [-9, 9], nx: 512, ny: 512 };
/** No row of this window has its mirror image in it. */
const lopsided = { ...grid, im: [-4, 14.1] };
const gaps = [];

async function measure(name, method, task, targets) {
  const { speedUp, gap } = againstNumpy({ method }, "region_field.py", { ...task, grid: lopsided });
  await speedUp(`512² field against NumPy, ${name}`, grid, targets);
  await speedUp(`512² field against NumPy, ${name}, no mirror`, lopsided, targets);
  gaps.push(gap);
}

for (const [name, method] of [
  ["RK4", { id: "rk4" }],
  ["Radau IIA 4", { id: "radau-iia", s: 4 }],
  ["Gauss 8", { id: "gauss", s: 8 }],
]) {
  const { figures } = await run({ method, figures: ["numerator", "denominator"] });
  const task = { P: figures.numerator, Q: figures.denominator, rowStep: 1 };
  await measure(name, method, task, { atLeast: 2, aim: 5, runs: 30 });
}

for (const [name, method] of [
  ["BDF2", { id: "bdf", k: 2 }],
  ["BDF3", { id: "bdf", k: 3 }],
  ["BDF5", { id: "bdf", k: 5 }],
  ["AB4", { id: "adams-bashforth", k: 4 }],
  ["AM8", { id: "adams-moulton", k: 8 }],
]) {
  const { coefficients } = (await run({ method, figures: ["coefficients"] })).figures;
  await measure(name, method, { ...coefficients, rowStep: 64 }, { atLeast: 20, aim: 100 });
}
report("largest difference from NumPy", Math.max(...gaps), { atMost: 1e-6 });
