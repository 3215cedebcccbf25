import type { Config, Message, Result, Window } from "../studies/framework/contract.js";
import { readEmbedded } from "../workers/browser/embedded-files";
import { linkOf } from "../workers/library/config-files";
import { configInLink, runOn, samplesOf } from "../workers/library/functions";
import { Pool } from "../workers/pool";
import { serveIfWorker, spawnOwnFile } from "./own-file";
import { defineView } from "./view";

export type { Config, Figure, Message, Result, Window } from "../studies/framework/contract.js";
export type { StepscopeView, ViewChange, ViewResult } from "./contract.js";

const pool = new Pool(spawnOwnFile, 2);

/** A page that is rendered on a server has no Web Workers there. */
const isLocal = () => !("Worker" in globalThis);

/** Computes a config's figures on Web Workers. Bad input gives `{ error }`, not an exception. */
export function run(config: Config): Promise<Result | { error: Message }> {
  return runOn({ pool, readFile: readEmbedded, isLocal }, config);
}

/**
 * The study's main field on the calling thread: rows from the lowest Im z, both ends included.
 * Bad input throws an error with a `code`.
 */
export function sampleField(config: Config, window: Window): Float64Array {
  return samplesOf(config, window, readEmbedded);
}

/** The fragment, from `#` on, that opens the config in the app. Rejects a bad config. */
export function toLink(config: Config): Promise<string> {
  return linkOf(config, readEmbedded);
}

/** The config in a link or in its fragment. Rejects a damaged link. */
export function fromLink(url: string): Promise<Config> {
  return configInLink(url);
}

serveIfWorker();
if ("customElements" in globalThis) defineView();
