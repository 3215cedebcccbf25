import { expose, transfer, wrap, type Endpoint } from "comlink";
import type { Line } from "../solvers/exchange";
import { stageWorker, type StageWorker } from "../solvers/stage-workers";

type Task = Parameters<StageWorker["solve"]>;
type Solved = Awaited<ReturnType<StageWorker["solve"]>>;

/** What a job's coordinator sees. It takes several solves in one message. */
function jobEndpoint(ports: MessagePort[]) {
  const worker = stageWorker();
  return {
    factor: worker.factor,
    sweep: worker.sweep,
    connect(lane: number, port: MessagePort) {
      ports.push(port);
      return worker.connect(lane, port as Line);
    },
    async solveAll(tasks: Task[]) {
      const solved = await Promise.all(tasks.map((task) => worker.solve(...task)));
      return transfer(
        solved,
        solved.map(({ x }) => x.buffer),
      );
    },
  };
}

/** What the owner of a stage worker sees. The worker serves one job after another. */
export function stageEndpoint() {
  const ports: MessagePort[] = [];
  return {
    /** The port for the job's coordinator. */
    begin(): MessagePort {
      const { port1, port2 } = new MessageChannel();
      ports.push(port1);
      expose(jobEndpoint(ports), port1 as Endpoint);
      return transfer(port2, [port2]);
    },
    /** With its ports go the job's factorisations. */
    finish(): void {
      for (const port of ports.splice(0)) port.close();
    },
  };
}

export type StageEndpoint = ReturnType<typeof stageEndpoint>;

/** Solves that are asked for together travel together, since each message wakes a thread. */
export function remoteStageWorker(port: MessagePort): StageWorker {
  const remote = wrap<ReturnType<typeof jobEndpoint>>(port);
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
    sweep: (share) => remote.sweep(share),
    newLine() {
      const { port1, port2 } = new MessageChannel();
      return [port1 as Line, port2 as Line];
    },
    connect(lane, line) {
      const end = line as MessagePort;
      return remote.connect(lane, transfer(end, [end]));
    },
  };
}
