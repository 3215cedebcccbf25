import { perObject } from "../../core/memo";
import { Precise } from "../../math/precise/precise";
import { dot, inverse, transpose, valuesOf } from "../../math/precise/precise-matrix";
import { range } from "../../math/sequences";
import { evaluatePolynomials, mixStages } from "../../math/step-kernel";
import { copyTo, inTurn, plainWorkspace } from "../../math/workspace";
import { overIncrements } from "../../methods/predictors/increments";
import type { Predictor } from "../../methods/predictors/predictor";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";

/**
 * A predictor of a Runge–Kutta method, as increments: the new Zᵢ = Σ wᵢⱼ Zⱼ + wᵢₛ h f(y₀) from
 * the old ones. The s(s + 1) weights are polynomials in the step ratio, highest power first.
 */
export interface Starter {
  terms: number;
  coefficients: Float64Array;
  readsSlope: boolean;
  /** The new increments are added to y₀, not to y₁. Never so for a stiffly accurate method. */
  isFromStart: boolean;
  /** h f(y₁) = Σ weight · Zⱼ, where that holds. Evaluating f would magnify what Newton's method left. */
  slopeAtEnd?: Float64Array;
}

/** The polynomial with these values at 1, 2, 3, …, by Newton's divided differences. */
function polynomialThrough(values: Precise[]): number[] {
  const d = [...values];
  const last = d.length - 1;
  for (let k = 1; k <= last; k++) {
    for (let i = last; i >= k; i--) d[i] = d[i].sub(d[i - 1]).div(k);
  }
  for (let k = last - 1; k >= 0; k--) {
    for (let i = k; i < last; i++) d[i] = d[i].sub(d[i + 1].mul(k + 1));
  }
  return d.map((x) => x.value).toReversed();
}

/** The weights are right at the ratios 1 to `terms`. */
function starterThrough(predictor: Predictor, terms: number): Starter {
  const { reads, weights } = predictor;
  const { A, b } = predictor.method as RungeKutta;
  const endsOnStage = A.at(-1)!.every((a, j) => a.equals(b[j]));
  // hF = A⁻¹Z, which is cheaper than the general way of `overIncrements`.
  const toSlopes = reads === "slopes" && endsOnStage ? inverse(A) : null;
  const columns = toSlopes && transpose(toSlopes);
  function weightsAt(r: Precise): Precise[] {
    if (reads !== "stages" && !columns)
      return overIncrements(predictor, r).flatMap(([first, ...rest]) => [...rest, first]);
    return weights(r).flatMap(([first, ...rest]) => {
      const ofStages = columns?.map((column) => dot(rest, column)) ?? rest;
      const fromEnd = endsOnStage ? ofStages.with(-1, ofStages.at(-1)!.sub(1)) : ofStages;
      return [...fromEnd, columns ? first : Precise.ZERO];
    });
  }
  const samples = range(reads === "result" ? 0 : terms, (k) => weightsAt(Precise.exactly(k + 1)));
  const isOfSlope = (k: number) => k % (A.length + 1) === A.length;
  return {
    terms: samples.length,
    coefficients: Float64Array.from(
      samples[0] ? transpose(samples).flatMap(polynomialThrough) : [],
    ),
    readsSlope: samples.some((sample) => sample.some((w, k) => isOfSlope(k) && !w.isZero())),
    isFromStart: reads === "stages" && !endsOnStage,
    slopeAtEnd: toSlopes ? Float64Array.from(valuesOf(toSlopes.at(-1)!)) : undefined,
  };
}

/** For any ratio of steps. */
export const starterOf = perObject((predictor: Predictor) =>
  starterThrough(predictor, (predictor.method as RungeKutta).A.length + 2),
);

export const equalStepStarter = perObject((predictor: Predictor) => starterThrough(predictor, 1));

/** Guesses the increments of each step from those of the one before. It allocates nothing. */
export class StageGuesses {
  private readonly starter: Starter;
  /** The old increments, and then h f(y₀). */
  private readonly old: Float64Array;
  private readonly slope: Float64Array;
  private readonly Z: Float64Array;
  private readonly extrapolate: Routine;
  /** The old step; 0 if there is none. */
  private h = 0;

  /** Z, of the workspace, holds the increments of s stages. */
  constructor(starter: Starter, s: number, Z: Float64Array, space = plainWorkspace) {
    const { bind } = space;
    const n = Z.length / s;
    const weights = space.doubles(s * (s + 1));
    const coefficients = copyTo(space, starter.coefficients);
    this.starter = starter;
    this.Z = Z;
    this.old = space.doubles((s + 1) * n);
    this.slope = new Float64Array(n);
    this.extrapolate = inTurn(
      space,
      bind(evaluatePolynomials, weights, coefficients, weights.length, starter.terms),
      bind(mixStages, Z, weights, this.old, s, s + 1, n),
    );
  }

  /** Whether `remember` has to be given the slope at the start of its step. */
  get needsSlope(): boolean {
    return this.starter.readsSlope && (this.h === 0 || !this.starter.slopeAtEnd);
  }

  /** Z is that of a step of h. */
  remember(h: number, slopeAtStart = this.slope): void {
    const { Z, old, slope } = this;
    const { readsSlope, slopeAtEnd } = this.starter;
    old.set(Z);
    this.h = h;
    if (!readsSlope) return;
    const n = slope.length;
    for (let l = 0; l < n; l++) old[Z.length + l] = h * slopeAtStart[l];
    if (!slopeAtEnd) return;
    mixStages(slope, slopeAtEnd, Z, 1, slopeAtEnd.length, n);
    for (let l = 0; l < n; l++) slope[l] *= 1 / h;
  }

  forget(): void {
    this.old.fill(0);
    this.slope.fill(0);
    this.h = 0;
  }

  /** Writes the guess for a step of h into Z: 0 if there is no old step. */
  guess(h: number): void {
    this.extrapolate(this.h > 0 ? h / this.h : 1, 0);
  }
}
