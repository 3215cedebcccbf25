import { complex, div, mul, ONE, type Complex } from "./complex";

export type RealMatrix = readonly (readonly number[])[];

/** Square and stored by rows. */
export interface ComplexMatrix {
  readonly n: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function zeroMatrix(n: number): ComplexMatrix {
  return { n, re: new Float64Array(n * n), im: new Float64Array(n * n) };
}

export function complexMatrix(n: number, entry: (i: number, j: number) => Complex): ComplexMatrix {
  const A = zeroMatrix(n);
  for (let k = 0; k < n * n; k++) {
    ({ re: A.re[k], im: A.im[k] } = entry(Math.floor(k / n), k % n));
  }
  return A;
}

export const fromReal = (A: RealMatrix) => complexMatrix(A.length, (i, j) => complex(A[i][j]));
export const identityMatrix = (n: number) => complexMatrix(n, (i, j) => complex(i === j ? 1 : 0));
export const copyOf = ({ n, re, im }: ComplexMatrix) => ({ n, re: re.slice(), im: im.slice() });

export function entryOf({ n, re, im }: ComplexMatrix, i: number, j: number): Complex {
  return complex(re[i * n + j], im[i * n + j]);
}

/** z ↦ D − zX, where D is the identity unless given. */
export function pencil(X: RealMatrix, D?: RealMatrix): (z: Complex) => ComplexMatrix {
  const n = X.length;
  const slope = Float64Array.from(X.flat());
  const constant = D ? Float64Array.from(D.flat()) : identityMatrix(n).re;
  return (z) => {
    const K = zeroMatrix(n);
    for (let k = 0; k < n * n; k++) {
      K.re[k] = constant[k] - z.re * slope[k];
      K.im[k] = -z.im * slope[k];
    }
    return K;
  };
}

export function subtractMatrices(A: ComplexMatrix, B: ComplexMatrix): ComplexMatrix {
  return { n: A.n, re: A.re.map((x, k) => x - B.re[k]), im: A.im.map((x, k) => x - B.im[k]) };
}

export function adjoint(A: ComplexMatrix): ComplexMatrix {
  return complexMatrix(A.n, (i, j) => complex(A.re[j * A.n + i], -A.im[j * A.n + i]));
}

export function multiplyMatrices(A: ComplexMatrix, B: ComplexMatrix): ComplexMatrix {
  const { n } = A;
  const C = zeroMatrix(n);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) addRow(C, i, B, k, A.re[i * n + k], A.im[i * n + k]);
  }
  return C;
}

/** Row i of A += (re + i·im) × row k of B. */
function addRow(A: ComplexMatrix, i: number, B: ComplexMatrix, k: number, re: number, im: number) {
  if (re === 0 && im === 0) return;
  const { n } = A;
  for (let j = 0; j < n; j++) {
    const x = B.re[k * n + j];
    const y = B.im[k * n + j];
    A.re[i * n + j] += re * x - im * y;
    A.im[i * n + j] += re * y + im * x;
  }
}

function swapRows({ n, re, im }: ComplexMatrix, i: number, k: number): void {
  for (const part of [re, im]) {
    for (let j = 0; j < n; j++) {
      const kept = part[i * n + j];
      part[i * n + j] = part[k * n + j];
      part[k * n + j] = kept;
    }
  }
}

const sizeAt = ({ re, im }: ComplexMatrix, k: number) => Math.abs(re[k]) + Math.abs(im[k]);

/** Subtracts row k from the rows below so that column k vanishes there, in U and in each of `also`. */
function eliminate(U: ComplexMatrix, k: number, column: number, also: ComplexMatrix[]): void {
  const reciprocal = div(complex(-1), entryOf(U, k, column));
  for (let i = k + 1; i < U.n; i++) {
    const { re, im } = mul(entryOf(U, i, column), reciprocal);
    addRow(U, i, U, k, re, im);
    for (const X of also) addRow(X, i, X, k, re, im);
  }
}

/** A⁻¹B and det A, or null if A is singular. */
export function solveMatrix(A: ComplexMatrix, B: ComplexMatrix) {
  const { n } = A;
  const [U, Y, X] = [copyOf(A), copyOf(B), zeroMatrix(n)];
  // Row exchanges would put rounding errors where a triangular system has exact zeros.
  const isLower = A.re.every((_, k) => k % n <= k / n || sizeAt(A, k) === 0);
  let determinant = ONE;
  for (let k = 0; k < n; k++) {
    let p = k;
    for (let i = k + 1; i < n && !isLower; i++) {
      if (sizeAt(U, i * n + k) > sizeAt(U, p * n + k)) p = i;
    }
    if (sizeAt(U, p * n + k) === 0) return null;
    if (p !== k) for (const M of [U, Y]) swapRows(M, k, p);
    determinant = mul(mul(determinant, entryOf(U, k, k)), complex(p === k ? 1 : -1));
    eliminate(U, k, k, [Y]);
  }
  for (let k = n - 1; k >= 0; k--) {
    for (let j = k + 1; j < n; j++) addRow(Y, k, X, j, -U.re[k * n + j], -U.im[k * n + j]);
    const { re, im } = div(ONE, entryOf(U, k, k));
    addRow(X, k, Y, k, re, im);
  }
  return { solution: X, determinant };
}

/** The number of pivots, under complete pivoting, above `tolerance` times the first. */
export function numericalRank(A: ComplexMatrix, tolerance: number): number {
  const { n } = A;
  const U = copyOf(A);
  let first = 0;
  for (let k = 0; k < n; k++) {
    let p = k * n;
    for (let m = p; m < n * n; m++) if (sizeAt(U, m) > sizeAt(U, p)) p = m;
    first ||= sizeAt(U, p);
    if (sizeAt(U, p) <= tolerance * first) return k;
    swapRows(U, k, Math.floor(p / n));
    eliminate(U, k, p % n, []);
  }
  return n;
}
