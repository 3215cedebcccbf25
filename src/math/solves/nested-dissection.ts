import type { SparseMatrix } from "../sparse";

/** A symmetric pattern: the neighbours of a vertex are the columns of its row. */
export type Graph = Omit<SparseMatrix, "values">;

/** Consecutive places in the new order that are eliminated together, after their children. */
export interface Separator {
  first: number;
  end: number;
  children: number;
}

/** Smaller pieces are eliminated as dense blocks. */
const LEAF = 8;
const [LOW, HIGH, BETWEEN] = [0, 1, 2];

/**
 * A fill-reducing order (George 1973): cut the graph in two with few vertices, number those last,
 * and do the same with each half. The separators come children first.
 */
export function nestedDissection(graph: Graph): { order: Int32Array; separators: Separator[] } {
  const dissection = new Dissection(graph);
  dissection.dissect(0, dissection.order.length);
  return dissection;
}

/**
 * Each loop has a method of its own. V8 compiles a long loop while it runs, and throws that code
 * away at every later statement that it has not yet seen.
 */
class Dissection {
  /** A piece is a stretch of this array, and its vertices stay in increasing order. */
  readonly order: Int32Array;
  readonly separators: Separator[] = [];
  private readonly graph: Graph;
  /** The stamp of the piece that a vertex was last in. */
  private readonly piece: Int32Array;
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  private readonly sides: Uint8Array[];
  /** How many vertices the last cut put on each side. */
  private readonly counts = new Int32Array(3);
  private stamp = 0;

  constructor(graph: Graph) {
    const { n } = graph;
    this.graph = graph;
    this.order = new Int32Array(n).map((_, v) => v);
    [this.piece, this.level, this.queue] = [0, 1, 2].map(() => new Int32Array(n));
    this.sides = [new Uint8Array(n), new Uint8Array(n)];
  }

  /** Orders a piece, and returns the number of trees that it became. */
  dissect(first: number, end: number): number {
    if (first === end) return 0;
    const [low, high] = end - first > LEAF ? this.split(first, end) : [first, first];
    const children = this.dissect(first, low) + this.dissect(low, high);
    if (high === end) return children;
    this.separators.push({ first: high, end, children });
    return 1;
  }

  /** Sorts a piece into two halves and what lies between. Returns where the halves end. */
  private split(first: number, end: number): [number, number] {
    const { order, queue, sides } = this;
    // Two cuts are tried. The numbering of a mesh gives straight ones, which a search from a corner
    // of a square does not; the search serves any graph, and cuts across a long piece.
    this.stamp++;
    this.levelByNumber(first, end);
    const byNumber = this.costOfCut(first, end, 1, sides[0]);
    const side = sides[this.costOfSearch(first, end, sides[1]) < byNumber ? 1 : 0];
    queue.set(order.subarray(first, end));
    const low = this.gather(first, end - first, side, LOW);
    const high = this.gather(low, end - first, side, HIGH);
    this.gather(high, end - first, side, BETWEEN);
    return [low, high];
  }

  /** Stamps the piece. Its upper half gets level 2, and what may touch that half level 1. */
  private levelByNumber(first: number, end: number): void {
    const { order, piece, level, stamp } = this;
    const { rowStart, columns } = this.graph;
    const middle = order[(first + end) >> 1];
    for (let k = first; k < end; k++) {
      const v = order[k];
      piece[v] = stamp;
      level[v] =
        Number(columns[rowStart[v + 1] - 1] >= middle && v < middle) + 2 * Number(v >= middle);
    }
  }

  /** Cuts at the middle level of a search that starts from a far corner. */
  private costOfSearch(first: number, end: number, side: Uint8Array): number {
    const { order, level, queue } = this;
    const reached = this.search(first, end, queue[this.search(first, end, order[first]) - 1]);
    const half = (end - first) >> 1;
    const lastLow =
      reached > half ? Math.min(level[queue[half]], level[queue[reached - 1]] - 1) : end;
    return this.costOfCut(first, end, lastLow, side);
  }

  private forget(first: number, end: number): void {
    const { order, level } = this;
    for (let k = first; k < end; k++) level[order[k]] = order.length + 1;
  }

  /** Breadth first through the piece. Returns how many vertices it reached, which are in `queue`. */
  private search(first: number, end: number, root: number): number {
    this.forget(first, end);
    const { order, piece, level, queue, stamp } = this;
    const { rowStart, columns } = this.graph;
    const unreached = order.length + 1;
    level[(queue[0] = root)] = 0;
    let count = 1;
    for (let head = 0; head < count; head++) {
      const v = queue[head];
      for (let k = rowStart[v], last = rowStart[v + 1]; k < last; k++) {
        const w = columns[k];
        if (level[w] === unreached && piece[w] === stamp)
          level[(queue[count++] = w)] = level[v] + 1;
      }
    }
    return count;
  }

  /** Separates the levels up to `lastLow` from the rest. The cost is low for a good cut. */
  private costOfCut(first: number, end: number, lastLow: number, side: Uint8Array): number {
    const { counts } = this;
    counts.fill(0);
    this.cut(first, end, lastLow, side);
    return (counts[BETWEEN] + 1) / ((counts[LOW] + counts[BETWEEN] / 2) * counts[HIGH]);
  }

  private cut(first: number, end: number, lastLow: number, side: Uint8Array): void {
    const { order, level, counts } = this;
    for (let at = first; at < end; at++) {
      const v = order[at];
      const isBetween = level[v] === lastLow && this.touchesHigher(v);
      counts[(side[v] = isBetween ? BETWEEN : level[v] > lastLow ? HIGH : LOW)]++;
    }
  }

  private touchesHigher(v: number): boolean {
    const { piece, level, stamp } = this;
    const { rowStart, columns } = this.graph;
    for (let k = rowStart[v]; k < rowStart[v + 1]; k++) {
      if (piece[columns[k]] === stamp && level[columns[k]] > level[v]) return true;
    }
    return false;
  }

  /** Puts the vertices of one side among the first `count` of `queue` in order, from `place` on. */
  private gather(place: number, count: number, side: Uint8Array, wanted: number): number {
    const { order, queue } = this;
    for (let k = 0; k < count; k++) if (side[queue[k]] === wanted) order[place++] = queue[k];
    return place;
  }
}
