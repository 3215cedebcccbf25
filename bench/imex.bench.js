import { bestOf, report } from "./support/measure.js";
import { source } from "./support/source.js";

const { imex } = await source("studies/imex/index.ts");

const defaults = {
  method: { id: "imex-adams", c: 0.5 },
  at: [
    [-0.15, 0.55],
    [0, 0.6],
  ],
  muWedgeDeg: 90,
  upwind: 3,
  view: { courant: 0.45, loci: true, envelope: false },
};

/** Every position of a slider is new, so nothing that depends on it is remembered. */
let position = 0;
const next = () => (++position % 997) / 1000;

async function milliseconds(keys, work) {
  const moves = 20;
  const seconds = await bestOf(5, () => {
    for (let k = 0; k < moves; k++) work(imex.setup({ ...defaults, ...keys(next()) }));
  });
  return (1000 * seconds) / moves;
}

const bothPlanes = (subject) => Object.values(imex.panels).map((draw) => draw(subject));
const allFigures = (subject) => Object.values(imex.figures).map(({ compute }) => compute(subject));
const twoStep = (t) => ({ method: { id: "imex-two-step", gamma: 0.75, c: t } });

for (const [name, keys, atMost] of [
  ["two-step scheme, slider c", twoStep, 16],
  ["two-step scheme, the wedge's slider", (t) => ({ muWedgeDeg: 90 * t }), 16],
  ["two-step scheme, slider c at 70°", (t) => ({ ...twoStep(t), muWedgeDeg: 70 }), 16],
  ["ARK4(3)6, the wedge's slider", (t) => ({ method: { id: "ark-436" }, muWedgeDeg: 90 * t })],
]) {
  report(`both planes: ${name}`, await milliseconds(keys, bothPlanes), { unit: " ms", atMost });
}
report("all figures of a two-step scheme", await milliseconds(twoStep, allFigures), {
  unit: " ms",
});
