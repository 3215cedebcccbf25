import type { Solve } from "../math/solves/banded-lu";
import { factorShifted, type LinearSystem } from "../math/shifted-solves";
import { solveAndMultiply, type StageTeam } from "./stage-workers";

/** Up to this many unknowns, even a dense solve is over before a message would have arrived. */
const TINY = 40;

export const isTiny = (size: number) => size <= TINY;

/** A team of no workers: it solves on the calling thread, with no messages and no timeline. */
export function ownThread(): StageTeam & { startUp: number } {
  let blocks: Solve[] = [];
  let kept: LinearSystem;
  return {
    lanes: [],
    startUp: 0,
    async factor(system, shifts) {
      kept = system;
      blocks = shifts.map((shift) => factorShifted(system, shift));
    },
    async solve(block, x, products) {
      if (products) solveAndMultiply(kept, blocks[block], x, products);
      else blocks[block](x);
      return x;
    },
    solveNow: (block, x) => blocks[block](x),
  };
}
