import { perObject } from "../../core/memo";
import * as big from "../../math/precise/big-float";
import { complex, largestModulus, type Complex, valueAt } from "../../math/complex";
import { aberth, polynomialRoots } from "../../math/polynomial/complex-roots";
import { rootsInDoubles } from "../../math/polynomial/double-roots";
import { pointwiseField, type Field } from "../../math/fields/grid";
import {
  coefficient,
  commonFactor,
  dividePolynomials,
  evaluateComplex,
  negated,
  seriesTimes,
  trimmed,
  type Polynomial,
} from "../../math/polynomial/polynomial";
import { Precise } from "../../math/precise/precise";
import { PreciseComplex } from "../../math/precise/precise-complex";
import { detIMinusZ, times, transpose } from "../../math/precise/precise-matrix";
import { largestRootField } from "../../math/fields/root-tracker";
import { range } from "../../math/sequences";
import type { AnyMultistep, Multistage } from "../../methods/kinds/multistep";

/** Σ table[k][j] ζᵏ zʲ. All rows have one length. */
export type Table<T = Precise> = readonly (readonly T[])[];

/** On y′ = λy a multistep method is a recurrence with the characteristic polynomial χ(ζ, z). */
export interface Characteristic {
  whole: Table;
  /** χ without the factor that is free of z, as a common factor of ρ and σ is. */
  moving: Table;
  /** That factor. Its roots are roots at every z. */
  fixed: Polynomial;
}

/** The greatest common divisor of some polynomials, and what it leaves of each, as a table. */
function factorOut(polynomials: Table): { factor: Polynomial; rest: Table } {
  const all = polynomials.map(trimmed);
  const [first, ...others] = all.filter((p) => p.length > 0);
  const factor = others.reduce((f, p) => (f.length === 1 ? f : commonFactor(p, f)), first);
  const rest = factor.length === 1 ? all : all.map((p) => dividePolynomials(p, factor).quotient);
  const length = Math.max(...rest.map((p) => p.length));
  return {
    factor: factor.length === 1 ? [Precise.ONE] : factor,
    rest: rest.map((p) => range(length, (k) => coefficient(p, k))),
  };
}

/** det(I − zA)(ζˢ − Σ uₖ ζᵏ), where u is the last row of (I − zA)⁻¹W. */
function stagesEliminated({ A, W }: Multistage): Table {
  const Q = detIMinusZ(A);
  const numerators = transpose(W).map((column) => {
    const series: Precise[] = [];
    for (let v = column; series.length < A.length; v = times(A, v)) series.push(v[v.length - 1]);
    return negated(seriesTimes(series, Q));
  });
  // A stage that the new value never uses would leave a false pole.
  return factorOut([...numerators, Q]).rest;
}

export const characteristicOf = perObject((method: AnyMultistep): Characteristic => {
  const table =
    method.kind === "multistep"
      ? method.alpha.map((alpha, k) => [alpha.snapped(), method.beta[k].neg().snapped()])
      : stagesEliminated(method);
  // A power of 2 brings the leading coefficient near 1 and changes no digit.
  const unit = Precise.exactly(2).pow(1 - table[table.length - 1][0].centre.top);
  const whole = table.map((row) => row.map((c) => c.mul(unit)));
  const { factor, rest } = factorOut(transpose(whole));
  return { whole, moving: transpose(rest), fixed: factor };
});

export const doublesOf = perObject((table: Table) => table.map((row) => row.map((c) => c.value)));

export const fixedRoots = perObject(({ fixed }: Characteristic) => polynomialRoots(fixed));

/** The z at which the new value cannot be solved for. */
export const polesOfChi = perObject(({ whole }: Characteristic) =>
  polynomialRoots(trimmed(whole[whole.length - 1])),
);

/** Each row of a table as a polynomial, evaluated at a point. */
export const rowsAt = (table: Table<number>, z: Complex) => table.map((row) => valueAt(row, z));

const horner = (p: readonly PreciseComplex[], z: PreciseComplex) =>
  p.reduceRight((value, c) => value.mul(z).add(c));

export const preciseRowsAt = (table: Table, z: PreciseComplex) =>
  table.map((row) => evaluateComplex(row, z));

/** The roots ζ as a function of z. Each call starts from the roots of the one before. */
export function rootFollower(chi: Characteristic): (z: Complex) => Complex[] {
  const [table, fixed] = [doublesOf(chi.moving), fixedRoots(chi)];
  let roots: Complex[] | undefined;
  return (z) => [...(roots = rootsInDoubles(rowsAt(table, z), roots)), ...fixed];
}

/** Beyond this, polishing all roots takes too long for a drag. */
const MOST_POLISHED = 24;

/** The largest |ζ|. Doubles leave a double root half its digits, so the roots are polished. */
export function largestRootAt(chi: Characteristic, z: Complex): number {
  const roots = rootFollower(chi)(z);
  const count = chi.moving.length - 1;
  const rough = largestModulus(roots);
  if (count < 2 || count > MOST_POLISHED || !(rough > 1e-6 && rough < 1e6)) return rough;
  const literal = chi.moving.map((row) => row.map((c) => c.literal()));
  const p = preciseRowsAt(literal, PreciseComplex.exactly(z));
  const slope = p.slice(1).map((c, k) => c.scale(Precise.exactly(k + 1)));
  const newtonStep = (zeta: Complex) => {
    const at = PreciseComplex.exactly(zeta);
    const [top, bottom] = [horner(p, at), horner(slope, at)];
    return big.sign(bottom.absSquared().centre) === 0 ? complex(0) : top.div(bottom).value;
  };
  return largestModulus([
    ...aberth(newtonStep, roots.slice(0, count), 1e-15, 40),
    ...fixedRoots(chi),
  ]);
}

/** With more roots than this, some are lost in rounding and the tracker never settles. */
const MOST_TRACKED = 16;

export function largestRootMap(chi: Characteristic): Field {
  const coefficients = doublesOf(chi.moving);
  const rootsAt = rootFollower({ ...chi, fixed: [Precise.ONE] });
  const noise = coefficients.map((row) => Number.EPSILON * Math.max(...row.map(Math.abs)));
  const count = coefficients.length - 1;
  const field =
    count > 0 && count <= MOST_TRACKED
      ? largestRootField({ coefficients, noise, radius: 1 }, rootsAt)
      : pointwiseField((re, im) => largestModulus(rootsAt(complex(re, im))));
  const floor = largestModulus(fixedRoots(chi));
  return floor === 0 ? field : (grid) => field(grid).map((value) => Math.max(value, floor));
}
