import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bestOf, report } from "./support/measure.js";
import { source } from "./support/source.js";

const { methodOf } = await source("methods/index.ts");
const { exportMethod } = await source("methods/input/export.ts");

const CLI = join(import.meta.dirname, "../dist/node/cli.js");
const COUNT = 100;

const named = (...ids) => ids.map((id) => ({ id }));
const FILES = {
  "usual methods": named("rk4", "dormand-prince54", "tsitouras54", "esdirk-547", "bdf"),
  "IMEX pairs": named("ars-222", "ark-436", "ark-548"),
  "of order 7 and 8": named("verner76", "fehlberg78", "prince-dormand87"),
  "with 35 to 50 digits": [8, 11, 15].map((s) => ({ id: "radau-iia", s })),
};

const folder = mkdtempSync(join(tmpdir(), "stepscope-"));
for (const [name, specs] of Object.entries(FILES)) {
  const bodies = specs.map((spec) =>
    exportMethod(methodOf(spec), "c").replace(/(?<=[a-z])[12](?=\[)/gi, (k) =>
      k === "1" ? "_explicit" : "_implicit",
    ),
  );
  const functions = Array.from(
    { length: COUNT },
    (_, k) => `void method${k}(void)\n{\n${bodies[k % bodies.length]}}\n`,
  );
  const file = join(folder, "methods.c");
  writeFileSync(file, functions.join("\n"));
  for (const flags of [[], ["--json"]]) {
    const seconds = await bestOf(1, () => {
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        [CLI, "check", file, ...flags],
        {
          encoding: "utf8",
          maxBuffer: 2 ** 28,
        },
      );
      if (status !== 0 || !stdout.includes(`method${COUNT - 1}`))
        throw new Error(stderr + stdout.slice(-300));
    });
    report(["checking", COUNT, name, ...flags].join(" "), seconds, { unit: " s", atMost: 10 });
  }
}
rmSync(folder, { recursive: true });
