import { abs, type Complex } from "./complex";
import { mirroredField, type Field } from "./grid";
import { range } from "./sequences";

/** Along a row, |1 − z/root|² = ((x − centre) · unit)² + least, in which nothing cancels. */
function parabola(root: Complex | undefined, y: number) {
  if (!root) return { centre: 0, unit: 0, least: 1 };
  const unit = 1 / abs(root);
  return { centre: root.re, unit, least: ((y - root.im) * unit) ** 2 };
}

/** Writes |Π(1 − z/root)|². Four factors go in one pass, with their constants in registers. */
function squaredProduct(roots: readonly Complex[], xs: Float64Array, y: number, row: Float64Array) {
  row.fill(1);
  for (let k = 0; k < roots.length; k += 4) {
    const [p, q, r, s] = range(4, (j) => parabola(roots[k + j], y));
    const [pc, qc, rc, sc] = [p.centre, q.centre, r.centre, s.centre];
    const [pu, qu, ru, su] = [p.unit, q.unit, r.unit, s.unit];
    const [pl, ql, rl, sl] = [p.least, q.least, r.least, s.least];
    for (let i = 0; i < xs.length; i++) {
      const x = xs[i];
      const a = (x - pc) * pu;
      const b = (x - qc) * qu;
      const c = (x - rc) * ru;
      const d = (x - sc) * su;
      row[i] *= (a * a + pl) * (b * b + ql) * ((c * c + rl) * (d * d + sl));
    }
  }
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
  return (grid) => {
    const below = new Float64Array(grid.nx);
    return mirroredField(() => (xs, y, row) => {
      squaredProduct(zeros, xs, y, row);
      squaredProduct(poles, xs, y, below);
      if (rootOfQuotient(row, below)) return;
      for (let i = 0; i < xs.length; i++) if (Number.isNaN(row[i])) row[i] = careful(xs[i], y);
    })(grid);
  };
}

/** Replaces `above` by √(above/below), or by NaN where that is out of range. Tells if none is. */
function rootOfQuotient(above: Float64Array, below: Float64Array): boolean {
  let isInRange = true;
  for (let i = 0; i < above.length; i++) {
    const square = above[i] / below[i];
    if (square > 0 && square < Infinity) above[i] = Math.sqrt(square);
    else {
      above[i] = NaN;
      isInRange = false;
    }
  }
  return isInRange;
}
