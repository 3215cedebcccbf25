import { clamp } from "../../math/clamp";
import { contourLines, slopedAtPlateau } from "../../math/fields/contours";
import type { Grid } from "../../math/fields/grid";
import type { FullConfig } from "./config/config";
import { fieldOf } from "./results";
import type { FieldSource } from "./picture/scene";

/** Where |R| is 1 on a whole line or area, rounding must not draw a contour through it. */
const LEVEL_ONE = 1 + 1e-9;

/** A plot's field on a grid, with its contour 1 and the time that the values took. */
export function sampleSource({ config, name }: FieldSource, grid: Grid) {
  const field = fieldOf(config as FullConfig, name);
  const started = performance.now();
  const values = field(grid);
  const milliseconds = performance.now() - started;
  // In logarithms the contour is placed well even next to a pole.
  const logs = new Float64Array(values.length);
  for (let k = 0; k < logs.length; k++) logs[k] = clamp(Math.log(values[k]), -50, 50);
  const level = Math.log(LEVEL_ONE);
  const contours = contourLines(slopedAtPlateau(logs, grid, level), grid, level);
  return { grid, values, contours, milliseconds };
}

export type Samples = ReturnType<typeof sampleSource>;
