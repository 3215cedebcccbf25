import { BLOCK_BYTES, eliminate, strideOf } from "./dense-front";
import { addressOf, allocate, get, plus, set } from "./entries";
import { entryOf, Ints, isSymmetric, Matrix, placesIn, transposed } from "./matrix";
import { PANEL_BYTES, panelEntries, storePanels, widthOf } from "./panels";
import { Tree } from "./symbolic";

/** The factors leave in batches of about this many entries, so that they are never held twice. */
const BATCH = 1 << 14;

/** One triangle of the factorisation: L, or Uᵀ. */
class Side {
  /** Row v holds the entries that belong in column v of this side. */
  source!: Matrix;
  front: usize = 0;
  /** The Schur complements that wait for their parent. */
  updates: usize = 0;
  batch: usize = 0;
}

/** What the callers see of a `Multifrontal` of either type. Lengths count real numbers. */
export abstract class Factoring {
  readonly sides: Side[] = [];
  reciprocals: usize = 0;
  /** That of one side's wide panels. Narrow ones take no more. */
  length: i32 = 0;
  /** Eliminates further supernodes. Returns the length of each side's batch; after 0 it starts again. */
  abstract advance(isWide: bool): i32;
}

/** A = LDU by the multifrontal method (Duff and Reid 1983); LDLᵀ if A is symmetric. */
export class Multifrontal<T> extends Factoring {
  private readonly tree: Tree;
  private readonly placeOf: Ints;
  /** The row in the front of each place, and of each row of a child's update. */
  private readonly local: Ints;
  private readonly inParent: Ints;
  private readonly block: usize;
  private readonly waiting: i32[] = [];
  private stacked: i32 = 0;
  private node: i32 = 0;

  /** `largest` is the size of the largest front, and `stack` the most room that updates take. */
  constructor(A: Matrix, tree: Tree, largest: i32, stack: i32) {
    super();
    this.tree = tree;
    this.placeOf = placesIn(tree.order);
    this.reciprocals = allocate<T>(A.n);
    this.local = new StaticArray<i32>(A.n);
    this.inParent = new StaticArray<i32>(largest);
    this.block = allocate<T>((BLOCK_BYTES / 8) * largest + PANEL_BYTES);
    let most = 0;
    for (let node = 0; node < tree.children.length; node++) {
      const entries = panelEntries(tree.sizeOf(node), tree.pivotsOf(node), widthOf<T>(true));
      most = max(most, entries);
      this.length += entries * i32(sizeof<T>() >> 3);
    }
    const sources = isSymmetric(A) ? [A] : [transposed(A), A];
    for (let s = 0; s < sources.length; s++) {
      this.sides.push({
        source: sources[s],
        front: allocate<T>(strideOf(largest) ** 2),
        updates: allocate<T>(stack),
        batch: allocate<T>(BATCH + most + PANEL_BYTES),
      });
    }
  }

  advance(isWide: bool): i32 {
    const widest = widthOf<T>(isWide);
    const tree = this.tree;
    const sides = this.sides;
    let stored = 0;
    for (; stored < BATCH && this.node < tree.children.length; this.node++) {
      const node = this.node;
      const size = tree.sizeOf(node);
      const pivots = tree.pivotsOf(node);
      const reciprocals = addressOf<T>(this.reciprocals, tree.starts[node]);
      for (let i = 0; i < size; i++) this.local[tree.rows[tree.rowStarts[node] + i]] = i;
      for (let s = 0; s < sides.length; s++) this.putEntries(sides[s], size);
      for (let left = tree.children[node]; left > 0; left--) this.addUpdate(size);
      const upper = sides[sides.length - 1].front;
      eliminate<T>(sides[0].front, upper, size, pivots, reciprocals, this.block);
      for (let s = 0; s < sides.length; s++) {
        const to = addressOf<T>(sides[s].batch, stored);
        storePanels<T>(sides[s].front, size, pivots, widest, reciprocals, this.block, to);
        this.storeUpdate(sides[s], size, pivots);
      }
      stored += panelEntries(size, pivots, widest);
      this.stacked += triangle(size - pivots);
      this.waiting.push(node);
    }
    if (stored === 0) this.node = this.waiting.length = 0;
    return stored * i32(sizeof<T>() >> 3);
  }

  private putEntries(side: Side, size: i32): void {
    const first = this.tree.starts[this.node];
    const stride = strideOf(size);
    const source = side.source;
    memory.fill(side.front, 0, addressOf<T>(0, stride * stride));
    for (let place = first; place < this.tree.starts[this.node + 1]; place++) {
      const v = this.tree.order[place];
      for (let k = source.rowStart[v]; k < source.rowStart[v + 1]; k++) {
        const row = this.placeOf[source.columns[k]];
        if (row >= place)
          set<T>(side.front, this.local[row] * stride + place - first, entryOf<T>(source, k));
      }
    }
  }

  /** Takes the last child's update off the stack. */
  private addUpdate(size: i32): void {
    const tree = this.tree;
    const inParent = this.inParent;
    const child = this.waiting.pop();
    const first = tree.rowStarts[child] + tree.pivotsOf(child);
    const count = tree.rowStarts[child + 1] - first;
    for (let i = 0; i < count; i++) inParent[i] = this.local[tree.rows[first + i]];
    this.stacked -= triangle(count);
    for (let s = 0; s < this.sides.length; s++) {
      const front = this.sides[s].front;
      let from = addressOf<T>(this.sides[s].updates, this.stacked);
      for (let i = 0; i < count; i++) {
        const row = addressOf<T>(front, inParent[i] * strideOf(size));
        for (let j = 0; j <= i; j++, from += sizeof<T>()) {
          const at = addressOf<T>(row, inParent[j]);
          store<T>(at, plus<T>(load<T>(at), load<T>(from)));
        }
      }
    }
  }

  private storeUpdate(side: Side, size: i32, pivots: i32): void {
    let to = addressOf<T>(side.updates, this.stacked);
    for (let i = pivots; i < size; i++) {
      const row = addressOf<T>(side.front, i * strideOf(size));
      for (let j = pivots; j <= i; j++, to += sizeof<T>()) store<T>(to, get<T>(row, j));
    }
  }
}

function triangle(n: i32): i32 {
  return (n * (n + 1)) / 2;
}
