import { Ints, Matrix } from "./matrix";

/** Smaller pieces are eliminated as dense blocks. */
const LEAF = 8;

enum Side {
  Low,
  High,
  Between,
}

/** Low for a cut with few vertices between two large parts. */
function costOf(between: i32, high: i32, size: i32): f64 {
  return f64(between + 1) / ((f64(size - high) - f64(between) / 2) * f64(high));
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
  /** The level of a vertex that the search has not met. */
  private readonly unreached: i32;
  private readonly queue: Ints;
  /** In the tree of a search: where a vertex was reached from, and the size of its branch. */
  private readonly parent: Ints;
  private readonly below: Ints;
  /** The best cut of the piece so far, and room to try another. */
  private sides: Ints;
  private cost: f64 = Infinity;
  private tried: Ints;
  private stamp: i32 = 0;

  constructor(graph: Matrix) {
    this.graph = graph;
    this.order = new StaticArray<i32>(graph.n);
    this.piece = new StaticArray<i32>(graph.n);
    this.level = new StaticArray<i32>(graph.n);
    this.unreached = graph.n + 1;
    this.queue = new StaticArray<i32>(graph.n);
    this.parent = new StaticArray<i32>(graph.n);
    this.below = new StaticArray<i32>(graph.n);
    this.sides = new StaticArray<i32>(graph.n);
    this.tried = new StaticArray<i32>(graph.n);
    for (let v = 0; v < graph.n; v++) this.order[v] = v;
    this.dissect(0, graph.n);
  }

  /** Orders a piece, and returns the number of trees that it became. */
  private dissect(first: i32, end: i32): i32 {
    if (first === end) return 0;
    let children = 0;
    if (end - first > LEAF) {
      // Several cuts are tried. The numbering of a mesh gives straight ones, which a search from a
      // corner of a square does not; the search serves any graph, and cuts across a long piece.
      this.cost = Infinity;
      this.cutByNumber(first, end);
      this.cutBySearch(first, end);
      const sides = this.sides;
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
  private cutByNumber(first: i32, end: i32): void {
    const start = this.graph.rowStart;
    const middle = this.order[(first + end) >> 1];
    this.stamp++;
    for (let k = first; k < end; k++) {
      const v = this.order[k];
      const mayTouch = start[v + 1] > start[v] && this.graph.columns[start[v + 1] - 1] >= middle;
      this.piece[v] = this.stamp;
      this.level[v] = v >= middle ? 2 : i32(mayTouch);
    }
    this.cut(first, end, 1);
  }

  /**
   * At the middle level of a search that starts from a far corner, unless another is much narrower.
   * If even that is wider than a mesh would need, the piece may be like a tree.
   */
  private cutBySearch(first: i32, end: i32): void {
    const level = this.level;
    const queue = this.queue;
    const size = end - first;
    const reached = this.search(first, end, queue[this.search(first, end, this.order[first]) - 1]);
    if (reached <= size >> 1) return this.cutBetweenParts(first, end, reached);
    this.cut(first, end, min(level[queue[size >> 1]], level[queue[reached - 1]] - 1));
    const narrow = this.levelBelow(this.cost / 2, reached, size);
    if (narrow >= 0) this.cut(first, end, narrow);
    if (this.cost > costOf(2 * i32(sqrt<f64>(size)), size >> 1, size))
      this.cutAtCentroid(first, end, reached);
  }

  /** Takes further connected parts up to half of the piece. One by one, they would overflow the stack. */
  private cutBetweenParts(first: i32, end: i32, reached: i32): void {
    for (let k = first; k < end && 2 * reached < end - first; k++) {
      if (this.level[this.order[k]] !== this.unreached) continue;
      const more = this.reach(this.order[k], reached);
      if (4 * more > 3 * (end - first)) {
        for (let at = reached; at < more; at++) this.level[this.queue[at]] = this.unreached;
        break;
      }
      reached = more;
    }
    this.cut(first, end, end);
  }

  /** Cuts branches off the last search's tree, at the vertex where none has over half of it. */
  private cutAtCentroid(first: i32, end: i32, reached: i32): void {
    const queue = this.queue;
    const parent = this.parent;
    const below = this.below;
    for (let k = 0; k < reached; k++) below[queue[k]] = 1;
    let centroid = queue[0];
    for (let k = reached - 1; k > 0 && centroid === queue[0]; k--) {
      const v = queue[k];
      if (2 * below[v] > reached) centroid = v;
      else below[parent[v]] += below[v];
    }
    for (let k = first; k < end; k++) this.level[this.order[k]] = 1;
    for (let k = 1, taken = 0; k < reached; k++) {
      const v = queue[k];
      const isTaken = parent[v] === centroid && 3 * (taken + below[v]) <= 2 * reached;
      if (isTaken) taken += below[v];
      if (isTaken || this.level[parent[v]] === 2) this.level[v] = 2;
    }
    this.cut(first, end, 1);
  }

  /** The cheapest level of the last search that costs less and leaves no tiny part, or −1. */
  private levelBelow(cost: f64, reached: i32, size: i32): i32 {
    let best = -1;
    for (let from = 0, to = 0; from < reached; from = to) {
      const level = this.level[this.queue[from]];
      while (to < reached && this.level[this.queue[to]] === level) to++;
      const own = costOf(to - from, size - to, size);
      if (own >= cost || 16 * min(to, size - to) < size) continue;
      cost = own;
      best = level;
    }
    return best;
  }

  /** Breadth first through the piece. Returns how many vertices it reached, which are in `queue`. */
  private search(first: i32, end: i32, root: i32): i32 {
    for (let k = first; k < end; k++) this.level[this.order[k]] = this.unreached;
    return this.reach(root, 0);
  }

  /** Goes on with another root, after so many vertices. */
  private reach(root: i32, count: i32): i32 {
    const level = this.level;
    const queue = this.queue;
    const start = this.graph.rowStart;
    const neighbours = this.graph.columns;
    const unreached = this.unreached;
    queue[count] = root;
    level[root] = 0;
    for (let head = count++; head < count; head++) {
      const v = queue[head];
      for (let k = start[v], last = start[v + 1]; k < last; k++) {
        const w = neighbours[k];
        if (level[w] !== unreached || this.piece[w] !== this.stamp) continue;
        queue[count++] = w;
        level[w] = level[v] + 1;
        this.parent[w] = v;
      }
    }
    return count;
  }

  /** Separates the levels up to `lastLow` from the rest, and keeps that cut if it is the best so far. */
  private cut(first: i32, end: i32, lastLow: i32): void {
    const sides = this.tried;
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
    const cost = costOf(between, high, end - first);
    if (cost >= this.cost) return;
    this.cost = cost;
    this.tried = this.sides;
    this.sides = sides;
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
