import { formatNumber, plural } from "../../../core/format";
import { Refusal } from "../../../core/refusal";
import {
  coefficient,
  trimmed,
  inLowestTerms,
  seriesTimes,
} from "../../../math/polynomial/polynomial";
import { Precise } from "../../../math/precise/precise";
import {
  detIMinusZ,
  dot,
  ones,
  times,
  type PreciseMatrix,
  type PreciseVector,
} from "../../../math/precise/precise-matrix";
import { range } from "../../../math/sequences";
import type { Additive } from "../../../methods/kinds/additive";
import { partsAsMeant } from "../../digits/as-meant";
import type { Part } from "../../order/order";
import type { RationalTest } from "./amplification";

/** Whether stage i needs stage j, directly or through others (Warshall 1962). */
function dependencies(matrices: readonly PreciseMatrix[]): boolean[][] {
  const needs = matrices[0].map((row, i) =>
    row.map((_, j) => matrices.some((A) => !A[i][j].isZero())),
  );
  needs.forEach((through, k) => {
    for (const row of needs) if (row[k]) through.forEach((needed, j) => (row[j] ||= needed));
  });
  return needs;
}

/** The stages may come in any order, as long as none needs the explicit term of itself. */
function requireExplicit({ A }: Part, implicit: Part): void {
  const needs = dependencies([A, implicit.A]);
  const circular = A.flatMap((row, i) =>
    row.flatMap((entry, j) => (!entry.isZero() && needs[j][i] ? [{ i, j }] : [])),
  );
  if (circular.length === 0) return;
  const { i, j } = circular.find((entry) => entry.j >= entry.i) ?? circular[0];
  const entry = `its A has ${formatNumber(A[i][j].value)} in row ${i + 1}, column ${j + 1}`;
  const cause =
    j >= i
      ? `${entry}. The explicit half comes first, with zeros on and above the diagonal.`
      : `${entry}, and the second half makes stage ${j + 1} depend on stage ${i + 1}. Make the second half lower triangular.`;
  throw new Refusal("not-explicit", `The explicit half is implicit: ${cause}`, {
    row: i + 1,
    column: j + 1,
  });
}

export function pairTest({ parts }: Additive): RationalTest {
  if (parts.length !== 2) {
    const message = `An IMEX pair has two parts, the explicit one first; this method has ${plural(parts.length, "part")}.`;
    throw new Refusal("not-applicable", message);
  }
  const [explicit, implicit] = partsAsMeant(parts);
  requireExplicit(explicit, implicit);
  const test = rationalTest(explicit, implicit);
  if (test.P.slice(1).some((row) => !coefficient(row, 0).isZero())) return test;
  const message =
    "On its own the explicit half leaves the solution as it is. Its weights b should sum to 1.";
  throw new Refusal("invalid-method", message);
}

/**
 * R = 1 + (λb + μb̂)ᵀ(I − λA − μÂ)⁻¹1, for an A that adds nothing to the determinant. Multiplied
 * by det(I − μÂ), the Taylor series of R ends at the total degree s.
 */
export function rationalTest(explicit: Part, implicit: Part): RationalTest {
  const s = explicit.b.length;
  const Q = detIMinusZ(implicit.A);
  const series = range(s + 1, (i): Precise[] => (i === 0 ? [Precise.ONE] : []));
  // The stages' terms of one total degree, by their power of λ.
  let terms: PreciseVector[] = [ones(s)];
  for (let degree = 1; degree <= s; degree++) {
    const zero = range(s, () => Precise.ZERO);
    const sources = range(degree + 1, (i) => [terms[i - 1] ?? zero, terms[i] ?? zero]);
    sources.forEach(([u, v], i) => series[i].push(dot(explicit.b, u).add(dot(implicit.b, v))));
    terms = sources.map(([u, v]) => {
      const second = times(implicit.A, v);
      return times(explicit.A, u).map((entry, row) => entry.add(second[row]));
    });
  }
  const rows = series.map((row) => trimmed(seriesTimes(row, Q)));
  const degree = rows.findLastIndex((row) => row.length > 0);
  // The root of a stage that the result never uses would pass for a pole.
  const [reduced, ...P] = inLowestTerms([Q, ...rows.slice(0, degree + 1)]);
  return { form: "rational", P, Q: reduced };
}
