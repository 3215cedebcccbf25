import { perObject } from "../../core/memo";
import { SAFETY } from "../../math/precise/precise";
import { isZeroMatrix, tabulate, type PreciseMatrix } from "../../math/precise/precise-matrix";
import { bisect } from "../../math/polynomial/real-roots";
import { range, sum } from "../../math/sequences";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import { asMeant } from "../digits/as-meant";
import { samplesOf, type Part } from "./order-conditions";

/** The stages on which the result depends (Dahlquist and Jeltsch 1979). */
export function usedStages({ A, b }: Part): number[] {
  const used = new Set(range(b.length).filter((i) => !b[i].isAbsent()));
  for (const i of used) A[i].forEach((entry, j) => used.has(j) || entry.isAbsent() || used.add(j));
  return [...used].toSorted((i, j) => i - j);
}

export function withoutUnusedStages({ A, b }: Part): Part {
  const kept = usedStages({ A, b });
  return { A: kept.map((i) => kept.map((j) => A[i][j])), b: kept.map((j) => b[j]) };
}

/** The last stage is the result. */
export function isStifflyAccurate(method: RungeKutta): boolean {
  const { A, b } = asMeant(method);
  return b.every((weight, j) => weight.equals(A[b.length - 1][j]));
}

/** First same as last: the last stage is the result, and so the first stage of the next step. */
export function isFsal(method: RungeKutta): boolean {
  const { A } = asMeant(method);
  return A.length > 1 && A[0].every((entry) => entry.isZero()) && isStifflyAccurate(method);
}

/** mᵢⱼ = bᵢaᵢⱼ + bⱼaⱼᵢ − bᵢbⱼ (Burrage and Butcher 1979). */
const algebraicMatrix = perObject((method: RungeKutta) => {
  const { A, b } = asMeant(method);
  return tabulate(b.length, (i, j) => b[i].mul(A[i][j].sub(b[j])).add(b[j].mul(A[j][i])));
});

/** By symmetric elimination on the best-known diagonal entry. */
function isSemidefinite(M: PreciseMatrix): boolean {
  if (M.some((row, i) => row[i].sign() < 0)) return false;
  const errors = M.map((row, i) => row[i].relativeError);
  const k = errors.indexOf(Math.min(...errors));
  if (k < 0 || M[k][k].isZero()) return isZeroMatrix(M);
  const rest = range(M.length).filter((i) => i !== k);
  return isSemidefinite(
    rest.map((i) => {
      const factor = M[i][k].div(M[k][k]);
      return rest.map((j) => M[i][j].sub(factor.mul(M[k][j])));
    }),
  );
}

export const isSymplectic = (method: RungeKutta) => isZeroMatrix(algebraicMatrix(method));

export const isAlgebraicallyStable = perObject(
  (method: RungeKutta) =>
    asMeant(method).b.every((weight) => weight.sign() >= 0) &&
    isSemidefinite(algebraicMatrix(method)),
);

/**
 * The entries that must not be negative for the radius r: those of I − X and of X·1, where
 * X = (I + rK)⁻¹ and K is A above bᵀ. Inside the radius X⁻¹ is an inverse M-matrix, whose
 * elimination needs no pivoting.
 */
function convexWeights(K: readonly (readonly number[])[], r: number): number[] {
  const n = K.length;
  const X = tabulate(n, (i, j) => Number(i === j) + r * (K[i][j] ?? 0));
  X.forEach((pivotRow, k) => {
    const pivot = pivotRow[k];
    pivotRow[k] = 1;
    for (let j = 0; j < n; j++) pivotRow[j] /= pivot;
    for (const row of X) {
      const factor = row[k];
      if (row === pivotRow || factor === 0) continue;
      row[k] = 0;
      for (let j = 0; j < n; j++) row[j] -= factor * pivotRow[j];
    }
  });
  return X.flatMap((row, i) => [sum(row), ...row.map((x, j) => Number(i === j) - x)]);
}

/** A radius beyond this cannot be told from an infinite one in doubles. */
const LARGEST_RADIUS = 2 ** 36;
const WEIGHT_ROUNDING = 4 * Number.EPSILON;

/** The radius of absolute monotonicity (Kraaijevanger 1991). */
export const sspCoefficient = perObject((method: RungeKutta): number => {
  const part = withoutUnusedStages(asMeant(method));
  const signs = [...part.A, part.b].map((row) => row.map((entry) => entry.sign()));
  // It is positive just when K ≥ 0 and K² has no entry where K has none.
  const isFilledIn = (row: number[], j: number) => row.some((k, m) => k > 0 && signs[m][j] > 0);
  if (signs.some((row) => row.some((k, j) => k < 0 || (k === 0 && isFilledIn(row, j))))) return 0;

  const [K, ...copies] = samplesOf([part]).map(([sample]) => sample);
  /** The weights that are negative by more than the digits of the tableau can explain. */
  function negatives(r: number): number[] {
    const weights = convexWeights(K, r);
    let found = range(weights.length).filter((k) => !(weights[k] >= -WEIGHT_ROUNDING));
    for (const copy of copies) {
      const other = found.length > 0 ? convexWeights(copy, r) : [];
      found = found.filter((k) => !(SAFETY * Math.abs(other[k] - weights[k]) >= -weights[k]));
    }
    return found;
  }
  let high = 1;
  while (negatives(high).length === 0) if ((high *= 2) > LARGEST_RADIUS) return Infinity;
  const width = 1e-7 * high;
  const beyond = bisect((r) => negatives(r).length === 0, 0, high, width) + width;
  // The allowance for the digits overshoots: go back to where these weights really change sign.
  const [culprit] = negatives(beyond);
  const radius = bisect((r) => convexWeights(K, r)[culprit] >= 0, 0.99 * beyond, beyond);
  return Number((radius > 0.99 * beyond ? radius : beyond - width).toPrecision(14));
});
