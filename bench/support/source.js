import { join } from "node:path";
import { build } from "vite";
import { assemblyScript } from "../../scripts/assemblyscript.js";

/** A module of `src/` that the library does not export, bundled as the product's own code is. */
export async function source(path) {
  const [entry, studies, module] = ["entry.js", "studies/index.ts", path].map((file) =>
    join(import.meta.dirname, "../../src", file),
  );
  const withStudies = {
    name: "with-studies",
    resolveId: (id) => (id === entry ? id : null),
    load: (id) =>
      id === entry
        ? `import ${JSON.stringify(studies)}; export * from ${JSON.stringify(module)};`
        : null,
  };
  const { output } = await build({
    configFile: false,
    logLevel: "warn",
    plugins: [assemblyScript(), withStudies],
    ssr: { noExternal: true },
    build: {
      ssr: entry,
      write: false,
      target: "node20",
      rolldownOptions: { output: { codeSplitting: false } },
    },
  });
  return import(`data:text/javascript;base64,${Buffer.from(output[0].code).toString("base64")}`);
}
