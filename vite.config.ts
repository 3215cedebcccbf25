import { availableParallelism } from "node:os";
import react from "@vitejs/plugin-react";
import { build, type Rolldown } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type Plugin } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { assemblyScript } from "./scripts/assemblyscript.js";
import { glyphs } from "./scripts/glyphs.js";
import { licences } from "./scripts/licences/plugin.js";
import { CONTENT_POLICY } from "./src/core/content-policy.ts";

const inNode = licences();
// The service worker is bundled last, from this package.
const inSite = licences(["workbox-precaching"]);

/** The library, the command line and their workers, with every dependency bundled. */
const node = defineConfig({
  publicDir: false,
  plugins: [assemblyScript(), glyphs(), inNode.collect, inNode.write],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: "node20",
    outDir: "dist/node",
    rolldownOptions: {
      checks: { bundlerTimings: false },
      input: {
        index: "src/index.ts",
        cli: "src/cli/index.ts",
        "engine-worker": "src/workers/node/engine.worker.ts",
        "stage-worker": "src/workers/node/stage.worker.ts",
      },
      // Side by side, because chunks find the workers and the site from their own address.
      output: { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" },
    },
  },
});

/** Only in the build: hot reload needs an inline script and a socket. */
const contentPolicy = (): Plugin => ({
  name: "content-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset[^>]*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
    ),
});

/** The service worker. The page registers it itself, once the first picture is there. */
const offline = () =>
  VitePWA({
    injectRegister: false,
    manifest: false,
    workbox: {
      // Every browser that runs the page takes its fonts as WOFF2.
      // The library is for other pages.
      globIgnores: ["**/*.{woff,ttf}", "browser.js"],
      globPatterns: ["**/*"],
      maximumFileSizeToCacheInBytes: 20e6,
      ignoreURLParametersMatching: [/./],
      // Other pages under the same path are not ours to answer for.
      navigateFallback: null,
      inlineWorkboxRuntime: true,
      clientsClaim: true,
    },
  });

/** Vitest begins with the largest files. The slowest are small, and would end on one core. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) =>
      ["/tests/browser/", "/tests/gallery/papers."].findIndex((part) => moduleId.includes(part));
    return (await super.sort(files)).toSorted((a, b) => rank(b) - rank(a));
  }
}

/**
 * A worker's first code is kept out of its own script, which some browsers run again if
 * a later chunk imports it.
 */
function workerChunks(): Plugin {
  const opening = { name: "opening", tags: ["$initial" as const], test: /(?<!\.worker\.ts)$/ };
  return {
    name: "worker-chunks",
    outputOptions: (output) => ({ ...output, codeSplitting: { groups: [opening] } }),
  };
}

/**
 * Each takes all that its module imports and no earlier one has: a few large files pack better than
 * many small ones. With nothing left for the entry itself, Vite gives the first two a script tag each.
 */
const PAGE_CHUNKS = [
  { name: "head-start", test: /ui.head-start\.ts$/ },
  // With what the start page and the explorer share.
  {
    name: "page",
    test: /ui.(main|plot.(Plane|Legend)|controls.inputs.(Picker|NumberField))\.tsx$/,
  },
  { name: "explorer", test: /ui.Explorer\.tsx$/ },
  { name: "start", test: /ui.start.Start\.tsx$/ },
];

/** The first with popovers and subgrids. index.html tells older ones so. */
const BROWSERS = ["chrome117", "edge117", "firefox125", "safari17", "ios17"];

/**
 * Adds `stepscope/browser` to the site. It is one file, and its own workers' script, because a
 * user's bundler copies a file that is named by its address but not what that file imports.
 */
const browserLibrary = (): Plugin => ({
  name: "browser-library",
  async generateBundle() {
    const { output } = (await build({
      configFile: false,
      logLevel: "warn",
      plugins: [assemblyScript(), inSite.collect],
      build: {
        target: BROWSERS,
        write: false,
        modulePreload: false,
        chunkSizeWarningLimit: 2000,
        rolldownOptions: {
          checks: { bundlerTimings: false },
          input: "src/browser/index.ts",
          preserveEntrySignatures: "strict",
          output: { codeSplitting: false },
        },
      },
    })) as Rolldown.RolldownOutput;
    const notice =
      "/*! Stepscope (MIT). Its licence and those of its parts are in licences.txt. */";
    this.emitFile({
      type: "asset",
      fileName: "browser.js",
      source: `${notice}\n${output[0].code}`,
    });
  },
});

const site = defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: "./",
  plugins: [
    assemblyScript(),
    glyphs(),
    contentPolicy(),
    react(),
    browserLibrary(),
    inSite.collect,
    inSite.write,
    offline(),
  ],
  worker: {
    format: "es",
    plugins: () => [assemblyScript(), workerChunks(), inSite.collect],
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  build: {
    target: BROWSERS,
    modulePreload: { polyfill: false },
    outDir: "dist/site",
    chunkSizeWarningLimit: 1500,
    assetsInlineLimit: 0,
    // Writing the service worker takes longer than the rest, which is no cause for a warning.
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: { codeSplitting: { groups: PAGE_CHUNKS } },
    },
  },
  test: {
    include: ["tests/**/*.test.ts"],
    setupFiles: ["src/studies/index.ts"],
    // The source keeps no state but caches, so files can share it instead of loading it anew.
    isolate: false,
    maxWorkers: Math.min(4, availableParallelism()),
    sequence: { sequencer: SlowestFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

export default defineConfig(({ mode }) => (mode === "node" ? node : site));
