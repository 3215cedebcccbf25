import { Refusal } from "../../../core/refusal";
import { comparedConfigs, type FullConfig } from "../config/config";
import { pictureOf } from "./picture";
import { solveCase, type Case } from "../results";

/** For the work, and as much again for its panels. */
const PREVIEW_MS = 8;
const ENOUGH = Symbol("enough");

async function begin(config: FullConfig, milliseconds: number, mostMs: number): Promise<Case> {
  const start = performance.now();
  let subject: unknown;
  function progress(_fraction: number, _text: string, soFar?: unknown): void {
    subject = soFar ?? subject;
    const spent = performance.now() - start;
    if (!subject && spent > mostMs) throw new Refusal("limit", "There is nothing to show yet.");
    // A report without `soFar` means that the steps are done, and only their error is being measured.
    if (subject && (!soFar || spent >= milliseconds)) throw ENOUGH;
  }
  try {
    return await solveCase(config, { progress });
  } catch (thrown) {
    if (thrown !== ENOUGH) throw thrown;
    return { config, subject };
  }
}

/**
 * The panels of as much long work as fits between two moves of a slider, on the calling thread. Work
 * that has nothing to show after `mostMs`, as when all steps are solved at once, is refused.
 */
export async function previewOf(
  config: FullConfig,
  { milliseconds = PREVIEW_MS, mostMs = Infinity, unseen = [] as string[] } = {},
) {
  const configs = comparedConfigs(config);
  const cases: Case[] = [];
  for (const one of configs) cases.push(await begin(one, milliseconds / configs.length, mostMs));
  return pictureOf(cases, "panels", { due: performance.now() + milliseconds, unseen });
}
