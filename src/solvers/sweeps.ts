import type { RealMatrix } from "../math/complex-matrix";
import { realProduct } from "../math/real-matrix";
import type { ShiftedSolver } from "../math/shifted-solves";
import { addCombination, zeroBlocks, type Blocks } from "../math/vectors";
import type { IndependentSolves } from "../splittings/splitting";

/** Returns the correction d = P⁻¹r, which the next call overwrites, and takes K d from r. */
export type Sweep = (r: Blocks) => Promise<Blocks>;

/**
 * Each worker multiplies its own solution by M and hJ, so the coordinator is left with mixing the
 * stages. The same buffers go back and forth, and nothing is allocated.
 */
export function sweepOnWorkers(
  A: RealMatrix,
  { enter, leave, blocks }: IndependentSolves,
  size: number,
  solver: ShiftedSolver,
): Sweep {
  const coupled = realProduct(A, leave);
  const update = leave.map((row, i) => [...row.map((weight) => -weight), ...coupled[i]]);
  const correction = zeroBlocks(A.length, size);
  let buffers = zeroBlocks(blocks.length, 3 * size);
  const third = (k: number) => buffers.map((all) => all.subarray(k * size, (k + 1) * size));

  return async (r) => {
    buffers = await Promise.all(
      third(0).map((rhs, j) => {
        addCombination(rhs.fill(0), enter[j], r);
        return solver.solve(blocks[j], buffers[j], true);
      }),
    );
    const [solutions, products] = [third(0), [...third(1), ...third(2)]];
    correction.forEach((block, i) => addCombination(block.fill(0), leave[i], solutions));
    r.forEach((block, i) => addCombination(block, update[i], products));
    return correction;
  };
}
