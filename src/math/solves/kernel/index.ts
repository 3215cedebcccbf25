// AssemblyScript, which the build compiles to WebAssembly. Outside, an object is its address.
import { Doubles, graphOf, Ints, Matrix } from "./matrix";
import { Factoring } from "./numeric";
import { Tree, treeOf } from "./symbolic";

/** Nothing is freed before this call, and everything by it. */
export function reset(): void {
  heap.reset();
}

export function newInts(length: i32): Ints {
  return new StaticArray<i32>(length);
}

export function newDoubles(length: i32): Doubles {
  return new StaticArray<f64>(length);
}

export function lengthOf(array: Ints): i32 {
  return array.length;
}

/** The arrays of the pattern's `Tree`, in the order in which `begin` takes them. */
export function analyse(rowStart: Ints, columns: Ints): StaticArray<Ints> {
  const tree = treeOf(graphOf(new Matrix(rowStart, columns, newDoubles(0))));
  return [tree.order, tree.starts, tree.children, tree.rowStarts, tree.rows];
}

export function matrix(rowStart: Ints, columns: Ints, values: Doubles): Matrix {
  return new Matrix(rowStart, columns, values);
}

export function begin(A: Matrix, tree: StaticArray<Ints>, largest: i32, stack: i32): Factoring {
  const whole: Tree = {
    order: tree[0],
    starts: tree[1],
    children: tree[2],
    rowStarts: tree[3],
    rows: tree[4],
  };
  return new Factoring(A, whole, largest, stack);
}

export function sideCount(factoring: Factoring): i32 {
  return factoring.sides.length;
}

export function advance(factoring: Factoring): i32 {
  return factoring.advance();
}

export function batchOf(factoring: Factoring, side: i32): Doubles {
  return factoring.sides[side].batch;
}

export function reciprocalsOf(factoring: Factoring): Doubles {
  return factoring.reciprocals;
}
