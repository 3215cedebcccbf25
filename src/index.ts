import type { Config, Message, Result, Window } from "./studies/framework/contract.js";
import { configInLink, samplesOf } from "./workers/library/functions";
import { fileReader, linkTo } from "./workers/node/local-files";
import { runConfig } from "./workers/node/run-config";

export type { Config, Figure, Message, Result, Window } from "./studies/framework/contract.js";

/** Computes a config's figures. Bad input gives `{ error }`, not an exception. */
export function run(config: Config): Promise<Result | { error: Message }> {
  return runConfig(config);
}

/**
 * The study's main field on the calling thread: rows from the lowest Im z, both ends included.
 * Bad input throws an error with a `code`.
 */
export function sampleField(config: Config, window: Window): Float64Array {
  return samplesOf(config, window, fileReader());
}

/** The fragment, from `#` on, that opens the config in the app. Rejects a bad config. */
export async function toLink(config: Config): Promise<string> {
  return linkTo(config);
}

/** The config in a link or in its fragment. Rejects a damaged link. */
export async function fromLink(url: string): Promise<Config> {
  return configInLink(url);
}
