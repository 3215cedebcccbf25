import { lagrangeWeights } from "../../math/polynomial/interpolation";
import { matrixValuesOf, valuesOf } from "../../math/precise/precise-matrix";
import { range } from "../../math/sequences";
import { mix } from "../../math/solves/mixing";
import { addScaled, combine, maxNorm, type Blocks } from "../../math/vectors";
import type { Multistage, Multistep } from "../../methods/kinds/multistep";
import { stageSystemOf } from "../../methods/method";
import { slopeAt } from "../dynamics";
import { stageEquations, type Forecast } from "../newton/stage-equations";
import { startingStepper } from "./starting-values";
import { withMemory, type StepContext, type Stepper, type StepperKind } from "./stepper";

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
function multistepForecaster(s: number, c: readonly number[]) {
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

/** With `beta`, the weights of the slopes, the method is a linear one as its single stage. */
function stepper(staged: Multistage, context: StepContext, beta?: number[]): Stepper {
  const { problem } = context;
  const W = matrixValuesOf(staged.W);
  const k = W[0].length;
  const usesSlopes = !!beta?.slice(0, k).some((weight) => weight !== 0);
  const { solve, prepare, report } = stageEquations(tableauOf(staged, beta && [1]), context, !beta);
  const forecaster = problem.jacobian && multistepForecaster(k, valuesOf(staged.c));
  const starting = startingStepper(problem);

  const { step } = withMemory((h) => {
    const values: Blocks = [];
    const slopes: Blocks = [];
    let last: { guess: Blocks; stages: Blocks } | undefined;
    return async (from) => {
      values.push(from.y);
      if (usesSlopes && slopes.length < values.length)
        slopes.push(slopeAt(problem, from.t, from.y));
      if (values.length < k) return starting.step(from, h);
      const bases = mix(W, values);
      slopes.forEach((slope, j) => addScaled(bases[0], h * beta![j], slope));
      const forecast = forecaster?.(values, last);
      const { sum, stages, ...convergence } = await solve(from, h, bases, forecast);
      last = forecast && stages && { guess: forecast.stages, stages };
      const next = bases.at(-1)!;
      addScaled(next, h * (beta?.[k] ?? 1), sum);
      values.shift();
      if (usesSlopes) slopes.push(sum.slice());
      slopes.shift();
      return { y: next, convergence };
    };
  });
  return { step, prepare, report };
}

function tableauOf(method: Multistage, b?: number[]) {
  const A = matrixValuesOf(method.A);
  return { A, b: b ?? A.at(-1)!, c: valuesOf(method.c) };
}

export const multistage: StepperKind<Multistage> = { stepper, tableau: tableauOf };

const asSingleStage = (method: Multistep) => stageSystemOf(method) as Multistage;

export const multistep: StepperKind<Multistep> = {
  stepper(method, context) {
    const beta = valuesOf(method.beta.map((x) => x.div(method.alpha.at(-1)!)));
    return stepper(asSingleStage(method), context, beta);
  },
  tableau: (method) => tableauOf(asSingleStage(method), [1]),
};
