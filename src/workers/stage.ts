import { expose, transfer, wrap, type Endpoint } from "comlink";
import type { Blocks } from "../math/vectors";
import type { Line } from "../solvers/exchange";
import { stageWorker, type StageWorker } from "../solvers/stage-workers";
import type { Share } from "../solvers/stages/sweeps";

type Task = Parameters<StageWorker["solve"]>;
type Solved = Awaited<ReturnType<StageWorker["solve"]>>;

/**
 * The buffers to transfer. In Node there are none: once a thread there has transferred one, each of
 * its accesses to a typed array is checked, and a sparse solve takes over a third longer.
 */
const buffersOf = (vectors: Blocks = []) =>
  "process" in globalThis ? [] : vectors.map(({ buffer }) => buffer as ArrayBuffer);

const moving = <T>(message: T, vectors: Blocks) => transfer(message, buffersOf(vectors));

function lineOver(port: MessagePort): Line {
  const line: Line = {
    onmessage: null,
    postMessage: (data, moved) => port.postMessage(data, buffersOf(moved)),
  };
  port.onmessage = (event) => line.onmessage!(event);
  return line;
}

/** What a job's coordinator sees. It takes several solves in one message. */
function jobEndpoint(ports: MessagePort[]) {
  const worker = stageWorker();
  return {
    factor: worker.factor,
    async solveAll(tasks: Task[]) {
      const solved = await Promise.all(tasks.map((task) => worker.solve(...task)));
      return moving(
        solved,
        solved.map(({ x }) => x),
      );
    },
    async sweep(share: Share) {
      const swept = await worker.sweep(share);
      return moving(swept, swept.x);
    },
    connect(lane: number, port: MessagePort) {
      ports.push(port);
      return worker.connect(lane, lineOver(port));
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
export function remoteStageWorker(port: MessagePort): StageWorker<MessagePort> {
  const remote = wrap<ReturnType<typeof jobEndpoint>>(port);
  let batch: { tasks: Task[]; solved: Promise<Solved[]> } | undefined;
  async function send(tasks: Task[]) {
    await Promise.resolve();
    batch = undefined;
    const vectors = tasks.map(([, rhs]) => rhs);
    return remote.solveAll(moving(tasks, vectors));
  }
  return {
    factor: (system, blocks) => remote.factor(system, blocks),
    async solve(...task) {
      const tasks: Task[] = batch?.tasks ?? [];
      batch ??= { tasks, solved: send(tasks) };
      const place = tasks.push(task) - 1;
      return (await batch.solved)[place];
    },
    sweep: (share) => remote.sweep(moving(share, [...share.u, ...(share.x ?? [])])),
    newLine() {
      const { port1, port2 } = new MessageChannel();
      return [port1, port2];
    },
    connect: (lane, end) => remote.connect(lane, transfer(end, [end])),
  };
}
