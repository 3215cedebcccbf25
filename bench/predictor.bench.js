import { bestOf, report } from "./support/measure.js";
import { source } from "./support/source.js";

const { predictor: study } = await source("studies/predictor/index.ts");
const { readConfig } = await source("studies/framework/config/config.ts");
const { methodOf } = await source("methods/index.ts");
const { predictorOf } = await source("methods/predictors/index.ts");
const { incrementStarter } = await source("methods/predictors/increments.ts");

/** Every position of the slider is new, so nothing that depends on it is remembered. */
let position = 0;

async function milliseconds(method, panels) {
  const { config } = readConfig({ study: "predictor", method });
  const moves = 5;
  const seconds = await bestOf(3, () => {
    for (let k = 0; k < moves; k++) {
      const subject = study.setup({ ...config, ratio: 0.5 + ++position / 1000 });
      for (const draw of Object.values(panels)) draw(subject);
    }
  });
  return (1000 * seconds) / moves;
}

const radau = (s) => ({ id: "radau-iia", s });

for (const [name, method] of [
  ["Radau IIA, s = 3", radau(3)],
  ["Radau IIA, s = 8", radau(8)],
  ["LRR", { id: "lrr" }],
  ["ASIRK-3A", { id: "asirk-3a" }],
]) {
  report(`${name}: the picture`, await milliseconds(method, study.panels), { unit: " ms" });
  report(`${name}: slopes and orders`, await milliseconds(method, study.latePanels), {
    unit: " ms",
  });
}

const starter = incrementStarter(predictorOf({ id: "mii1" }, methodOf(radau(3))));
const [weights, steps] = [new Float64Array(12), 1e6];
const seconds = await bestOf(3, () => {
  for (let k = 0; k < steps; k++) starter.weigh(1 + k / steps, weights);
});
report("the weights of MII1 for a new step ratio", (1e9 * seconds) / steps, { unit: " ns" });
