import { Ints, Matrix, placesIn } from "./matrix";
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

/** The arrays of a `Tree`. */
export function treeOf(graph: Matrix): StaticArray<Ints> {
  const dissection = new Dissection(graph);
  const order = dissection.order;
  const placeOf = placesIn(order);
  const starts = StaticArray.fromArray([0].concat(dissection.ends));
  const rowStarts = new StaticArray<i32>(starts.length);
  const rows: i32[] = [];
  const waiting: i32[] = [];
  const seenBy = new StaticArray<i32>(graph.n).fill(-1);
  const found = new Int32Array(graph.n);

  for (let node = 0; node + 1 < starts.length; node++) {
    const end = starts[node + 1];
    let count = 0;
    for (let place = starts[node]; place < end; place++) {
      rows.push(place);
      for (let k = graph.rowStart[order[place]]; k < graph.rowStart[order[place] + 1]; k++) {
        const row = placeOf[graph.columns[k]];
        if (row < end || seenBy[row] === node) continue;
        seenBy[row] = node;
        found[count++] = row;
      }
    }
    for (let left = dissection.children[node]; left > 0; left--) {
      const child = waiting.pop();
      for (let k = rowStarts[child]; k < rowStarts[child + 1]; k++) {
        const row = rows[k];
        if (row < end || seenBy[row] === node) continue;
        seenBy[row] = node;
        found[count++] = row;
      }
    }
    found.subarray(0, count).sort();
    for (let k = 0; k < count; k++) rows.push(found[k]);
    rowStarts[node + 1] = rows.length;
    waiting.push(node);
  }
  const children = StaticArray.fromArray(dissection.children);
  return [order, starts, children, rowStarts, StaticArray.fromArray(rows)];
}
