import { perObject } from "../core/memo";
import { legendreIntegrals, legendreValues } from "../math/legendre";
import { Precise } from "../math/precise";
import {
  dot,
  ones,
  times,
  transpose,
  type PreciseMatrix,
  type PreciseVector,
} from "../math/precise-matrix";
import { rowSums, type RungeKutta } from "../methods/runge-kutta";
import { treesOfOrder, type Tree } from "./rooted-trees";

export interface Part {
  A: PreciseMatrix;
  b: PreciseVector;
}

/** t ↦ γ(t)Φ(t) − 1, for a method with one part for each colour (Butcher 2016, §31). */
export function orderResiduals(parts: readonly Part[]): (tree: Tree) => Precise {
  const stageWeights: (tree: Tree) => PreciseVector = perObject(({ trunk, branch }: Tree) => {
    if (!trunk || !branch) return ones(parts[0].b.length);
    const factor = integrated(branch);
    return trunk.trunk ? stageWeights(trunk).map((weight, i) => weight.mul(factor[i])) : factor;
  });
  const integrated = perObject((tree: Tree) => times(parts[tree.colour].A, stageWeights(tree)));
  return (tree) => dot(parts[tree.colour].b, stageWeights(tree)).mul(tree.density).sub(1);
}

/** The order from all the trees, given that it lies between `atLeast` and `atMost`. */
export function orderFromTrees(parts: readonly Part[], atLeast: number, atMost: number): number {
  const residual = orderResiduals(parts);
  const holds = (p: number) => treesOfOrder(p, parts.length).every((t) => residual(t).isZero());
  let order = atLeast;
  while (order < atMost && holds(order + 1)) order++;
  return order;
}

/**
 * The largest p, η and ζ with Butcher's B(p), C(η) and D(ζ). They are tested on Legendre
 * polynomials, where a failure is of size 1; on monomials it can be as small as 16⁻ˢ.
 */
function simplifyingConditions({ A, b }: Part, c: PreciseVector) {
  const most = 2 * b.length;
  const values = c.map((t) => legendreValues(most, t));
  const p = transpose(values);
  const integral = transpose(c.map((t, i) => legendreIntegrals(values[i], t)));
  const count = (holds: (k: number) => boolean, limit: number) => {
    let k = 0;
    while (k < limit && holds(k)) k++;
    return k;
  };
  const unit = (k: number) => (k === 0 ? Precise.ONE : Precise.ZERO);
  const B = count((k) => dot(b, p[k]).equals(unit(k)), most);
  const C = count((k) => A.every((row, i) => dot(row, p[k]).equals(integral[k][i])), B);
  const columnsHold = (k: number) => {
    const weighted = b.map((weight, i) => weight.mul(p[k][i]));
    return transpose(A).every((column, j) =>
      dot(column, weighted).equals(b[j].mul(unit(k).sub(integral[k][j]))),
    );
  };
  return { B, C, D: () => count(columnsHold, B) };
}

/** The classical order of the weights b, for autonomous problems. */
export function orderOf(part: Part): number {
  const { B, C, D } = simplifyingConditions(part, rowSums(part.A));
  // Butcher (1964): B, C and D give this much, which spares collocation methods the trees.
  return orderFromTrees([part], Math.min(B, C + D() + 1, 2 * C + 2), B);
}

export const methodOrder = perObject((method: RungeKutta) => orderOf(method));

export const embeddedOrder = perObject(({ A, bEmbedded }: RungeKutta) =>
  bEmbedded ? orderOf({ A, b: bEmbedded }) : null,
);

/** The largest q with both B(q) and C(q). */
export const stageOrder = perObject(
  (method: RungeKutta) => simplifyingConditions(method, method.c).C,
);
