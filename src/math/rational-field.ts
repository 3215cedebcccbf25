import { abs, conj, sub, type Complex } from "./complex";
import { mirroredField, type Field } from "./grid";

/** A root, or a root and its conjugate. */
interface Factor {
  root: Complex;
  /** 1/|root| */
  unit: number;
  isPair: boolean;
}

function factorsOf(roots: readonly Complex[]): Factor[] {
  const factors: Factor[] = [];
  for (const root of roots) {
    const mate = factors.find(
      (one) => !one.isPair && abs(sub(one.root, conj(root))) * one.unit <= 4 * Number.EPSILON,
    );
    if (mate) mate.isPair = true;
    else factors.push({ root, unit: 1 / abs(root), isPair: false });
  }
  return factors;
}

/**
 * Along a row, |1 − z/root|² is t + least with t = ((x − centre) · unit)². A factor is then a
 * quadratic in t, in which nothing cancels. Writes its centre, its unit and its three coefficients.
 */
function putQuadratic(terms: Float64Array, at: number, y: number, factor?: Factor): void {
  if (!factor) return terms.set([0, 0, 0, 0, 1], at);
  const { root, unit, isPair } = factor;
  const [near, far] = [((y - root.im) * unit) ** 2, ((y + root.im) * unit) ** 2];
  terms.set(isPair ? [root.re, unit, 1, near + far, near * far] : [root.re, unit, 0, 1, near], at);
}

const squared = (x: number) => x * x;

/**
 * Multiplies the row by two quadratics over two others. The last pass takes the square root, and
 * leaves NaN where the square is out of range. Tells if none is.
 */
function applyQuotient(terms: Float64Array, xs: Float64Array, row: Float64Array, isLast: boolean) {
  // Read one by one, so that they are plain doubles in the loop.
  // prettier-ignore
  const ac = terms[0], au = terms[1], a2 = terms[2], a1 = terms[3], a0 = terms[4],
    bc = terms[5], bu = terms[6], b2 = terms[7], b1 = terms[8], b0 = terms[9],
    cc = terms[10], cu = terms[11], c2 = terms[12], c1 = terms[13], c0 = terms[14],
    dc = terms[15], du = terms[16], d2 = terms[17], d1 = terms[18], d0 = terms[19];
  let isInRange = true;
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i];
    const a = squared((x - ac) * au);
    const b = squared((x - bc) * bu);
    const c = squared((x - cc) * cu);
    const d = squared((x - dc) * du);
    const above = ((a2 * a + a1) * a + a0) * ((b2 * b + b1) * b + b0);
    const square = (row[i] * above) / (((c2 * c + c1) * c + c0) * ((d2 * d + d1) * d + d0));
    if (square > 0 && square < Infinity) row[i] = isLast ? Math.sqrt(square) : square;
    else {
      row[i] = NaN;
      isInRange = false;
    }
  }
  return isInRange;
}

/**
 * |Π(1 − z/zero) / Π(1 − z/pole)| for a real function, a row at a time. `careful` takes over where
 * a product leaves the range of doubles.
 */
export function rationalField(
  zeros: readonly Complex[],
  poles: readonly Complex[],
  careful: (x: number, y: number) => number,
): Field {
  const [above, below] = [factorsOf(zeros), factorsOf(poles)];
  const count = Math.max(1, above.length, below.length);
  const terms = new Float64Array(20);
  return mirroredField(() => (xs, y, row) => {
    row.fill(1);
    let isInRange = true;
    for (let k = 0; k < count; k += 2) {
      const four = [above[k], above[k + 1], below[k], below[k + 1]];
      four.forEach((factor, j) => putQuadratic(terms, 5 * j, y, factor));
      isInRange = applyQuotient(terms, xs, row, k + 2 >= count);
    }
    if (isInRange) return;
    for (let i = 0; i < xs.length; i++) if (Number.isNaN(row[i])) row[i] = careful(xs[i], y);
  });
}
