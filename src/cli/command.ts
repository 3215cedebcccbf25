import type { ParseArgsConfig } from "node:util";
import type { Progress } from "../workers/host";

export const DONE = 0;
export const CHECK_FAILED = 1;
export const BAD_INPUT = 2;

export interface Command {
  usage: string;
  summary: string;
  options?: ParseArgsConfig["options"];
  operands: [fewest: number, most: number];
  /** Returns the exit status. */
  run(operands: string[], options: Record<string, unknown>): Promise<number>;
}

const PROGRESS_INTERVAL_MS = 1000;

/** Writes progress to standard error, once the work has lasted long enough to wonder about it. */
export function progressPrinter(): (progress: Progress) => void {
  let last = performance.now();
  return ({ fraction, text }) => {
    if (performance.now() - last < PROGRESS_INTERVAL_MS) return;
    last = performance.now();
    console.error(`${Math.round(100 * fraction)}% ${text}`);
  };
}
