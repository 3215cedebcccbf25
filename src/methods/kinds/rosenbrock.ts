import { perObject } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { Precise } from "../../math/precise/precise";
import {
  diagonalMatrix,
  difference,
  inverse,
  matrixValuesOf,
  product,
  valuesOf,
  type PreciseMatrix,
  type PreciseVector,
} from "../../math/precise/precise-matrix";
import { range } from "../../math/sequences";
import { readRosenbrockArrays, rosenbrockParams } from "../input/rosenbrock-grids";
import { alignedTex, coefficientText, matrixTex } from "../tex";
import { typedAs, type Abilities, type Arrays } from "./abilities";
import { rowSums } from "./runge-kutta";

/** For a problem that depends on t. Where they are left out, they are the row sums of α and of Γ. */
type TimeWeights = {
  /** Stage i evaluates f at t + cᵢh. */
  readonly c?: PreciseVector;
  /** Stage i adds dᵢh² ∂f/∂t. */
  readonly d?: PreciseVector;
};

/** kᵢ = h f(y + Σ αᵢⱼ kⱼ) + hJ Σ γᵢⱼ kⱼ, and the new value is y + Σ bᵢ kᵢ. */
export type PlainForm = TimeWeights & {
  /** Strictly lower triangular. */
  readonly alpha: PreciseMatrix;
  /** Lower triangular, with its diagonal. */
  readonly gamma: PreciseMatrix;
  readonly b: PreciseVector;
  readonly bEmbedded?: PreciseVector;
};

/**
 * In u = Γk no product with J is left: (1/(hγᵢᵢ) − J) uᵢ = f(y + Σ aᵢⱼ uⱼ) + Σ Cᵢⱼ uⱼ/h, and the new
 * value is y + Σ mᵢ uᵢ (Hairer and Wanner 1996, §IV.7).
 */
export type TransformedForm = TimeWeights & {
  /** Strictly lower triangular, like `C`. */
  readonly a: PreciseMatrix;
  readonly C: PreciseMatrix;
  /** The diagonal of Γ: one entry for all stages, or one for each. */
  readonly gamma: PreciseVector;
  readonly m: PreciseVector;
  readonly mEmbedded?: PreciseVector;
  /** In the place of `mEmbedded`: the weights of the error estimate, m − mEmbedded. */
  readonly e?: PreciseVector;
};

export type RosenbrockArrays = PlainForm | TransformedForm;

/** A Rosenbrock method, or a W method if J need not be the Jacobian. */
export interface Rosenbrock extends PlainForm {
  readonly kind: "rosenbrock";
  /** The coefficients in the form in which they were given. Digits and typos belong to these. */
  readonly given: RosenbrockArrays;
}

const snapped = (M: PreciseMatrix) => M.map((row) => row.map((x) => x.snapped()));
const rowTimes = (row: PreciseVector, M: PreciseMatrix) => snapped(product([row], M))[0];

/** Γ = (diag(1/γᵢᵢ) − C)⁻¹, α = aΓ and b = mΓ. */
function untransformed({ a, C, gamma, m, mEmbedded, e, c, d }: TransformedForm): PlainForm {
  const diagonal = range(m.length, (i) => gamma[i] ?? gamma[0]);
  const Gamma = inverse(difference(diagonalMatrix(diagonal.map((x) => Precise.ONE.div(x))), C))!;
  const second = mEmbedded ?? (e && difference([m], [e])[0]);
  return {
    alpha: snapped(product(a, Gamma)),
    gamma: Gamma.map((row, i) => row.with(i, diagonal[i])),
    b: rowTimes(m, Gamma),
    bEmbedded: second && rowTimes(second, Gamma),
    c,
    d,
  };
}

export const plainForm = perObject((given: RosenbrockArrays) =>
  "a" in given ? untransformed(given) : given,
);

/** Null if a stage is explicit, so that Γ has no inverse. */
export function transformedForm(method: PlainForm): TransformedForm | null {
  const { alpha, gamma, b, bEmbedded, c, d } = method;
  const inverted = inverse(gamma);
  if (!inverted) return null;
  const diagonal = gamma.map((row, i) => row[i]);
  return {
    a: snapped(product(alpha, inverted)),
    C: inverted.map((row, i) => row.map((x, j) => (j < i ? x.neg() : Precise.ZERO))),
    gamma: diagonal.every((x) => x.equals(diagonal[0])) ? [diagonal[0]] : diagonal,
    m: rowTimes(b, inverted),
    mEmbedded: bEmbedded && rowTimes(bEmbedded, inverted),
    c,
    d,
  };
}

/** `last` is the last column that row 0 may fill. */
function requireTriangle(name: string, M: PreciseMatrix, s: number, last: -1 | 0): void {
  if (s === 0) throw new Refusal("wrong-size", "The method needs at least one weight.");
  if (M.length !== s || M.some((row) => row.length !== s)) {
    throw new Refusal(
      "wrong-size",
      `${name} must be ${s} × ${s}, with a row and a column for each weight.`,
    );
  }
  M.forEach((entries, i) => {
    const j = entries.findIndex((x, k) => k > i + last && !x.isZero());
    if (j < 0) return;
    const [row, column] = [i + 1, j + 1];
    const place = last < 0 ? "on and above" : "above";
    const message = `${name} is not 0 in row ${row}, column ${column}. In a Rosenbrock method it is 0 ${place} the diagonal.`;
    throw new Refusal("invalid-method", message, { row, column });
  });
}

function requireLengths(vectors: Record<string, PreciseVector | undefined>, s: number): void {
  for (const [name, { length } = { length: s }] of Object.entries(vectors)) {
    if (length === s) continue;
    throw new Refusal("wrong-size", `${name} has ${length} entries, but ${s} are needed.`);
  }
}

function checkTransformed({ a, C, gamma, m, mEmbedded, e }: TransformedForm): void {
  requireTriangle("a", a, m.length, -1);
  requireTriangle("C", C, m.length, -1);
  requireLengths({ mEmbedded, e, ...(gamma.length !== 1 && { gamma }) }, m.length);
  if (mEmbedded && e) {
    throw new Refusal("invalid-method", "Give mEmbedded or e, not both: e is m − mEmbedded.");
  }
  if (gamma.some((x) => x.isZero())) {
    const message =
      "The transformed form divides by gamma, so it must not be 0. Give alpha, gamma and b.";
    throw new Refusal("invalid-method", message);
  }
}

/** Checks the arrays of either form. */
export function rosenbrock(given: RosenbrockArrays): Rosenbrock {
  if ("a" in given) checkTransformed(given);
  const plain = plainForm(given);
  const { alpha, gamma, b, bEmbedded, c, d } = plain;
  requireTriangle("alpha", alpha, b.length, -1);
  requireTriangle("gamma", gamma, b.length, 0);
  requireLengths({ bEmbedded, c, d }, b.length);
  return { ...plain, kind: "rosenbrock", given };
}

/** β = α + Γ. To y′ = λy the method is the Runge–Kutta method with this matrix. */
export const implicitMatrix = perObject(({ alpha, gamma }: PlainForm) =>
  alpha.map((row, i) => row.map((x, j) => x.add(gamma[i][j]).snapped())),
);

/** The plain form in doubles, for numerical work. */
export const rosenbrockValues = perObject(({ alpha, gamma, b, bEmbedded, c, d }: PlainForm) => ({
  alpha: matrixValuesOf(alpha),
  gamma: matrixValuesOf(gamma),
  b: valuesOf(b),
  bEmbedded: bEmbedded ? valuesOf(bEmbedded) : null,
  c: valuesOf(c ?? rowSums(alpha)),
  d: valuesOf(d ?? rowSums(gamma)),
}));

const SYMBOLS: Record<string, string> = {
  alpha: String.raw`\alpha`,
  gamma: String.raw`\gamma`,
  bEmbedded: String.raw`\hat b`,
  mEmbedded: String.raw`\hat m`,
};

/** The formulas and the coefficients, in the form in which they were given. */
function typeset({ given }: Rosenbrock): string[] {
  const formulas =
    "a" in given
      ? alignedTex(
          String.raw`(\tfrac{1}{h\gamma} - J)\,u_i ={}& f(y + \textstyle\sum a_{ij} u_j)`,
          String.raw`&+ \textstyle\sum C_{ij} u_j/h`,
          String.raw`y_{n+1} ={}& y + \textstyle\sum m_i u_i`,
        )
      : alignedTex(
          String.raw`k_i ={}& hf(y + \textstyle\sum \alpha_{ij} k_j)`,
          String.raw`&+ hJ\textstyle\sum \gamma_{ij} k_j`,
          String.raw`y_{n+1} ={}& y + \textstyle\sum b_i k_i`,
        );
  const arrays = Object.entries(given as Arrays).flatMap(([key, array]) => {
    const rows = (Array.isArray(array?.[0]) ? array : [array]) as PreciseMatrix;
    if (!array) return [];
    const symbol = SYMBOLS[key] ?? key;
    return array.length > 1
      ? matrixTex(symbol, rows)
      : `${symbol} = ${coefficientText(rows[0][0])}`;
  });
  return [formulas, ...arrays];
}

export const rosenbrockKind = {
  name: "a Rosenbrock method",
  stages: ({ b }) => b.length,
  typeset,
  typed: typedAs("Your Rosenbrock method", rosenbrockParams, (grids) =>
    rosenbrock(readRosenbrockArrays(grids) as RosenbrockArrays),
  ),
  written: {
    convention: "Rosenbrock method",
    arrays: ({ given }) => [given],
    fromArrays: ([given]) => rosenbrock(given),
  },
  coefficients: ({ alpha, gamma, b }) => [alpha, gamma, b].flat(2),
  linearForm: true,
  adaptive: true,
} satisfies Abilities<Rosenbrock>;
