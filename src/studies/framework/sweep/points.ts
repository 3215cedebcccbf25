import { estimateSeconds } from "../../../core/cost";
import { withPath, type Json, type JsonObject } from "../../../core/json";
import { unlessRefused } from "../../../core/refusal";
import { sum } from "../../../math/sequences";
import { comparedConfigs, studyOf, variantOf, type FullConfig, type Sweep } from "../config/config";

/** Paths joined by commas move together, and each value is then a list. */
export function withValue(point: JsonObject, key: string, value: Json): JsonObject {
  if (!key.includes(",")) return withPath(point, key, value);
  return key.split(",").reduce((so, path, k) => withPath(so, path, (value as Json[])[k]), point);
}

/** The last key and its values. Of paths that move together, the first stands for all. */
export function lastAxis({ over }: Sweep): [path: string, values: Json[]] {
  const [key, values] = Object.entries(over).at(-1)!;
  if (!key.includes(",")) return [key, values];
  return [key.split(",")[0], values.map((value) => (value as Json[])[0])];
}

/** For each point of the sweep, the keys that it changes; the last key varies fastest. */
export function sweepPoints(config: FullConfig): JsonObject[] {
  const { params } = studyOf(config.study);
  const base = Object.fromEntries(
    Object.entries(config).filter(([key]) => Object.hasOwn(params, key)),
  );
  return Object.entries(config.sweep!.over).reduce<JsonObject[]>(
    (points, [path, values]) =>
      points.flatMap((point) => values.map((value) => withValue(point, path, value))),
    [base],
  );
}

/** Those of the main config, then those of each compared one. */
export function allPoints(main: FullConfig): { config: FullConfig; changes: JsonObject }[] {
  const { sweep } = main;
  return comparedConfigs(main).flatMap((compared) => {
    const config = { ...compared, sweep } as FullConfig;
    return sweepPoints(config).map((changes) => ({ config, changes }));
  });
}

export const pointsIn = ({ over }: Sweep) =>
  Object.values(over).reduce((count, values) => count * values.length, 1);

export const sweepCount = ({ sweep, compare = [] }: FullConfig) =>
  pointsIn(sweep!) * (1 + compare.length);

export const tabulated = ({ figures, against }: Sweep) =>
  against ? [...figures, against] : figures;

export const isTimed = ({ study, sweep }: FullConfig) =>
  tabulated(sweep!).some((path) => studyOf(study).figures[path]?.timed);

export function sweepSeconds(main: FullConfig): number {
  const secondsOf = ({ config, changes }: ReturnType<typeof allPoints>[number]) => {
    // A point that is refused costs nothing, and is reported when the sweep gets to it.
    const seconds = unlessRefused(() => studyOf(config.study).seconds(variantOf(config, changes)));
    return seconds === undefined ? 0 : seconds + estimateSeconds({ configs: 1 });
  };
  return sum(allPoints(main).map(secondsOf));
}
