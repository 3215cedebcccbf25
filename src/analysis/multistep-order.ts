import { perObject } from "../core/memo";
import { Precise } from "../math/precise";
import type { PreciseVector } from "../math/precise-matrix";
import {
  backTimes,
  stepsOf,
  type AnyMultistep,
  type Multistage,
  type Multistep,
} from "../methods/multistep";

/**
 * Σ aⱼ y(tⱼ) − Σ bⱼ y′(uⱼ) for y = t^q/q!, at the first q for which it is not 0. Time is counted
 * from the middle of the nodes, where the powers cancel least.
 */
function firstDefect(a: PreciseVector, t: PreciseVector, b: PreciseVector, u: PreciseVector) {
  const middle = (t[0].value + Math.round(t[t.length - 1].value)) / 2;
  const [valueTimes, slopeTimes] = [t, u].map((nodes) => nodes.map((x) => x.sub(middle)));
  let [values, slopes, factorial] = [a, b, Precise.ONE];
  let defect = Precise.sum(a);
  // A formula that is exact for Hermite interpolation on its nodes is 0 = 0.
  const most = 2 * (t.length + u.length);
  for (let q = 0; q <= most; q++) {
    if (!defect.isZero()) return { degree: q, defect: defect.div(factorial) };
    factorial = factorial.mul(q + 1);
    values = values.map((term, j) => term.mul(valueTimes[j]));
    defect = Precise.sum(values).sub(Precise.sum(slopes).mul(q + 1));
    slopes = slopes.map((term, j) => term.mul(slopeTimes[j]));
  }
  return { degree: Infinity, defect: Precise.ZERO };
}

const linearDefect = perObject(({ alpha, beta }: Multistep) => {
  const nodes = backTimes(alpha.length);
  return firstDefect(alpha, nodes, beta, nodes);
});

/** For each stage, the degree up to which it is exact when the other stages are. */
const stageDegrees = perObject(({ A, W, c }: Multistage) =>
  A.map((row, i) => {
    const nodes = [...backTimes(W[0].length), c[i]];
    return firstDefect([...W[i].map((w) => w.neg()), Precise.ONE], nodes, row, c).degree - 1;
  }),
);

export function multistepOrder(method: AnyMultistep): number {
  if (method.kind === "multistep") {
    return Math.max(0, Math.min(linearDefect(method).degree - 1, 2 * stepsOf(method)));
  }
  const degrees = stageDegrees(method);
  return Math.max(0, Math.min(degrees[degrees.length - 1], Math.min(...degrees) + 1));
}
