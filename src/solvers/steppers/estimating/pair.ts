import { isStifflyAccurate } from "../../../analysis/order/structure";
import { complex } from "../../../math/complex";
import { consistentState, constraintsOf } from "../../../math/solves/constraints";
import { range } from "../../../math/sequences";
import { unstacked } from "../../../math/vectors";
import {
  addStages,
  combineSlopes,
  errorSize,
  impliedSlopes,
  weigh,
} from "../../../math/step-kernel";
import { copyTo, plainWorkspace } from "../../../math/workspace";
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
  type Tolerances,
} from "../../control/attempts";
import { standardRule } from "../../control/step-size";
import { denseTermOf, Dynamics, overMass, withTermAlone } from "../../dynamics";
import { correctionOf } from "../../linear/corrections";
import { coupledStages } from "../../newton/coupled-stages";
import { RATE_RULES, RateRule } from "../../newton/newton-rules";
import type { Start } from "../stepper";
import { AttemptState } from "./attempt-state";
import { doubled } from "./doubling";
import type { PairScheme, StageGroup } from "./pair-scheme";

/** Tighter than for Radau IIA: what is left in a stage enters the later ones divided by aᵢᵢ. */
const NEWTON = { ...RATE_RULES.radau5, kappa: 0.003, most: 12 };
/**
 * The guess is the stage before. The tighter the tolerance, the more of them it is off, and the
 * better the first ratio of corrections hides a stale Jacobian. Below this rtol neither is trusted.
 */
const TIGHT = 1e-6;
const TIGHT_NEWTON = { ...NEWTON, mean: "none", leastFirstEta: 0.03 } as const;
const OLDEST_JACOBIAN = 20;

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
  const needsSparse = groups.some(({ implicit }) => implicit && "action" in implicit.solves);
  const dynamics = new Dynamics(problem, counters, space, needsSparse);
  const { bind } = space;
  /** `latest` is the increment of the latest stage, from which the next implicit one starts. */
  const [start, latest, end, weights, work] = range(5, () => space.doubles(n));
  /** The slopes of an explicit term follow those of the implicit one. */
  const F = space.doubles((explicit ? 2 * s : s) * n);
  const slopes = unstacked(F, n);
  const combination = (sum: Float64Array, row: number[]) =>
    bind(combineSlopes, sum, copyTo(space, row), F, row.length, n);
  /** What the groups before its own give to stage i. */
  const earlierOf = (from: number, i: number) =>
    explicit ? [...A[i].with(from, 0), ...explicit.A[from]] : A[i].slice(0, from);
  const isTight = rtol < TIGHT && !!problem.jacobian && !problem.small?.hasConstantJacobian;

  /** Solves for a group of implicit stages, and finds their slopes. */
  function solverOf({ from, to, implicit }: StageGroup) {
    const { A: own, inverse, solves } = implicit!;
    const rule = new RateRule(isTight ? TIGHT_NEWTON : NEWTON, space);
    const correction = correctionOf(dynamics, own, solves);
    const tableau = { A: own, c: c.slice(from, to) };
    const stages = coupledStages(dynamics, tableau, { y: start, weights }, correction, rule);
    const { Z, base, massZ } = stages;
    const findBases = unstacked(base, n).map((sum, i) =>
      combination(sum, earlierOf(from, from + i)),
    );
    const lastStage = Z.subarray(-n);
    // From the equations: f itself would multiply what Newton's method left by the stiffness.
    const findSlopes =
      inverse &&
      bind(
        impliedSlopes,
        F.subarray(from * n),
        base,
        copyTo(space, inverse.flat()),
        massZ,
        to - from,
        n,
      );
    return (t: number, h: number): boolean => {
      for (let i = 0; i < findBases.length; i++) {
        findBases[i](h);
        Z.set(latest, i * n);
      }
      const outcome = stages.solve(t, h);
      attempt.theta = Math.max(attempt.theta, rule.theta);
      if (outcome !== ACCEPTED) {
        attempt.fail(outcome, rule.shrink);
        return false;
      }
      latest.set(lastStage);
      if (findSlopes) {
        stages.timesMass?.();
        findSlopes(h);
      } else F.set(stages.evaluate(t, h), from * n);
      return true;
    };
  }
  const solvers = groups.map((group) => group.implicit && solverOf(group));
  const increments = groups.map(({ from }) => combination(latest, earlierOf(from, from)));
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
  const weighInPlace = bind(weigh, weights, weights, weights, n, rtol, atol);
  const findStage = bind(addStages, work, start, latest, 1, n);
  const findIncrement = combination(work, [...b, ...(explicit?.b ?? [])]);
  const findEnd = bind(addStages, end, start, endsAtStage ? latest : work, 1, n);
  const findError = errorWeights && combination(work, errorWeights);
  const sizeOfError = bind(errorSize, work, start, end, n, rtol, atol);
  let hasFirst = false;

  function step({ t, y, scale = y }: Start, h: number): Attempt {
    const link = attempt.begin(y);
    if (link !== "repeats") hasFirst = link === "continues" && endsAtY;
    if (link === "continues" && endsAtY) F.set(slopes[s - 1]);
    if (link === "restarts" || (isTight && dynamics.age >= OLDEST_JACOBIAN))
      dynamics.renewJacobian();
    if (!dynamics.prepare(t, y, h)) return attempt.fail(SINGULAR);
    start.set(y);
    if (!isExplicit) {
      weights.set(scale);
      weighInPlace();
    }
    const first = hasFirst ? 1 : 0;
    hasFirst = startsAtY;
    attempt.theta = 0;
    latest.fill(0);
    for (let g = first; g < groups.length; g++) {
      const i = groups[g].from;
      const solve = solvers[g];
      if (solve) {
        if (!solve(t, h)) return attempt;
      } else {
        increments[g](h);
        overMass(problem, latest);
        findStage();
        const stage = restoresStages && i > 0 ? consistentState(problem, t + c[i] * h, work) : work;
        if (!stage) return attempt.fail(UNCONVERGED);
        dynamics.evaluate(t + c[i] * h, stage, slopes[i]);
      }
      if (!explicit) continue;
      findStage();
      explicit.f(t + explicit.c[i] * h, work, slopes[s + i]);
      counters.evaluations++;
    }
    if (!endsAtStage) {
      findIncrement(h);
      overMass(dynamics, work);
    }
    findEnd();
    if (hasConstraints && !endsAtStage) {
      const restored = consistentState(problem, t + h, end);
      if (!restored) return attempt.fail(UNCONVERGED);
      end.set(restored);
    }
    attempt.y.set(end);
    if (!findError) return attempt;
    findError(h);
    if (filter) {
      filter();
      counters.solves++;
    } else overMass(problem, work);
    attempt.error = sizeOfError();
    return attempt;
  }

  const rule = standardRule(order, isExplicit);
  const stepper = { step, rule, renewJacobian: () => dynamics.renewJacobian() };
  // On a stiff component the order can fall to 1, where 2ᵖ − 1 would hide the error.
  return errorWeights
    ? stepper
    : doubled(stepper, errorMeter({ rtol, atol }), n, isExplicit ? 2 ** order - 1 : 1);
}
