import type { SparseMatrix } from "../sparse";

/** The neighbours of vertex v are `neighbours[start[v] … start[v + 1])`. */
export interface Graph {
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/** The pattern of A + Aᵀ without its diagonal. */
export function graphOf({ n, rowStart, columns }: SparseMatrix): Graph {
  const has = (i: number, j: number) => {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) if (columns[k] === j) return true;
    return false;
  };
  const forEachEdge = (visit: (from: number, to: number) => void) => {
    for (let i = 0; i < n; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        const j = columns[k];
        if (j !== i) visit(i, j);
        if (!has(j, i)) visit(j, i);
      }
    }
  };
  const start = new Int32Array(n + 1);
  forEachEdge((from) => start[from + 1]++);
  for (let v = 0; v < n; v++) start[v + 1] += start[v];
  const [neighbours, next] = [new Int32Array(start[n]), start.slice()];
  forEachEdge((from, to) => (neighbours[next[from]++] = to));
  return { start, neighbours };
}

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
  private stamp = 0;

  constructor(graph: Graph) {
    const n = graph.start.length - 1;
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
    const { order, piece, level, queue } = this;
    const stamp = ++this.stamp;
    for (let k = first; k < end; k++) piece[order[k]] = stamp;
    // Two cuts are tried. The numbering of a mesh gives straight ones, which a search from a corner
    // of a square does not; the search serves any graph, and cuts across a long piece.
    const middle = order[(first + end) >> 1];
    for (let k = first; k < end; k++) level[order[k]] = order[k] < middle ? 0 : 1;
    const byNumber = this.cut(first, end, 0, this.sides[0]);
    const reached = this.search(first, end, queue[this.search(first, end, order[first]) - 1]);
    const half = (end - first) >> 1;
    const lastLow =
      reached > half ? Math.min(level[queue[half]], level[queue[reached - 1]] - 1) : end;
    const bySearch = this.cut(first, end, lastLow, this.sides[1]);
    const side = this.sides[bySearch < byNumber ? 1 : 0];

    queue.set(order.subarray(first, end));
    const ends = [first, first, first];
    let place = first;
    for (const wanted of [LOW, HIGH, BETWEEN]) {
      for (let k = 0; k < end - first; k++)
        if (side[queue[k]] === wanted) order[place++] = queue[k];
      ends[wanted] = place;
    }
    return [ends[LOW], ends[HIGH]];
  }

  /** Breadth first through the piece. Returns how many vertices it reached, which are in `queue`. */
  private search(first: number, end: number, root: number): number {
    const { order, piece, level, queue, stamp } = this;
    const { start, neighbours } = this.graph;
    const unreached = order.length + 1;
    for (let k = first; k < end; k++) level[order[k]] = unreached;
    level[(queue[0] = root)] = 0;
    let count = 1;
    for (let head = 0; head < count; head++) {
      const v = queue[head];
      for (let k = start[v], last = start[v + 1]; k < last; k++) {
        const w = neighbours[k];
        if (piece[w] === stamp && level[w] === unreached)
          level[(queue[count++] = w)] = level[v] + 1;
      }
    }
    return count;
  }

  /** Separates the levels up to `lastLow` from the rest. Returns a cost that is low for a good cut. */
  private cut(first: number, end: number, lastLow: number, side: Uint8Array): number {
    const { order, piece, level, stamp } = this;
    const { start, neighbours } = this.graph;
    const counts = [0, 0, 0];
    for (let at = first; at < end; at++) {
      const v = order[at];
      let mine = level[v] > lastLow ? HIGH : LOW;
      for (let k = start[v], last = start[v + 1]; k < last && mine === LOW; k++) {
        if (piece[neighbours[k]] === stamp && level[neighbours[k]] > lastLow) mine = BETWEEN;
      }
      side[v] = mine;
      counts[mine]++;
    }
    return (counts[BETWEEN] + 1) / ((counts[LOW] + counts[BETWEEN] / 2) * counts[HIGH]);
  }
}
