import { Refusal } from "../../core/refusal";
import { add, complex, mul, scale, valueAt, type Complex } from "../../math/complex";
import {
  complexMatrix,
  entryOf,
  largestEntry,
  multiplyMatrices,
  solveMatrix,
  subtractMatrices,
  type ComplexMatrix,
} from "../../math/dense/complex-matrix";
import { complexSchur, eigenvalues } from "../../math/dense/eigenvalues";
import { negated, type Polynomial } from "../../math/polynomial/polynomial";
import { Precise } from "../../math/precise/precise";
import { range } from "../../math/sequences";
import { has, type MethodWith } from "../../methods/method";
import type { Stencils } from "../../problems/stencils";
import { analysisOf } from "../kinds";
import { linearTest } from "../kinds/two-terms";
import { characteristicOf } from "../stability/characteristic";
import { regionOf } from "../stability/region";
import { stabilityFunction } from "../stability/stability-function";
import type { Arithmetic, Wave } from "./amplification";
import type { Family } from "./limit";
import { quickRoots } from "./of-scheme";
import { symbolOf } from "./symbol";

type SteppedMethod = MethodWith<"linearForm" | "twoTerms">;

/** On y′ = λy + μy the roots g are those of Σ table[k][i][j] gᵏ λⁱ μʲ. Only μ is implicit in a pair. */
interface TestEquation {
  table: Polynomial[][];
  roots(lambda: Complex, mu: Complex): Complex[];
}

function wholeTest(method: MethodWith<"linearForm">): TestEquation {
  const form = analysisOf(method).linearForm;
  const rows = has(form, "tableau")
    ? [negated(stabilityFunction(form).P), stabilityFunction(form).Q]
    : characteristicOf(form).whole;
  const { rootsAt } = regionOf(form);
  return { table: rows.map((row) => [row]), roots: (_, mu) => rootsAt(mu) };
}

function splitTest(method: MethodWith<"twoTerms">): TestEquation {
  const test = linearTest(method);
  if (test.form === "entire") {
    const message =
      "This method is made for production and loss in chemistry, and not for a stencil. The IMEX study analyses it.";
    throw new Refusal("not-applicable", message);
  }
  const table =
    test.form === "rational"
      ? [test.P.map(negated), [test.Q]]
      : test.A.map((a, k) => [[a, test.C[k].neg()], [test.B[k].neg()]]).toReversed();
  const doubles = table.map((level) => level.map((row) => row.map((c) => c.value)));
  const levelAt = (level: number[][], lambda: Complex, mu: Complex) =>
    level.reduceRight((value, row) => add(mul(value, lambda), valueAt(row, mu)), complex(0));
  return {
    table,
    roots: (lambda, mu) => quickRoots(doubles.map((level) => levelAt(level, lambda, mu))),
  };
}

/** The eigenvalues of two matrices that commute, in pairs: one Schur basis serves both. */
function pairedEigenvalues(E: ComplexMatrix, I: ComplexMatrix): Complex[][] {
  if (E.n === 1) return [[entryOf(E, 0, 0), entryOf(I, 0, 0)]];
  if (largestEntry(E) === 0) return eigenvalues(I).map((mu) => [complex(0), mu]);
  const mix = complex(0.8317, 0.2713);
  const { Q } = complexSchur(
    complexMatrix(E.n, (i, j) => add(entryOf(E, i, j), mul(mix, entryOf(I, i, j)))),
  );
  const triangles = [E, I].map((A) => solveMatrix(Q, multiplyMatrices(A, Q))!.solution);
  return range(E.n, (k) => triangles.map((T) => entryOf(T, k, k)));
}

function requireCommuting(E: ComplexMatrix, I: ComplexMatrix): void {
  const gap = largestEntry(subtractMatrices(multiplyMatrices(E, I), multiplyMatrices(I, E)));
  if (gap <= 1e-12 * largestEntry(E) * largestEntry(I)) return;
  const message =
    "The explicit and the implicit term couple the functions in different ways, so an IMEX method has no amplification factor in their eigenvalues. Choose a method that takes the system whole.";
  throw new Refusal("not-applicable", message);
}

/** The determinant of Σ table[k][i][j] gᵏ Eⁱ Iʲ, as a polynomial in g. */
function determinant<T>(arithmetic: Arithmetic<T>, table: Polynomial[][], E: T[][], I: T[][]): T[] {
  const { constant, add: plus, mul: times } = arithmetic;
  const [m, zero] = [E.length, constant(Precise.ZERO)];
  const matrix = (entry: (i: number, j: number) => T) =>
    range(m, (i) => range(m, (j) => entry(i, j)));
  const horner = (terms: T[][][], X: T[][]) =>
    terms.length === 0
      ? matrix(() => zero)
      : terms.reduceRight((value, term) =>
          matrix((i, j) =>
            value[i].reduce((total, x, k) => plus(total, times(x, X[k][j])), term[i][j]),
          ),
        );
  const scalar = (c: Precise) => matrix((i, j) => (i === j ? constant(c) : zero));
  const levels = table.map((level) =>
    horner(
      level.map((row) => horner(row.map(scalar), I)),
      E,
    ),
  );

  const minor = (row: number, [first, ...others]: number[]): T[] => {
    if (others.length === 0) return levels.map((level) => level[row][first]);
    const columns = [first, ...others];
    const total = range((levels.length - 1) * columns.length + 1, () => zero);
    columns.forEach((column, place) => {
      const rest = minor(row + 1, columns.toSpliced(place, 1));
      levels.forEach((level, k) => {
        const entry = times(constant(Precise.exactly((-1) ** place)), level[row][column]);
        rest.forEach((c, j) => (total[k + j] = plus(total[k + j], times(entry, c))));
      });
    });
    return total;
  };
  return minor(0, range(m));
}

/** A method on an operator, for each step; and the exponents of the exact solution in a step of 1. */
export function methodOnStencils(method: SteppedMethod, stencils: Stencils) {
  const isWhole = has(method, "linearForm");
  const { table, roots } = isWhole ? wholeTest(method) : splitTest(method);
  const [explicit, implicit] = [false, true].map((side) =>
    symbolOf({
      ...stencils,
      terms: stencils.terms.filter(({ isImplicit }) => (isWhole || !!isImplicit) === side),
    }),
  );
  const { functions, spacing } = stencils;
  const generic = [0.9, 1.7].slice(0, spacing.length);
  requireCommuting(explicit.at(generic), implicit.at(generic));
  const whole = symbolOf(stencils);
  const power = Math.max(...table.flatMap((level) => level.map((row, i) => i + row.length - 1)));

  const family: Family = (h) => {
    const step = h.value;
    return {
      dimensions: spacing.length,
      degree: functions * (table.length - 1),
      width: functions * power * whole.width,
      roots: (wave) =>
        pairedEigenvalues(explicit.at(wave), implicit.at(wave)).flatMap(([lambda, mu]) =>
          roots(scale(lambda, step), scale(mu, step)),
        ),
      polynomial: (arithmetic) =>
        determinant(
          arithmetic,
          table,
          explicit.entries(arithmetic, h),
          implicit.entries(arithmetic, h),
        ),
    };
  };
  return {
    family,
    rates: (wave: Wave) => eigenvalues(whole.at(wave)),
    exactRates: (wave: Wave) => eigenvalues(whole.exactAt(wave)),
  };
}
