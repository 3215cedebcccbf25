import { join } from "node:path";
import { build } from "vite";
import { assemblyScript } from "../scripts/assemblyscript.js";

/** A module of `src/` that the library does not export, bundled as the product's own code is. */
export async function source(path) {
  const { output } = await build({
    configFile: false,
    logLevel: "warn",
    plugins: [assemblyScript()],
    ssr: { noExternal: true },
    build: { ssr: join(import.meta.dirname, "../src", path), write: false, target: "node20" },
  });
  return import(`data:text/javascript;base64,${Buffer.from(output[0].code).toString("base64")}`);
}
