import { run, sampleField } from "../dist/node/index.js";
import { bestOf, report } from "./support/measure.js";

const study = "factorization";

/** Every position of the slider is new, so no search is remembered. */
let position = 0;
const moved = () => ({ id: "factorized-rosenbrock", kappa: 1 + ++position / 1000 });

for (const [name, keys, atMost] of [
  ["the wedge in three directions", { figures: ["wedgeDeg"] }, 100],
  ["the wedge in four directions", { figures: ["wedgeDeg"], directions: 4 }, 150],
  ["the boundary of the cycle 3, 123, 123", { figures: ["boundary"], cycle: "3, 123, 123" }, 100],
  ["all figures, with five passes", { passes: 5 }, 400],
]) {
  const seconds = await bestOf(5, () => run({ study, method: moved(), ...keys }));
  report(name, 1000 * seconds, { unit: " ms", atMost });
}

const grid = { re: [-10, 10], im: [-10, 10], nx: 96, ny: 96 };
for (const others of ["dragged", "tied", "worst"]) {
  const seconds = await bestOf(5, () => sampleField({ study, view: { others } }, grid));
  report(`a point of the plane, the others ${others}`, (1e6 * seconds) / 96 ** 2, { unit: " µs" });
}
