import { Precise } from "../../math/precise/precise";
import { matrixValuesOf } from "../../math/precise/precise-matrix";
import { mix } from "../../math/solves/mixing";
import { addScaled, combine, type Blocks } from "../../math/vectors";
import type { Additive } from "../../methods/kinds/additive";
import { asirkOf, type Asirk } from "../../methods/predictors/asirk";
import type { Predictor } from "../../methods/predictors/predictor";
import type { Problem } from "../../problems/problem";
import { overMass } from "../dynamics";
import type { ImexStage } from "./imex-stages";

export interface PairGuesses {
  /** Where Newton's method starts for stage i of a step from y, given the slopes so far. */
  of(i: number, y: Float64Array, slopes: Blocks[]): Pick<ImexStage, "guess" | "unit">;
  /** Called at the end of a step from y. */
  learn(y: Float64Array, stages: Blocks, slopes: Blocks[]): void;
}

/**
 * An ASIRK method iterates on Kₖ. Its implicit stage is y + Σ Cₖⱼ Kⱼ, so the same iteration on that
 * stage starts from the guess of Kₖ, and its corrections are Cₖₖ times as large.
 */
function incrementGuesses(asirk: Asirk, weights: number[][], problem: Problem, h: number) {
  const C = matrixValuesOf(asirk.C);
  const [explicit, implicit] = asirk.stages;
  const increment = ([f, g]: Blocks[], k: number) =>
    overMass(problem, combine([h, h], [f[explicit[k]], g[implicit[k]]]));
  let guesses: Blocks = [];
  return {
    of(i, y, slopes) {
      const k = implicit.indexOf(i);
      if (k < 0) return {};
      const Y = y.slice();
      C[k].forEach((weight, j) => {
        const K = weight === 0 ? undefined : j === k ? guesses[k] : increment(slopes, j);
        if (K) addScaled(Y, weight, K);
      });
      return { guess: Y, unit: Math.abs(C[k][k]) };
    },
    learn(y, _, slopes) {
      guesses = mix(weights, [y, ...C.map((_row, k) => increment(slopes, k))]);
    },
  } satisfies PairGuesses;
}

/** The first step starts from Y = y or, in an ASIRK method, from K = 0. */
export function pairGuesses(predictor: Predictor, problem: Problem, h: number): PairGuesses {
  const { method, reads } = predictor;
  const weights = matrixValuesOf(predictor.weights(Precise.ONE));
  const asirk = reads === "increments" && asirkOf(method as Additive);
  if (asirk) return incrementGuesses(asirk, weights, problem, h);
  let guesses: Blocks = [];
  return {
    of: (i) => ({ guess: guesses[i] }),
    learn: (y, stages) => void (guesses = mix(weights, [y, ...stages])),
  };
}
