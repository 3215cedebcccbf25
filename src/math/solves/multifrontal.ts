import { range, roughVector } from "../sequences";
import { permuted } from "../sparse/ordering";
import type { SparseMatrix } from "../sparse/sparse";
import { requireFactorFits, type Solve } from "./banded-lu";
import { emptyKernel, storeFor, type Store } from "./kernel-memory";

/** What the pattern alone decides, and so is shared by all the shifts of one problem. */
export interface Analysis {
  /** The arrays of the kernel's `Tree`. The first is the order. */
  tree: Int32Array[];
  /** The entries of L, the largest front, and the most room that waiting updates take. */
  fill: number;
  largest: number;
  stack: number;
}

const triangle = (n: number) => (n * (n + 1)) / 2;

/** With `places`, the dissection sees the unknowns in that order. */
export function analyse(A: SparseMatrix, places?: Int32Array): Analysis {
  const { rowStart, columns } = places ? permuted(A, places) : A;
  const kernel = emptyKernel(16 * columns.length + 600 * rowStart.length);
  const arrays = kernel.analyse(kernel.put(rowStart), kernel.put(columns));
  const tree = Array.from(kernel.ints(arrays), (at) => kernel.ints(at).slice());
  const [order, starts, children, rowStarts] = tree;
  if (places) {
    const unknowns = new Int32Array(A.n);
    places.forEach((place, unknown) => (unknowns[place] = unknown));
    order.forEach((place, k) => (order[k] = unknowns[place]));
  }
  const sizes = { fill: 0, largest: 0, stack: 0 };
  // The top of the stack after each waiting update.
  const tops = [0];
  children.forEach((count, node) => {
    const size = rowStarts[node + 1] - rowStarts[node];
    const rest = size - (starts[node + 1] - starts[node]);
    tops.length -= count;
    tops.push(tops.at(-1)! + triangle(rest));
    sizes.fill += triangle(size - 1) - triangle(rest - 1);
    sizes.largest = Math.max(sizes.largest, size);
    sizes.stack = Math.max(sizes.stack, tops.at(-1)!);
  });
  return { tree, ...sizes };
}

const BACKWARD_ERROR = 1e-13;
/** The size of the kernel's `Factors`. */
const RECORD_BYTES = 40;

/**
 * A + i · imaginary = LDU by the multifrontal method; LDLᵀ if it is symmetric. There are no row
 * exchanges, so the factors are tried on a random right-hand side. Null if they are inaccurate.
 */
export function factorMultifrontal(
  analysis: Analysis,
  A: SparseMatrix,
  imaginary?: SparseMatrix,
): Solve | null {
  const { tree, fill, largest, stack } = analysis;
  const parts = imaginary ? 2 : 1;
  const room = parts * (3 * largest ** 2 + 2 * stack);
  requireFactorFits(Math.max(parts * fill, room));
  const kernel = emptyKernel(2 ** 20 + 9 * room + (8 + 16 * parts) * A.values.length + 200 * A.n);
  const { put } = kernel;
  const matrix = kernel.putMatrix(A, imaginary);
  const factoring = kernel.begin(matrix, put(Int32Array.from(tree.map(put))), largest, stack);
  const [count, length] = [kernel.sideCount(factoring), kernel.sideLength(factoring)];
  requireFactorFits(count * parts * fill);

  const size = parts * A.n;
  const store = storeFor([
    ...tree.map((array) => array.byteLength),
    ...range(count, () => 8 * length),
    ...range(3, () => 8 * size),
    RECORD_BYTES,
  ]);
  const sides = range(count, () => store.doubles(length));
  for (let stored = 0, batch; (batch = kernel.advance(factoring)) > 0; stored += batch) {
    for (const [s, side] of sides.entries())
      side.set(kernel.doubles(kernel.batchOf(factoring, s), batch), stored);
  }
  const reciprocals = store.put(kernel.doubles(kernel.reciprocalsOf(factoring), size));
  const factors = [sides[0].byteOffset, sides.at(-1)!.byteOffset, reciprocals];
  const solve = solverIn(store, tree, factors, size);

  const x = roughVector(size, 1);
  const b = put(x);
  solve(x);
  return kernel.errorOf(matrix, put(x), b) <= BACKWARD_ERROR ? solve : null;
}

/** Apart, so that it keeps none of the room that factoring needed. */
function solverIn(store: Store, tree: Int32Array[], factors: number[], size: number): Solve {
  const [order, starts, children, rowStarts, rows] = tree;
  const [work, ordered] = store.workVectors(size);
  const isComplex = work.length > order.length;
  const arrays = [order, starts, rowStarts, rows].map((array) => store.putOnce(array));
  const record = store.put(
    Int32Array.of(children.length, ...arrays, ...factors, work.byteOffset, ordered.byteOffset),
  );
  return (x) => {
    work.set(x);
    store.exports.solveWith(record, isComplex);
    x.set(work);
  };
}
