import { once, perObject } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import {
  overFactor,
  overTranspose,
  timesFactor,
  timesTranspose,
  type Cholesky,
} from "../../math/dense/cholesky";
import { add, complex, mul, ONE, type Complex } from "../../math/complex";
import {
  complexMatrix,
  entryOf,
  identityMatrix,
  multiplyMatrices,
  solveMatrix,
  zeroMatrix,
  type ComplexMatrix,
} from "../../math/dense/complex-matrix";
import { factorSparse } from "../../math/solves/direct-solver";
import type { MatrixFree } from "../../math/krylov/large-field";
import {
  isSameMatrix,
  kronecker,
  linearCombination,
  multiply,
  sparseIdentity,
  sparseMatrix,
  transposed,
  type SparseMatrix,
} from "../../math/sparse/sparse";
import { zeroBlocks } from "../../math/vectors";

/** The small matrix constant + z · slope. */
export interface Line {
  constant: ComplexMatrix;
  slope: ComplexMatrix;
}

/** below⁻¹ · above */
interface Quotient {
  above: Line;
  below: Line;
}

/** A rational function of z as a product of quotients, in the order in which they act. */
export type Rational = readonly Quotient[];

export const unitLine = (n: number): Line => ({
  constant: identityMatrix(n),
  slope: zeroMatrix(n),
});

export const scalarLine = (constant: Complex, slope: number): Line => ({
  constant: complexMatrix(1, () => constant),
  slope: complexMatrix(1, () => complex(slope)),
});

/** Of a function that is linear with real coefficients. Its value at i holds both, unrounded. */
export function realLine(f: (z: Complex) => ComplexMatrix): Line {
  const { n, re, im } = f(complex(0, 1));
  return { constant: { ...zeroMatrix(n), re }, slope: { ...zeroMatrix(n), re: im } };
}

export const Z_ITSELF: Rational = [{ above: scalarLine(complex(0), 1), below: scalarLine(ONE, 0) }];

export const inverted = (f: Rational): Rational =>
  f.map(({ above, below }) => ({ above: below, below: above })).toReversed();

const lineAt = ({ constant, slope }: Line, z: Complex) =>
  complexMatrix(slope.n, (i, j) => add(entryOf(constant, i, j), mul(z, entryOf(slope, i, j))));

/** Null at a pole. */
export function rationalAt(f: Rational, z: Complex): ComplexMatrix | null {
  let value: ComplexMatrix | undefined;
  for (const { above, below } of f) {
    const top = lineAt(above, z);
    value = solveMatrix(lineAt(below, z), value ? multiplyMatrices(top, value) : top)?.solution;
    if (!value) return null;
  }
  return value!;
}

export const hasComplexEntries = (f: Rational) =>
  f.some(({ above, below }) =>
    [above, below].some(({ constant, slope }) => [...constant.im, ...slope.im].some(Boolean)),
  );

/** z stands for M⁻¹J, in the inner product with one weight CCᵀ for each row of the small matrices. */
export interface Argument {
  M: SparseMatrix;
  J: SparseMatrix;
  /** The Euclidean inner product if left out. */
  weights?: () => Cholesky[];
}

/** A complex entry becomes a 2×2 block for interleaved parts. */
function sparseOf(A: ComplexMatrix, parts: number): SparseMatrix {
  return sparseMatrix(parts * A.n, (row, put) => {
    const part = row % parts;
    for (let j = 0; j < A.n; j++) {
      const { re, im } = entryOf(A, Math.floor(row / parts), j);
      if (re !== 0) put(parts * j + part, re);
      if (im !== 0) put(parts * j + 1 - part, part === 0 ? -im : im);
    }
  });
}

/** The real or the imaginary part, with a pattern that is the same for both. */
const partOf = ({ n, re, im }: ComplexMatrix, part: ArrayLike<number>, sign: number) =>
  sparseMatrix(n, (i, put) => {
    for (let k = i * n; k < (i + 1) * n; k++) if (re[k] || im[k]) put(k - i * n, sign * part[k]);
  });

export const singularRefusal = () =>
  new Refusal(
    "singular-block",
    "An eigenvalue of hL is a pole of the preconditioner, which is then singular. Try another step size.",
  );

/** x ↦ below⁻¹x, from a real matrix or the two parts of a complex one. It is factored when it is first used. */
function dividing(below: () => SparseMatrix[]) {
  const factored = once(() => {
    const [real, imaginary] = below();
    const isIdentity = !imaginary && isSameMatrix(real, sparseIdentity(real.n));
    return isIdentity ? () => {} : factorSparse(real, imaginary);
  });
  return (x: Float64Array) => {
    const solve = factored();
    if (!solve) throw singularRefusal();
    solve(x);
    return x;
  };
}

type FactorMap = (C: Cholesky, x: Float64Array) => void;

/** It consumes x, and writes y. */
type Step = (x: Float64Array, y: Float64Array) => void;

/** Runs one of the four maps of a Cholesky factor on each component of a vector, in place. */
export function weighted({ weights, M }: Argument, map: FactorMap, x: Float64Array): Float64Array {
  if (!weights) return x;
  const [factors, stride, lane] = [weights(), x.length / M.n, new Float64Array(M.n)];
  for (let offset = 0; offset < stride; offset++) {
    for (let i = 0; i < M.n; i++) lane[i] = x[i * stride + offset];
    map(factors[Math.floor((offset * factors.length) / stride)], lane);
    for (let i = 0; i < M.n; i++) x[i * stride + offset] = lane[i];
  }
  return x;
}

/**
 * The large matrix f(M⁻¹J), in coordinates that make the inner product Euclidean. The unknowns of a
 * node lie side by side, which keeps a band narrow. M⁻¹ cancels in each quotient.
 */
export function matrixOf(f: Rational, argument: Argument, isComplex: boolean): MatrixFree {
  const parts = isComplex ? 2 : 1;
  // A line that occurs twice is factored once.
  const assembled = perObject(({ constant, slope }: Line) => {
    const large = (small: (A: ComplexMatrix) => SparseMatrix) =>
      linearCombination([
        [1, kronecker(argument.M, small(constant))],
        [1, kronecker(argument.J, small(slope))],
      ]);
    const matrix = once(() => large((A) => sparseOf(A, parts)));
    const transpose = once(() => transposed(matrix()));
    // A complex band is solved in under half the time of the real one of twice its size.
    const split = (sign: number) => [
      large((A) => partOf(A, A.re, 1)),
      ...(isComplex ? [large((A) => partOf(A, A.im, sign))] : []),
    ];
    return {
      matrix,
      transpose,
      over: dividing(() => split(1)),
      overTranspose: dividing(() => split(-1).map(transposed)),
    };
  });
  const quotients = f.map(({ above, below }) => [assembled(above), assembled(below)]);
  const forward = quotients.map(
    ([above, below]): Step =>
      (x, y) =>
        below.over(multiply(above.matrix(), x, 1, y)),
  );
  const backward = quotients.toReversed().map(
    ([above, below]): Step =>
      (x, y) =>
        multiply(above.transpose(), below.overTranspose(x), 1, y),
  );
  const length = parts * f[0].above.slope.n * argument.M.n;
  // A new vector costs as much as a product with a small operator.
  const work = once(() => zeroBlocks(2, length));
  const through =
    (enter: FactorMap, steps: Step[], leave: FactorMap): MatrixFree["apply"] =>
    (x, y = new Float64Array(length)) => {
      const vectors = work();
      vectors[0].set(x);
      weighted(argument, enter, vectors[0]);
      steps.forEach((step, k) => step(vectors[k % 2], vectors[1 - (k % 2)]));
      y.set(vectors[steps.length % 2]);
      return weighted(argument, leave, y);
    };
  return {
    length,
    isComplex,
    apply: through(overTranspose, forward, timesTranspose),
    adjoint: through(timesFactor, backward, overFactor),
  };
}
