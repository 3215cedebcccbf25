import { join } from "node:path";

const RUNTIME = join(import.meta.dirname, "../src/workers/browser/on-demand.ts");
const MARKED = /^import \{([^}]*)\} from ("[^"]+"); \/\/ on demand$/gm;

/** What the first picture needs, and the rest in one piece. The papers come by themselves. */
const CHUNKS = [
  // Not in the worker's own script, which some browsers run again if another chunk imports it.
  { name: "opening", tags: ["$initial"], test: (id) => !id.endsWith(".worker.ts") },
  { name: "rest", test: (id) => !/\.worker\.ts$|[\\/]src[\\/]gallery[\\/]/.test(id) },
];

const standIns = (_, list, path) =>
  list
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item && !item.startsWith("type "))
    .map((item) => item.split(" as "))
    .map(
      ([name, as = name]) => `const ${as} = standIn(async () => (await import(${path})).${name});`,
    )
    .join("");

/**
 * For the site's engine worker: an import that is marked "// on demand" is left out of the first
 * download, and its names become stand-ins. Everywhere else it is an ordinary import.
 */
export function onDemand() {
  let isEngine;
  return {
    name: "on-demand",
    enforce: "pre",
    options: ({ input }) => void (isEngine = String(input).endsWith("engine.worker.ts")),
    outputOptions: (output) => (isEngine ? { ...output, codeSplitting: { groups: CHUNKS } } : null),
    transform: {
      filter: { code: "// on demand" },
      handler: (source) =>
        isEngine
          ? `import { standIn } from ${JSON.stringify(RUNTIME)};${source.replace(MARKED, standIns)}`
          : null,
    },
  };
}
