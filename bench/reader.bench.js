import { run } from "../dist/node/index.js";
import { bestOf, report } from "./support/measure.js";

const repeated = (unit) => unit.repeat(Math.floor(990_000 / unit.length));
const square = (s) =>
  Array.from({ length: s + 1 }, (_, i) =>
    Array.from({ length: s }, (_, j) => (j < i ? `${j + 1}/${(i * (i + 1)) / 2}` : 0)).join(","),
  ).join("\n");

const TEXTS = {
  "13 stages": square(13),
  "128 stages": square(128),
  "1 MB of prose": repeated("The method of order 3 has 2 stages.\n"),
  "1 MB of assignments": repeated("value = 0.123456789 * other\n"),
};

for (const [name, text] of Object.entries(TEXTS)) {
  // A text that differs in every run is not found among the recent ones.
  const read = async (k) => run({ method: { text: `${text}\n# ${k}` }, figures: ["tableau"] });
  const seconds = await bestOf(3, (k) => read(k).catch(() => {}));
  report(`reading ${name}`, 1000 * seconds, { unit: " ms" });
}
