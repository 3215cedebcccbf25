import { perObject } from "../../core/memo";
import { COPIES, DOUBLE_NOISE, SAFETY, type Precise } from "../../math/precise/precise";
import {
  dot,
  ones,
  times,
  type PreciseMatrix,
  type PreciseVector,
} from "../../math/precise/precise-matrix";
import { dotProduct, range, seededRandom } from "../../math/sequences";
import type { Tree } from "./rooted-trees";

/** One tableau of a method. A Runge–Kutta method has one, an additive method one for each colour. */
export interface Part {
  A: PreciseMatrix;
  b: PreciseVector;
}

function stageWeightsOf(matrices: readonly PreciseMatrix[]) {
  const stageWeights: (tree: Tree) => PreciseVector = perObject(({ trunk, branch }: Tree) => {
    if (!trunk || !branch) return ones(matrices[0].length);
    const factor = integrated(branch);
    return trunk.trunk ? stageWeights(trunk).map((weight, i) => weight.mul(factor[i])) : factor;
  });
  const integrated = perObject((tree: Tree) => times(matrices[tree.colour], stageWeights(tree)));
  return { matrices, stageWeights };
}

/** An embedded row shares these with the main one. They take megabytes, so no older ones are kept. */
let latest: ReturnType<typeof stageWeightsOf> | undefined;

/** t ↦ Φ(t), the elementary weight (Butcher 2016, §31). The order condition is Φ(t) = 1/γ(t). */
export function elementaryWeights(parts: readonly Part[]): (tree: Tree) => Precise {
  if (!latest || parts.some(({ A }, k) => A !== latest!.matrices[k]))
    latest = stageWeightsOf(parts.map(({ A }) => A));
  const { stageWeights } = latest;
  return (tree) => dot(parts[tree.colour].b, stageWeights(tree));
}

/** t ↦ γ(t)Φ(t) − 1. */
export function orderResiduals(parts: readonly Part[]): (tree: Tree) => Precise {
  const weight = elementaryWeights(parts);
  return (tree) => weight(tree).mul(tree.density).sub(1);
}

/** The parts in doubles, each as the rows of A followed by b. */
export type Sample = readonly (readonly (readonly number[])[])[];

/** The method itself, then its disturbed copies. Those of exact entries differ by rounding. */
export function samplesOf(parts: readonly Part[]): Sample[] {
  const random = seededRandom(1);
  const each = (read: (x: Precise) => number) =>
    parts.map(({ A, b }) => [...A, b].map((row) => row.map(read)));
  const copy = (k: number) => each((x) => x.sample(k) * (1 + DOUBLE_NOISE * (2 * random() - 1)));
  return [each((x) => x.value), ...range(COPIES, copy)];
}

/** `orderResiduals` in doubles, which is some hundred times faster. */
export function sampledResiduals(sample: Sample): (tree: Tree) => number {
  const s = sample[0].length - 1;
  const unit = sample[0][s].map(() => 1);
  const known = new Map<Tree, number[]>();
  function stageWeights({ trunk, branch }: Tree): readonly number[] {
    if (!trunk || !branch) return unit;
    const factor = integrated(branch);
    return trunk.trunk ? stageWeights(trunk).map((weight, i) => weight * factor[i]) : factor;
  }
  function integrated(tree: Tree): number[] {
    let values = known.get(tree);
    if (!values) {
      const [rows, weights] = [sample[tree.colour], stageWeights(tree)];
      values = unit.map((_, i) => dotProduct(rows[i], weights));
      known.set(tree, values);
    }
    return values;
  }
  return (tree) => tree.density * dotProduct(sample[tree.colour][s], stageWeights(tree)) - 1;
}

/** The order conditions to double precision, judged by the spread of the copies as `Precise` is. */
export function sampledConditions(samples: readonly Sample[]) {
  const [residual, ...copies] = samples.map(sampledResiduals);
  return {
    residual,
    spread(tree: Tree): number {
      const r = residual(tree);
      return Math.max(Number.EPSILON, ...copies.map((copy) => Math.abs(copy(tree) - r)));
    },
    holds(tree: Tree): boolean {
      const r = residual(tree);
      const explains = (gap: number) => Math.abs(r) <= SAFETY * Math.abs(gap);
      if (!Number.isFinite(r)) return false;
      return explains(Number.EPSILON) || copies.some((copy) => explains(copy(tree) - r));
    },
  };
}
