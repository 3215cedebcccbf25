import { perObject } from "../../core/memo";
import { legendreIntegrals, legendreValues } from "../../math/precise/legendre";
import { Precise } from "../../math/precise/precise";
import { dot, times, transpose, type PreciseVector } from "../../math/precise/precise-matrix";
import { range } from "../../math/sequences";
import { asirkOf } from "../../methods/predictors/asirk";
import type { Predictor, StagedMethod } from "../../methods/predictors/predictor";
import { has, tableausOf } from "../../methods/method";
import { integrated, type Staged } from "../../methods/predictors/two-steps";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import { partsAsMeant } from "../digits/as-meant";

/** A step of size 1 and then one of size r. What all predictors share is remembered on it. */
export interface TwoSteps {
  method: StagedMethod;
  r: Precise;
}

/** A predictor at work between two steps. */
export interface Trial {
  steps: TwoSteps;
  predictor: Predictor;
}

/** The method with the uncertainty that its digits show it to have. */
export const stagedAsMeant = perObject((method: StagedMethod): StagedMethod => {
  const parts = partsAsMeant(tableausOf(method));
  return has(method, "parts") ? { ...method, parts } : parts[0];
});

export const trialsOf = perObject((steps: TwoSteps) =>
  perObject((predictor: Predictor): Trial => ({ steps, predictor })),
);

export const weightsOf = perObject(({ steps, predictor }: Trial) => predictor.weights(steps.r));

const added = (x: PreciseVector, y: PreciseVector) => x.map((entry, i) => entry.add(y[i]));

export const stagedSum = (terms: readonly Staged[]): Staged =>
  terms.reduce((u, v) => ({
    start: u.start.add(v.start),
    old: added(u.old, v.old),
    next: added(u.next, v.next),
  }));

/** The slopes of each part of the method in both steps, and what they add to y₀ in the stages. */
export interface Slopes {
  /** Null for a part whose slopes are all 0. */
  byPart: readonly (Staged | null)[];
  values: Staged;
}

export function slopesOf({ method, r }: TwoSteps, byPart: Slopes["byPart"]): Slopes {
  const parts = tableausOf(method);
  const terms = byPart.flatMap((slopes, k) => (slopes ? [integrated(parts[k], r, slopes)] : []));
  return { byPart, values: stagedSum(terms) };
}

/** The new stages less y₀, or an ASIRK method's new K, and their guess. Both are linear in the slopes. */
export function outcomeOf(trial: Trial, { byPart, values }: Slopes) {
  const { method, r } = trial.steps;
  const weights = weightsOf(trial);
  const overParts = (term: (slopes: Staged, k: number) => Precise) =>
    Precise.sum(byPart.map((slopes, k) => (slopes ? term(slopes, k) : Precise.ZERO)));
  switch (trial.predictor.reads) {
    case "result": {
      const result = overParts(({ old }, k) => dot(tableausOf(method)[k].b, old));
      return { wanted: values.next, guess: values.next.map(() => result) };
    }
    case "stages":
      return { wanted: values.next, guess: times(weights, [values.start, ...values.old]) };
    case "slopes":
      return { wanted: values.next, guess: times(weights, [byPart[0]!.start, ...byPart[0]!.old]) };
    case "increments": {
      const stages = incrementStages(method);
      const K = (step: "old" | "next") =>
        range(weights.length, (i) => overParts((slopes, k) => slopes[step][stages[k][i]]));
      const wanted = K("next").map((x) => x.mul(r));
      return { wanted, guess: times(weights, [Precise.ZERO, ...K("old")]) };
    }
  }
}

export const incrementStages = (method: StagedMethod) =>
  has(method, "parts") ? asirkOf(method)!.stages : [];

export function errorOf(trial: Trial, slopes: Slopes): Precise[] {
  const { wanted, guess } = outcomeOf(trial, slopes);
  return wanted.map((x, i) => x.sub(guess[i]));
}

/**
 * The first Legendre polynomials at the times of a part's stages, and their integrals from 0.
 * A condition that fails for them fails by as much as the weights are large; for tᵏ, by 4⁻ᵏ of that.
 */
export function timePolynomials({ c }: RungeKutta, r: Precise, count: number) {
  const nodes = [Precise.ZERO, ...c, ...c.map((t) => t.mul(r).add(1))];
  const values = nodes.map((t) => legendreValues(count, t));
  const staged = (rows: Precise[][]) =>
    transpose(rows).map(([start, ...rest]): Staged => ({
      start,
      old: rest.slice(0, c.length),
      next: rest.slice(c.length),
    }));
  return {
    values: staged(values),
    integrals: staged(values.map((p, i) => legendreIntegrals(p, nodes[i]))),
  };
}
