import { plainWorkspace, withCompiledWorkspace, type Workspace } from "../math/workspace";
import type { Problem } from "../problems/problem";
import { isTiny } from "./blocks/own-thread";
import {
  StepSizeControl,
  type AdaptiveTrajectory,
  type StepLimits,
} from "./control/adaptive-steps";
import {
  ACCEPTED,
  adaptiveCounters,
  type AdaptiveCounters,
  type Tolerances,
} from "./control/attempts";
import { newCounters } from "./linear/stage-system";
import { estimatingStepper, type Scheme } from "./steppers/estimating";
import { radauScheme } from "./steppers/estimating/radau-scheme";
import type { State } from "./steppers/stepper";

type OnProgress = (soFar: AdaptiveTrajectory) => void;

interface Settings extends Tolerances, StepLimits {
  /** The error, in tolerances, by which a step is judged in place of its estimate. */
  reviewed?(error: number, from: State, to: State): number;
}

/** These steppers never wait, so the whole run is synchronous. */
export function takeAdaptiveSteps(
  problem: Problem,
  scheme: Scheme,
  settings: Settings,
  counters: AdaptiveCounters,
  onProgress?: OnProgress,
): AdaptiveTrajectory {
  function stepIn(space: Workspace) {
    const stepper = estimatingStepper(problem, scheme, settings, counters, space);
    const control = new StepSizeControl(problem, stepper, settings, counters, onProgress);
    const { reviewed } = settings;
    while (control.goesOn()) {
      const { state, h } = control;
      const attempt = stepper.step(state, h);
      if (reviewed && attempt.outcome === ACCEPTED)
        attempt.error = reviewed(attempt.error, state, { t: state.t + h, y: attempt.y });
      control.judge(attempt);
    }
    return control.trajectory();
  }
  return isTiny(problem.initial.length) ? withCompiledWorkspace(stepIn) : stepIn(plainWorkspace);
}

/** Radau IIA with its usual options, counted in no run. */
export function radauRun(
  problem: Problem,
  s: number,
  settings: Omit<Settings, "firstStep">,
  onProgress?: OnProgress,
): AdaptiveTrajectory {
  const plain = { ...problem, errorOverSteps: false };
  const limits = { firstStep: problem.firstStep ?? 1e-6, ...settings };
  const counters = adaptiveCounters(newCounters());
  return takeAdaptiveSteps(plain, radauScheme(s), limits, counters, onProgress);
}
