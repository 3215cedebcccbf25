import { formatComplex, formatNumber } from "../core/format";
import type { Notice } from "../core/refusal";
import { abs, complex, conj, div, ONE, type Complex } from "../math/complex";
import { pencil } from "../math/complex-matrix";
import type { Precise } from "../math/precise";
import {
  difference,
  identity,
  matrixValuesOf,
  product,
  solve,
  type PreciseMatrix,
} from "../math/precise-matrix";
import { range } from "../math/sequences";
import type { Splitting, SplittingSymbol } from "./splitting";
import { stiffBehaviour } from "./stiff-limit";
import { substitute } from "./substitution";
import {
  blocksOf,
  conditionOf,
  diagonalised,
  inverseOf,
  orthogonalised,
  triangularForm,
  WORST_CONDITION,
  type TriangularForm,
} from "./triangular-form";

/** The matrix D − zX. */
export type Pencil = readonly [D: PreciseMatrix, X: PreciseMatrix];

export function pencilAt([D, X]: Pencil, z: Precise): Precise[][] {
  return D.map((row, i) => row.map((entry, j) => entry.sub(z.mul(X[i][j]))));
}

export const pencilOf = ([D, X]: Pencil) => pencil(matrixValuesOf(X), matrixValuesOf(D));

/** The zeros of Π(1 − zβ), over real β and conjugate pairs. */
export function polesOf(blocks: readonly { value: Complex }[]): Complex[] {
  return blocks.flatMap(({ value }) => {
    if (abs(value) === 0) return [];
    return value.im === 0 ? [complex(1 / value.re)] : [div(ONE, value), conj(div(ONE, value))];
  });
}

/** The symbol of a splitting whose K and P are linear in z. */
export function pencilSymbol(K: Pencil, P: Pencil, poles: Complex[]): SplittingSymbol {
  const s = K[0].length;
  const rest: Pencil = [difference(P[0], K[0]), difference(P[1], K[1])];
  const Z = (z: Precise) => solve(pencilAt(P, z), pencilAt(rest, z));
  return {
    K: pencilOf(K),
    P: pencilOf(P),
    poles,
    degree: s,
    ...stiffBehaviour(s, Z, () => solve(P[1], rest[1])),
  };
}

function sequentialWarning(name: string, form: TriangularForm, condition: number): Notice {
  const hasPairs = blocksOf(form.T).some(({ rows }) => rows.length > 1);
  const cause = Number.isFinite(condition)
    ? `The transformation that diagonalises ${name} has condition ${formatNumber(condition, 2)}, above 10⁸`
    : `${name} ${hasPairs ? "has a repeated eigenvalue" : "cannot be diagonalised"}`;
  const message = `${cause}, so its blocks are solved by substitution, stage by stage.`;
  return { code: "sequential-stages", message };
}

function wellConditioned(B: PreciseMatrix, { T, Q }: TriangularForm): TriangularForm {
  return Q && conditionOf({ T, Q }) > WORST_CONDITION ? orthogonalised(B, { T, Q }) : { T, Q };
}

interface Decoupling {
  /** What the messages call B. */
  name?: string;
  /** A known triangular form of B. */
  form?: TriangularForm;
  /** The action is leave (I − zB)⁻¹ enter. */
  enter?: PreciseMatrix;
  leave?: PreciseMatrix;
}

/**
 * The action of (I − zB)⁻¹, its cost and its poles. All solves run at once in the basis S of
 * eigenvectors, unless there is none or it would cost too many digits.
 */
export function decouple(B: PreciseMatrix, { name = "B", form, enter, leave }: Decoupling = {}) {
  const triangular = form ?? triangularForm(B);
  const diagonal = diagonalised(triangular);
  const condition = diagonal ? conditionOf(diagonal) : Infinity;
  const isParallel = diagonal !== null && condition <= WORST_CONDITION;
  const { T, Q = identity(B.length) } = isParallel ? diagonal : wellConditioned(B, triangular);
  const out = leave ? product(leave, Q) : Q;
  const steps = {
    enter: matrixValuesOf(enter ? product(inverseOf(Q)!, enter) : inverseOf(Q)!),
    T: matrixValuesOf(T),
    blocks: blocksOf(T),
    leave: matrixValuesOf(out),
  };
  const { action, cost } = substitute(steps, conditionOf({ T, Q: out }));
  return {
    action,
    cost,
    warnings: cost.rounds <= 1 ? [] : [sequentialWarning(name, triangular, condition)],
    poles: polesOf(blocksOf(triangular.T)),
    details: () => ({
      eigenvalues: {
        re: blocksOf(triangular.T).map(({ value }) => value.re),
        im: blocksOf(triangular.T).map(({ value }) => value.im),
      },
      eigenvectorCondition:
        diagonal && leave ? conditionOf({ ...diagonal, Q: product(leave, diagonal.Q) }) : condition,
    }),
    S: diagonal?.Q,
  };
}

export function poleWarnings(poles: readonly Complex[]): Notice[] {
  const pole = poles.find(({ re }) => re <= 0);
  if (!pole) return [];
  const where = pole.re < 0 ? "in the left half-plane" : "on the imaginary axis";
  const message =
    `P is singular at z = ${formatComplex(pole)}, ${where}. ` +
    "A stable problem with an eigenvalue near there can make the iteration diverge.";
  return [{ code: "stable-pole", message }];
}

/** From entries of this size on, rounding in B stalls an iteration before it has twelve digits. */
const HUGE_ENTRY = 1e6;

function sizeWarnings(B: PreciseMatrix): Notice[] {
  const largest = Math.max(...B.flat().map((entry) => Math.abs(entry.value)));
  if (largest < HUGE_ENTRY) return [];
  const message = `B has entries as large as ${formatNumber(largest, 2)}, so rounding can stall the iteration. Use fewer stages or another splitting.`;
  return [{ code: "huge-splitting", message }];
}

/** The splitting that puts a constant matrix B in the place of A: P(z) = I − zB. */
export function constantMatrixSplitting(
  A: PreciseMatrix,
  B: PreciseMatrix,
  form?: TriangularForm,
): Splitting {
  const I = identity(A.length);
  const { action, cost, warnings, poles, details, S } = decouple(B, { form });
  return {
    stages: A.length,
    symbol: pencilSymbol([I, A], [I, B], poles),
    action,
    cost,
    matrices: { B: matrixValuesOf(B), ...(S && { S: matrixValuesOf(S) }) },
    details,
    warnings: [...warnings, ...poleWarnings(poles), ...sizeWarnings(B)],
  };
}

/** For a B that is made so that Z(∞) is nilpotent, which its rounded entries need not show. */
export function withNilpotentLimit(splitting: Splitting): Splitting {
  const stiffEigenvalues = () => range(splitting.stages, () => complex(0));
  return { ...splitting, symbol: { ...splitting.symbol, stiffEigenvalues } };
}
