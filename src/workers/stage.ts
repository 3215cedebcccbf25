import { transfer } from "comlink";
import { stageWorker, type StageWorker } from "../solvers/stage-workers";

/** A stage worker that hands its solutions back without copying them. */
export function stageEndpoint(): StageWorker {
  const worker = stageWorker();
  return {
    factor: worker.factor,
    async solve(block, rhs, withProducts) {
      const solved = await worker.solve(block, rhs, withProducts);
      return transfer(solved, [solved.x.buffer]);
    },
  };
}
