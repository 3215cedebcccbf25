import { run, sampleField } from "../dist/node/index.js";
import { bestOf, ms, peer, report } from "./measure.js";

const grid = { re: [-30, 20], im: [-25, 25], nx: 512, ny: 512 };
/** No row of this window has its mirror image in it. */
const lopsided = { ...grid, im: [-10, 40.1] };

for (const [s, atLeast] of [
  [2, 15],
  [4, 30],
  [8, 30],
]) {
  const method = { id: "radau-iia", s };
  const config = { study: "iteration", method, splitting: { id: "crout" } };
  const { A } = (await run({ method })).figures.tableau;
  const { B } = (await run(config)).figures.matrices;
  const numpy = peer("rho_field.py", { A, B, grid });
  for (const [name, window] of [
    ["", grid],
    [", no mirror", lopsided],
  ]) {
    const seconds = await bestOf(7, () => sampleField(config, window));
    const detail = `${ms(seconds)} against ${ms(numpy.seconds)}`;
    report(`512² field against NumPy, s = ${s}${name}`, numpy.seconds / seconds, {
      unit: "×",
      atLeast,
      detail,
    });
  }
  const gaps = sampleField(config, grid).map(
    (rho, k) => Math.abs(rho - numpy.values[k]) / Math.max(1, rho),
  );
  report(
    `largest difference from NumPy's QR, s = ${s}`,
    gaps.reduce((a, b) => Math.max(a, b)),
    { atMost: 1e-6 },
  );
}
