import { run, sampleField } from "../dist/node/index.js";
import { bestOf, report } from "./support/measure.js";

const grid = { re: [-6, 12], im: [-9, 9], nx: 512, ny: 512 };

for (const [name, method] of [
  ["BDF5", { id: "bdf", k: 5 }],
  ["the EBDF of order 6", { id: "ebdf-nondefective", p: 6 }],
]) {
  const seconds = await bestOf(5, () => sampleField({ method }, grid));
  report(`512² field of ${name}`, 1000 * seconds, { unit: " ms" });
}

// Each run takes another member of the family, so that nothing is remembered.
const member = (k) => ({ id: "ebdf-four-stage", c1: 1.25 + k / 100 });
const verdicts = await bestOf(7, (k) => run({ method: member(k) }));
report("all verdicts of a four-stage EBDF", 1000 * verdicts, { unit: " ms", atMost: 1000 });

const longest = await bestOf(1, () => run({ method: { id: "adams-bashforth", k: 128 } }));
report("all verdicts of Adams–Bashforth 128", 1000 * longest, { unit: " ms" });
