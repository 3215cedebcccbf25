import { estimateSeconds } from "../../../core/cost";
import { withPath, type Json, type JsonObject } from "../../../core/json";
import { unlessRefused } from "../../../core/refusal";
import { linspace, sum } from "../../../math/sequences";
import { comparedConfigs, studyOf, variantOf, type FullConfig, type Sweep } from "../config/config";

/**
 * The paths that a point sets, with their values. Paths joined by commas move together, and each
 * value is then a list. An entry comes before its settings, or it would undo them.
 */
export function settingsAt(point: [key: string, value: Json][]): JsonObject {
  const pairs = point.flatMap(([key, value]): typeof point =>
    key.includes(",")
      ? key.split(",").map((path, k) => [path, (value as Json[])[k]])
      : [[key, value]],
  );
  const isOuter = (path: string) => pairs.some(([other]) => other.startsWith(`${path}.`));
  const outer = pairs
    .filter(([path]) => isOuter(path))
    .toSorted(([a], [b]) => a.length - b.length)
    .map(([path, value]) => [path, typeof value === "string" ? { id: value } : value]);
  return Object.fromEntries([...outer, ...pairs.filter(([path]) => !isOuter(path))]);
}

/** Those of each point; the last key varies fastest. */
export const pointSettings = ({ over }: Sweep): JsonObject[] =>
  Object.entries(over)
    .reduce<[string, Json][][]>(
      (points, [key, values]) =>
        points.flatMap((point) => values.map((value): typeof point => [...point, [key, value]])),
      [[]],
    )
    .map(settingsAt);

export const sweptPaths = ({ over }: Sweep) => Object.keys(over).flatMap((key) => key.split(","));

/** The last key and its values. Of paths that move together, the first stands for all. */
export function lastAxis({ over }: Sweep): [path: string, values: Json[]] {
  const [key, values] = Object.entries(over).at(-1)!;
  if (!key.includes(",")) return [key, values];
  return [key.split(",")[0], values.map((value) => (value as Json[])[0])];
}

/** The study's own keys, with a point's settings. */
export function keysAt(config: FullConfig, settings: JsonObject): JsonObject {
  const { params } = studyOf(config.study);
  return Object.entries(settings).reduce<JsonObject>(
    (keys, [path, value]) => withPath(keys, path, value),
    Object.fromEntries(Object.entries(config).filter(([key]) => Object.hasOwn(params, key))),
  );
}

export const sweepPoints = (config: FullConfig) =>
  pointSettings(config.sweep!).map((settings) => keysAt(config, settings));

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
