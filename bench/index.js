// npm run bench [-- NAME …] runs the benchmarks of this folder, or those named.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";

const all = readdirSync(import.meta.dirname).flatMap(
  (file) => /^(.+)\.bench\.js$/.exec(file)?.[1] ?? [],
);
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${all.join(", ")}.`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : all) {
  console.log(`\n${name}`);
  await import(`./${name}.bench.js`);
}
