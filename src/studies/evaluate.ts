import { comparedConfigs, readConfig, type FullConfig } from "./config";
import type { Result } from "./contract";
import { figuresOf, solveCase, warningsOf, type Case } from "./results";
import type { Services } from "./study";
import { runSweep } from "./sweep";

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

/** A config's result, as the library and the command line give it. */
export async function evaluate(raw: unknown, services: Services<unknown>): Promise<Result> {
  const { config, warnings } = readConfig(raw);
  const cases = await solveCompared(config, services);
  const [figures, ...compare] = cases.map((one) => figuresOf(one));
  const { warnings: sweepWarnings = [], ...sweep } = config.sweep
    ? await runSweep(config, services)
    : {};
  return {
    config,
    figures,
    warnings: [...warnings, ...cases.flatMap(warningsOf), ...sweepWarnings],
    ...(config.compare && { compare }),
    ...(config.sweep && { sweep }),
  } as Result;
}
