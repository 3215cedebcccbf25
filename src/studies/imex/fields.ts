import { worstOverS } from "../../analysis/imex/explicit-region";
import { slicesOf } from "../../analysis/imex/growth";
import { complex } from "../../math/complex";
import { pointwiseField, unmirroredField, type Field } from "../../math/grid";
import type { ImexSubject } from "./subject";

/** Of the largest root, where it has no closed form. */
const ACCURACY = 1e-8;

/** With a complex μ the picture is not its own mirror image. */
export function amplificationOverLambda({ test, mu }: Pick<ImexSubject, "test" | "mu">): Field {
  const { amplification } = slicesOf(test)(mu);
  const fieldFrom = mu.im === 0 ? pointwiseField : unmirroredField;
  return fieldFrom((x, y) => amplification(x, y, ACCURACY));
}

const MOST_ROWS = 161;

/** A costly field, computed on a coarser grid and interpolated. */
function thinned(field: Field): Field {
  return (grid) => {
    const stride = Math.ceil(grid.ny / MOST_ROWS);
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

export function worstOverMu({ test }: ImexSubject): Field {
  const worst = worstOverS(test, 24, ACCURACY);
  return thinned(pointwiseField((x, y) => worst?.(complex(x, y)) ?? NaN));
}
