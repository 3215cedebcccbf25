import { estimateSeconds } from "../../../core/cost";
import { withPath, type Json, type JsonObject } from "../../../core/json";
import { unlessRefused } from "../../../core/refusal";
import { linspace, sum } from "../../../math/sequences";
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

/** The study's own keys. */
export function baseOf(config: FullConfig): JsonObject {
  const { params } = studyOf(config.study);
  return Object.fromEntries(Object.entries(config).filter(([key]) => Object.hasOwn(params, key)));
}

/** For each point of the sweep, the keys that it changes; the last key varies fastest. */
export function sweepPoints(config: FullConfig): JsonObject[] {
  return Object.entries(config.sweep!.over).reduce<JsonObject[]>(
    (points, [path, values]) =>
      points.flatMap((point) => values.map((value) => withValue(point, path, value))),
    [baseOf(config)],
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

/** The page estimates on every edit, so a large sweep is judged by about this many of its points. */
const MOST_ESTIMATED = 64;

/** Fewer values of each key, evenly spread from end to end. */
function thinned(sweep: Sweep): Sweep {
  if (pointsIn(sweep) <= MOST_ESTIMATED) return sweep;
  const axes = Object.entries(sweep.over);
  const most = Math.round(MOST_ESTIMATED ** (1 / axes.length));
  const fewer = (values: Json[]) =>
    values.length <= most
      ? values
      : linspace(0, values.length - 1, most).map((k) => values[Math.round(k)]);
  return { ...sweep, over: Object.fromEntries(axes.map(([key, values]) => [key, fewer(values)])) };
}

export function sweepSeconds(main: FullConfig): number {
  const secondsOf = ({ config, changes }: ReturnType<typeof allPoints>[number]) => {
    // A point that is refused costs nothing, and is reported when the sweep gets to it.
    const seconds = unlessRefused(() => studyOf(config.study).seconds(variantOf(config, changes)));
    return seconds === undefined ? 0 : seconds + estimateSeconds({ configs: 1 });
  };
  const sample = allPoints({ ...main, sweep: thinned(main.sweep!) } as FullConfig);
  return (sum(sample.map(secondsOf)) * sweepCount(main)) / sample.length;
}
