import { range } from "../../math/sequences";
import { combine, maxNorm, type Blocks } from "../../math/vectors";
import type { Forecast } from "../newton/stage-equations";

/** The weights of the values at `nodes` in their polynomial at x. */
const lagrangeWeights = (nodes: readonly number[], x: number) =>
  nodes.map((node, j) =>
    nodes.reduce(
      (weight, other, k) => (k === j ? weight : (weight * (x - other)) / (node - other)),
      1,
    ),
  );

/** Extrapolation magnifies rounding by 2 to the power of the number of its nodes. */
const MOST_NODES = 12;

function highestDifference(values: Blocks): Float64Array {
  const weights = [1];
  for (let k = 1; k < values.length; k++) weights.push((-weights[k - 1] * (values.length - k)) / k);
  return combine(weights, values);
}

/**
 * The guesses and local errors of Frank and van der Houwen (1999), for s back values and stages at
 * the times c. The polynomial goes through the newest s + 1 of the back values and those stages of
 * the last step that still lie ahead.
 */
export function multistepForecaster(s: number, c: readonly number[]) {
  const ahead = range(c.length).filter(
    (i) => i > 0 && i < c.length - 1 && c[i] > 1 && c.indexOf(c[i]) === i,
  );
  const back = range(s, (k) => k + 1 - s);
  const kept = Math.min(s + 1, MOST_NODES);
  const [first, later] = [back, [...back, ...ahead.map((i) => c[i] - 1)]].map((nodes) =>
    c.map((x) => lagrangeWeights(nodes.slice(-kept), x)),
  );
  const hasTwin = c.length > 1 && c[0] === c.at(-1);

  return (values: Blocks, last?: { guess: Blocks; stages: Blocks }): Forecast => {
    const known = [...values, ...(last ? ahead.map((i) => last.stages[i]) : [])].slice(-kept);
    const error = last
      ? combine([1, -1], [hasTwin ? last.stages[0] : last.guess.at(-1)!, last.stages.at(-1)!])
      : highestDifference(known);
    return {
      stages: (last ? later : first).map((weights) => combine(weights, known)),
      localError: Math.max(maxNorm(error), Number.EPSILON * maxNorm(values.at(-1)!), 1e-100),
    };
  };
}
