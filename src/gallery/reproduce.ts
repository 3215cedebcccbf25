import { getPath, withPath, type Json, type JsonObject } from "../core/json";
import { RecentCache } from "../core/memo";
import {
  readConfig,
  studyOf,
  variantOf,
  type FullConfig,
} from "../studies/framework/config/config";
import { valueLabel } from "../studies/framework/picture/labels";
import { figuresOf, solveCase } from "../studies/framework/results";
import type { Services } from "../studies/framework/study";
import { sweepPoints, sweepSeconds } from "../studies/framework/sweep/points";
import { runSweep, type SweepOutcome } from "../studies/framework/sweep/sweep";
import type { GalleryEntry, Printed, Tolerance } from "./paper";
import {
  holdsAt,
  judge,
  leaves,
  matchTarget,
  toleranceAt,
  valueAt,
  type Judgement,
} from "./verdict";

/** One computed number beside what it is held against, with the config that opens it. */
export interface Cell {
  label: string;
  computed: Json;
  against: Printed;
  tolerance: Tolerance;
  /** Whether it is within the tolerance of `against`. */
  holds: boolean;
  /** The paper's own value for it, if there is one, and whether the two match. */
  printed?: { value: Printed; matches: boolean };
  config: JsonObject;
}

export interface Reproduction extends Judgement {
  id: string;
  printed: Printed;
  computed: Json;
  /** The verdict's reason and the entry's note. */
  note?: string;
  cells: Cell[];
}

/** "s = 3", or "s = 3, block = 1" for paths that move together. */
function pointLabel(key: string, value: Json | undefined): string {
  const values = key.includes(",") ? (value as Json[]) : [value];
  return key
    .split(",")
    .map((path, k) => `${path.split(".").at(-1)} = ${valueLabel(values[k])}`)
    .join(", ");
}

function configOf({ config, over, reduce, at, figure, alongWith }: GalleryEntry): FullConfig {
  const figures = alongWith ?? [figure].flat();
  return readConfig({
    ...config,
    figures,
    ...(over && { sweep: { over, figures, ...(reduce && { reduce }), ...(at && { at }) } }),
  }).config;
}

export function entrySeconds(entry: GalleryEntry): number {
  const config = configOf(entry);
  return entry.over ? sweepSeconds(config) : studyOf(config.study).seconds(config);
}

const sharedSweeps = new RecentCache<Promise<SweepOutcome>>(2);

export async function reproduce(
  entry: GalleryEntry,
  services: Services<unknown>,
): Promise<Reproduction> {
  const { id, over, at, figure, printed } = entry;
  const reduce = entry.reduce ?? at;
  const config = configOf(entry);
  const sweep = () => runSweep(config, services);
  const values = over
    ? (await (entry.alongWith ? sharedSweeps.get(config, sweep) : sweep()))[
        reduce ? "reduced" : "figures"
      ]!
    : figuresOf(await solveCase(config, services));
  const read = (path: string) => (over ? values[path] : getPath(values, path)) ?? null;
  const computed = Array.isArray(figure) ? figure.map(read) : read(figure);

  const axes = Object.entries(reduce ? {} : (over ?? {}));
  const points = over ? sweepPoints(config) : [{}];
  const judgement = judge(entry, computed);
  const isPrinted = leaves(printed).length === leaves(judgement.against).length;
  const match = matchTarget(entry);
  const cells = leaves(judgement.against).map(({ place, value }): Cell => {
    const onAxes = place.slice(Array.isArray(figure) ? 1 : 0);
    const point = axes.reduce((index, [, swept], k) => index * swept.length + onAxes[k], 0);
    const path = [Array.isArray(figure) ? figure[place[0]] : figure, ...onAxes.slice(axes.length)];
    // The explorer marks the figures that a config names. No single run has a reduced value.
    const figures = reduce ? undefined : [path.join(".")];
    const opened = reduce ? config : variantOf(config, points[point] ?? {});
    return {
      label: at
        ? pointLabel(at.figure, at.values[onAxes[0]])
        : axes.map(([key, swept], k) => pointLabel(key, swept[onAxes[k]])).join(", "),
      computed: valueAt(computed, place),
      against: value,
      tolerance: toleranceAt(judgement.tolerance, place),
      holds: holdsAt(judgement, computed, place),
      ...(isPrinted && {
        printed: {
          value: valueAt(printed, place) as Printed,
          matches: holdsAt(match, computed, place),
        },
      }),
      config: withPath(opened, "figures", figures),
    };
  });
  const note = [judgement.reason, entry.note].filter(Boolean).join(" ") || undefined;
  return { id, printed, computed, ...judgement, note, cells };
}
