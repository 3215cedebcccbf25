import { abs, add, complex, conj, div, mul, scale, sub, type Complex } from "../complex";
import { addScaled, innerProduct, norm } from "../vectors";
import {
  addMultiple,
  dotIn,
  History,
  residualOf,
  scaleInPlace,
  unpreconditioned,
  type Iteration,
  type LinearProblem,
  type Stopping,
} from "./iteration";
import { DEPENDENT } from "./orthogonalisation";

export interface GmresOptions extends Stopping {
  restart?: number;
  /**
   * "left" minimises and reports the preconditioned residual, the others the true one. "flexible"
   * allows a preconditioner that changes from one iteration to the next (Saad 1993).
   */
  side?: "left" | "right" | "flexible";
  /** The product with a positive definite M, to minimise and report the norm √(r*Mr). */
  metric?(x: Float64Array): Float64Array;
}

/** min ‖βe₁ − Hy‖, kept triangular by a rotation for each new column of H. */
class LeastSquares {
  private readonly columns: Complex[][] = [];
  private readonly rotations: { c: Complex; s: number }[] = [];
  private readonly rhs: Complex[];

  constructor(beta: number) {
    this.rhs = [complex(beta)];
  }

  /** Returns the least residual, or null if the column depends on the earlier ones. */
  append(column: Complex[], below: number, size: number): number | null {
    const k = this.columns.length;
    this.rotations.forEach(({ c, s }, i) => {
      const [upper, lower] = [column[i], column[i + 1]];
      column[i] = add(mul(conj(c), upper), scale(lower, s));
      column[i + 1] = sub(mul(c, lower), scale(upper, s));
    });
    const pivot = Math.hypot(abs(column[k]), below);
    if (pivot <= DEPENDENT * size) return null;
    const [c, s] = [scale(column[k], 1 / pivot), below / pivot];
    this.rotations.push({ c, s });
    this.columns.push(column.with(k, complex(pivot)));
    this.rhs.push(scale(this.rhs[k], -s));
    this.rhs[k] = mul(conj(c), this.rhs[k]);
    return abs(this.rhs[k + 1]);
  }

  solve(): Complex[] {
    const y = this.rhs.slice(0, -1);
    for (let k = y.length - 1; k >= 0; k--) {
      y[k] = div(y[k], this.columns[k][k]);
      for (let i = 0; i < k; i++) y[i] = sub(y[i], mul(this.columns[k][i], y[k]));
    }
    return y;
  }
}

/** GMRES (Saad and Schultz 1986), with modified Gram–Schmidt. */
export function* gmres(problem: LinearProblem, options: GmresOptions): Iteration {
  const { A, b, precondition = unpreconditioned } = problem;
  const { restart = Infinity, side = "right", metric } = options;
  const length = metric ? (v: Float64Array) => Math.sqrt(innerProduct(v, metric(v))) : norm;
  const x = new Float64Array(b.length);
  let r = side === "left" ? yield precondition(b) : b.slice();
  const history = new History(length(r), options);

  while (!history.status) {
    const leastSquares = new LeastSquares(length(r));
    const basis = [scaleInPlace(r, 1 / length(r))];
    const directions = side === "flexible" ? [] : basis;
    const duals: Float64Array[] = [];
    const started = history.iterations;
    let isSingular = false;
    for (let k = 0; k < restart && !history.status; k++) {
      const z = side === "left" ? basis[k] : yield precondition(basis[k]);
      if (side === "flexible") directions.push(z);
      const w = side === "left" ? yield precondition(yield A(z)) : yield A(z);
      const size = length(w);
      duals.push(metric?.(basis[k]) ?? basis[k]);
      const column = basis.map((v, i) => {
        const h = dotIn(problem, duals[i], w);
        addMultiple(w, scale(h, -1), v);
        return h;
      });
      const below = length(w);
      const residual = leastSquares.append(column, below, size);
      isSingular = residual === null;
      if (residual !== null) history.record(residual);
      if (below <= DEPENDENT * size) break;
      basis.push(scaleInPlace(w, 1 / below));
    }

    const update = new Float64Array(b.length);
    leastSquares.solve().forEach((weight, k) => addMultiple(update, weight, directions[k]));
    addScaled(x, 1, side === "right" ? yield precondition(update) : update);
    if (history.status || isSingular) return history.end(x, "breakdown");
    if (history.hasStalled(history.iterations - started)) break;
    r = yield* residualOf(problem, x);
    if (side === "left") r = yield precondition(r);
    if (length(r) === 0) history.record(0);
  }
  return history.end(x);
}
