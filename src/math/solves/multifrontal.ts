import { range, sum } from "../sequences";
import { permuted } from "../sparse/ordering";
import { AS_PARTS } from "../sparse/pencil";
import type { SparseMatrix } from "../sparse/sparse";
import { requireFactorFits, type Solve } from "./banded-lu";
import { emptyKernel, storeFor } from "./kernel-memory";

/** What the pattern alone decides, and so is shared by all the shifts of one problem. */
export interface Analysis {
  /** The arrays of the kernel's `Tree`. The first is the order. */
  tree: Int32Array[];
  /** The entries of L, the largest front, and the most room that waiting updates take. */
  fill: number;
  largest: number;
  stack: number;
  /** Those of released factors. New pages would cost half as much as the factoring itself. */
  spare: Place[];
}

/** Where the factors of one matrix lie in a store, and the solve with whatever is there. */
interface Place {
  sides: Float64Array[];
  reciprocals: Float64Array;
  solve(x: Float64Array, isWide: boolean): void;
}

/** With `places`, the dissection sees the unknowns in that order. */
export function analyse(A: SparseMatrix, places?: Int32Array): Analysis {
  const { rowStart, columns } = places ? permuted(A, places) : A;
  const kernel = emptyKernel(16 * columns.length + 600 * rowStart.length);
  const arrays = kernel.analyse(kernel.put(rowStart), kernel.put(columns));
  const tree = Array.from(kernel.ints(arrays), (at) => kernel.ints(at).slice());
  const [order] = tree;
  if (places) {
    const unknowns = new Int32Array(A.n);
    places.forEach((place, unknown) => (unknowns[place] = unknown));
    order.forEach((place, k) => (order[k] = unknowns[place]));
  }
  const [fill, largest, stack] = kernel.doubles(kernel.sizesOf(arrays), 3);
  return { tree, fill, largest, stack, spare: [] };
}

/** The size of the kernel's `Factors`. */
const RECORD_BYTES = 36;

/** For `count` sides of this `length`, and vectors of this `size`. */
function newPlace(tree: Int32Array[], count: number, length: number, size: number): Place {
  const store = storeFor([
    ...tree.map((array) => array.byteLength),
    ...range(count, () => 8 * length),
    ...range(3, () => 8 * size),
    RECORD_BYTES,
  ]);
  const [order, starts, children, rowStarts, rows] = tree;
  const sides = range(count, () => store.doubles(length));
  const reciprocals = store.doubles(size);
  const [work, ordered] = store.workVectors(size);
  const record = store.put(
    Int32Array.of(
      children.length,
      ...[order, starts, rowStarts, rows].map((array) => store.putOnce(array)),
      ...[sides[0], sides[count - 1], reciprocals, ordered].map((array) => array.byteOffset),
    ),
  );
  const isComplex = size > order.length;
  function solve(x: Float64Array, isWide: boolean) {
    const own = store.holds(x) ? x : work;
    if (own !== x) own.set(x);
    store.exports.solveWith(record, own.byteOffset, isComplex, isWide);
    if (own !== x) x.set(own);
  }
  return { sides, reciprocals, solve };
}

const releases = new WeakMap<Solve, () => void>();

/**
 * Lets later factors with the same pattern take the memory of these, which must not be used again.
 * Other solves, and those that are never released, are left to the collector.
 */
export function release(solve: Solve): void {
  releases.get(solve)?.();
  releases.delete(solve);
}

/** Apart, so that it keeps none of the room that factoring needed. */
function solverAt(place: Place, isWide: boolean, spare: Place[]): Solve {
  let own: Place | undefined = place;
  const solve: Solve = (x) => own!.solve(x, isWide);
  releases.set(solve, () => {
    spare.push(own!);
    own = undefined;
  });
  return solve;
}

const BACKWARD_ERROR = 1e-13;

/**
 * A, or its weighted sum with B, as LDU by the multifrontal method; LDLᵀ if it is symmetric. There are no row
 * exchanges, so the factors are tried on a random right-hand side. Null if they are inaccurate.
 */
export function factorMultifrontal(
  analysis: Analysis,
  A: SparseMatrix,
  B?: SparseMatrix,
  weights = AS_PARTS,
): Solve | null {
  const { tree, fill, largest, stack, spare } = analysis;
  const parts = B && weights.isComplex ? 2 : 1;
  const room = parts * (3 * largest ** 2 + 2 * stack);
  requireFactorFits(Math.max(parts * fill, room));
  const lists = 4 * sum(tree.map(({ length }) => length)) + (32 + 40 * parts) * A.n;
  const kernel = emptyKernel(2 ** 20 + 9 * room + (16 + 16 * parts) * A.values.length + lists);
  const { put } = kernel;
  const matrix = kernel.putMatrix(A, B, weights);
  const factoring = kernel.begin(matrix, put(Int32Array.from(tree.map(put))), largest, stack);
  const [count, length] = [kernel.sideCount(factoring), kernel.sideLength(factoring)];
  requireFactorFits(count * parts * fill);

  const size = parts * A.n;
  const fitting = spare.findIndex(
    (it) => it.sides.length === count && it.reciprocals.length === size,
  );
  // Those that do not fit are of an earlier run.
  if (fitting < 0) spare.length = 0;
  const place = fitting < 0 ? newPlace(tree, count, length, size) : spare.splice(fitting, 1)[0];
  // Wide panels are three times as quick, and lose digits where convection dominates.
  for (const isWide of [true, false]) {
    for (let stored = 0, batch; (batch = kernel.advance(factoring, isWide)) > 0; stored += batch) {
      for (const [s, side] of place.sides.entries())
        side.set(kernel.doubles(kernel.batchOf(factoring, s), batch), stored);
    }
    place.reciprocals.set(kernel.doubles(kernel.reciprocalsOf(factoring), size));
    const [x, b] = [kernel.roughDoubles(size), kernel.roughDoubles(size)];
    place.solve(kernel.doubles(x, size), isWide);
    const error = kernel.errorOf(matrix, x, b);
    if (error <= BACKWARD_ERROR) return solverAt(place, isWide, spare);
    if (Number.isNaN(error)) break;
  }
  spare.push(place);
  return null;
}
