import { once, RecentCache } from "../../core/memo";
import { attempt, unwrap, type OrRefusal } from "../../core/refusal";
import type { Solve } from "../../math/solves/banded-lu";
import type { Mixer } from "../../math/solves/mixing";
import { release } from "../../math/solves/multifrontal";
import type { CycleSummary } from "../../math/solves/multigrid/algebraic";
import {
  factorShifted,
  type LinearSystem,
  type Shift,
  type ShiftedSolver,
} from "../../math/solves/shifted-solves";
import { Exchange, localChannel, type Channel } from "./exchange";
import {
  iterateShare,
  type Share,
  type IterationTask,
  type Iterated,
} from "../linear/stationary/distributed";

const { timeOrigin } = performance;

/** Milliseconds on a clock that all threads share. */
export const now = () => timeOrigin + performance.now();

export interface Span {
  task: "factor" | "solve" | "mix";
  start: number;
  end: number;
  /** What a factorisation set up, where that is algebraic multigrid. */
  cycle?: CycleSummary;
}

/** A longer timeline could not be drawn. */
const MOST_SPANS = 4000;

/** A worker's result, with what it did for it and when. */
type Timed<T> = Promise<T & { spans: Span[] }>;

/** What a stage worker does: it factors its blocks once, and keeps them for many solves. */
export interface StageWorker<End = unknown> {
  factor(system: LinearSystem, blocks: [block: number, Shift][]): Promise<OrRefusal<Span[]>>;
  solve(block: number, rhs: Float64Array): Timed<{ x: Float64Array }>;
  iterate(share: Share, groupSize: number): Timed<Iterated>;
  /** The two ends of a channel that workers of this sort can use. */
  newChannel(): [End, End];
  connect(lane: number, end: End): Promise<void>;
}

/** One on the calling thread. */
export interface OwnWorker<End = unknown> extends StageWorker<End> {
  /** Gives up its factors, its vectors and its channels. */
  release(): void;
}

export const stageWorker = () => stageWorkerWith(new Exchange());

export function stageWorkerWith(exchange: Exchange): OwnWorker<Channel> {
  const factored = new Map<number, Solve>();
  const spans: Span[] = [];
  let mixers = new RecentCache<Mixer>(1);
  let kept: LinearSystem;
  function timed<T>(task: Span["task"], work: () => T): T {
    const start = now();
    const result = work();
    if (spans.length < MOST_SPANS) spans.push({ task, start, end: now() });
    return result;
  }
  const solveWith = (block: number) => factored.get(block)!;
  function releaseFactors(): void {
    factored.forEach(release);
    factored.clear();
  }
  return {
    factor: (system, blocks) =>
      attempt(() => {
        releaseFactors();
        kept = system;
        // A solver may list a block several times, so that each worker has a copy.
        const copies = new RecentCache<Solve>(blocks.length);
        for (const [block, shift] of blocks) {
          let cycle: CycleSummary | undefined;
          const factor = () => factorShifted({ ...system, onCycle: (it) => (cycle = it) }, shift);
          timed("factor", () => factored.set(block, copies.get(shift, factor)));
          if (cycle) spans.at(-1)!.cycle = cycle;
        }
        return spans.splice(0);
      }),
    async solve(block, x) {
      timed("solve", () => solveWith(block)(x));
      return { x, spans: spans.splice(0) };
    },
    async iterate(share, lanes) {
      const rows = share.scheme.blocks.length;
      await exchange.open({ lanes, rows, size: kept.J.n, isFirst: share.rows.includes(0) });
      try {
        const tools = { system: kept, solveWith, exchange, mixers, timed };
        return { ...(await iterateShare(share, tools)), spans: spans.splice(0) };
      } catch (thrown) {
        exchange.giveUp();
        throw thrown;
      }
    },
    newChannel: localChannel,
    connect: async (lane, channel) => exchange.connect(lane, channel),
    release() {
      releaseFactors();
      mixers = new RecentCache(1);
      exchange.close();
    },
  };
}

/** Shifted solves, and a stationary iteration with them that stays where the blocks are. */
export interface BlockSolver extends ShiftedSolver {
  iterate(task: IterationTask): Promise<Iterated>;
}

export interface WorkerGroup extends BlockSolver {
  /** What each worker did, and when. */
  lanes: Span[][];
}

function connectAll(workers: readonly StageWorker[]) {
  const connected = workers.flatMap((worker, i) =>
    workers.slice(0, i).flatMap((other, j) => {
      const [near, far] = worker.newChannel();
      return [worker.connect(j, near), other.connect(i, far)];
    }),
  );
  return Promise.all(connected);
}

/** Deals the blocks out in turn. A block's arithmetic is the same on whichever worker has it. */
export function workerGroup(workers: readonly StageWorker[]): WorkerGroup {
  const lanes = workers.map((): Span[] => []);
  const laneOf = (block: number) => block % workers.length;
  const record = (lane: number, spans: Span[]) => {
    if (lanes[lane].length < MOST_SPANS) lanes[lane].push(...spans);
  };
  const connected = once(() => connectAll(workers));
  return {
    lanes,
    async factor(system, shifts) {
      const factorShare = async (worker: StageWorker, lane: number) => {
        const blocks = [...shifts.entries()].filter(([block]) => laneOf(block) === lane);
        record(lane, unwrap(await worker.factor(system, blocks)));
      };
      await Promise.all(workers.map(factorShare));
    },
    async solve(block, rhs) {
      const { x, spans } = await workers[laneOf(block)].solve(block, rhs);
      record(laneOf(block), spans);
      return x;
    },
    async iterate({ scheme, state, u, x }) {
      await connected();
      const stages: Float64Array[] = [];
      const iterateOn = async (worker: StageWorker, lane: number) => {
        const rows = [...scheme.blocks.keys()].filter((row) => laneOf(scheme.blocks[row]) === lane);
        const share = {
          scheme,
          state: { ...state, sizes: [...state.sizes] },
          rows,
          u: rows.map((row) => u[row]),
          x: x && rows.map((row) => x[row]),
        };
        const done = await worker.iterate(share, workers.length);
        record(lane, done.spans);
        rows.forEach((row, k) => (stages[row] = done.x[k]));
        return done.state;
      };
      return { state: (await Promise.all(workers.map(iterateOn)))[0], x: stages };
    },
  };
}

/** A group that takes a worker for each block, up to `most`, when it learns how many there are. */
export function growingGroup(
  most: number,
  acquire: (count: number) => Promise<StageWorker[]>,
): WorkerGroup & { startUp: number } {
  let group: WorkerGroup | undefined;
  const grown = {
    lanes: [] as Span[][],
    /** The milliseconds spent on starting workers. */
    startUp: 0,
    async factor(system: LinearSystem, shifts: readonly Shift[]) {
      const count = Math.max(1, Math.min(most, shifts.length));
      if (!group || count > group.lanes.length) {
        const started = now();
        group = workerGroup(await acquire(count));
        grown.startUp += now() - started;
        grown.lanes.forEach((spans, lane) => group!.lanes[lane].push(...spans));
        grown.lanes = group.lanes;
      }
      await group.factor(system, shifts);
    },
    solve: (block: number, rhs: Float64Array) => group!.solve(block, rhs),
    iterate: (task: IterationTask) => group!.iterate(task),
  };
  return grown;
}
