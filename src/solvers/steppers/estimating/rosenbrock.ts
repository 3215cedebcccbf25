import { analysisOf } from "../../../analysis/kinds";
import { isStifflyAccurate } from "../../../analysis/order/structure";
import { perObject } from "../../../core/memo";
import { complex } from "../../../math/complex";
import { dot, ones, times, type PreciseVector } from "../../../math/precise/precise-matrix";
import {
  consistentState,
  constraintsOf,
  indirectConstraint,
} from "../../../math/solves/constraints";
import { sumInto } from "../../../math/vectors";
import { plainWorkspace } from "../../../math/workspace";
import { rosenbrockValues, type Rosenbrock } from "../../../methods/kinds/rosenbrock";
import type { RungeKutta } from "../../../methods/kinds/runge-kutta";
import type { Problem } from "../../../problems/problem";
import {
  errorMeter,
  SINGULAR,
  UNCONVERGED,
  type AdaptiveCounters,
  type Attempt,
  type EstimatingStepper,
  type Tolerances,
} from "../../control/attempts";
import { standardRule } from "../../control/step-size";
import { Dynamics, overMass } from "../../dynamics";
import { RosenbrockStages } from "../rosenbrock-stages";
import type { Start } from "../stepper";
import { AttemptState } from "./attempt-state";
import { doubled } from "./doubling";
import { estimateOf, type Estimate } from "./estimate";

export interface RosenbrockScheme extends Estimate {
  rosenbrock: Rosenbrock;
  /** The tableau that does the same to y′ = λy. */
  method: RungeKutta;
  /** Its two rows of weights agree on every linear problem, as those of ROS3P do. */
  isBlind: boolean;
}

function agreesWith({ A, b }: RungeKutta, other: PreciseVector): boolean {
  let v: PreciseVector = ones(b.length);
  for (let k = 0; k < b.length; k++, v = times(A, v))
    if (!dot(b, v).equals(dot(other, v))) return false;
  return true;
}

export const rosenbrockSchemeOf = perObject((rosenbrock: Rosenbrock): RosenbrockScheme => {
  const { linearForm, order, figures } = analysisOf(rosenbrock);
  const method = linearForm as RungeKutta;
  const isBlind = !!rosenbrock.bEmbedded && agreesWith(method, rosenbrock.bEmbedded);
  const embeddedOrder = isBlind ? null : (figures!.embeddedOrder?.() as number | undefined);
  return {
    rosenbrock,
    method,
    isBlind,
    ...estimateOf(rosenbrockValues(rosenbrock), order(), embeddedOrder),
  };
});

/** The order rests on the exact Jacobian, so every step takes a new one. */
export function rosenbrockStepper(
  problem: Problem,
  { rosenbrock, method, errorWeights, order }: RosenbrockScheme,
  tolerances: Tolerances,
  counters: AdaptiveCounters,
  space = plainWorkspace,
): EstimatingStepper {
  const { b, gamma } = rosenbrockValues(rosenbrock);
  const hasExplicitStage = gamma.some((row, i) => row[i] === 0);
  const dynamics = new Dynamics(problem, counters, space, hasExplicitStage);
  const { size, M } = dynamics;
  const stages = new RosenbrockStages(rosenbrock, {
    size,
    M,
    f: (t, y, slope) => dynamics.evaluate(t, y, slope),
    timeDerivative: problem.small?.timeDerivative,
  });
  const x = space.doubles(size);
  const solves = stages.diagonal.map((own) => (own === 0 ? null : dynamics.block(complex(own))(x)));
  const measure = errorMeter(tolerances);
  const attempt = new AttemptState(size);
  // With a constant Jacobian the factors are worth keeping, as when Newton's method is fast.
  attempt.theta = problem.jacobian ? 1 : 0;
  const work = new Float64Array(size);
  // From off the constraints the estimate does not fall with h, and no step would be accepted.
  const restores =
    !!constraintsOf(problem) && indirectConstraint(problem) < 0 && !isStifflyAccurate(method);

  function step({ t, y }: Start, h: number): Attempt {
    attempt.begin(y);
    dynamics.renewJacobian();
    if (!dynamics.prepare(t, y, h)) return attempt.fail(SINGULAR);
    stages.begin(t, y, h);
    for (let i = 0; i < solves.length; i++) {
      x.set(stages.rightSide(i, t, y, h, dynamics.J));
      if (solves[i]) {
        solves[i]!();
        counters.solves++;
      } else overMass(problem, x);
      stages.complete(i, x);
    }
    sumInto(attempt.y, y, stages.combined(b, work));
    if (restores) {
      const restored = consistentState(problem, t + h, attempt.y);
      if (!restored) return attempt.fail(UNCONVERGED);
      attempt.y.set(restored);
    }
    if (errorWeights) attempt.error = measure(stages.combined(errorWeights, work), y, attempt.y);
    return attempt;
  }

  const stepper = { step, rule: standardRule(order, false) };
  return errorWeights ? stepper : doubled(stepper, measure, size, 1);
}
