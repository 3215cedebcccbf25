import { complex } from "../../../math/complex";
import { multiply } from "../../../math/sparse/sparse";
import { sumInto } from "../../../math/vectors";
import {
  addStages,
  collocationError,
  mixStages,
  weigh,
  weightedSize,
} from "../../../math/step-kernel";
import { copyTo, inTurn, plainWorkspace } from "../../../math/workspace";
import { tableauOf } from "../../../methods/kinds/runge-kutta";
import type { Problem } from "../../../problems/problem";
import {
  ACCEPTED,
  SINGULAR,
  type AdaptiveCounters,
  type Attempt,
  type EstimatingStepper,
  type Tolerances,
} from "../../control/attempts";
import { elementaryRule, predictiveRule } from "../../control/step-size";
import { Dynamics, overMass } from "../../dynamics";
import { correctionOf } from "../../linear/corrections";
import { coupledStages } from "../../newton/coupled-stages";
import { RATE_RULES, RateRule } from "../../newton/newton-rules";
import { StageGuesses } from "../../newton/starter";
import type { State } from "../stepper";
import { AttemptState } from "./attempt-state";
import type { RadauScheme } from "./radau-scheme";

/** The simple controller filters with the last block of the W-transformation. Its scale is fitted to the steps in Table 3 of Jay (2000). */
const SIMPLE_ESTIMATE = { gamma: 1 / 5, scale: 1 / 400 };

/** Radau IIA with its own error estimate (Hairer and Wanner II, §IV.8), for any number of stages. */
export function radauStepper(
  problem: Problem,
  { method, constants, starter, zeroFirstSlope, controller, solves }: RadauScheme,
  { rtol, atol }: Tolerances,
  counters: AdaptiveCounters,
  space = plainWorkspace,
): EstimatingStepper {
  const tableau = tableauOf(method);
  const [s, n] = [tableau.c.length, problem.initial.length];
  const isSimple = controller === "simple";
  const dynamics = new Dynamics(problem, counters, space, "action" in solves);
  const correction = correctionOf(dynamics, tableau.A, solves, s === 3 && !isSimple);
  // The longer steps of a higher order need more iterations.
  const most = RATE_RULES.radau5.most + 2 * Math.max(0, s - 3);
  const stop = new RateRule(isSimple ? RATE_RULES.inexact : { ...RATE_RULES.radau5, most }, space);
  const vector = () => space.doubles(n);
  const start = vector();
  const slope = vector();
  const end = vector();
  const weights = vector();
  const defect = vector();
  const error = vector();
  const stages = coupledStages(dynamics, tableau, { y: start, weights }, correction, stop);
  const { Z } = stages;
  const guesses = new StageGuesses(starter, s, Z, space);
  const { gamma, scale } = isSimple ? SIMPLE_ESTIMATE : { ...constants, scale: constants.gamma };
  const filter = dynamics.block(complex(gamma))(error);
  const attempt = new AttemptState(n);

  const { bind } = space;
  const weighStart = bind(weigh, weights, start, start, n, rtol, atol);
  const findSlope = dynamics.slopeRoutine(start, slope, 0);
  const sizeOfError = bind(weightedSize, error, weights, 1, n);
  const { M } = dynamics;
  /** scale · (M − γhJ)⁻¹(h f − M q′), with q′ from the collocation polynomial. */
  const estimateFrom = (f: Float64Array) => [
    bind(collocationError, error, f, defect, n, scale),
    filter,
    sizeOfError,
  ];
  const endAndEstimate = inTurn(
    space,
    bind(addStages, end, start, Z.subarray(-n), 1, n),
    bind(mixStages, defect, copyTo(space, constants.slopeAtStart), Z, 1, s, n),
    M && (() => defect.set(multiply(M, defect))),
    isSimple && bind(weigh, weights, start, end, n, rtol, atol),
    ...estimateFrom(slope),
  );
  const estimateAgain = inTurn(space, ...estimateFrom(error));
  let lastStep = NaN;

  function step({ t, y }: State, h: number): Attempt {
    const link = attempt.begin(y);
    if (link === "continues") {
      const needsSlope = guesses.needsSlope && !zeroFirstSlope;
      guesses.remember(lastStep, needsSlope ? overMass(problem, slope) : undefined);
    } else if (link === "restarts") {
      guesses.forget();
      dynamics.renewJacobian();
    }
    if (link !== "repeats") {
      start.set(y);
      findSlope(0, t);
      counters.evaluations++;
    }
    if (!dynamics.prepare(t, y, h)) return attempt.fail(SINGULAR);
    weighStart();
    guesses.guess(h);
    lastStep = h;
    const outcome = stages.solve(t, h);
    if (outcome !== ACCEPTED) return attempt.fail(outcome, stop.shrink);

    attempt.error = endAndEstimate(h, t);
    attempt.y.set(end);
    counters.solves++;
    if (attempt.error > 1 && link !== "continues" && !isSimple) {
      // Once more through f, which makes the estimate vanish on very stiff components.
      dynamics.evaluate(t, sumInto(end, y, error), error);
      attempt.error = estimateAgain(h, t);
      counters.solves++;
    }
    attempt.theta = stop.theta;
    attempt.iterations = stop.count;
    return attempt;
  }

  const rule = isSimple ? elementaryRule(s) : predictiveRule(s, most);
  return { step, rule, renewJacobian: () => dynamics.renewJacobian() };
}
