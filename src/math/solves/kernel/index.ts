// AssemblyScript, which the build compiles to WebAssembly. Outside, an object is its address.
import { backwardError, Doubles, graphOf, Ints, Matrix } from "./matrix";
import { Factoring, Multifrontal } from "./numeric";
import { Factors, solve } from "./substitution";
import { Tree, treeOf } from "./symbolic";

export { roughDoubles, weigh } from "./matrix";
export { join, mixRows, split } from "./mixing";
export { multiply, slice } from "./products";
export { sizesOf } from "./symbolic";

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

export function analyse(rowStart: Ints, columns: Ints): StaticArray<Ints> {
  return treeOf(graphOf(new Matrix(rowStart, columns, newDoubles(0), newDoubles(0))));
}

export function matrix(rowStart: Ints, columns: Ints, real: Doubles, imaginary: Doubles): Matrix {
  return new Matrix(rowStart, columns, real, imaginary);
}

export function begin(A: Matrix, tree: StaticArray<Ints>, largest: i32, stack: i32): Factoring {
  if (A.imaginary.length > 0) return new Multifrontal<v128>(A, new Tree(tree), largest, stack);
  return new Multifrontal<f64>(A, new Tree(tree), largest, stack);
}

export function sideCount(factoring: Factoring): i32 {
  return factoring.sides.length;
}

export function sideLength(factoring: Factoring): i32 {
  return factoring.length;
}

export function advance(factoring: Factoring, isWide: bool): i32 {
  return factoring.advance(isWide);
}

export function batchOf(factoring: Factoring, side: i32): usize {
  return factoring.sides[side].batch;
}

export function reciprocalsOf(factoring: Factoring): usize {
  return factoring.reciprocals;
}

export function solveWith(factors: Factors, x: usize, isComplex: bool, isWide: bool): void {
  if (isComplex) solve<v128>(factors, x, isWide);
  else solve<f64>(factors, x, isWide);
}

export function errorOf(A: Matrix, x: Doubles, b: Doubles): f64 {
  return A.imaginary.length > 0 ? backwardError<v128>(A, x, b) : backwardError<f64>(A, x, b);
}
