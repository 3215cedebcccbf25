import { once, perObject } from "../core/memo";
import { Refusal } from "../core/refusal";
import { complex } from "../math/complex";
import { identityMatrix, pencil, solveMatrix, type RealMatrix } from "../math/complex-matrix";
import { sylvesterSolver, type SylvesterSolver } from "../math/dense-sylvester";
import {
  difference,
  identity,
  matrixValuesOf,
  tabulate,
  transpose,
  valuesOf,
} from "../math/precise-matrix";
import { realNorm2, realProduct } from "../math/real-matrix";
import { range } from "../math/sequences";
import type { RungeKutta } from "../methods/runge-kutta";
import { decouple } from "../splittings/constant-matrix";
import { legendreForm, legendreObstacle, quadratureObstacle } from "../splittings/legendre-form";
import { skewOf } from "../splittings/skew";
import type { SplittingAction } from "../splittings/splitting";

/** With L = −J, the equation ZE + ER = UVᵀ of the correction, where Z = (σM + hL)⁻¹M. */
export interface CorrectionEquation {
  sigma: number;
  small: SylvesterSolver;
  /** Column k of U is Ŷ·plain[k] + ZŶ·throughZ[k]. */
  plain: RealMatrix;
  throughZ: RealMatrix;
  /** By columns. */
  V: RealMatrix;
}

/** A way from A to a nearby matrix with good eigenvectors, and back (Durastante and Mazza 2026). */
export interface SkewRoute {
  /** Gives the solution Ŷ of the changed system. */
  action: SplittingAction;
  /** The slopes are (leave ⊗ I)(Ŷ + E). */
  leave: RealMatrix;
  /** The paper's equation, with σ = 0. */
  equation(): CorrectionEquation;
  /** For a singular J. */
  shiftedEquation(): CorrectionEquation;
}

type Coefficients = Pick<CorrectionEquation, "plain" | "throughZ" | "V"> & { R: RealMatrix };

/** ME + hLER is ME(I − σR) + (σM + hL)ER, and I − σR is harmless while ‖σR‖ ≤ ½. */
function shifted({ R, plain, throughZ, V }: Coefficients): CorrectionEquation {
  const s = R.length;
  const sigma = 0.5 / Math.max(realNorm2(R), 0.5);
  const { re } = solveMatrix(pencil(R)(complex(sigma)), identityMatrix(s))!.solution;
  const inverse = tabulate(s, (i, j) => re[i * s + j]);
  return {
    sigma,
    small: sylvesterSolver(realProduct(R, inverse)),
    plain,
    throughZ: throughZ.map((row, k) => row.map((x, j) => x - sigma * plain[k][j])),
    V: realProduct(V, inverse),
  };
}

const equationsOf = (coefficients: Coefficients) => ({
  equation: once(() => ({ ...coefficients, sigma: 0, small: sylvesterSolver(coefficients.R) })),
  shiftedEquation: once(() => shifted(coefficients)),
});

export const isSymmetric = ({ A, b }: RungeKutta) =>
  A.every((row, i) => row.every((a, j) => a.add(A.at(-1 - i)!.at(-1 - j)!).equals(b[j])));

/** Through S = A − 1bᵀ/2, a change of rank one. */
export const symmetricRoute = perObject((method: RungeKutta): SkewRoute => {
  const { A, b } = method;
  const refusal = (reason: string) =>
    new Refusal("not-applicable", `The symmetric route ${reason}. Set solver.route to "w".`);
  if (!isSymmetric(method)) throw refusal("needs a symmetric method, such as Gauss");
  const s = A.length;
  const { action, S, warnings } = decouple(tabulate(s, (i, j) => A[i][j].sub(b[j].div(2))));
  if (!S || warnings.length > 0) {
    throw refusal("cannot diagonalise A − 1bᵀ/2 for this method: an eigenvalue is defective");
  }
  return {
    action,
    leave: matrixValuesOf(identity(s)),
    ...equationsOf({
      R: transpose(matrixValuesOf(A)),
      plain: [valuesOf(b).map((weight) => -weight / 2)],
      throughZ: [range(s, () => 0)],
      V: [range(s, () => 1)],
    }),
  };
});

/** Through the Legendre basis, where the system is D − zX and only the corners of X are not skew. */
export const wRoute = perObject((method: RungeKutta): SkewRoute => {
  const obstacle = quadratureObstacle(method) ?? legendreObstacle(method);
  if (obstacle) {
    const other = isSymmetric(method) ? 'Set solver.route to "symmetric"' : "Choose another solver";
    throw new Refusal("not-applicable", `The W route does not apply: ${obstacle}. ${other}.`);
  }
  const { W, enter, d, X } = legendreForm(method);
  const s = d.length;
  const XHat = skewOf(X);
  const unit = (i: number, value = 1) => range(s, (j) => (i === j ? value : 0));
  const columns = difference(XHat, X)
    .map((row, i) => ({
      plain: row.map((x) => x.div(d[i]).snapped().value),
      throughZ: unit(i, d[i].neg().add(1).div(d[i]).snapped().value),
      v: unit(i),
    }))
    .filter(({ plain, throughZ }, i) => i === 0 || [...plain, ...throughZ].some((x) => x !== 0));
  return {
    action: decouple(XHat, { enter }).action,
    leave: matrixValuesOf(W),
    ...equationsOf({
      R: tabulate(s, (i, j) => X[j][i].div(d[j]).value),
      plain: columns.map(({ plain }) => plain),
      throughZ: columns.map(({ throughZ }) => throughZ),
      V: columns.map(({ v }) => v),
    }),
  };
});
