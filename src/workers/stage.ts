import { transfer, wrap } from "comlink";
import { stageWorker, type StageWorker } from "../solvers/stage-workers";

type Task = Parameters<StageWorker["solve"]>;
type Solved = Awaited<ReturnType<StageWorker["solve"]>>;

/** A stage worker that takes several solves in one message, and copies no vector. */
export function stageEndpoint() {
  const worker = stageWorker();
  return {
    factor: worker.factor,
    async solveAll(tasks: Task[]) {
      const solved = await Promise.all(tasks.map((task) => worker.solve(...task)));
      return transfer(
        solved,
        solved.map(({ x }) => x.buffer),
      );
    },
  };
}

/** Solves that are asked for together travel together, since each message wakes a thread. */
export function remoteStageWorker(port: MessagePort): StageWorker {
  const remote = wrap<ReturnType<typeof stageEndpoint>>(port);
  let batch: { tasks: Task[]; solved: Promise<Solved[]> } | undefined;
  async function send(tasks: Task[]) {
    await Promise.resolve();
    batch = undefined;
    return remote.solveAll(
      transfer(
        tasks,
        tasks.map(([, rhs]) => rhs.buffer),
      ),
    );
  }
  return {
    factor: (system, blocks) => remote.factor(system, blocks),
    async solve(...task) {
      const tasks: Task[] = batch?.tasks ?? [];
      batch ??= { tasks, solved: send(tasks) };
      const place = tasks.push(task) - 1;
      return (await batch.solved)[place];
    },
  };
}
