import { perObject } from "../../core/memo";
import { conj, ONE, type Complex } from "../complex";
import { zeroMatrix, type RealMatrix } from "../dense/complex-matrix";
import { eigenvalues } from "../dense/eigenvalues";
import { entryAt, multiply, type SparseMatrix } from "../sparse/sparse";
import { mix } from "./mixing";
import { addScaled, interleaved, partsOf, type Blocks } from "../vectors";
import { factorSparse } from "./direct-solver";
import { factorShifted, isReal } from "./shifted-solves";

/**
 * A flow with J = −[K Bᵀ; B 0]: velocities first, then pressures. B knows no constant pressure, so
 * the first one has an entry on the diagonal of J, which holds it at 0.
 */
export interface SaddlePoint {
  /** Mᵥ and −K. */
  velocity: { M: SparseMatrix; J: SparseMatrix };
  pressureMass: SparseMatrix;
  /** Made regular by an entry at the first node. */
  pressureLaplacian: SparseMatrix;
}

const solvesOf = perObject(({ pressureLaplacian, pressureMass }: SaddlePoint) =>
  [pressureLaplacian, pressureMass].map((matrix) => {
    const solve = factorSparse(matrix)!;
    return (r: Float64Array) => {
      const x = r.slice();
      solve(x);
      return x;
    };
  }),
);

/** The product of J with a vector that is 0 but for `part`, which begins at `at`. */
function timesPart(J: SparseMatrix, part: Float64Array, at: number): Float64Array {
  const whole = new Float64Array(J.n);
  whole.set(part, at);
  return multiply(J, whole);
}

/**
 * The second half of the block triangular preconditioner of Leveque et al. (2024), (3.8) and (3.9):
 * it adds the pressures to the velocities that were found for r. The inverse of the Schur complement
 * B (I ⊗ M + hA ⊗ K)⁻¹ Bᵀ is taken to be I ⊗ Kₚ⁻¹ + hA ⊗ Mₚ⁻¹, as if B commuted with the Laplacian.
 */
export function withPressures(
  saddle: SaddlePoint,
  { J, h, A, inverse }: { J: SparseMatrix; h: number; A: RealMatrix; inverse: RealMatrix },
  r: Blocks,
  velocities: Blocks,
): Blocks {
  const first = saddle.velocity.J.n;
  const [overLaplacian, overMass] = solvesOf(saddle);
  const fluxes = mix(
    A,
    velocities.map((v) => timesPart(J, v, 0).subarray(first)),
  );
  const rests = mix(
    inverse,
    r.map((block, i) => block.slice(first).map((x, l) => x + h * fluxes[i][l])),
  );
  // The sum of the rows holds the first pressure alone.
  const sums = rests.map((rest) => rest.reduce((a, b) => a + b));
  rests.forEach((rest, i) => (rest[0] -= sums[i]));
  return mix(inverse, rests.map(overLaplacian)).map((p, i) => {
    addScaled(p, h, overMass(rests[i]));
    const offset = (h * sums[i]) / entryAt(J, first, first) - p[0];
    const x = new Float64Array(J.n);
    x.set(velocities[i]);
    x.set(
      p.map((value) => -(value + offset) / h ** 2),
      first,
    );
    return x;
  });
}

/**
 * The eigenvalues of that approximate inverse times the true Schur complement, without the constant
 * pressure. In the eigenvectors of A they fall apart into one set for each of its eigenvalues `shifts`.
 */
export function schurEigenvalues(
  saddle: SaddlePoint,
  { J, h }: { J: SparseMatrix; h: number },
  shifts: readonly Complex[],
): Complex[] {
  const first = saddle.velocity.J.n;
  const [overLaplacian, overMass] = solvesOf(saddle);
  const n = J.n - first - 1;
  return shifts
    .filter(({ im }) => im >= 0)
    .flatMap((beta) => {
      const shift = { alpha: ONE, beta };
      const solve = factorShifted({ ...saddle.velocity, h }, shift);
      const X = zeroMatrix(n);
      for (let j = 0; j < n; j++) {
        const load = timesPart(J, Float64Array.of(1), first + 1 + j).slice(0, first);
        const zero = new Float64Array(first);
        const v = isReal(shift) ? load : interleaved([load, zero]);
        solve(v);
        const parts = isReal(shift) ? [v, zero] : partsOf(v, 2);
        const images = parts.map((part) => timesPart(J, part, 0).subarray(first));
        const turned = mix([[beta.re, -beta.im], [beta.im, beta.re]], images.map(overMass)); // prettier-ignore
        [X.re, X.im].forEach((entries, k) => {
          const p = overLaplacian(images[k]);
          addScaled(p, h, turned[k]);
          for (let i = 0; i < n; i++) entries[i * n + j] = p[i + 1] - p[0];
        });
      }
      const values = eigenvalues(X);
      return beta.im > 0 ? [...values, ...values.map(conj)] : values;
    });
}
