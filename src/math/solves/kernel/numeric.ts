import { BLOCK, eliminate, strideOf } from "./dense-front";
import { Doubles, Ints, isSymmetric, Matrix, placesIn, transposed } from "./matrix";
import { Tree } from "./symbolic";

/** The factors leave in batches of about this many entries, so that they are never held twice. */
const BATCH = 1 << 15;

/** One triangle of the factorisation: L, or Uᵀ. */
class Side {
  /** Row v holds the entries that belong in column v of this side. */
  source!: Matrix;
  front!: Doubles;
  /** The Schur complements that wait for their parent. */
  updates!: Doubles;
  batch!: Doubles;
}

/** A = LDU by the multifrontal method (Duff and Reid 1983); LDLᵀ if A is symmetric. */
export class Factoring {
  readonly sides: Side[] = [];
  readonly reciprocals: Doubles;
  private readonly fronts: Doubles[] = [];
  private readonly tree: Tree;
  private readonly placeOf: Ints;
  /** The row in the front of each place, and of each row of a child's update. */
  private readonly local: Ints;
  private readonly inParent: Ints;
  private readonly ownReciprocals: Doubles;
  private readonly block: Doubles;
  private readonly waiting: i32[] = [];
  private stacked: i32 = 0;
  private node: i32 = 0;

  /** `largest` is the size of the largest front, and `stack` the most room that updates take. */
  constructor(A: Matrix, tree: Tree, largest: i32, stack: i32) {
    this.tree = tree;
    this.placeOf = placesIn(tree.order);
    this.reciprocals = new StaticArray<f64>(A.n);
    this.local = new StaticArray<i32>(A.n);
    this.inParent = new StaticArray<i32>(largest);
    this.ownReciprocals = new StaticArray<f64>(largest);
    this.block = new StaticArray<f64>(BLOCK * largest);
    const transpose = transposed(A);
    const sources = isSymmetric(A, transpose) ? [A] : [transpose, A];
    for (let s = 0; s < sources.length; s++) {
      const front = new StaticArray<f64>(strideOf(largest) ** 2);
      const batch = new StaticArray<f64>(BATCH + front.length / 2);
      this.fronts.push(front);
      this.sides.push({ source: sources[s], front, updates: new StaticArray<f64>(stack), batch });
    }
  }

  /** Eliminates further supernodes. Returns how many entries each side's batch then has. */
  advance(): i32 {
    const tree = this.tree;
    let stored = 0;
    for (; stored < BATCH && this.node < tree.children.length; this.node++) {
      const node = this.node;
      const size = tree.rowStarts[node + 1] - tree.rowStarts[node];
      const pivots = tree.starts[node + 1] - tree.starts[node];
      for (let i = 0; i < size; i++) this.local[tree.rows[tree.rowStarts[node] + i]] = i;
      for (let s = 0; s < this.sides.length; s++) this.putEntries(this.sides[s], size);
      for (let left = tree.children[node]; left > 0; left--) this.addUpdate(size);
      eliminate(this.fronts, size, pivots, this.ownReciprocals, this.block);
      for (let t = 0; t < pivots; t++)
        this.reciprocals[tree.starts[node] + t] = this.ownReciprocals[t];
      for (let s = 0; s < this.sides.length; s++) {
        storePanels(this.sides[s], size, pivots, stored);
        storeUpdate(this.sides[s], size, pivots, this.stacked);
      }
      stored += triangle(size - 1) - triangle(size - pivots - 1);
      this.stacked += triangle(size - pivots);
      this.waiting.push(node);
    }
    return stored;
  }

  private putEntries(side: Side, size: i32): void {
    const first = this.tree.starts[this.node];
    const stride = strideOf(size);
    const source = side.source;
    memory.fill(changetype<usize>(side.front), 0, 8 * stride * stride);
    for (let place = first; place < this.tree.starts[this.node + 1]; place++) {
      const v = this.tree.order[place];
      for (let k = source.rowStart[v]; k < source.rowStart[v + 1]; k++) {
        const row = this.placeOf[source.columns[k]];
        if (row >= place) side.front[this.local[row] * stride + place - first] = source.values[k];
      }
    }
  }

  /** Takes the last child's update off the stack. */
  private addUpdate(size: i32): void {
    const tree = this.tree;
    const inParent = this.inParent;
    const child = this.waiting.pop();
    const first = tree.rowStarts[child] + tree.starts[child + 1] - tree.starts[child];
    const count = tree.rowStarts[child + 1] - first;
    for (let i = 0; i < count; i++) inParent[i] = this.local[tree.rows[first + i]];
    this.stacked -= triangle(count);
    for (let s = 0; s < this.sides.length; s++) {
      const front = this.sides[s].front;
      const updates = this.sides[s].updates;
      for (let i = 0, at = this.stacked; i < count; i++) {
        const row = inParent[i] * strideOf(size);
        for (let j = 0; j <= i; j++) front[row + inParent[j]] += updates[at++];
      }
    }
  }
}

function triangle(n: i32): i32 {
  return (n * (n + 1)) / 2;
}

/** In panels of 4, 2 or 1 columns, as the triangular solves read them. */
function storePanels(side: Side, size: i32, pivots: i32, at: i32): void {
  const front = side.front;
  const batch = side.batch;
  for (let first = 0, end = 0; first < pivots; first = end) {
    end = first + (pivots - first >= 4 ? 4 : min(2, pivots - first));
    for (let i = first + 1; i < size; i++) {
      const row = i * strideOf(size);
      for (let j = first, last = min(i, end); j < last; j++) batch[at++] = front[row + j];
    }
  }
}

function storeUpdate(side: Side, size: i32, pivots: i32, at: i32): void {
  const front = side.front;
  const updates = side.updates;
  for (let i = pivots; i < size; i++) {
    const row = i * strideOf(size);
    for (let j = pivots; j <= i; j++) updates[at++] = front[row + j];
  }
}
