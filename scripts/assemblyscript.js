import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { dirname, join, relative } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const CACHE = join(ROOT, "node_modules/.cache/assemblyscript");

/** No collector and no checks of indices. The memory is the only import. */
const OPTIONS =
  "-O3 --noAssert --enable simd --runtime stub --uncheckedBehavior always --use abort= --importMemory";

/** Starting the compiler takes seconds, so its result is kept for as long as the sources stay. */
async function compile(entry, sources) {
  const hash = createHash("sha256").update(OPTIONS);
  for (const file of [join(ROOT, "package-lock.json"), ...sources]) hash.update(readFileSync(file));
  const kept = join(CACHE, `${hash.digest("hex")}.wasm`);
  if (!existsSync(kept)) {
    const { default: asc } = await import("assemblyscript/asc");
    const written = `${kept}.${randomUUID()}.wasm`;
    mkdirSync(CACHE, { recursive: true });
    const paths = [relative(ROOT, entry), "--baseDir", ROOT, "--outFile", written];
    const { error, stderr } = await asc.main([...paths, ...OPTIONS.split(" ")]);
    if (error) throw new Error(`${error.message}\n${stderr}`);
    renameSync(written, kept);
  }
  return readFileSync(kept);
}

/** An import of "folder/index.ts?wasm" compiles that folder, and gives the bytes in base 64. */
export const assemblyScript = () => ({
  name: "assemblyscript",
  enforce: "pre",
  load: {
    filter: { id: /\?wasm$/ },
    async handler(id) {
      const entry = id.replace("?wasm", "");
      const sources = readdirSync(dirname(entry)).map((name) => join(dirname(entry), name));
      for (const file of sources) this.addWatchFile(file);
      return `export default "${(await compile(entry, sources)).toString("base64")}";`;
    },
  },
});
