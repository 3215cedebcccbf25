import { contours } from "d3-contour";
import type { Grid } from "./grid";

export interface Polyline {
  x: number[];
  y: number[];
}

/** Values this close under the level are on a plateau. */
const FLAT = 1e-6;

/**
 * Beside a plateau at `level`, interpolation puts the contour on the samples, in steps. So the
 * slope of the higher side is carried on into the plateau's edge.
 */
export function slopedAtPlateau(values: Float64Array, { nx, ny }: Grid, level: number) {
  const sloped = values.slice();
  for (let k = 0; k < values.length; k++) {
    if (!(values[k] < level && values[k] > level - FLAT)) continue;
    const [i, j] = [k % nx, Math.floor(k / nx)];
    let lowest = values[k];
    for (const stride of [i > 1 && -1, i < nx - 2 && 1, j > 1 && -nx, j < ny - 2 && nx]) {
      if (stride && values[k + stride] > level)
        lowest = Math.min(lowest, 2 * values[k + stride] - values[k + 2 * stride]);
    }
    if (Number.isFinite(lowest)) sloped[k] = lowest;
  }
  return sloped;
}

/** The curves on which a field equals `level`, in the plane's coordinates. NaN counts as below. */
export function contourLines(values: ArrayLike<number>, grid: Grid, level: number): Polyline[] {
  const { re, im, nx, ny } = grid;
  // The library reads its argument by index only, so a typed array will do.
  const { coordinates } = contours()
    .size([nx, ny])
    .contour(values as number[], level);
  const lines: Polyline[] = [];
  for (const ring of coordinates.flat()) {
    let line: Polyline | undefined;
    for (const [u, v] of ring) {
      // Sample i sits at i + 0.5, and a ring that meets the frame closes outside the samples.
      if (u < 0.5 || v < 0.5 || u > nx - 0.5 || v > ny - 0.5) {
        line = undefined;
        continue;
      }
      if (!line) lines.push((line = { x: [], y: [] }));
      line.x.push(re[0] + ((u - 0.5) / (nx - 1)) * (re[1] - re[0]));
      line.y.push(im[0] + ((v - 0.5) / (ny - 1)) * (im[1] - im[0]));
    }
  }
  return lines.filter((line) => line.x.length > 1);
}
