import type { RecentCache } from "../../../core/memo";
import type { RealMatrix } from "../../../math/dense/complex-matrix";
import { realProduct } from "../../../math/dense/real-matrix";
import { range } from "../../../math/sequences";
import type { LinearSystem, Shift } from "../../../math/solves/shifted-solves";
import type { Solve } from "../../../math/solves/banded-lu";
import { lastingMixer, type Mixer } from "../../../math/solves/mixing";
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
  /** Keeps the worker's vectors for its next iteration. */
  mixers: RecentCache<Mixer>;
  timed<T>(task: "solve" | "mix", work: () => T): T;
}

/**
 * One worker's part of the iterations, until they end or need a fresh residual. The workers pass
 * their solutions to each other, and each mixes its own rows. All come to the same verdict, since
 * they add up the same norms in the same order. The stages are written over the right sides.
 */
export async function iterateShare(share: Share, tools: WorkerTools): Promise<Iterated> {
  const { scheme, state, rows, u } = share;
  const { system, solveWith, exchange, mixers, timed } = tools;
  const { M, J, h } = system;
  const { leave, throughM, throughJ } = scheme;
  const weights = [leave, throughM, throughJ].flatMap((T) => (T ? rows.map((row) => T[row]) : []));
  const mixer = mixers.get([weights, rows, J.n], () => lastingMixer(weights, rows.length, J.n));
  const y = mixer.sources;
  const [x, first, second] = range(3, (k) => mixer.targets.slice(k * rows.length));
  rows.forEach((row, k) => {
    y[row].set(u[k]);
    if (share.x) x[k].set(share.x[k]);
    else x[k].fill(0);
  });

  function formRightSide(row: number, k: number): void {
    if (throughM && M) productWith(M)(first[k], 1, y[row]);
    else if (throughM) y[row].set(first[k]);
    else if (throughJ) productWith(J)(first[k], h, y[row]);
    else y[row].fill(0);
    if (throughM && throughJ) addScaled(y[row], 1, productWith(J)(second[k], h, first[k]));
  }

  function mixRows() {
    // The norms travel while the next right sides are formed.
    const travelling = exchange.sendSquares(mixer.mix().map((pair, k) => [rows[k], pair]));
    rows.forEach(formRightSide);
    return travelling;
  }

  function solveRows() {
    rows.forEach((row) => timed("solve", () => solveWith(scheme.blocks[row])(y[row])));
    return exchange.complete(y, rows);
  }

  do await solveRows();
  while (noteIteration(state, await timed("mix", mixRows)()));
  u.forEach((stage, k) => stage.set(x[k]));
  return { state, x: u };
}
