import { run } from "../dist/node/index.js";
import { bestOf, ms, processorSeconds, report } from "./support/measure.js";

const figures = ["order", "aStable", "lStable", "alphaDeg"];
const swept = (s) => ({
  kind: "sdc",
  method: { id: "radau-iia", s },
  splitting: "crout",
  sweeps: s,
});
const secondsOf = (method) => bestOf(1, () => run({ method, figures }), processorSeconds);

// The first run starts the worker.
await run({ method: swept(3), figures });
const own = await secondsOf(swept(6));
const { A, b } = (await run({ method: swept(6), figures: ["tableau"] })).figures.tableau;
const plain = await secondsOf({ kind: "runge-kutta", A, b });
report("Verdicts on 6 nodes × 6 sweeps, against the same tableau typed in", plain / own, {
  unit: "×",
  detail: `${ms(own)} against ${ms(plain)}; 10 × 10 takes ${ms(await secondsOf(swept(10)))}`,
});
