import type { RealMatrix } from "../../math/complex-matrix";
import { realProduct } from "../../math/real-matrix";
import type { Product, Shift, ShiftedSolver } from "../../math/shifted-solves";
import { mixInto, zeroBlocks, type Blocks } from "../../math/vectors";
import type { IndependentSolves } from "../../splittings/splitting";

/**
 * Returns the correction P⁻¹r, which the next call overwrites. Without r it goes on from the
 * residual that the last correction left.
 */
export type Sweep = (r?: Blocks) => Promise<Blocks>;

const moduli = (X: RealMatrix) => X.map((row) => row.map(Math.abs));

/** diag(d) − XY, or null if that is nothing but rounding. */
function remainder(d: number[], X: RealMatrix, Y: RealMatrix): RealMatrix | null {
  const rest = realProduct(X, Y).map((row, i) => row.map((x, j) => (i === j ? d[i] : 0) - x));
  const scale = realProduct(moduli(X), moduli(Y));
  const isRounding = (x: number, i: number, j: number) =>
    Math.abs(x) <= 8 * Number.EPSILON * scale[i][j];
  return rest.every((row, i) => row.every((x, j) => isRounding(x, i, j))) ? null : rest;
}

/**
 * The iteration in the coordinates of its blocks. With (αM − βhJ)y = u and the correction
 * leave · y, the next u is (α − enter · leave) My − (β − enter · A · leave) hJy. Most splittings
 * make one of the two brackets vanish. The workers form the products, so the coordinator is left
 * with mixing the stages.
 */
export function sweepOnWorkers(
  A: RealMatrix,
  { enter, leave, blocks }: IndependentSolves,
  shifts: readonly Shift[],
  size: number,
  solver: ShiftedSolver,
): Sweep {
  const [alphas, betas] = (["alpha", "beta"] as const).map((part) =>
    blocks.map((block) => shifts[block][part].re),
  );
  const terms: [Product, RealMatrix | undefined][] = [
    ["M", remainder(alphas, enter, leave) ?? undefined],
    ["hJ", remainder(betas, enter, realProduct(A, leave))?.map((row) => row.map((x) => -x))],
  ];
  const products = terms.flatMap(([product, weights]) => (weights ? [product] : []));
  const update = blocks.map((_, j) => terms.flatMap(([, weights]) => weights?.[j] ?? []));
  const correction = zeroBlocks(A.length, size);
  let buffers = zeroBlocks(blocks.length, (1 + products.length) * size);
  const part = (k: number) => buffers.map((all) => all.subarray(k * size, (k + 1) * size));

  return async (r) => {
    mixInto(part(0), r ? enter : update, r ?? products.flatMap((_, k) => part(k + 1)));
    buffers = await Promise.all(buffers.map((all, j) => solver.solve(blocks[j], all, products)));
    mixInto(correction, leave, part(0));
    return correction;
  };
}
