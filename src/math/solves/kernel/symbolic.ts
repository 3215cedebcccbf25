import { Doubles, Ints, Matrix, placesIn } from "./matrix";
import { Dissection } from "./nested-dissection";

/**
 * What the pattern alone decides. Supernode k is eliminated at the places from `starts[k]` to
 * `starts[k + 1]`, after its `children[k]` children. Its front has the `rows` from `rowStarts[k]` to
 * `rowStarts[k + 1]`: its own places, then the later ones that it touches.
 */
export class Tree {
  readonly order: Ints;
  readonly starts: Ints;
  readonly children: Ints;
  readonly rowStarts: Ints;
  readonly rows: Ints;

  constructor(arrays: StaticArray<Ints>) {
    this.order = arrays[0];
    this.starts = arrays[1];
    this.children = arrays[2];
    this.rowStarts = arrays[3];
    this.rows = arrays[4];
  }

  pivotsOf(node: i32): i32 {
    return this.starts[node + 1] - this.starts[node];
  }

  sizeOf(node: i32): i32 {
    return this.rowStarts[node + 1] - this.rowStarts[node];
  }
}

/** Finds the rows of one front after the other. A call for each, so that it is soon compiled well. */
class Fronts {
  readonly rows: i32[] = [];
  readonly rowStarts: Ints;
  private readonly graph: Matrix;
  private readonly order: Ints;
  private readonly placeOf: Ints;
  private readonly seenBy: Ints;
  private readonly waiting: i32[] = [];
  /** The later rows of the front so far, in increasing order, and room to merge more into them. */
  private found: Ints;
  private merged: Ints;
  private count: i32 = 0;

  constructor(graph: Matrix, order: Ints, nodes: i32) {
    this.graph = graph;
    this.order = order;
    this.placeOf = placesIn(order);
    this.seenBy = new StaticArray<i32>(graph.n).fill(-1);
    this.rowStarts = new StaticArray<i32>(nodes + 1);
    this.found = new StaticArray<i32>(graph.n);
    this.merged = new StaticArray<i32>(graph.n);
  }

  add(node: i32, first: i32, end: i32, children: i32): void {
    this.count = 0;
    for (let left = children; left > 0; left--) this.mergeChild(node, this.waiting.pop(), end);
    const graph = this.graph;
    for (let place = first; place < end; place++) {
      this.rows.push(place);
      const v = this.order[place];
      for (let k = graph.rowStart[v]; k < graph.rowStart[v + 1]; k++) {
        const row = this.placeOf[graph.columns[k]];
        if (row >= end && this.seenBy[row] !== node) this.insert(node, row);
      }
    }
    for (let k = 0; k < this.count; k++) this.rows.push(this.found[k]);
    this.rowStarts[node + 1] = this.rows.length;
    this.waiting.push(node);
  }

  private mergeChild(node: i32, child: i32, end: i32): void {
    const found = this.found,
      merged = this.merged;
    let from = 0,
      to = 0;
    for (let k = this.rowStarts[child]; k < this.rowStarts[child + 1]; k++) {
      const row = this.rows[k];
      if (row < end || this.seenBy[row] === node) continue;
      this.seenBy[row] = node;
      while (from < this.count && found[from] < row) merged[to++] = found[from++];
      merged[to++] = row;
    }
    while (from < this.count) merged[to++] = found[from++];
    this.found = merged;
    this.merged = found;
    this.count = to;
  }

  /** Few rows come this way, and eliminating a front costs the square of its size anyway. */
  private insert(node: i32, row: i32): void {
    let at = this.count++;
    for (; at > 0 && this.found[at - 1] > row; at--) this.found[at] = this.found[at - 1];
    this.found[at] = row;
    this.seenBy[row] = node;
  }
}

/** The arrays of a `Tree`. */
export function treeOf(graph: Matrix): StaticArray<Ints> {
  const dissection = new Dissection(graph);
  const starts = StaticArray.fromArray([0].concat(dissection.ends));
  const children = StaticArray.fromArray(dissection.children);
  const fronts = new Fronts(graph, dissection.order, children.length);
  for (let node = 0; node < children.length; node++)
    fronts.add(node, starts[node], starts[node + 1], children[node]);
  return [dissection.order, starts, children, fronts.rowStarts, StaticArray.fromArray(fronts.rows)];
}

/** The entries of L, the largest front, and the most room that waiting updates take. */
export function sizesOf(arrays: StaticArray<Ints>): Doubles {
  const tree = new Tree(arrays);
  const sizes = new StaticArray<f64>(3);
  // The top of the stack after each waiting update.
  const tops = new StaticArray<f64>(tree.children.length + 1);
  for (let node = 0, waiting = 0; node < tree.children.length; node++) {
    const size = f64(tree.sizeOf(node));
    const rest = size - f64(tree.pivotsOf(node));
    waiting += 1 - tree.children[node];
    tops[waiting] = tops[waiting - 1] + (rest * (rest + 1)) / 2;
    sizes[0] += (size * (size - 1) - rest * (rest - 1)) / 2;
    sizes[1] = max(sizes[1], size);
    sizes[2] = max(sizes[2], tops[waiting]);
  }
  return sizes;
}
