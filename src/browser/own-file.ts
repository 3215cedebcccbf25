import { expose } from "comlink";
import { attempt } from "../core/refusal";
import { spawnedFrom } from "../workers/browser/spawned";
import type { Engine } from "../workers/engine";
import { offerFiles, withFiles } from "../workers/files";
import { evaluateFor } from "../workers/rest";
import { stageEndpoint } from "../workers/stage";
import type { Spawn } from "../workers/thread";

// The built library is one file, which is also the script of its workers.

/** A user's bundler copies the file when it finds this literal form. */
export const OWN_FILE = new URL(/* @vite-ignore */ "./browser.js", import.meta.url);

const WORKER_NAME = "stepscope-";

let script: string | URL | undefined;

/** A worker's script must be of the page's origin, but may import from any that allows it. */
const scriptOfWorkers = () =>
  (script ??=
    OWN_FILE.origin === origin
      ? OWN_FILE
      : URL.createObjectURL(
          new Blob([`import ${JSON.stringify(OWN_FILE.href)};`], { type: "text/javascript" }),
        ));

export const spawnOwnFile: Spawn = (role, onCrash) =>
  spawnedFrom(new Worker(scriptOfWorkers(), { type: "module", name: WORKER_NAME + role }), onCrash);

/** The rest of an engine serves the app, and is left out of the file. */
const engine: Pick<Engine, "evaluate" | "offerFiles"> = {
  evaluate: (raw, host) => attempt(() => withFiles(raw, () => evaluateFor(raw, host))),
  offerFiles,
};

export function serveIfWorker(): void {
  if (!("DedicatedWorkerGlobalScope" in globalThis)) return;
  if (self.name === `${WORKER_NAME}engine`) expose(engine);
  if (self.name === `${WORKER_NAME}stage`) expose(stageEndpoint());
}
