import { formatCount, formatNumber, plural } from "../../core/format";
import type { Notice } from "../../core/refusal";
import type { Problem, Stop } from "../../problems/problem";
import type { State } from "../steppers/stepper";
import {
  ACCEPTED,
  OVERFLOWED,
  REJECTED,
  SINGULAR,
  UNCONVERGED,
  type AdaptiveCounters,
  type Attempt,
  type EstimatingStepper,
  type Outcome,
} from "./attempts";
import { Rows } from "./samples";
import { FAST_NEWTON } from "./step-size";
import { Recorder, type Trajectory } from "./trajectory";

export interface StepLimits {
  firstStep: number;
  /** Attempts, whether or not they are accepted. */
  maxSteps: number;
  /** The largest step; none if left out. */
  maxStep?: number;
}

/** The columns of the log, which has a row for each attempt, or an even choice of them. */
export const LOG = { t: 0, h: 1, iterations: 2, outcome: 3 };

export interface AdaptiveTrajectory extends Trajectory {
  log: Rows;
  /** Newton's iterations in the accepted steps. */
  acceptedIterations: number;
}

const KEPT_ATTEMPTS = 8192;
/** Progress is reported about once in this many operations on an unknown. */
const WORK_BETWEEN_REPORTS = 20_000;

const UNDERFLOWS: Record<Outcome, [code: string, cause: string]> = {
  [ACCEPTED]: ["step-underflow", "The solution seems to have a singularity there."],
  [REJECTED]: [
    "step-underflow",
    "The solution has a singularity there, or the tolerance is below the rounding of f.",
  ],
  [UNCONVERGED]: [
    "step-underflow",
    "Newton's method kept failing. Try a tighter tolerance or another first guess.",
  ],
  [SINGULAR]: [
    "singular-block",
    "The Newton matrix stayed singular, or the Jacobian is not finite.",
  ],
  [OVERFLOWED]: ["diverged", "The right-hand side overflowed, or is not defined there."],
};

/** Also if it has a NaN. `maxNorm` would take a twentieth of a first run. */
function hasOverflowed(y: Float64Array): boolean {
  for (let l = y.length - 1; l >= 0; l--) {
    const x = y[l];
    if (!(x < 1e150 && x > -1e150)) return true;
  }
  return false;
}

/** A step below this share of |t| is within a few roundings of it. */
const RESOLUTION = 1e-15;

/** An interval that lies so far from 0 that the rounding of t matters. */
export const isLate = ([start, end]: Problem["interval"]) => Math.abs(start) > 100 * (end - start);

/** The first step, lengthened if need be to one that t can resolve. */
export const resolvedStep = (firstStep: number, start: number) =>
  Math.max(firstStep, 4 * RESOLUTION * Math.abs(start));

/** Stops that only rounding parts from each other, or from an end of the interval, count as one. */
function stopsAhead({ interval: [start, end], stops = [] }: Problem): Stop[] {
  const ahead = end > start ? [{ t: end, restarts: false }] : [];
  for (const { t, restarts } of stops.toReversed()) {
    const gap = 1e-12 * Math.abs(t);
    if (t >= end - gap || t <= start + gap) continue;
    const later = ahead.at(-1)!;
    if (t < later.t - gap) ahead.push({ t, restarts });
    else later.restarts ||= restarts;
  }
  return ahead;
}

/**
 * Chooses the steps over the problem's interval. A failure ends the run and keeps what came before.
 * The caller takes each step, and so may wait for it:
 * `while (control.goesOn()) control.judge(stepper.step(control.state, control.h))`.
 */
export class StepSizeControl {
  readonly state: State;
  /** The step to try next. */
  h: number;
  private readonly stepper: EstimatingStepper<unknown>;
  private readonly counters: AdaptiveCounters;
  private readonly onProgress: ((soFar: AdaptiveTrajectory) => void) | undefined;
  private readonly record: Recorder;
  private readonly log = new Rows(4, KEPT_ATTEMPTS);
  /** The stops ahead, the nearest last. The farthest is the end of the interval. */
  private readonly stops: Stop[];
  private readonly firstStep: number;
  private readonly maxSteps: number;
  private readonly maxStep: number;
  private readonly isLate: boolean;
  private readonly reportEvery: number;
  private outcome: Outcome = ACCEPTED;
  private failure: Notice | undefined;
  private iterationsBefore = 0;
  private acceptedIterations = 0;

  constructor(
    problem: Problem,
    stepper: EstimatingStepper<unknown>,
    { firstStep, maxSteps, maxStep = Infinity }: StepLimits,
    counters: AdaptiveCounters,
    onProgress?: (soFar: AdaptiveTrajectory) => void,
  ) {
    this.record = new Recorder(problem);
    this.state = this.record.state;
    this.h = resolvedStep(firstStep, problem.interval[0]);
    this.stepper = stepper;
    this.counters = counters;
    this.onProgress = onProgress;
    this.stops = stopsAhead(problem);
    this.firstStep = firstStep;
    this.maxSteps = maxSteps;
    this.maxStep = maxStep;
    this.isLate = isLate(problem.interval);
    this.reportEvery = Math.ceil(WORK_BETWEEN_REPORTS / problem.initial.length);
  }

  /** Whether there is a step to try. */
  goesOn(): boolean {
    const { stops, counters } = this;
    const { t } = this.state;
    if (this.failure || stops.length === 0) return false;
    const end = stops[stops.length - 1].t;
    const h = Math.min(this.h, this.maxStep);
    // What rounding leaves of the interval would be too short a step.
    if (h >= end - t - Math.min(1e-14 * Math.abs(end), h / 10)) this.h = end - t;
    else if (!(h > RESOLUTION * Math.abs(t) && h > 1e-200)) return this.underflow(h);
    // Otherwise y would advance by h, and t by its rounding.
    else this.h = this.isLate ? t + h - t : h;
    this.iterationsBefore = counters.iterations;
    return counters.attempts < this.maxSteps || this.exhausted();
  }

  /** Accepts or rejects the attempt at `h`, and chooses the next. */
  judge(attempt: Attempt): void {
    const { h, stops, counters, stepper, log } = this;
    const end = stops[stops.length - 1].t;
    const { t } = this.state;
    const { error, theta = 0, shrink = 0.5 } = attempt;
    let { outcome } = attempt;
    if (outcome !== ACCEPTED) this.h = h * shrink;
    else if (error < Infinity) {
      this.h = stepper.rule.next(attempt, h, end - t, this.outcome !== ACCEPTED);
      if (error > 1) outcome = REJECTED;
    } else {
      this.h = h / 10;
      outcome = OVERFLOWED;
    }
    this.outcome = outcome;
    if (outcome !== ACCEPTED || theta > FAST_NEWTON || stepper.rule.renewsJacobian)
      stepper.renewJacobian?.();

    const iterations = counters.iterations - this.iterationsBefore;
    const at = log.open();
    if (at >= 0) {
      const { data } = log;
      data[at + LOG.t] = t;
      data[at + LOG.h] = h;
      data[at + LOG.iterations] = iterations;
      data[at + LOG.outcome] = outcome;
    }
    if (outcome === ACCEPTED) {
      this.acceptedIterations += iterations;
      counters.steps++;
      this.record.add(h === end - t ? end : t + h, attempt.y, h);
      if (this.state.t >= end && stops.pop()!.restarts) this.restart();
      if (hasOverflowed(attempt.y))
        this.stop(
          "diverged",
          "The solution overflowed with its error under control, so the equations seem to grow by themselves.",
        );
    } else if (outcome === REJECTED) counters.rejected++;
    else if (iterations > 0) counters.newtonFailures++;
    if (++counters.attempts % this.reportEvery === 0) this.onProgress?.(this.trajectory());
  }

  trajectory(): AdaptiveTrajectory {
    const { log, acceptedIterations } = this;
    return Object.assign(this.record.trajectory(this.failure), { log, acceptedIterations });
  }

  /** A stepper forgets its past when it is handed another array. */
  private restart(): void {
    this.state.y = this.state.y.slice();
    this.h = resolvedStep(this.firstStep, this.state.t);
    this.stepper.renewJacobian?.();
  }

  private underflow(h: number): false {
    const [code, usual] = UNDERFLOWS[this.outcome];
    const isCoarse = (this.isLate && code === "step-underflow") || h === this.maxStep;
    const cause = isCoarse
      ? "So far from 0, t cannot resolve such a step. Shift the time so that the run starts at 0."
      : usual;
    return this.stop(code, `The step underflowed, at ${formatNumber(h, 2)}. ${cause}`);
  }

  private exhausted(): false {
    const advice = this.h === this.maxStep ? "Raise maxStep or" : "Loosen the tolerance or raise";
    const reason = `It reached the limit of ${formatCount(this.maxSteps)} attempted steps. ${advice} maxSteps.`;
    return this.stop("too-many-steps", reason);
  }

  private stop(code: string, reason: string): false {
    const where = `t = ${formatNumber(this.state.t, 6)}, after ${plural(this.counters.steps, "step")}`;
    this.failure = { code, message: `The run stopped at ${where}. ${reason}` };
    return false;
  }
}
