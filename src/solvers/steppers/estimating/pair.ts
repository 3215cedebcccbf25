import { isStifflyAccurate } from "../../../analysis/order/structure";
import { complex } from "../../../math/complex";
import { consistentState, constraintsOf } from "../../../math/solves/constraints";
import { copyInto, sumInto, unstacked } from "../../../math/vectors";
import { plainWorkspace } from "../../../math/workspace";
import { tableauOf } from "../../../methods/kinds/runge-kutta";
import type { Problem } from "../../../problems/problem";
import {
  ACCEPTED,
  errorMeter,
  SINGULAR,
  UNCONVERGED,
  type AdaptiveCounters,
  type Attempt,
  type EstimatingStepper,
  type Outcome,
  type Tolerances,
} from "../../control/attempts";
import { standardRule } from "../../control/step-size";
import { denseTermOf, Dynamics, overMass, withTermAlone } from "../../dynamics";
import { correctionOf } from "../../linear/corrections";
import { CoupledStages } from "../../newton/coupled-stages";
import { RATE_RULES, RateRule } from "../../newton/newton-rules";
import type { Start } from "../stepper";
import { AttemptState } from "./attempt-state";
import { doubled } from "./doubling";
import type { PairScheme } from "./pair-scheme";

/** Tighter than for Radau IIA: what is left in a stage enters the later ones divided by aᵢᵢ. */
const NEWTON = { ...RATE_RULES.radau5, kappa: 0.003, most: 12 };
/**
 * The guess is the stage before. The tighter the tolerance, the more of them it is off, and the
 * better the first ratio of corrections hides a stale Jacobian. Below this rtol neither is trusted.
 */
const TIGHT = 1e-6;
const TIGHT_NEWTON = { ...NEWTON, mean: "none", leastFirstEta: 0.03 } as const;
const OLDEST_JACOBIAN = 20;

/** sum ← Σ h weightⱼ Fⱼ, where F holds one slope after the other. */
function combine(weights: Float64Array, F: Float64Array, h: number, sum: Float64Array) {
  const n = sum.length;
  for (let l = 0; l < n; l++) sum[l] = 0;
  for (let j = 0; j < weights.length; j++) {
    const weight = h * weights[j];
    if (weight !== 0) for (let l = 0, at = j * n; l < n; l++) sum[l] += weight * F[at++];
  }
  return sum;
}

/**
 * Any Runge–Kutta method or IMEX pair, one group of stages after another. Without an embedded
 * estimate its steps are doubled.
 */
export function pairStepper(
  whole: Problem,
  { method, explicitPart, groups, errorWeights, order, filter: gamma }: PairScheme,
  { rtol, atol }: Tolerances,
  counters: AdaptiveCounters,
  space = plainWorkspace,
): EstimatingStepper {
  const { A, b, c } = tableauOf(method);
  const problem = explicitPart ? withTermAlone(whole, "implicit") : whole;
  const explicit = explicitPart && {
    ...tableauOf(explicitPart),
    f: denseTermOf(withTermAlone(whole, "explicit")).f,
  };
  const [s, n] = [c.length, problem.initial.length];
  const measure = errorMeter({ rtol, atol });
  const needsSparse = groups.some(({ implicit }) => implicit && "action" in implicit.solves);
  const dynamics = new Dynamics(problem, counters, space, needsSparse);
  const vector = () => space.doubles(n);
  /** `latest` is the increment of the latest stage, from which the next implicit one starts. */
  const [start, latest, weights, work] = [vector(), vector(), vector(), vector()];
  const weighInPlace = space.bind(space.kernel.weigh, weights, weights, weights, n, rtol, atol);
  const isTight = rtol < TIGHT && !!problem.jacobian && !problem.small?.hasConstantJacobian;
  const equations = groups.map(({ from, to, implicit }) => {
    if (!implicit) return undefined;
    const correction = correctionOf(dynamics, implicit.A, implicit.solves);
    const stages = { A: implicit.A, c: c.slice(from, to) };
    return new CoupledStages(
      dynamics,
      stages,
      { y: start, weights },
      correction,
      new RateRule(isTight ? TIGHT_NEWTON : NEWTON),
    );
  });
  const hasConstraints = !!constraintsOf(problem);
  // The block for γ = 0 carries the estimate over to the algebraic unknowns.
  const filter = gamma || hasConstraints ? dynamics.block(complex(gamma))(work) : undefined;
  const isExplicit = groups.every(({ implicit }) => !implicit);
  const restoresStages = hasConstraints && isExplicit;
  const endsAtStage = hasConstraints && !isExplicit && isStifflyAccurate(method);
  /** Whether the first slope is f(t, y), and whether the last is that of the next step. */
  const startsAtY = !groups[0].implicit && c[0] === 0 && !explicit?.c[0];
  const endsAtY =
    startsAtY &&
    !explicit &&
    Math.abs(c[s - 1] - 1) < 1e-14 &&
    A[s - 1].every((a, j) => Math.abs(a - b[j]) < 1e-15);
  const attempt = new AttemptState(n);
  /** The slopes of an explicit term follow those of the implicit one. */
  const F = new Float64Array((explicit ? 2 * s : s) * n);
  const slopes = unstacked(F, n);
  /** For each stage, the weights of the groups before its own. */
  const rows = groups.flatMap(({ from, to }) =>
    A.slice(from, to).map((row) =>
      Float64Array.from(
        explicit ? [...row.with(from, 0), ...explicit.A[from]] : row.slice(0, from),
      ),
    ),
  );
  const toResult = Float64Array.from([...b, ...(explicit?.b ?? [])]);
  const toError = errorWeights && Float64Array.from(errorWeights);
  let hasFirst = false;

  function solveGroup(g: number, t: number, h: number): Outcome {
    const { from, to, implicit } = groups[g];
    const stages = equations[g]!;
    const { Z, base, rule } = stages;
    for (let i = from; i < to; i++) {
      copyInto(base, combine(rows[i], F, h, work), (i - from) * n);
      copyInto(Z, latest, (i - from) * n);
    }
    const outcome = stages.solve(t, h);
    attempt.theta = Math.max(attempt.theta, rule.theta);
    if (outcome !== ACCEPTED) return outcome;
    for (let l = 0; l < n; l++) latest[l] = Z[Z.length - n + l];
    const { inverse } = implicit!;
    if (!inverse) {
      stages.evaluate().forEach((slope, i) => slopes[from + i].set(slope));
      return ACCEPTED;
    }
    // From the equations: f itself would multiply what Newton's method left by the stiffness.
    const massZ = stages.timesMass();
    for (let i = 0; i < to - from; i++) {
      const row = inverse[i];
      for (let l = 0; l < n; l++) {
        let total = 0;
        for (let j = 0; j < row.length; j++) total += row[j] * (massZ[j * n + l] - base[j * n + l]);
        slopes[from + i][l] = total / h;
      }
    }
    return ACCEPTED;
  }

  function step({ t, y, scale = y }: Start, h: number): Attempt {
    const link = attempt.begin(y);
    if (link !== "repeats") hasFirst = link === "continues" && endsAtY;
    if (link === "continues" && endsAtY) copyInto(F, slopes[s - 1]);
    if (link === "restarts" || (isTight && dynamics.age >= OLDEST_JACOBIAN))
      dynamics.renewJacobian();
    if (!dynamics.prepare(t, y, h)) return attempt.fail(SINGULAR);
    if (!isExplicit) {
      start.set(y);
      weights.set(scale);
      weighInPlace();
    }
    const first = hasFirst ? 1 : 0;
    hasFirst = startsAtY;
    attempt.theta = 0;
    for (let l = 0; l < n; l++) latest[l] = 0;
    for (let g = first; g < groups.length; g++) {
      const i = groups[g].from;
      if (equations[g]) {
        const outcome = solveGroup(g, t, h);
        if (outcome !== ACCEPTED) return attempt.fail(outcome, equations[g]!.rule.shrink);
      } else {
        overMass(problem, combine(rows[i], F, h, latest));
        sumInto(work, y, latest);
        const stage = restoresStages && i > 0 ? consistentState(problem, t + c[i] * h, work) : work;
        if (!stage) return attempt.fail(UNCONVERGED);
        dynamics.evaluate(t + c[i] * h, stage, slopes[i]);
      }
      if (!explicit) continue;
      explicit.f(t + explicit.c[i] * h, sumInto(work, y, latest), slopes[s + i]);
      counters.evaluations++;
    }
    sumInto(attempt.y, y, endsAtStage ? latest : overMass(dynamics, combine(toResult, F, h, work)));
    if (hasConstraints && !endsAtStage) {
      const restored = consistentState(problem, t + h, attempt.y);
      if (!restored) return attempt.fail(UNCONVERGED);
      attempt.y.set(restored);
    }
    if (!toError) return attempt;
    combine(toError, F, h, work);
    if (filter) {
      filter();
      counters.solves++;
    } else overMass(problem, work);
    attempt.error = measure(work, y, attempt.y);
    return attempt;
  }

  const rule = standardRule(order, isExplicit);
  const stepper = { step, rule, renewJacobian: () => dynamics.renewJacobian() };
  // On a stiff component the order can fall to 1, where 2ᵖ − 1 would hide the error.
  return errorWeights ? stepper : doubled(stepper, measure, n, isExplicit ? 2 ** order - 1 : 1);
}
