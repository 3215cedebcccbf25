import { requireFactorFits, type Solve } from "./banded-lu";
import { eliminate } from "./dense-front";
import { nestedDissection, type Separator } from "./nested-dissection";
import { backward, forward, panelsOf, panelWidth, type Panels } from "./panel-solves";
import { isSameMatrix, linearCombination, transposed, type SparseMatrix } from "../sparse";

/** A separator with the places of its front: its own, then the later ones that it touches. */
interface Supernode extends Separator {
  rows: Int32Array;
}

/** What the pattern alone decides, and so is shared by all the shifts of one problem. */
export interface Analysis {
  order: Int32Array;
  placeOf: Int32Array;
  supernodes: Supernode[];
  panels: Panels;
  /** The entries of L, the largest front, and the most room that waiting updates take. */
  fill: number;
  largest: number;
  stack: number;
}

const triangle = (n: number) => (n * (n + 1)) / 2;
const updateSize = ({ rows, first, end }: Supernode) => triangle(rows.length - (end - first));

export function analyse(A: SparseMatrix): Analysis {
  const graph = linearCombination([
    [1, A],
    [1, transposed(A)],
  ]);
  const { order, separators } = nestedDissection(graph);
  const placeOf = new Int32Array(A.n);
  order.forEach((v, place) => (placeOf[v] = place));
  const [seenBy, found] = [new Int32Array(A.n).fill(-1), new Int32Array(A.n)];
  const waiting: Supernode[] = [];
  const sizes = { fill: 0, largest: 0, stack: 0 };
  let stacked = 0;

  const supernodes = separators.map(({ first, end, children }) => {
    let count = 0;
    const note = (place: number) => {
      if (place < first || seenBy[place] === first) return;
      seenBy[place] = first;
      found[count++] = place;
    };
    for (let place = first; place < end; place++) {
      note(place);
      const v = order[place];
      for (let k = graph.rowStart[v]; k < graph.rowStart[v + 1]; k++)
        note(placeOf[graph.columns[k]]);
    }
    for (const child of waiting.splice(waiting.length - children)) {
      for (let k = child.end - child.first; k < child.rows.length; k++) note(child.rows[k]);
      stacked -= updateSize(child);
    }
    const supernode = { first, end, children, rows: found.slice(0, count).sort() };
    waiting.push(supernode);
    sizes.fill += triangle(count - 1) - triangle(count - (end - first) - 1);
    sizes.largest = Math.max(sizes.largest, count);
    sizes.stack = Math.max(sizes.stack, (stacked += updateSize(supernode)));
    return supernode;
  });
  return { order, placeOf, supernodes, panels: panelsOf(supernodes), ...sizes };
}

/** One triangle of the factorisation: L, or Uᵀ. */
class Side {
  readonly front: Float64Array;
  /** Panel after panel. */
  readonly factor: Float64Array;
  /** Row v holds the entries that belong in column v of this side. */
  private readonly source: SparseMatrix;
  private readonly analysis: Analysis;
  private readonly updates: Float64Array;
  private stacked = 0;
  private stored = 0;

  constructor(source: SparseMatrix, analysis: Analysis) {
    this.source = source;
    this.analysis = analysis;
    this.front = new Float64Array(analysis.largest ** 2);
    this.factor = new Float64Array(analysis.fill);
    this.updates = new Float64Array(analysis.stack);
  }

  /** `local` gives the row in the front of each place. */
  assemble({ first, end, rows }: Supernode, children: Supernode[], local: Int32Array): void {
    const { front, updates } = this;
    const { order, placeOf } = this.analysis;
    const { rowStart, columns, values } = this.source;
    const size = rows.length;
    front.fill(0, 0, size * size);
    for (let place = first; place < end; place++) {
      for (let k = rowStart[order[place]], last = rowStart[order[place] + 1]; k < last; k++) {
        const row = placeOf[columns[k]];
        if (row >= place) front[local[row] * size + place - first] = values[k];
      }
    }
    for (const child of children) this.stacked -= updateSize(child);
    let at = this.stacked;
    for (const { rows: theirs, first: from, end: to } of children) {
      for (let i = to - from; i < theirs.length; i++) {
        const row = local[theirs[i]] * size;
        for (let j = to - from; j <= i; j++) front[row + local[theirs[j]]] += updates[at++];
      }
    }
  }

  store(size: number, pivots: number): void {
    const { front, factor, updates } = this;
    let { stored, stacked } = this;
    for (let first = 0, end = 0; first < pivots; first = end) {
      end = first + panelWidth(pivots - first);
      for (let i = first + 1, row = i * size; i < size; i++, row += size) {
        for (let j = first, last = Math.min(i, end); j < last; j++)
          factor[stored++] = front[row + j];
      }
    }
    for (let i = pivots, row = i * size; i < size; i++, row += size) {
      for (let j = pivots; j <= i; j++) updates[stacked++] = front[row + j];
    }
    this.stored = stored;
    this.stacked = stacked;
  }
}

/**
 * A = LDU by the multifrontal method (Duff and Reid 1983); LDLᵀ if A is symmetric. There are no
 * row exchanges, so the caller must check that the result is accurate.
 */
export function factorMultifrontal(A: SparseMatrix, analysis: Analysis): Solve {
  const { order, supernodes, largest, fill } = analysis;
  const transpose = transposed(A);
  const sources = isSameMatrix(A, transpose) ? [A] : [transpose, A];
  requireFactorFits(sources.length * fill);
  const sides = sources.map((source) => new Side(source, analysis));
  const fronts = sides.map((side) => side.front);
  const [reciprocals, local, block] = [
    new Float64Array(A.n),
    new Int32Array(A.n),
    new Float64Array(4 * largest),
  ];
  const waiting: Supernode[] = [];

  for (const supernode of supernodes) {
    const { first, end, rows } = supernode;
    const children = waiting.splice(waiting.length - supernode.children, Infinity, supernode);
    for (let i = 0; i < rows.length; i++) local[rows[i]] = i;
    for (const side of sides) side.assemble(supernode, children, local);
    eliminate(
      { sides: fronts, size: rows.length, pivots: end - first },
      reciprocals.subarray(first, end),
      block,
    );
    for (const side of sides) side.store(rows.length, end - first);
  }
  return solverWith(
    sides[0].factor,
    sides[sides.length - 1].factor,
    reciprocals,
    order,
    analysis.panels,
  );
}

/** Apart, so that it keeps none of the room that factoring needed. */
function solverWith(
  lower: Float64Array,
  upper: Float64Array,
  reciprocals: Float64Array,
  order: Int32Array,
  panels: Panels,
): Solve {
  const y = new Float64Array(order.length);
  return (x) => {
    for (let place = 0; place < y.length; place++) y[place] = x[order[place]];
    forward(panels, lower, reciprocals, y);
    backward(panels, upper, reciprocals, y);
    for (let place = 0; place < y.length; place++) x[order[place]] = y[place];
  };
}
