import { once } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { timesTranspose } from "../../math/dense/cholesky";
import type { Complex } from "../../math/complex";
import { identityMatrix, solveMatrix, type ComplexMatrix } from "../../math/dense/complex-matrix";
import { enclose, type Enclosure } from "../../math/geometry/convex-enclosure";
import { eigenvalues } from "../../math/dense/eigenvalues";
import { extentOfField, hullSupport } from "../../math/dense/field-of-values";
import { cg } from "../../math/krylov/cg";
import { gmres } from "../../math/krylov/gmres";
import { finish, type Solution, type Stopping } from "../../math/krylov/iteration";
import { edgeOfField, fieldSupport, largestSingularValue } from "../../math/krylov/large-field";
import { norm2 } from "../../math/dense/matrix-norms";
import {
  hasComplexEntries,
  inverted,
  matrixOf,
  rationalAt,
  singularRefusal,
  weighted,
  type Argument,
  type Rational,
} from "./quotients";

/** The polygons around a field of values are this close, as a share of its size. */
export const FIELD_TOLERANCE = 1e-3;
const SKETCH_TOLERANCE = 2e-2;
/** Up to this length of a vector, the fine polygons are quick enough for a drag. */
const QUICK_LENGTH = 32;

/** An operator Z = M⁻¹J with an inner product. */
export interface Space extends Argument {
  /** The eigenvalues of Z, each once and without conjugates; null if they would cost too much. */
  points: () => Complex[] | null;
  /** Whether the eigenvectors of Z are orthogonal in every weight. */
  isNormal: boolean;
  /** Where the weights differ, the length that each gives to the eigenvector for z. */
  lengths?(z: Complex): number[];
}

/** What can be measured of the matrix f(Z). Each is computed when it is first asked for. */
export interface Measures {
  /** Null where those of Z are unknown. */
  eigenvalues(): Complex[] | null;
  field(): Enclosure;
  /** For a first picture: a coarser enclosure where the fine one is slow, and else the same. */
  sketch(): Enclosure;
  hasCoarseSketch: boolean;
  /** max Re W for the side 1, and min Re W for −1, with what it may be off by. */
  edge(side: 1 | -1, accuracy: number): { value: number; residual: number };
  norm(accuracy: number): number;
  /** Infinite for a singular matrix. */
  inverseNorm(accuracy: number): number;
  /** From zero. `rhs` gives the entry at a place, counted row by row of the small matrices. */
  solve(method: "gmres" | "cg", rhs: (place: number) => number, stopping: Stopping): Solution;
}

/** f(z) as it acts on the eigenvector for z, in an orthonormal basis. */
export function symbolAt(f: Rational, { lengths }: Pick<Space, "lengths">, z: Complex) {
  const G = rationalAt(f, z);
  if (!G || !lengths) return G;
  const of = lengths(z);
  const scaled = (x: number, k: number) => (x * of[Math.floor(k / G.n)]) / of[k % G.n];
  return { n: G.n, re: G.re.map(scaled), im: G.im.map(scaled) };
}

const largest = (values: number[]) => values.reduce((a, b) => Math.max(a, b));

export function normOfInverse(G: ComplexMatrix): number {
  const inverse = solveMatrix(G, identityMatrix(G.n));
  return inverse ? norm2(inverse.solution) : Infinity;
}

const conjugated = (G: ComplexMatrix) => ({ ...G, im: G.im.map((x) => -x) });

/** `isReal` says that f(z̄) is the conjugate of f(z), even if its factors are complex. */
export function measuresOf(f: Rational, space: Space, isReal = true): Measures {
  const isComplex = hasComplexEntries(f);
  const X = matrixOf(f, space, isComplex);
  const symbols = once(() =>
    space.points()?.map((z) => {
      const G = symbolAt(f, space, z);
      if (!G) throw singularRefusal();
      return G;
    }),
  );
  const isOffAxis = (k: number) => space.points()![k].im !== 0;

  const common = {
    eigenvalues: once(
      () =>
        symbols()?.flatMap((G, k) => {
          const values = eigenvalues(G);
          return isOffAxis(k) ? values.flatMap((w) => [w, { ...w, im: -w.im }]) : values;
        }) ?? null,
    ),
    solve(method: "gmres" | "cg", rhs: (place: number) => number, stopping: Stopping) {
      const [nodes, parts] = [space.M.n, isComplex ? 2 : 1];
      const rows = X.length / (parts * nodes);
      const b = new Float64Array(X.length).map((_, at) => {
        const unknown = at / parts;
        return at % parts ? 0 : rhs((unknown % rows) * nodes + Math.floor(unknown / rows));
      });
      const problem = { A: X.apply, b: weighted(space, timesTranspose, b), isComplex };
      return finish((method === "cg" ? cg : gmres)(problem, stopping));
    },
  };

  if (!space.isNormal) {
    const within = (tolerance: number) =>
      once(() => enclose(fieldSupport(X, tolerance / 10), isReal, tolerance));
    const [field, hasCoarseSketch] = [within(FIELD_TOLERANCE), X.length > QUICK_LENGTH];
    return {
      ...common,
      field,
      sketch: hasCoarseSketch ? within(SKETCH_TOLERANCE) : field,
      hasCoarseSketch,
      edge: (side, accuracy) => edgeOfField(X, side, accuracy),
      norm: (accuracy) => largestSingularValue(X, accuracy),
      inverseNorm(accuracy) {
        try {
          return largestSingularValue(matrixOf(inverted(f), space, isComplex), accuracy);
        } catch (thrown) {
          if (thrown instanceof Refusal && thrown.code === "singular-block") return Infinity;
          throw thrown;
        }
      },
    };
  }
  // The large matrix is then unitarily similar to the direct sum of its symbols.
  const field = once(() => {
    const all = symbols()!.flatMap((G, k) => (isOffAxis(k) ? [G, conjugated(G)] : [G]));
    return enclose(hullSupport(all), isReal, FIELD_TOLERANCE);
  });
  return {
    ...common,
    field,
    sketch: field,
    hasCoarseSketch: false,
    edge(side) {
      const extents = symbols()!.map((G) => extentOfField(G));
      const reach = largest(extents.map((extent) => (side > 0 ? extent.largest : -extent.least)));
      return { value: side * reach, residual: 0 };
    },
    norm: () => largest(symbols()!.map(norm2)),
    inverseNorm: () => largest(symbols()!.map(normOfInverse)),
  };
}
