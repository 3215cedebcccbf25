import { LIMITS } from "../core/limits";
import { add, complex, mul, ONE, polar, scale, sub, type Complex } from "../math/complex";
import {
  complexMatrix,
  entryOf,
  fromReal,
  solveMatrix,
  type RealMatrix,
} from "../math/dense/complex-matrix";
import { BITS } from "../math/precise/big-float";
import { Precise } from "../math/precise/precise";
import {
  detIMinusZ,
  difference,
  identity,
  matrixValuesOf,
  tabulate,
  valuesOf,
  type PreciseMatrix,
} from "../math/precise/precise-matrix";
import { range } from "../math/sequences";
import { geometricMean } from "../math/statistics";
import { methodWith } from "../methods";

// I − D⁻¹A is nilpotent exactly if f(t) = det((1 − t)I + tD⁻¹A) is 1 for every t.

/** Where f is sampled. On this circle Newton's matrix has condition 10⁸ at 32 stages; on real nodes it is singular in doubles. */
const samplePoints = (s: number) =>
  range(s, (k) => add(complex(0.5), polar(1, (2 * Math.PI * (k + 0.5)) / s)));

/** Newton's step in log d. `excess` gives f(t) − 1 where doubles would not be accurate enough. */
function newtonStep(A: RealMatrix, d: number[], excess?: (t: Complex) => Complex): number[] | null {
  const s = d.length;
  const M = fromReal(A.map((row, i) => row.map((a) => a / d[i])));
  const rows: { slopes: number[]; residual: number }[] = [];
  for (const t of samplePoints(s).slice(0, Math.ceil(s / 2))) {
    const K = complexMatrix(s, (i, j) =>
      add(mul(t, entryOf(M, i, j)), i === j ? sub(ONE, t) : complex(0)),
    );
    const solved = solveMatrix(K, M);
    if (!solved) return null;
    const residual = excess?.(t) ?? sub(solved.determinant, ONE);
    const slopes = range(s, (i) => mul(mul(solved.determinant, t), entryOf(solved.solution, i, i)));
    rows.push({ slopes: slopes.map(({ re }) => re), residual: residual.re });
    rows.push({ slopes: slopes.map(({ im }) => im), residual: residual.im });
  }
  // For odd s the last point is real, and its second row is empty.
  const sizes = rows.map(({ slopes }) => Math.hypot(...slopes));
  const step = solveMatrix(
    fromReal(tabulate(s, (i, j) => rows[i].slopes[j] / sizes[i])),
    fromReal(tabulate(s, (i, j) => (j === 0 ? rows[i].residual / sizes[i] : 0))),
  );
  return step && range(s, (i) => entryOf(step.solution, i, 0).re);
}

const MOST_STEPS = 12;
/** A longer step in log d is on its way to another root. */
const LONGEST_STEP = 0.5;
const CONVERGED = 1e-5;

function rootNear(A: RealMatrix, start: number[]): number[] | null {
  let d = start;
  for (let k = 0; k < MOST_STEPS; k++) {
    const step = newtonStep(A, d);
    const length = step ? Math.max(...step.map(Math.abs)) : NaN;
    if (!step || !(length < LONGEST_STEP)) return null;
    d = d.map((entry, i) => entry * Math.exp(step[i]));
    if (length < CONVERGED) return d;
  }
  return null;
}

/** For Radau IIA the increasing root lies near a multiple of this power of the nodes. */
const NODE_POWER = 0.78;

function radauRoot(s: number) {
  const radau = methodWith({ id: "radau-iia", s }, "tableau");
  const A = matrixValuesOf(radau.A);
  const shape = valuesOf(radau.c).map((node) => node ** NODE_POWER);
  // At t = 1 the equation says det D = det A.
  const determinant = solveMatrix(fromReal(A), fromReal(A))!.determinant.re;
  const factor = determinant ** (1 / s) / geometricMean(shape);
  const start = shape.map((entry) => entry * factor);
  return { A, d: rootNear(A, start)! };
}

const SHORTEST_STRIDE = 1 / 256;

/** Follows the root of Radau IIA while its matrix turns into A; null if it is lost on the way. */
function continuedRoot(A: RealMatrix): number[] | null {
  const radau = radauRoot(A.length);
  let d = radau.d;
  for (let reached = 0, stride = 1; reached < 1;) {
    if (stride < SHORTEST_STRIDE) return null;
    const next = Math.min(1, reached + stride);
    const between = A.map((row, i) => row.map((a, j) => next * a + (1 - next) * radau.A[i][j]));
    const found = rootNear(between, d);
    if (found) [d, reached] = [found, next];
    stride *= found ? 1.5 : 0.5;
  }
  return d;
}

/** Each gains at least six digits. */
const POLISHING_STEPS = { usual: 2, most: 24 };
/** Up to this many stages there can be s sweeps, whose L-stability rests on the last digit of D. */
const SWEPT_UP_TO = Math.sqrt(LIMITS.stages);

/** A positive diagonal D with I − D⁻¹A nilpotent, for an invertible A with its nodes in order. */
export function nilpotentDiagonal(A: PreciseMatrix): Precise[] | null {
  const root = continuedRoot(matrixValuesOf(A));
  return root && polishedDiagonal(A, root);
}

/** Such a diagonal from its first digits. */
export function polishedDiagonal(A: PreciseMatrix, root: number[]): Precise[] {
  const values = matrixValuesOf(A);
  let d = root.map(Precise.exactly);
  for (let k = 0; k < POLISHING_STEPS[A.length > SWEPT_UP_TO ? "usual" : "most"]; k++) {
    const scaled = A.map((row, i) => row.map((a) => a.literal().div(d[i])));
    const [, ...terms] = detIMinusZ(difference(identity(A.length), scaled), (p) => p);
    const excess = (t: Complex) =>
      terms.reduceRight((total, c) => add(mul(total, t), scale(t, c.value)), complex(0));
    const step = newtonStep(values, valuesOf(d), excess)!;
    d = d.map((entry, i) => entry.add(entry.mul(Math.expm1(step[i]))));
    if (step.every((x) => Math.abs(x) < 2 ** (48 - BITS))) break;
  }
  return d;
}
