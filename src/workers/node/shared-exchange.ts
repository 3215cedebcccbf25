import { availableParallelism } from "node:os";
import { range } from "../../math/sequences";
import type { Squares } from "../../math/solves/mixing";
import type { Blocks } from "../../math/vectors";
import { Exchange, type Channel, type Entries, type Layout } from "../../solvers/blocks/exchange";

/** Waking a thread takes a good part of this, so a wait that is likely to be shorter is spent awake. */
const AWAKE_MS = 0.25;
/** About as long. A loop that reads the clock is compiled for longer than a short run can spare a core. */
const LOOKS = 30_000;

function lookUntil(rounds: Int32Array, row: number, round: number): void {
  for (let left = LOOKS; left > 0; left--) if (Atomics.load(rounds, row) >= round) return;
}

/** Two of each row, since one worker may write the next while another still reads the last. */
const bytesOf = (rows: number, size: number) => 8 * rows * (1 + 2 * size);

/** In place of a round. */
const GIVEN_UP = 2 ** 31 - 1;

/** The worker that gave up tells the coordinator why, which ends the job. */
const forEver = () => new Promise<never>(() => {});

/** Rows of numbers in shared memory. In each round every row is written by one worker, and read by all. */
class SharedRows {
  /** How many rounds each row has had. */
  private readonly rounds: Int32Array;
  private readonly sides: Blocks[];
  private readonly awakeMs: number;
  private round = 0;
  private lastWaitMs = 0;

  constructor(buffer: SharedArrayBuffer, { rows, size, lanes }: Layout) {
    this.awakeMs = lanes <= availableParallelism() ? AWAKE_MS : 0;
    this.rounds = new Int32Array(buffer, 0, rows);
    this.sides = [0, rows].map((first) =>
      range(rows, (row) => new Float64Array(buffer, 8 * (rows + (first + row) * size), size)),
    );
  }

  write(own: Entries<ArrayLike<number>>): void {
    const round = ++this.round;
    for (const [row, values] of own) {
      this.sides[round % 2][row].set(values);
      Atomics.store(this.rounds, row, round);
      Atomics.notify(this.rounds, row);
    }
  }

  giveUp(): void {
    for (let row = 0; row < this.rounds.length; row++) {
      Atomics.store(this.rounds, row, GIVEN_UP);
      Atomics.notify(this.rounds, row);
    }
  }

  /** Blocks the thread until all rows of this round are there, or a worker has given up. */
  read(): Blocks | undefined {
    const { rounds, round, awakeMs } = this;
    const started = performance.now();
    // After a long wait the others probably lack a core, and this thread gives up its own.
    const staysAwake = this.lastWaitMs < awakeMs;
    for (let row = 0; row < rounds.length; row++) {
      if (staysAwake) lookUntil(rounds, row, round);
      while (Atomics.load(rounds, row) < round) Atomics.wait(rounds, row, round - 1);
    }
    this.lastWaitMs = performance.now() - started;
    return rounds.includes(GIVEN_UP) ? undefined : this.sides[round % 2];
  }
}

/**
 * An exchange through shared memory, for workers that are threads of their own. In Node a message
 * would copy each vector to a new buffer, or else detach one, which slows all typed arrays.
 */
export class SharedExchange extends Exchange {
  private shared?: Layout & { vectors: SharedRows; squares: SharedRows };

  override connect(lane: number, channel: Channel): void {
    super.connect(lane, channel);
    this.shared = undefined;
  }

  override async open(layout: Layout): Promise<void> {
    await super.open(layout);
    const { rows, size, isFirst } = layout;
    // A worker that is alone has nothing to share.
    if (layout.lanes === 1) return void (this.shared = undefined);
    if (this.shared?.rows === rows && this.shared.size === size) return;
    const sizes = [size, 2];
    const made = isFirst ? sizes.map((each) => new SharedArrayBuffer(bytesOf(rows, each))) : [];
    const buffers = await this.gather([...made.entries()]);
    const [vectors, squares] = buffers.map(
      (buffer, k) => new SharedRows(buffer, { ...layout, size: sizes[k] }),
    );
    this.shared = { ...layout, vectors, squares };
  }

  override async complete(y: Blocks, rows: number[]): Promise<void> {
    if (!this.shared) return;
    const { vectors } = this.shared;
    vectors.write(rows.map((row) => [row, y[row]]));
    const all = vectors.read() ?? (await forEver());
    all.forEach((vector, row) => rows.includes(row) || y[row].set(vector));
  }

  override sendSquares(own: Entries<Squares>) {
    if (!this.shared) return super.sendSquares(own);
    const { squares } = this.shared;
    squares.write(own);
    return async () =>
      (squares.read() ?? (await forEver())).map((pair): Squares => [pair[0], pair[1]]);
  }

  override giveUp(): void {
    this.shared?.vectors.giveUp();
    this.shared?.squares.giveUp();
  }

  override close(): void {
    super.close();
    this.shared = undefined;
  }
}
