import type { Squares } from "../../math/solves/mixing";
import type { Blocks } from "../../math/vectors";

/** One end of a channel between two stage workers. */
export interface Channel {
  /** The sender gives up the vectors in `data`, which it lists as `moved`. */
  postMessage(data: unknown, moved?: Blocks): void;
  onmessage: ((event: { data: unknown }) => void) | null;
  close?(): void;
}

/** For two workers on one thread. */
export function localChannel(): [Channel, Channel] {
  const ends = [1, 0].map((other): Channel => ({
    onmessage: null,
    postMessage: (data) => ends[other].onmessage!({ data }),
  }));
  return [ends[0], ends[1]];
}

/** Gives the channel's messages in order, each as soon as it is there. */
function inboxOf(channel: Channel): () => unknown {
  const arrived: unknown[] = [];
  let waiting: ((data: unknown) => void) | undefined;
  channel.onmessage = ({ data }) => {
    if (waiting) waiting(data);
    else arrived.push(data);
    waiting = undefined;
  };
  return () => (arrived.length > 0 ? arrived.shift() : new Promise((take) => (waiting = take)));
}

/** A worker's part of a list. */
export type Entries<T> = [index: number, T][];

/** Who takes part in an iteration, and what they pass around: so many `rows` of this `size`. */
export interface Layout {
  lanes: number;
  rows: number;
  size: number;
  /** True for just one of the workers. */
  isFirst: boolean;
}

/** A worker's channels to the others of its group. */
export class Exchange {
  private readonly peers = new Map<number, { channel: Channel; next(): unknown }>();
  /** What came last. It carries the next message, since a new buffer costs more than a copy. */
  private spare: Blocks = [];

  connect(lane: number, channel: Channel): void {
    this.disconnect(lane);
    this.peers.set(lane, { channel, next: inboxOf(channel) });
  }

  private disconnect(lane: number): void {
    this.peers.get(lane)?.channel.close?.();
    this.peers.delete(lane);
  }

  async open({ lanes }: Layout): Promise<void> {
    // An earlier group of the same job may have been larger.
    for (const lane of this.peers.keys()) if (lane >= lanes) this.disconnect(lane);
  }

  /** This worker has failed. The others must not block their threads, since one may be the coordinator's. */
  giveUp(): void {}

  close(): void {
    for (const lane of this.peers.keys()) this.disconnect(lane);
    this.spare = [];
  }

  /** Sends this worker's entries to all others at once, and waits for theirs. */
  protected gather<T>(own: Entries<T>): Promise<T[]> {
    for (const { channel } of this.peers.values()) channel.postMessage(own);
    return this.completed(own);
  }

  /** The same for norms. The function that it returns does the waiting. */
  sendSquares(own: Entries<Squares>): () => Promise<Squares[]> {
    const all = this.gather(own);
    return () => all;
  }

  /** Sends this worker's `rows` of y, and writes those of the others into it. */
  async complete(y: Blocks, rows: number[]): Promise<void> {
    for (const { channel } of this.peers.values()) {
      const copies = rows.map((row) => this.copyOf(y[row]));
      channel.postMessage(
        rows.map((row, k) => [row, copies[k]]),
        copies,
      );
    }
    const theirs = await this.completed<Float64Array>([]);
    theirs.forEach((vector, row) => y[row].set(vector));
    this.spare = theirs.filter(Boolean);
  }

  private copyOf(vector: Float64Array): Float64Array {
    const copy = this.spare.pop();
    if (copy?.length !== vector.length) return vector.slice();
    copy.set(vector);
    return copy;
  }

  private async completed<T>(own: Entries<T>): Promise<T[]> {
    const theirs = await Promise.all([...this.peers.values()].map(({ next }) => next()));
    const all: T[] = [];
    for (const [index, entry] of [own, ...(theirs as Entries<T>[])].flat()) all[index] = entry;
    return all;
  }
}
