// node scripts/write-reference.js rewrites docs/reference.md from the source. It needs no build.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runnerImport } from "vite";
import { assemblyScript } from "./assemblyscript.js";

const { module } = await runnerImport(join(import.meta.dirname, "reference.js"), {
  plugins: [assemblyScript()],
});
writeFileSync(join(import.meta.dirname, "../docs/reference.md"), module.referenceText());
