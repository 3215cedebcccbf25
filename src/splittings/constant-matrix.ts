import { formatNumber } from "../core/format";
import { complex, div, ONE } from "../math/complex";
import { fromReal, pencil } from "../math/complex-matrix";
import { polynomialRoots } from "../math/complex-roots";
import { norm2 } from "../math/eigenvalues";
import { Precise } from "../math/precise";
import {
  detIMinusZ,
  difference,
  identity,
  inverse,
  matrixValuesOf,
  product,
  solve,
  tabulate,
  transpose,
  type PreciseMatrix,
} from "../math/precise-matrix";
import { range } from "../math/sequences";
import { timesHJ } from "../math/shifted-solves";
import { addScaled, combine, mix } from "../math/vectors";
import type { Splitting, SplittingAction, SplittingSymbol } from "./splitting";

/** Past this condition, a diagonalising transformation costs too many digits to be used. */
const WORST_CONDITION = 1e8;

/** B = Q T Q⁻¹ with T lower triangular. Without Q, B is T. */
export interface TriangularForm {
  T: PreciseMatrix;
  Q?: PreciseMatrix;
}

/** The splitting that puts a constant matrix B in the place of A: P(z) = I − zB. */
export function constantMatrixSplitting(A: PreciseMatrix, { T, Q }: TriangularForm): Splitting {
  const s = A.length;
  const B = Q ? product(product(Q, T), inverse(Q)!) : T;
  const eigenvectors = triangularEigenvectors(T);
  const S = eigenvectors && Q ? product(Q, eigenvectors) : eigenvectors;
  const condition = S ? conditionOfBasis(S) : Infinity;
  const diagonal = tabulate(s, (i, j) => (i === j ? T[i][i] : Precise.ZERO));
  const isParallel = S !== null && condition <= WORST_CONDITION;
  const cause = S
    ? `The transformation that diagonalises B has condition ${formatNumber(condition, 2)}, above 10⁸`
    : "B cannot be diagonalised";
  const message = `${cause}, so its blocks are solved by substitution, stage by stage.`;
  return {
    stages: s,
    symbol: constantMatrixSymbol(A, B, T),
    action: isParallel ? substitution(diagonal, S) : substitution(T, Q),
    matrices: { B: matrixValuesOf(B), ...(S && { S: matrixValuesOf(S) }) },
    warnings: isParallel ? [] : [{ code: "sequential-stages", message }],
  };
}

function constantMatrixSymbol(
  A: PreciseMatrix,
  B: PreciseMatrix,
  T: PreciseMatrix,
): SplittingSymbol {
  const s = A.length;
  return {
    K: pencil(matrixValuesOf(A)),
    P: pencil(matrixValuesOf(B)),
    poles: T.flatMap((row, i) => (row[i].isZero() ? [] : [complex(1 / row[i].value)])),
    degree: s,
    // An eigensolver would give about ε^(1/s) for a nilpotent limit. Its polynomial is exactly 1.
    stiffEigenvalues() {
      const limit = solve(B, difference(B, A));
      if (!limit) return null;
      const nonzero = polynomialRoots(detIMinusZ(limit)).map((root) => div(ONE, root));
      return range(s, (i) => nonzero[i] ?? complex(0));
    },
  };
}

/** The unit lower triangular eigenvector matrix, or null if T is defective. */
function triangularEigenvectors(T: PreciseMatrix): PreciseMatrix | null {
  const S = identity(T.length);
  for (let k = 0; k < T.length; k++) {
    for (let i = k + 1; i < T.length; i++) {
      const coupling = Precise.sum(range(i - k, (m) => T[i][k + m].mul(S[k + m][k])));
      if (coupling.isZero()) continue;
      if (T[k][k].equals(T[i][i])) return null;
      S[i][k] = coupling.div(T[k][k].sub(T[i][i]));
    }
  }
  return S;
}

/** The 2-norm condition with columns of unit length, since their scale costs no digits. */
function conditionOfBasis(S: PreciseMatrix): number {
  const lengths = transpose(matrixValuesOf(S)).map((column) => Math.hypot(...column));
  const scaled = S.map((row) => row.map((entry, j) => entry.div(lengths[j])));
  const inverted = inverse(scaled);
  if (!inverted) return Infinity;
  return norm2(fromReal(matrixValuesOf(scaled))) * norm2(fromReal(matrixValuesOf(inverted)));
}

/**
 * Block forward substitution with T, in the basis Q. A stage waits only for the stages that it
 * depends on, so with a diagonal T all the solves run at once.
 */
function substitution(triangular: PreciseMatrix, Q?: PreciseMatrix): SplittingAction {
  const T = matrixValuesOf(triangular);
  const basis = Q && { leave: matrixValuesOf(Q), enter: matrixValuesOf(inverse(Q)!) };
  const needs = T.map((row, i) => range(i).filter((j) => row[j] !== 0));
  const waves: number[] = [];
  for (const stages of needs) waves.push(Math.max(0, ...stages.map((j) => waves[j] + 1)));
  return {
    shifts: T.map((row, i) => ({ alpha: ONE, beta: complex(row[i]) })),
    width: Math.max(...waves.map((wave) => waves.filter((other) => other === wave).length)),
    async apply(r, system, solver) {
      const rhs = basis ? mix(basis.enter, r) : r.map((block) => block.slice());
      const x: Promise<Float64Array>[] = [];
      const solveStage = async (i: number) => {
        if (needs[i].length > 0) {
          const earlier = await Promise.all(needs[i].map((j) => x[j]));
          addScaled(
            rhs[i],
            1,
            timesHJ(
              system,
              combine(
                needs[i].map((j) => T[i][j]),
                earlier,
              ),
            ),
          );
        }
        return solver.solve(i, rhs[i]);
      };
      for (let i = 0; i < T.length; i++) x.push(solveStage(i));
      const solved = await Promise.all(x);
      return basis ? mix(basis.leave, solved) : solved;
    },
  };
}
