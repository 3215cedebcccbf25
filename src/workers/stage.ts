import { expose, transfer, wrap, type Endpoint } from "comlink";
import { once } from "../core/memo";
import { attempt, notLoaded, unwrap } from "../core/refusal";
import { hasKernel } from "../math/solves/kernel-memory";
import type { Blocks } from "../math/vectors";
import { Exchange, type Channel } from "../solvers/blocks/exchange";
import { stageWorkerWith, type OwnWorker, type StageWorker } from "../solvers/blocks/stage-workers";
import type { Share } from "../solvers/linear/stationary/distributed";
import type { SliceJob, SliceWorker } from "../solvers/mgrit/slices";

type Task = Parameters<StageWorker["solve"]>;
type Solved = Awaited<ReturnType<StageWorker["solve"]>>;

/**
 * In Node vectors are copied, not transferred: once a thread there has transferred a buffer, each of
 * its accesses to a typed array is checked, and a sparse solve takes over a third longer.
 */
const TRANSFERS = !("process" in globalThis);

const buffersOf = (vectors: Blocks = []) =>
  TRANSFERS ? vectors.map(({ buffer }) => buffer as ArrayBuffer) : [];

const moving = <T>(message: T, vectors: Blocks) => transfer(message, buffersOf(vectors));

function channelOver(port: MessagePort): Channel {
  const channel: Channel = {
    onmessage: null,
    postMessage: (data, moved) => port.postMessage(data, buffersOf(moved)),
    close: () => port.close(),
  };
  port.onmessage = (event) => channel.onmessage!(event);
  return channel;
}

function newChannel(): [MessagePort, MessagePort] {
  const { port1, port2 } = new MessageChannel();
  return [port1, port2];
}

let newExchange = () => new Exchange();

/** All threads of a platform must use the same sort. */
export function exchangeBy(make: () => Exchange): void {
  newExchange = make;
}

/** A worker on this thread, with ports to those on others. */
export function ownWorker(): OwnWorker<MessagePort> {
  const worker = stageWorkerWith(newExchange());
  return {
    ...worker,
    newChannel,
    connect: (lane, port) => worker.connect(lane, channelOver(port)),
  };
}

/** What a job's coordinator sees. It takes several solves in one message. */
function jobEndpoint(worker: OwnWorker<MessagePort>) {
  // Fetched only for time slices, since blocks need no method and no problem.
  const slices = once(async () => (await import("./slices").catch(notLoaded)).sliceEndpoint());
  return {
    prepareSlices: (job: SliceJob) =>
      attempt(async () => unwrap(await (await slices()).prepare(job))),
    stepSlices: async (...task: Parameters<SliceWorker["step"]>) => (await slices()).step(...task),
    factor: worker.factor,
    async solveAll(tasks: Task[]) {
      const solved = await Promise.all(tasks.map((task) => worker.solve(...task)));
      const vectors = solved.map(({ x }) => x);
      return moving(solved, vectors);
    },
    async iterate(share: Share, groupSize: number) {
      const done = await worker.iterate(share, groupSize);
      return moving(done, done.x);
    },
    connect: worker.connect,
  };
}

/** What the owner of a stage worker sees. The worker serves one job after another. */
export function stageEndpoint() {
  let job: { port: MessagePort; worker: OwnWorker<MessagePort> } | undefined;
  // It is compiled while the coordinator assembles the problem.
  hasKernel();
  return {
    /** The port for the job's coordinator. */
    begin(): MessagePort {
      const [port, far] = newChannel();
      job = { port, worker: ownWorker() };
      expose(jobEndpoint(job.worker), port as Endpoint);
      return transfer(far, [far]);
    },
    finish(): void {
      job?.port.close();
      job?.worker.release();
      job = undefined;
    },
  };
}

export type StageEndpoint = ReturnType<typeof stageEndpoint>;

/** Solves that are asked for together travel together, since each message wakes a thread. */
export function remoteStageWorker(
  port: MessagePort,
): StageWorker<MessagePort> & { slices: SliceWorker } {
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
    iterate: (share, groupSize) =>
      remote.iterate(moving(share, [...share.u, ...(share.x ?? [])]), groupSize),
    newChannel,
    connect: (lane, end) => remote.connect(lane, transfer(end, [end])),
    slices: {
      prepare: (job) => remote.prepareSlices(job),
      step: (...task) => remote.stepSlices(...task),
    },
  };
}
