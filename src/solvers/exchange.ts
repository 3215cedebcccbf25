/** One end of a line between two stage workers. A `MessagePort` is one. */
export interface Line {
  postMessage(data: unknown): void;
  onmessage: ((event: { data: unknown }) => void) | null;
}

/** For two workers on one thread. It copies nothing. */
export function localLine(): [Line, Line] {
  const ends = [1, 0].map((other): Line => ({
    onmessage: null,
    postMessage: (data) => ends[other].onmessage!({ data }),
  }));
  return [ends[0], ends[1]];
}

/** Gives the line's messages in order, each as soon as it is there. */
function inboxOf(line: Line): () => unknown {
  const arrived: unknown[] = [];
  let waiting: ((data: unknown) => void) | undefined;
  line.onmessage = ({ data }) => {
    if (waiting) waiting(data);
    else arrived.push(data);
    waiting = undefined;
  };
  return () => (arrived.length > 0 ? arrived.shift() : new Promise((take) => (waiting = take)));
}

/** A worker's lines to the others of its team. */
export class Exchange {
  private readonly peers = new Map<number, { line: Line; next(): unknown }>();

  connect(lane: number, line: Line): void {
    this.peers.set(lane, { line, next: inboxOf(line) });
  }

  /** Sends this worker's entries of a list to all others at once, and waits for theirs. */
  async gather<T>(own: [index: number, T][]): Promise<T[]> {
    for (const { line } of this.peers.values()) line.postMessage(own);
    const all: T[] = [];
    const shares = await Promise.all([...this.peers.values()].map(({ next }) => next()));
    for (const [index, entry] of [own, ...(shares as (typeof own)[])].flat()) all[index] = entry;
    return all;
  }
}
