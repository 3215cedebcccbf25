import { run } from "../dist/node/index.js";
import { bestOf, report } from "./support/measure.js";

// All parts of the search run in turn on one core here; the page spreads them over its workers.
for (const [s, atMost] of [
  [3, 0.26],
  [4, 0.34],
]) {
  const config = { study: "iteration", method: { id: "radau-iia", s }, figures: ["optimised"] };
  let found;
  const seconds = await bestOf(1, async () => (found = (await run(config)).figures.optimised));
  const detail = `stiff limit ${found.rhoInfinity.toPrecision(3)}, growth ${found.transientGrowth.toPrecision(3)}`;
  report(`worst factor of a designed B, Radau IIA ${s}`, found.rhoMax, { atMost, detail });
  report("time to find it", seconds, { unit: " s", atMost: 10 });
}
