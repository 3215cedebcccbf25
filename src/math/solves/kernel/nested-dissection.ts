import { Ints, Matrix } from "./matrix";

/** Smaller pieces are eliminated as dense blocks. */
const LEAF = 8;

enum Side {
  Low,
  High,
  Between,
}

/**
 * A fill-reducing order (George 1973): cut the graph in two with few vertices, number those last,
 * and do the same with each half.
 */
export class Dissection {
  /** A piece is a stretch of this array, and its vertices stay in increasing order. */
  readonly order: Ints;
  /** Children first: the end of each separator in the order, and how many children it has. */
  readonly ends: i32[] = [];
  readonly children: i32[] = [];
  private readonly graph: Matrix;
  /** The stamp of the piece that a vertex was last in. */
  private readonly piece: Ints;
  private readonly level: Ints;
  private readonly queue: Ints;
  private readonly byNumber: Ints;
  private readonly bySearch: Ints;
  private stamp: i32 = 0;

  constructor(graph: Matrix) {
    this.graph = graph;
    this.order = new StaticArray<i32>(graph.n);
    this.piece = new StaticArray<i32>(graph.n);
    this.level = new StaticArray<i32>(graph.n);
    this.queue = new StaticArray<i32>(graph.n);
    this.byNumber = new StaticArray<i32>(graph.n);
    this.bySearch = new StaticArray<i32>(graph.n);
    for (let v = 0; v < graph.n; v++) this.order[v] = v;
    this.dissect(0, graph.n);
  }

  /** Orders a piece, and returns the number of trees that it became. */
  private dissect(first: i32, end: i32): i32 {
    if (first === end) return 0;
    let children = 0;
    if (end - first > LEAF) {
      // Two cuts are tried. The numbering of a mesh gives straight ones, which a search from a
      // corner of a square does not; the search serves any graph, and cuts across a long piece.
      const numbered = this.cutByNumber(first, end);
      const sides = this.cutBySearch(first, end) < numbered ? this.bySearch : this.byNumber;
      for (let k = first; k < end; k++) this.queue[k - first] = this.order[k];
      const low = this.gather(first, end - first, sides, Side.Low);
      const high = this.gather(low, end - first, sides, Side.High);
      this.gather(high, end - first, sides, Side.Between);
      children = this.dissect(first, low) + this.dissect(low, high);
      if (high === end) return children;
    }
    this.ends.push(end);
    this.children.push(children);
    return 1;
  }

  /** Also stamps the piece. Its upper half gets level 2, and what may touch that half level 1. */
  private cutByNumber(first: i32, end: i32): f64 {
    const start = this.graph.rowStart;
    const middle = this.order[(first + end) >> 1];
    this.stamp++;
    for (let k = first; k < end; k++) {
      const v = this.order[k];
      const mayTouch = start[v + 1] > start[v] && this.graph.columns[start[v + 1] - 1] >= middle;
      this.piece[v] = this.stamp;
      this.level[v] = v >= middle ? 2 : i32(mayTouch);
    }
    return this.cut(first, end, 1, this.byNumber);
  }

  /** At the middle level of a search that starts from a far corner. */
  private cutBySearch(first: i32, end: i32): f64 {
    const level = this.level;
    const queue = this.queue;
    const reached = this.search(first, end, queue[this.search(first, end, this.order[first]) - 1]);
    const half = (end - first) >> 1;
    const lastLow = reached > half ? min(level[queue[half]], level[queue[reached - 1]] - 1) : end;
    return this.cut(first, end, lastLow, this.bySearch);
  }

  /** Breadth first through the piece. Returns how many vertices it reached, which are in `queue`. */
  private search(first: i32, end: i32, root: i32): i32 {
    const level = this.level;
    const queue = this.queue;
    const start = this.graph.rowStart;
    const neighbours = this.graph.columns;
    const unreached = this.graph.n + 1;
    for (let k = first; k < end; k++) level[this.order[k]] = unreached;
    queue[0] = root;
    level[root] = 0;
    let count = 1;
    for (let head = 0; head < count; head++) {
      const v = queue[head];
      for (let k = start[v], last = start[v + 1]; k < last; k++) {
        const w = neighbours[k];
        if (level[w] !== unreached || this.piece[w] !== this.stamp) continue;
        queue[count++] = w;
        level[w] = level[v] + 1;
      }
    }
    return count;
  }

  /** Separates the levels up to `lastLow` from the rest. Returns a cost that is low for a good cut. */
  private cut(first: i32, end: i32, lastLow: i32, sides: Ints): f64 {
    let high = 0;
    let between = 0;
    for (let at = first; at < end; at++) {
      const v = this.order[at];
      const isHigh = this.level[v] > lastLow;
      const isBetween = this.level[v] === lastLow && this.touchesHigher(v);
      sides[v] = isHigh ? Side.High : isBetween ? Side.Between : Side.Low;
      high += i32(isHigh);
      between += i32(isBetween);
    }
    return f64(between + 1) / ((f64(end - first - high) - f64(between) / 2) * f64(high));
  }

  private touchesHigher(v: i32): bool {
    for (let k = this.graph.rowStart[v]; k < this.graph.rowStart[v + 1]; k++) {
      const w = this.graph.columns[k];
      if (this.piece[w] === this.stamp && this.level[w] > this.level[v]) return true;
    }
    return false;
  }

  /** Puts the vertices of one side among the first `count` of `queue` in order, from `place` on. */
  private gather(place: i32, count: i32, sides: Ints, wanted: Side): i32 {
    for (let k = 0; k < count; k++)
      if (sides[this.queue[k]] === wanted) this.order[place++] = this.queue[k];
    return place;
  }
}
