import { linspace } from "../sequences";

/** A rectangle of the complex plane, sampled with both ends included. */
export interface Grid {
  re: [number, number];
  im: [number, number];
  nx: number;
  ny: number;
}

/** A real function of z on a grid, by rows from the lowest Im z. Poles are Infinity. */
export type Field = (grid: Grid) => Float64Array;

/** Writes the values at x + iy, for every x of `xs`, into `row`. */
export type RowSampler = (xs: Float64Array, y: number, row: Float64Array) => void;

/** A field with f(z̄) = f(z), as real data give: a row whose mirror image is known is copied. */
export function mirroredField(newSampler: () => RowSampler): Field {
  return ({ re, im, nx, ny }) => {
    const xs = Float64Array.from(linspace(re[0], re[1], nx));
    const values = new Float64Array(nx * ny);
    const sampleRow = newSampler();
    const rowAt = new Map<number, number>();
    linspace(im[0], im[1], ny).forEach((y, j) => {
      const mirror = rowAt.get(-y);
      if (mirror === undefined) sampleRow(xs, y, values.subarray(j * nx, (j + 1) * nx));
      else values.copyWithin(j * nx, mirror * nx, (mirror + 1) * nx);
      rowAt.set(y, j);
    });
    return values;
  };
}

/**
 * A field with no mirror symmetry, from its value at one point. If it `isEven`, with f(−z) = f(z), half of
 * a grid about 0 is copied.
 */
export function unmirroredField(
  valueAt: (re: number, im: number) => number,
  isEven = false,
): Field {
  return ({ re, im, nx, ny }) => {
    const [xs, ys] = [linspace(re[0], re[1], nx), linspace(im[0], im[1], ny)];
    const copies = isEven && [re, im].every(([low, high]) => Math.abs(low + high) < 1e-12 * high);
    const values = new Float64Array(nx * ny);
    for (let k = 0, opposite = nx * ny - 1; opposite >= 0; k++, opposite--)
      values[k] =
        copies && opposite < k ? values[opposite] : valueAt(xs[k % nx], ys[Math.floor(k / nx)]);
    return values;
  };
}

/** A mirrored field from its value at one point. */
export function pointwiseField(valueAt: (re: number, im: number) => number): Field {
  return mirroredField(() => (xs, y, row) => {
    for (let i = 0; i < xs.length; i++) row[i] = valueAt(xs[i], y);
  });
}

/** A costly field, computed on a coarser grid and interpolated. */
export function thinned(field: Field, mostRows: number): Field {
  return (grid) => {
    const stride = Math.ceil(grid.ny / mostRows);
    if (stride === 1 || grid.nx < 2) return field(grid);
    const [nx, ny] = [grid.nx, grid.ny].map((n) => Math.ceil((n - 1) / stride) + 1);
    const coarse = field({ ...grid, nx, ny });
    return new Float64Array(grid.nx * grid.ny).map((_, k) => {
      const u = ((k % grid.nx) * (nx - 1)) / (grid.nx - 1);
      const v = (Math.floor(k / grid.nx) * (ny - 1)) / (grid.ny - 1);
      const [i, j] = [Math.min(Math.floor(u), nx - 2), Math.min(Math.floor(v), ny - 2)];
      const inRow = (at: number) => (i + 1 - u) * coarse[at + i] + (u - i) * coarse[at + i + 1];
      const value = (j + 1 - v) * inRow(j * nx) + (v - j) * inRow((j + 1) * nx);
      // A pole with the weight 0 gives NaN.
      return Number.isNaN(value) ? Infinity : value;
    });
  };
}

/** Smaller grids are sampled in full. */
const LEAST_INTERPOLATED = 90;
const STRIDE = 4;

/**
 * A costly, mirrored field that is flat on one side of `level`, where no interpolation can place the contour.
 * It is computed at every fourth point each way, and in full only in the cells that the contour crosses.
 */
export function sharpAtLevel(valueAt: (re: number, im: number) => number, level: number): Field {
  return (grid) => {
    const { nx, ny } = grid;
    if (Math.max(nx, ny) < LEAST_INTERPOLATED) return pointwiseField(valueAt)(grid);
    const [xs, ys] = [linspace(...grid.re, nx), linspace(...grid.im, ny)];
    const known = new Float64Array(nx * ny).fill(NaN);
    const exact = (i: number, j: number) => {
      if (Number.isNaN(known[j * nx + i])) known[j * nx + i] = valueAt(xs[i], ys[j]);
      return known[j * nx + i];
    };
    const isCentred = grid.im[0] === -grid.im[1];
    return new Float64Array(nx * ny).map((_, k) => {
      const [i, row] = [k % nx, Math.floor(k / nx)];
      const j = isCentred ? Math.max(row, ny - 1 - row) : row;
      const [left, low] = [i - (i % STRIDE), j - (j % STRIDE)];
      const [right, high] = [Math.min(left + STRIDE, nx - 1), Math.min(low + STRIDE, ny - 1)];
      const corners = [exact(left, low), exact(right, low), exact(left, high), exact(right, high)];
      const isEven = corners.every((x) => x < Infinity && x > level === corners[0] > level);
      if (!isEven) return exact(i, j);
      const [u, v] = [(i - left) / (right - left || 1), (j - low) / (high - low || 1)];
      const along = (n: number) => (1 - u) * corners[n] + u * corners[n + 1];
      return (1 - v) * along(0) + v * along(2);
    });
  };
}
