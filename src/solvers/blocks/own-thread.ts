import { RecentCache } from "../../core/memo";
import type { Mixer } from "../../math/solves/mixing";
import type { Solve } from "../../math/solves/banded-lu";
import { release } from "../../math/solves/multifrontal";
import { factorShifted, type LinearSystem } from "../../math/solves/shifted-solves";
import { Exchange } from "./exchange";
import type { WorkerGroup } from "./stage-workers";
import { iterateShare } from "../linear/stationary/distributed";

/** Up to this many unknowns, even a dense solve is over before a message would have arrived. */
const TINY = 40;

export const isTiny = (size: number) => size <= TINY;

/** A group of no workers: it solves on the calling thread, with no messages and no timeline. */
export function ownThread(): WorkerGroup & { startUp: number } {
  let blocks: Solve[] = [];
  let kept: LinearSystem;
  const mixers = new RecentCache<Mixer>(1);
  return {
    lanes: [],
    startUp: 0,
    async factor(system, shifts) {
      kept = system;
      blocks.forEach(release);
      blocks = shifts.map((shift) => factorShifted(system, shift));
    },
    async solve(block, x) {
      blocks[block](x);
      return x;
    },
    iterate: (task) =>
      iterateShare(
        { ...task, rows: [...task.u.keys()] },
        {
          system: kept,
          solveWith: (block) => blocks[block],
          exchange: new Exchange(),
          mixers,
          timed: (_, work) => work(),
        },
      ),
    solveNow: (block, x) => blocks[block](x),
  };
}
