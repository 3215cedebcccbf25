import { factorComplex, factorReal, solveComplex, solveReal } from "../step-kernel/dense-lu";

/** The factors of I − βJ for a small dense J. Nothing is allocated after construction. */
export interface DenseBlock {
  /** J is given by rows. False if the matrix is singular or not finite. */
  factor(J: Float64Array, re: number, im: number): boolean;
  solve(x: Float64Array): void;
}

/** For a real β. */
export class RealBlock implements DenseBlock {
  private readonly a: Float64Array;
  private readonly exchange: Int32Array;

  constructor(n: number) {
    this.a = new Float64Array(n * n);
    this.exchange = new Int32Array(n);
  }

  factor(J: Float64Array, beta: number): boolean {
    return factorReal(this.a, this.exchange, this.exchange.length, J, beta, 1);
  }

  solve(x: Float64Array): void {
    solveReal(this.a, this.exchange, this.exchange.length, x);
  }
}

/** For a complex β. Vectors are interleaved: re, im, re, im. */
export class ComplexBlock implements DenseBlock {
  private readonly a: Float64Array;
  private readonly exchange: Int32Array;

  constructor(n: number) {
    this.a = new Float64Array(2 * n * n);
    this.exchange = new Int32Array(n);
  }

  factor(J: Float64Array, betaRe: number, betaIm: number): boolean {
    return factorComplex(this.a, this.exchange, this.exchange.length, J, betaRe, betaIm, 1);
  }

  solve(x: Float64Array): void {
    solveComplex(this.a, this.exchange, this.exchange.length, x);
  }
}
