// AssemblyScript only. V8 stops to compile a wrapper for each signature that JavaScript calls often,
// which would be a quarter of a first run. So all exports have one: the address of the arguments that
// were fixed, and two numbers, of which the last ones are the arguments that were not.
import * as kernel from "./index";

/** Doubles, each a number or an address. */
@unmanaged
class Fixed {
  @inline x(k: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * k);
  }
  @inline i(k: i32): i32 {
    return i32(this.x(k));
  }
  @inline d(k: i32): StaticArray<f64> {
    return changetype<StaticArray<f64>>(this.i(k));
  }
  @inline ints(k: i32): StaticArray<i32> {
    return changetype<StaticArray<i32>>(this.i(k));
  }
}

export function factorReal(p: Fixed, _u: f64, beta: f64): f64 {
  return f64(kernel.factorReal(p.d(0), p.ints(1), p.i(2), p.d(3), beta));
}

export function solveReal(p: Fixed, _u: f64, _v: f64): f64 {
  kernel.solveReal(p.d(0), p.ints(1), p.i(2), p.d(3));
  return 0;
}

export function factorComplex(p: Fixed, betaRe: f64, betaIm: f64): f64 {
  return f64(kernel.factorComplex(p.d(0), p.ints(1), p.i(2), p.d(3), betaRe, betaIm));
}

export function solveComplex(p: Fixed, _u: f64, _v: f64): f64 {
  kernel.solveComplex(p.d(0), p.ints(1), p.i(2), p.d(3));
  return 0;
}

export function addStages(p: Fixed, _u: f64, _v: f64): f64 {
  kernel.addStages(p.d(0), p.d(1), p.d(2), p.i(3), p.i(4));
  return 0;
}

export function mixStages(p: Fixed, _u: f64, _v: f64): f64 {
  kernel.mixStages(p.d(0), p.d(1), p.d(2), p.i(3), p.i(4), p.i(5));
  return 0;
}

export function combineSlopes(p: Fixed, _u: f64, h: f64): f64 {
  kernel.combineSlopes(p.d(0), p.d(1), p.d(2), p.i(3), p.i(4), h);
  return 0;
}

export function impliedSlopes(p: Fixed, _u: f64, h: f64): f64 {
  kernel.impliedSlopes(p.d(0), p.d(1), p.d(2), p.d(3), p.i(4), p.i(5), h);
  return 0;
}

export function stageResidual(p: Fixed, _u: f64, h: f64): f64 {
  kernel.stageResidual(p.d(0), p.d(1), p.d(2), p.d(3), p.d(4), p.i(5), p.i(6), h);
  return 0;
}

export function enterBasis(p: Fixed, _u: f64, _v: f64): f64 {
  kernel.enterBasis(p.d(0), p.ints(1), p.ints(2), p.d(3), p.d(4), p.i(5), p.i(6));
  return 0;
}

export function leaveBasis(p: Fixed, _u: f64, _v: f64): f64 {
  return kernel.leaveBasis(
    p.d(0),
    p.ints(1),
    p.ints(2),
    p.d(3),
    p.d(4),
    p.d(5),
    p.d(6),
    p.i(7),
    p.i(8),
    p.i(9) !== 0,
  );
}

export function weigh(p: Fixed, _u: f64, _v: f64): f64 {
  kernel.weigh(p.d(0), p.d(1), p.d(2), p.i(3), p.x(4), p.x(5));
  return 0;
}

export function weightedSize(p: Fixed, _u: f64, _v: f64): f64 {
  return kernel.weightedSize(p.d(0), p.d(1), p.i(2), p.i(3));
}

export function errorSize(p: Fixed, _u: f64, _v: f64): f64 {
  return kernel.errorSize(p.d(0), p.d(1), p.d(2), p.i(3), p.x(4), p.x(5));
}

export function evaluatePolynomials(p: Fixed, _u: f64, x: f64): f64 {
  kernel.evaluatePolynomials(p.d(0), p.d(1), p.i(2), p.i(3), x);
  return 0;
}

export function collocationError(p: Fixed, _u: f64, h: f64): f64 {
  kernel.collocationError(p.d(0), p.d(1), p.i(2), p.x(3), h);
  return 0;
}
