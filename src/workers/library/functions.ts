// The library's functions, for Node and for a page.
import { isObject, type JsonObject } from "../../core/json";
import { attempt, Refusal, type OrRefusal } from "../../core/refusal";
import "../../studies";
import { readConfig, studyOf, type Reading } from "../../studies/framework/config/config";
import { decodeLink } from "../../studies/framework/config/links";
import type { Config, Result, Window } from "../../studies/framework/contract";
import { evaluateReading } from "../../studies/framework/evaluate";
import { fieldOf, localServices } from "../../studies/framework/results";
import type { Study } from "../../studies/framework/study";
import type { Progress } from "../host";
import type { Pool } from "../pool";
import { withFilesRead, withFilesReadNow, type ReadFile } from "./config-files";

export interface Platform {
  pool: Pool;
  readFile: ReadFile;
  /** Whether a study is computed on the calling thread, and not in the pool. */
  isLocal(study: Study): boolean;
  /** Reads those other configs that are. */
  readIfBrief?(config: JsonObject): Reading | undefined;
}

/** A copy that can cross threads, and that the caller's later changes do not reach. */
export function snapshotOf(config: unknown): unknown {
  try {
    return structuredClone(config);
  } catch {
    // It is wrapped in a framework's proxies, or else holds something to be refused.
    readConfig(config);
    return JSON.parse(JSON.stringify(config));
  }
}

/** Only the thread that works on a config reads it, and its matrices. */
export function runOn(
  { pool, readFile, isLocal, readIfBrief }: Platform,
  given: unknown,
  onProgress?: (progress: Progress) => void,
): Promise<OrRefusal<Result>> {
  return attempt(async () => {
    const { config, blobs, using, restored } = withFilesRead(given, readFile);
    const brief = isObject(config) && readIfBrief?.(config);
    if (brief || !isObject(config) || isLocal(studyOf(config.study))) {
      const progress = (fraction: number, text: string) => onProgress?.({ fraction, text });
      const services = { ...localServices, progress };
      return restored(await using(() => evaluateReading(brief || readConfig(config), services)));
    }
    const sent = snapshotOf(config);
    const options = { onProgress, files: blobs() };
    return restored(await pool.coordinate((engine, host) => engine.evaluate(sent, host), options));
  });
}

const MOST_SAMPLES = 2 ** 26;

function checkWindow(window: Window): void {
  const { re, im, nx, ny } = window ?? {};
  const isRange = (ends: unknown) =>
    Array.isArray(ends) && ends.length === 2 && ends.every(Number.isFinite);
  const isCount = (n: number) => Number.isInteger(n) && n >= 1;
  if (!isRange(re) || !isRange(im) || !isCount(nx) || !isCount(ny)) {
    const wanted = "{ re: [min, max], im: [min, max], nx, ny }, with whole nx and ny from 1";
    throw new Refusal("invalid-value", `The window must be ${wanted}.`);
  }
  if (nx * ny > MOST_SAMPLES) throw new Refusal("limit", `The limit is ${MOST_SAMPLES} samples.`);
}

export function samplesOf(config: Config, window: Window, readFile: ReadFile): Float64Array {
  checkWindow(window);
  return fieldOf(readConfig(withFilesReadNow(config, readFile)).config)(window);
}

export async function configInLink(url: string): Promise<Config> {
  return readConfig(await decodeLink(String(url))).config;
}
