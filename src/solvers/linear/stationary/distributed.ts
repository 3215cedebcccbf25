import { perObject } from "../../../core/memo";
import type { RealMatrix } from "../../../math/dense/complex-matrix";
import { realProduct } from "../../../math/dense/real-matrix";
import type { LinearSystem, Shift } from "../../../math/solves/shifted-solves";
import type { Solve } from "../../../math/solves/banded-lu";
import { addMixed } from "../../../math/solves/mixing";
import { productWith } from "../../../math/solves/products";
import { addScaled, type Blocks } from "../../../math/vectors";
import type { IndependentSolves } from "../../../splittings/splitting";
import type { Exchange } from "../../blocks/exchange";
import { noteIteration, type IterationState } from "./iteration-state";

/**
 * A stationary iteration in the coordinates of its blocks. With (αM − βhJ)y = u and the correction
 * leave · y, the next u is M (α − enter · leave) y + hJ (enter · A · leave − β) y. Most splittings
 * make one of the two brackets vanish, and it is then null.
 */
export interface BlockIteration extends IndependentSolves {
  throughM: RealMatrix | null;
  throughJ: RealMatrix | null;
}

const moduli = (X: RealMatrix) => X.map((row) => row.map(Math.abs));

/** diag(d) − XY, or null if that is nothing but rounding. */
function remainder(d: number[], X: RealMatrix, Y: RealMatrix): RealMatrix | null {
  const rest = realProduct(X, Y).map((row, i) => row.map((x, j) => (i === j ? d[i] : 0) - x));
  const scale = realProduct(moduli(X), moduli(Y));
  const isRounding = (x: number, i: number, j: number) =>
    Math.abs(x) <= 8 * Number.EPSILON * scale[i][j];
  return rest.every((row, i) => row.every((x, j) => isRounding(x, i, j))) ? null : rest;
}

export function blockIterationOf(
  A: RealMatrix,
  solves: IndependentSolves,
  shifts: readonly Shift[],
) {
  const { enter, leave, blocks } = solves;
  const [alphas, betas] = (["alpha", "beta"] as const).map((part) =>
    blocks.map((block) => shifts[block][part].re),
  );
  const throughJ = remainder(betas, enter, realProduct(A, leave));
  return {
    ...solves,
    throughM: remainder(alphas, enter, leave),
    throughJ: throughJ && throughJ.map((row) => row.map((x) => -x)),
  } satisfies BlockIteration;
}

/** Where an iteration stands: the right side of each solve, and the stages, which begin at 0. */
export interface IterationTask {
  scheme: BlockIteration;
  state: IterationState;
  u: Blocks;
  x?: Blocks;
}

export type Iterated = Required<Pick<IterationTask, "state" | "x">>;

/** What one worker has of it. The k-th solve and the k-th stage are on the same worker. */
export interface Share extends IterationTask {
  rows: number[];
}

export interface WorkerTools {
  system: LinearSystem;
  solveWith(block: number): Solve;
  exchange: Exchange;
  timed<T>(task: "solve" | "mix", work: () => T): T;
}

/** Vectors that earlier iterations with a system left over. A new one costs more than mixing it. */
const sparesOf = perObject((_: LinearSystem): Blocks => []);

/**
 * One worker's part of the iterations, until they end or need a fresh residual. The workers pass
 * their solutions to each other, and each mixes its own rows. All come to the same verdict, since
 * they add up the same norms in the same order.
 */
export async function iterateShare(share: Share, tools: WorkerTools): Promise<Iterated> {
  const { scheme, state, rows } = share;
  const { system, solveWith, exchange, timed } = tools;
  const { M, J, h } = system;
  const spares = sparesOf(system);
  const zeros = () => rows.map(() => spares.pop()?.fill(0) ?? new Float64Array(J.n));
  const { leave, throughM, throughJ } = scheme;
  const weights = [leave, throughM, throughJ].flatMap((T) => (T ? rows.map((row) => T[row]) : []));
  const x = share.x ?? zeros();
  let [u, next] = [share.u, zeros()];
  const second = throughM && throughJ ? zeros() : [];

  function multiplyMixed(): void {
    if (throughM && M) for (const v of next) productWith(M)(v, 1, v);
    if (throughJ) for (const v of throughM ? second : next) productWith(J)(v, h, v);
    else if (!throughM) for (const v of next) v.fill(0);
    second.forEach((v, k) => addScaled(next[k], 1, v));
  }

  for (; ; [u, next] = [next, u]) {
    rows.forEach((row, k) => timed("solve", () => solveWith(scheme.blocks[row])(u[k])));
    const y = await exchange.gatherVectors(rows.map((row, k) => [row, u[k]]));
    const squares = timed("mix", () => {
      const own = addMixed(x, weights, y, throughM || throughJ ? [...next, ...second] : []);
      // The norms travel while the next right sides are formed.
      const travelling = exchange.sendSquares(own.map((pair, k) => [rows[k], pair]));
      multiplyMixed();
      return travelling;
    });
    if (noteIteration(state, await squares())) continue;
    spares.splice(0, Infinity, ...u, ...next, ...second);
    return { state, x };
  }
}
