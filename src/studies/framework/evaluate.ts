import { isGiven } from "../../core/json";
import { isAtDefault, isIdle } from "../../core/params";
import type { Notice } from "../../core/refusal";
import {
  comparedConfigs,
  readConfig,
  studyOf,
  type FullConfig,
  type Reading,
} from "./config/config";
import type { Result } from "./contract";
import { figuresOf, solveCase, warningsOf, type Case } from "./results";
import type { Services } from "./study";
import { runSweep } from "./sweep/sweep";

/** Solves a config and those it is compared with. Only the first is drawn while it is under way. */
export async function solveCompared(
  config: FullConfig,
  services: Services<unknown>,
): Promise<Case[]> {
  const configs = comparedConfigs(config);
  const cases: Case[] = [];
  for (const [k, one] of configs.entries()) {
    const progress: typeof services.progress = (fraction, text, soFar) =>
      services.progress((k + fraction) / configs.length, text, k === 0 ? soFar : undefined);
    cases.push(await solveCase(one, { ...services, progress }));
  }
  return cases;
}

/**
 * The keys that were set but have no effect. The page hides their controls, but a script has to be told. A
 * sweep or a comparison may need them, and `workers` never changes a number.
 */
function idleKeys(config: FullConfig): string[] {
  if (config.sweep || config.compare) return [];
  const { params } = studyOf(config.study);
  return Object.keys(params).filter(
    (key) =>
      key !== "workers" &&
      isGiven(config[key]) &&
      isIdle(params[key], config) &&
      !isAtDefault(params, config, key),
  );
}

function withIdleKeys(config: FullConfig, notices: Notice[]): Notice[] {
  const code = "unused-key";
  const isTold = (key: string) =>
    notices.some((notice) => notice.code === code && notice.message.includes(key));
  const untold = idleKeys(config).filter((key) => !isTold(key));
  const told = (key: string) => ({ code, message: `"${key}" has no effect in this config.` });
  return [...untold.map(told), ...notices];
}

/** A config's result, as the library and the command line give it. */
export const evaluate = async (raw: unknown, services: Services<unknown>) =>
  evaluateReading(readConfig(raw), services);

export async function evaluateReading(
  { config, warnings }: Reading,
  services: Services<unknown>,
): Promise<Result> {
  const cases = await solveCompared(config, services);
  const [figures, ...compare] = cases.map((one) => figuresOf(one));
  const { warnings: sweepWarnings = [], ...sweep } = config.sweep
    ? await runSweep(config, services)
    : {};
  return {
    config,
    figures,
    warnings: withIdleKeys(config, [...warnings, ...cases.flatMap(warningsOf), ...sweepWarnings]),
    ...(config.compare && { compare }),
    ...(config.sweep && { sweep }),
  } as Result;
}
