import { comparedConfigs, type FullConfig } from "./config";
import { solveCase, type Case } from "./results";

const SKETCH_MS = 20;
const ENOUGH = Symbol("enough");

async function begin(config: FullConfig, milliseconds: number): Promise<Case> {
  const due = performance.now() + milliseconds;
  let subject: unknown;
  function progress(_fraction: number, _text: string, soFar?: unknown): void {
    subject = soFar ?? subject;
    // Work that has no more to show is measuring what it has made.
    if (subject && (!soFar || performance.now() >= due)) throw ENOUGH;
  }
  try {
    return await solveCase(config, { progress });
  } catch (thrown) {
    if (thrown !== ENOUGH) throw thrown;
    return { config, subject };
  }
}

/** As much of some long work as fits between two moves of a slider, on the calling thread. */
export async function sketchOf(config: FullConfig, milliseconds = SKETCH_MS): Promise<Case[]> {
  const configs = comparedConfigs(config);
  const cases: Case[] = [];
  for (const one of configs) cases.push(await begin(one, milliseconds / configs.length));
  return cases;
}
