import { RecentCache } from "../core/memo";
import { attempt, unwrap, type OrRefusal } from "../core/refusal";
import type { Solve } from "../math/solves/banded-lu";
import {
  factorShifted,
  type LinearSystem,
  type Product,
  type Shift,
  type ShiftedSolver,
} from "../math/shifted-solves";
import { multiply } from "../math/sparse";

/** Milliseconds on a clock that all threads share. */
export const now = () => performance.timeOrigin + performance.now();

export interface Span {
  task: "factor" | "solve";
  start: number;
  end: number;
}

/** What a stage worker does: it factors its blocks once, and keeps them for many solves. */
export interface StageWorker {
  factor(system: LinearSystem, blocks: [block: number, Shift][]): Promise<OrRefusal<Span[]>>;
  solve(
    block: number,
    rhs: Float64Array,
    products?: readonly Product[],
  ): Promise<{ x: Float64Array; span: Span }>;
}

function timed(task: Span["task"], work: () => void): Span {
  const start = now();
  work();
  return { task, start, end: now() };
}

export function solveAndMultiply(
  { M, J, h }: LinearSystem,
  solve: Solve,
  all: Float64Array,
  products: readonly Product[],
): void {
  const x = all.subarray(0, J.n);
  solve(x);
  products.forEach((product, k) => {
    const y = all.subarray((k + 1) * J.n, (k + 2) * J.n);
    if (product === "hJ") multiply(J, x, h, y);
    else if (M) multiply(M, x, 1, y);
    else y.set(x);
  });
}

export function stageWorker(): StageWorker {
  const factored = new Map<number, Solve>();
  let kept: LinearSystem;
  return {
    factor: (system, blocks) =>
      attempt(() => {
        factored.clear();
        kept = system;
        // A solver may list a block several times, so that each worker has a copy.
        const copies = new RecentCache<Solve>(blocks.length);
        const factor = (shift: Shift) => copies.get(shift, () => factorShifted(system, shift));
        return blocks.map(([block, shift]) =>
          timed("factor", () => factored.set(block, factor(shift))),
        );
      }),
    async solve(block, x, products) {
      const solve = factored.get(block)!;
      const span = timed("solve", () => {
        if (products) solveAndMultiply(kept, solve, x, products);
        else solve(x);
      });
      return { x, span };
    },
  };
}

export interface StageTeam extends ShiftedSolver {
  /** What each worker did, and when. */
  lanes: Span[][];
}

/** A longer timeline could not be drawn. */
const MOST_SPANS = 4000;

/** Deals the blocks out in turn. A block's arithmetic is the same on whichever worker has it. */
export function stageTeam(workers: readonly StageWorker[]): StageTeam {
  const lanes = workers.map((): Span[] => []);
  const laneOf = (block: number) => block % workers.length;
  const record = (lane: number, spans: Span[]) => {
    if (lanes[lane].length < MOST_SPANS) lanes[lane].push(...spans);
  };
  return {
    lanes,
    async factor(system, shifts) {
      const factorShare = async (worker: StageWorker, lane: number) => {
        const blocks = [...shifts.entries()].filter(([block]) => laneOf(block) === lane);
        record(lane, unwrap(await worker.factor(system, blocks)));
      };
      await Promise.all(workers.map(factorShare));
    },
    async solve(block, rhs, products) {
      const { x, span } = await workers[laneOf(block)].solve(block, rhs, products);
      record(laneOf(block), [span]);
      return x;
    },
  };
}

/** A team that takes a worker for each block, up to `most`, when it learns how many there are. */
export function growingTeam(
  most: number,
  hire: (count: number) => Promise<StageWorker[]>,
): StageTeam & { startUp: number } {
  let team: StageTeam | undefined;
  const grown = {
    lanes: [] as Span[][],
    /** The milliseconds spent on starting workers. */
    startUp: 0,
    async factor(system: LinearSystem, shifts: readonly Shift[]) {
      const count = Math.max(1, Math.min(most, shifts.length));
      if (!team || count > team.lanes.length) {
        const started = now();
        team = stageTeam(await hire(count));
        grown.startUp += now() - started;
        grown.lanes.forEach((spans, lane) => team!.lanes[lane].push(...spans));
        grown.lanes = team.lanes;
      }
      await team.factor(system, shifts);
    },
    solve: (...task: Parameters<StageTeam["solve"]>) => team!.solve(...task),
  };
  return grown;
}
