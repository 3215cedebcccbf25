import { run, sampleField } from "../dist/node/index.js";
import { bestOf, ms, peer, report } from "./measure.js";

const grid = { re: [-30, 20], im: [-25, 25], nx: 512, ny: 512 };
/** No row of this window has its mirror image in it. */
const lopsided = { ...grid, im: [-10, 40.1] };
/** NumPy takes the same time at every point, so it is given a share of the rows. */
const ROW_STEP = 8;

async function measure(method, id) {
  const config = { study: "iteration", method, splitting: { id } };
  const { A } = (await run({ method, figures: ["tableau"] })).figures.tableau;
  const { figures } = await run({ ...config, figures: ["matrices", "splittingDetails"] });
  const { matrices, splittingDetails } = figures;
  const task = { A, matrices, gamma: splittingDetails?.gamma, grid: lopsided, rowStep: ROW_STEP };
  const numpy = peer("rho_field.py", task);
  const values = sampleField(config, lopsided);
  const gaps = numpy.values.map((rho, k) => {
    const column = k % grid.nx;
    return Math.abs(values[(k - column) * ROW_STEP + column] - rho) / Math.max(1, rho);
  });
  const speedUp = async (what, window, atLeast) => {
    const seconds = await bestOf(7, () => sampleField(config, window));
    const theirs = numpy.secondsAPoint * grid.nx * grid.ny;
    report(what, theirs / seconds, {
      unit: "×",
      atLeast,
      detail: `${ms(seconds)} against ${ms(theirs)}`,
    });
  };
  return { speedUp, gap: gaps.reduce((a, b) => Math.max(a, b)) };
}

const gaps = [];
for (const [s, atLeast] of [
  [2, 15],
  [4, 30],
  [8, 30],
]) {
  const { speedUp, gap } = await measure({ id: "radau-iia", s }, "crout");
  await speedUp(`512² field against NumPy, s = ${s}`, grid, atLeast);
  await speedUp(`512² field against NumPy, s = ${s}, no mirror`, lopsided, atLeast);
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
  await speedUp(`${id}, s = 4, no mirror`, lopsided, 20);
  gaps.push(gap);
}
report("largest difference from NumPy's QR", Math.max(...gaps), { atMost: 1e-6 });
