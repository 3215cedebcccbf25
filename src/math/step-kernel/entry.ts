// AssemblyScript only. V8 stops to compile a wrapper for each export that JavaScript calls often,
// which would be a quarter of a first run. So `run` is the only one, and the others are places in a table.
import * as kernel from "./index";

/** Doubles: a function's place in the table, and then its fixed arguments, each a number or an address. */
@global
@unmanaged
class Routine {
  @inline x(k: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * k, 8);
  }
  @inline i(k: i32): i32 {
    return i32(this.x(k));
  }
  @inline is(k: i32): bool {
    return this.x(k) !== 0;
  }
  @inline at<T>(k: i32): T {
    return changetype<T>(this.i(k));
  }
  @inline d(k: i32): StaticArray<f64> {
    return this.at<StaticArray<f64>>(k);
  }
  @inline ints(k: i32): StaticArray<i32> {
    return this.at<StaticArray<i32>>(k);
  }
  @inline call(_this: Routine | null, u: f64, v: f64): f64 {
    return call_indirect<f64>(this.i(-1), this, u, v);
  }
}

export function run(routine: Routine, u: f64, v: f64): f64 {
  return routine.call(null, u, v);
}

/** The memory below this address is the module's own. */
export const firstFree = __heap_base;

function placeOf(f: (p: Routine, u: f64, v: f64) => f64): u32 {
  return f.index;
}

declare function inJavaScript(k: i32, u: f64, v: f64): f64;

export const callBack = placeOf((p, u, v) => inJavaScript(p.i(0), u, v));

export const runInTurn = placeOf((p, u, v) =>
  kernel.runInTurn(p.at<StaticArray<Routine>>(0), p.i(1), u, v),
);
export const allSucceed = placeOf((p, u) =>
  f64(kernel.allSucceed(p.at<StaticArray<Routine>>(0), p.i(1), u)),
);

export const iterate = placeOf((p, h, t) =>
  kernel.iterate(p.at<Routine>(0), p.at<Routine>(1), h, t),
);
// prettier-ignore
export const judgeRate = placeOf((p, size, reference) =>
  kernel.judgeRate(
    p.d(0), p.x(1), p.i(2), p.i(3), p.x(4), p.is(5), p.is(6), p.x(7), p.x(8), p.x(9), p.at<Routine>(10),
    size, reference,
  ),
);

export const factorReal = placeOf((p, h) =>
  f64(kernel.factorReal(p.d(0), p.ints(1), p.i(2), p.d(3), p.x(4), h)),
);
export const factorComplex = placeOf((p, h) =>
  f64(kernel.factorComplex(p.d(0), p.ints(1), p.i(2), p.d(3), p.x(4), p.x(5), h)),
);
// prettier-ignore
export const leaveBasis = placeOf((p) =>
  kernel.leaveBasis(
    p.d(0), p.ints(1), p.ints(2), p.d(3), p.d(4), p.d(5), p.d(6), p.d(7), p.i(8), p.i(9), p.is(10),
  ),
);
export const weightedSize = placeOf((p) => kernel.weightedSize(p.d(0), p.d(1), p.i(2), p.i(3)));
export const errorSize = placeOf((p) =>
  kernel.errorSize(p.d(0), p.d(1), p.d(2), p.i(3), p.x(4), p.x(5)),
);

// These have no result.
export const solveReal = placeOf((p) => (kernel.solveReal(p.d(0), p.ints(1), p.i(2), p.d(3)), 0));
export const solveComplex = placeOf(
  (p) => (kernel.solveComplex(p.d(0), p.ints(1), p.i(2), p.d(3)), 0),
);
export const addStages = placeOf(
  (p) => (kernel.addStages(p.d(0), p.d(1), p.d(2), p.i(3), p.i(4)), 0),
);
export const mixStages = placeOf(
  (p) => (kernel.mixStages(p.d(0), p.d(1), p.d(2), p.i(3), p.i(4), p.i(5)), 0),
);
export const combineSlopes = placeOf(
  (p, h) => (kernel.combineSlopes(p.d(0), p.d(1), p.d(2), p.i(3), p.i(4), h), 0),
);
export const impliedSlopes = placeOf(
  (p, h) => (kernel.impliedSlopes(p.d(0), p.d(1), p.d(2), p.d(3), p.i(4), p.i(5), h), 0),
);
export const stageResidual = placeOf(
  (p, h) => (kernel.stageResidual(p.d(0), p.d(1), p.d(2), p.d(3), p.d(4), p.i(5), p.i(6), h), 0),
);
export const enterBasis = placeOf(
  (p) => (kernel.enterBasis(p.d(0), p.ints(1), p.ints(2), p.d(3), p.d(4), p.i(5), p.i(6)), 0),
);
export const weigh = placeOf(
  (p) => (kernel.weigh(p.d(0), p.d(1), p.d(2), p.i(3), p.x(4), p.x(5)), 0),
);
export const evaluatePolynomials = placeOf(
  (p, x) => (kernel.evaluatePolynomials(p.d(0), p.d(1), p.i(2), p.i(3), x), 0),
);
export const collocationError = placeOf(
  (p, h) => (kernel.collocationError(p.d(0), p.d(1), p.d(2), p.i(3), p.x(4), h), 0),
);
// prettier-ignore
export const runProgram = placeOf((p, h, t) => (
  kernel.runProgram(
    p.d(0), p.ints(1), p.i(2), p.i(3), p.i(4), p.is(5), p.at<Routine>(6), p.at<Routine>(7),
    p.d(8), p.d(9), p.x(10), h, t,
  ), 0
));
