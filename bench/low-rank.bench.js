import { run } from "../dist/node/index.js";
import { ms, report } from "./support/measure.js";

const problem = { id: "heat-q1", n: 64, start: "rough" };

async function secondsOf(s, solver) {
  const config = { study: "run", method: { id: "gauss", s }, problem, solver, workers: 1 };
  const times = [];
  for (let k = 0; k < 3; k++) times.push((await run(config)).figures.seconds);
  return Math.min(...times);
}

function reportRatio(name, slow, quick, atMost) {
  report(name, slow / quick, { unit: "×", atMost, detail: `${ms(slow)} against ${ms(quick)}` });
}

const [few, many] = [await secondsOf(4, "low-rank"), await secondsOf(16, "low-rank")];
reportRatio("the low-rank solver with four times the stages", many, few, 4);
reportRatio("all steps at once against low-rank stepping", await secondsOf(4, "all-at-once"), few);
