import { abs, nearlyEqual, ONE, type Complex } from "../math/complex";
import type { RealMatrix } from "../math/dense/complex-matrix";
import { range } from "../math/sequences";
import { productWith } from "../math/solves/products";
import type { LinearSystem } from "../math/solves/shifted-solves";
import { multiply } from "../math/sparse/sparse";
import { mix } from "../math/solves/mixing";
import { addScaled, interleaved, mixInto, zeroBlocks, type Blocks } from "../math/vectors";
import type { SplittingAction, SplittingCost } from "./splitting";
import type { Block } from "./triangular-form";

/** r ↦ leave (I ⊗ M − T ⊗ hJ)⁻¹ enter r. T is block lower triangular, and may be larger than A. */
export interface Substitution {
  enter: RealMatrix;
  T: RealMatrix;
  blocks: readonly Block[];
  leave: RealMatrix;
}

/**
 * Block forward substitution. A block waits only for those that it depends on, so with a block
 * diagonal T all the solves run at once.
 */
export function substitute({ enter, T, blocks, leave }: Substitution, condition: number) {
  // Shifts that differ only by rounding share a factorisation.
  const betas = blocks
    .map(({ value }) => value)
    .filter((value, k, all) => all.findIndex((other) => nearlyEqual(other, value)) === k);
  const shiftOf = blocks.map(({ value }) => betas.findIndex((beta) => nearlyEqual(beta, value)));
  const needs = blocks.map(({ rows }, k) =>
    range(k).filter((m) => rows.some((i) => blocks[m].rows.some((j) => T[i][j] !== 0))),
  );
  const isIndependent = blocks.every(({ rows }, k) => rows.length === 1 && needs[k].length === 0);
  const couplings = blocks.map(({ rows }, k) =>
    rows.map((i) => needs[k].flatMap((m) => blocks[m].rows.map((j) => T[i][j]))),
  );
  /** The last solutions are written over, since a new vector costs more than mixing it. */
  const spares = new WeakMap<LinearSystem, Blocks>();
  const action: SplittingAction = {
    shifts: betas.map((beta) => ({ alpha: ONE, beta })),
    ...(isIndependent && { independent: { enter, blocks: shiftOf, leave } }),
    inPlace: (size) => inPlace({ enter, T, blocks, leave }, shiftOf, size),
    async apply(r, system, solver, targets = zeroBlocks(leave.length, r[0].length)) {
      const size = r[0].length;
      const room =
        spares.get(system) ?? blocks.map(({ rows }) => new Float64Array(rows.length * size));
      spares.delete(system);
      const rhs = mix(enter, r, room);
      const x: Promise<Float64Array>[] = [];
      const solveBlock = async ({ rows }: Block, k: number) => {
        if (needs[k].length > 0) {
          const earlier = await Promise.all(needs[k].map((m) => x[m]));
          const coupled = mix(couplings[k], earlier, zeroBlocks(rows.length, size));
          for (const v of coupled) productWith(system.J)(v, system.h, v);
          addScaled(rhs[k], 1, interleaved(coupled));
        }
        return solver.solve(shiftOf[k], rhs[k]);
      };
      blocks.forEach((block, k) => x.push(solveBlock(block, k)));
      const solved = await Promise.all(x);
      spares.set(system, solved);
      return mix(leave, solved, targets);
    },
  };
  return { action, cost: { ...workOf(blocks, betas, needs), condition } };
}

function inPlace(
  { enter, T, blocks, leave }: Substitution,
  shiftOf: readonly number[],
  size: number,
): ReturnType<Required<SplittingAction>["inPlace"]> {
  const w = zeroBlocks(T.length, size);
  const [coupled, product, pair] = [size, size, 2 * size].map((n) => new Float64Array(n));
  const waits = blocks.map(({ rows }) => rows.some((i) => T[i].slice(0, rows[0]).some(Boolean)));
  return (r, x, { J, h }, solve) => {
    mixInto(w, enter, r);
    for (let k = 0; k < blocks.length; k++) {
      const { rows } = blocks[k];
      for (let part = 0; waits[k] && part < rows.length; part++) {
        const i = rows[part];
        coupled.fill(0);
        for (let j = 0; j < rows[0]; j++) addScaled(coupled, T[i][j], w[j]);
        addScaled(w[i], 1, multiply(J, coupled, h, product));
      }
      const re = w[rows[0]];
      if (rows.length === 1) {
        solve(shiftOf[k], re);
        continue;
      }
      const im = w[rows[1]];
      for (let l = 0; l < size; l++) {
        pair[2 * l] = re[l];
        pair[2 * l + 1] = im[l];
      }
      solve(shiftOf[k], pair);
      for (let l = 0; l < size; l++) {
        re[l] = pair[2 * l];
        im[l] = pair[2 * l + 1];
      }
    }
    mixInto(x, leave, w);
  };
}

function workOf(
  blocks: readonly Block[],
  betas: Complex[],
  needs: number[][],
): Omit<SplittingCost, "condition"> {
  const holdsJ = blocks.map(({ value }) => abs(value) > 0);
  const rounds: number[] = [];
  needs.forEach((earlier, k) =>
    rounds.push(Math.max(0, ...earlier.map((m) => rounds[m])) + Number(holdsJ[k])),
  );
  const solves = rounds.filter((_, k) => holdsJ[k]);
  return {
    realFactorisations: betas.filter(({ re, im }) => re !== 0 && im === 0).length,
    complexFactorisations: betas.filter(({ im }) => im !== 0).length,
    solves: solves.length,
    complexSolves: blocks.filter(({ rows }) => rows.length === 2).length,
    massSolves: blocks.length - solves.length,
    atOnce: Math.max(0, ...solves.map((round) => solves.filter((n) => n === round).length)),
    rounds: Math.max(...rounds),
  };
}
