import type { Json } from "../../../core/json";
import { unlessRefused } from "../../../core/refusal";
import { comparedConfigs, variantOf, type FullConfig } from "../config/config";
import { setUp } from "../results";
import { keysAt, pointsIn, settingsAt } from "./points";
import { residualsOf, type Results } from "./sweep";
import { hasGaps, sweptAxis } from "./swept-axis";
import { zeroCurves, type GridPlace } from "./zero-curves";

/** Where an equation holds that a verdict needs. Positions are those of `sweptAxis`. */
export interface ZeroSet {
  name: string;
  curves: GridPlace[][];
}

/** For each compared config. It computes further points, so it is for a sweep that is complete. */
export function zeroSets(main: FullConfig, results: Results): ZeroSet[][] {
  if (!results.some((result) => Object.keys(result?.residuals ?? {}).length > 0)) return [];
  const { over } = main.sweep!;
  const [x, y] = Object.keys(over)
    .map((key) => sweptAxis(main, key))
    .toReversed();
  return comparedConfigs(main).map((compared, c) => {
    const config = { ...compared, sweep: main.sweep } as FullConfig;
    const grid = (y?.indices ?? [0]).map((j) =>
      x.indices.map((i) => results[c * pointsIn(main.sweep!) + j * over[x.key].length + i]),
    );
    function residualAt(place: GridPlace, name: string): number {
      const point: [string, Json][] = [];
      for (const [k, { key, indices, valueAt }] of (y ? [x, y] : [x]).entries()) {
        const value = Number.isInteger(place[k]) ? over[key][indices[place[k]]] : valueAt(place[k]);
        if (Number.isNaN(value)) return NaN;
        point.push([key, value]);
      }
      const changes = keysAt(config, settingsAt(point));
      const found = unlessRefused(() => residualsOf(config, setUp(variantOf(config, changes))));
      return found?.[name] ?? NaN;
    }
    const names = new Set(grid.flat().flatMap((result) => Object.keys(result?.residuals ?? {})));
    return [...names]
      .map((name) => {
        const values = grid.map((row) => row.map((result) => result?.residuals?.[name] ?? NaN));
        return { name, curves: zeroCurves(values, (place) => residualAt(place, name)) };
      })
      .filter(({ curves }) => curves.length > 0);
  });
}

/** What the caption of a verdict must add. */
export function gapsInWords(config: FullConfig, sets: ZeroSet[]): string {
  if (!hasGaps(config)) return "";
  const isMap = Object.keys(config.sweep!.over).length > 1;
  const where = isMap ? "on a curve or at a point" : "at a single value";
  const lines = sets.length > 0 ? " The lines that name an equation show where it holds." : "";
  return `The grid can miss what holds only ${where}, as L-stability or a higher order often does.${lines}`;
}
