import { run } from "../dist/node/index.js";
import { againstNumpy } from "./support/against-numpy.js";
import { report } from "./support/measure.js";

const grid = { re: [-30, 20], im: [-25, 25], nx: 512, ny: 512 };
/** No row of this window has its mirror image in it. */
const lopsided = { ...grid, im: [-10, 40.1] };
const ROW_STEP = 16;

async function measure(method, id) {
  const config = { study: "iteration", method, splitting: { id } };
  const { A } = (await run({ method, figures: ["tableau"] })).figures.tableau;
  const { figures } = await run({ ...config, figures: ["matrices", "splittingDetails"] });
  const { matrices, splittingDetails } = figures;
  const task = { A, matrices, gamma: splittingDetails?.gamma, grid: lopsided, rowStep: ROW_STEP };
  return againstNumpy(config, "rho_field.py", task);
}

const gaps = [];
for (const [s, targets] of [
  [2, { atLeast: 15 }],
  [4, { atLeast: 30, aim: 100 }],
  [8, { atLeast: 30, aim: 100 }],
]) {
  const { speedUp, gap } = await measure({ id: "radau-iia", s }, "crout");
  await speedUp(`512² field against NumPy, s = ${s}`, grid, targets);
  await speedUp(`512² field against NumPy, s = ${s}, no mirror`, lopsided, targets);
  gaps.push(gap);
}

// prettier-ignore
const SPLITTINGS = [
  "gauss-seidel", "implicit-euler", "tai", "kappa", "pdirk", "min-sr-s", "min-sr-ns", "jacobi", "tq",
  "inverse-lu", "inverse-lu-l0", "svd", "w-transformation", "spark", "skew", "exact",
  "explicit-euler", "picard", "custom",
];
for (const id of SPLITTINGS) {
  const method = { id: id === "spark" ? "lobatto-iiic" : "radau-iia", s: 4 };
  const { speedUp, gap } = await measure(method, id);
  await speedUp(`${id}, s = 4, no mirror`, lopsided, { atLeast: 20 });
  gaps.push(gap);
}
report("largest difference from NumPy's QR", Math.max(...gaps), { atMost: 1e-6 });
