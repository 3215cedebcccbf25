import fc from "fast-check";
import { expect, test } from "vitest";
import {
  alikeLines,
  lineProduct,
  linesOf,
  sparseOfLines,
} from "../../../src/math/sparse/line-matrix";
import { range, roughVector } from "../../../src/math/sequences";
import { multiply } from "../../../src/math/sparse/sparse";
import { combine, maxNorm } from "../../../src/math/vectors";
import { lineSolver } from "../../../src/solvers/lines/line-solver";
import { workerGroup, stageWorker } from "../../../src/solvers/blocks/stage-workers";
import { holds } from "../../support";

function varyingLines(lines, count, seed, isCyclic = false) {
  const half = count >> 1;
  const diagonals = range(count, (k) =>
    roughVector(lines.n, seed + k).map((value, at) => {
      const place = (Math.floor(at / lines.stride) % lines.length) + k - half;
      const isOutside = !isCyclic && (place < 0 || place >= lines.length);
      return isOutside ? 0 : value - (k === half ? Math.max(5, count) : 0);
    }),
  );
  return { ...lines, diagonals, isCyclic };
}

const matrices = fc
  .tuple(
    fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 3, maxLength: 3 }),
    fc.integer({ min: 0, max: 2 }),
    fc.constantFrom("alike", 3, 5, 7, "rings", "alike rings"),
    fc.nat(1000),
  )
  .map(([shape, k, sort, seed]) => {
    const lines = linesOf(shape, k);
    if (sort === "alike") return alikeLines(lines, 1.5, (i) => -3 - i);
    if (sort === "rings") return varyingLines(lines, 3, seed, true);
    if (sort !== "alike rings") return varyingLines(lines, sort, seed);
    const one = varyingLines(linesOf([lines.length], 0), lines.length > 1 ? 5 : 3, seed, true);
    return { ...one, ...lines, isAlike: true };
  });

async function solved(L, r, batches) {
  const lines = lineSolver(workerGroup(range(batches, stageWorker)), batches);
  await lines.prepare([[L, 0.3]], 2);
  // The second solve goes through the vectors that the first handed back.
  await lines.solve([[L, 0.3]], roughVector(L.n, 9));
  return lines.solve([[L, 0.3]], r.slice());
}

test("the product along lines is that of the sparse matrix", () =>
  holds(
    fc.property(matrices, (L) => {
      const x = roughVector(L.n, 7);
      const gap = combine([1, -1], [lineProduct([L], x), multiply(sparseOfLines([L]), x)]);
      expect(maxNorm(gap)).toBeLessThan(1e-13);
    }),
    200,
  ));

test("a line solve leaves no residual, and has the same bits in any number of batches", () =>
  holds(
    fc.asyncProperty(matrices, fc.integer({ min: 2, max: 7 }), async (L, batches) => {
      const r = roughVector(L.n, 3);
      const x = await solved(L, r, 1);
      const residual = combine([1, -0.6, -1], [x, multiply(sparseOfLines([L]), x), r]);
      expect(maxNorm(residual)).toBeLessThan(1e-13);
      expect(await solved(L, r, batches)).toEqual(x);
    }),
    200,
  ));

test("a singular line is refused", async () => {
  const L = alikeLines(linesOf([2, 2], 0), 0, () => 1 / 0.6);
  await expect(solved(L, roughVector(4, 1), 1)).rejects.toMatchObject({ code: "singular-block" });
});
