import { errorNorm, methodOrder, stageOrder } from "../../../analysis/order/order";
import { isStifflyAccurate } from "../../../analysis/order/structure";
import { regionOf } from "../../../analysis/stability/region";
import { estimateSeconds } from "../../../core/cost";
import { LIMITS, requireWithin } from "../../../core/limits";
import { perObject } from "../../../core/memo";
import { sum } from "../../../math/sequences";
import { methodWith } from "../../../methods";
import { tableauOf } from "../../../methods/kinds/runge-kutta";
import { problemOf, traitsOf } from "../../../problems";
import type { LinearSettings } from "../../../solvers/linear/corrections";
import { schemeOf } from "../../../solvers/steppers/estimating";
import type { PairScheme } from "../../../solvers/steppers/estimating/pair-scheme";
import { evaluationsOf } from "../../../solvers/steppers/qssa";
import { methodSeconds } from "../../common/params";
import { demandOf, PILOT, referenceSeconds, sparsityOf } from "../cost";
import type { RunConfig } from "../params";
import { iterates, radauStages } from "./params";
import { requireAdaptable } from "./plan";

/**
 * How many times more steps than a sound method a tableau needs if its error constant is large,
 * or if its stages lie many steps away.
 */
const stepFactorOf = perObject(({ method, errorWeights, order }: PairScheme) => {
  const { A, c } = tableauOf(method);
  const constants = [method.b, ...(errorWeights ? [method.bEmbedded!] : [])].map(
    (b) => errorNorm([{ A: method.A, b }], order) ?? 0,
  );
  const reach = Math.max(...A.flatMap((row, i) => [c[i], ...row.slice(i)]).map(Math.abs));
  return Math.max(1, (2 * Math.max(...constants)) ** (1 / (order + 1)), (reach / 2) ** 1.5);
});

/** What the steps of a method depend on, and the operations of one attempt. */
function shapeOf(config: RunConfig) {
  const s = radauStages(config);
  if (s > 0) {
    const linear = iterates(config) ? (config.linearIteration as LinearSettings) : undefined;
    const iterations = linear?.id === "gmres" ? 8 : 1 + (linear?.iterations ?? 0);
    const solves = linear ? 4 * s * iterations : 3 * s;
    const attempt = { evaluations: 3 * s, factorisations: 1.5 * s, solves };
    return { stages: s, order: s, stiffOrder: s, reach: Infinity, stepFactor: 1, ...attempt };
  }
  const scheme = schemeOf(methodWith(config.method, "adaptive"));
  if ("kinetics" in scheme) {
    const evaluations = (scheme.isDoubled ? 3 : 1) * evaluationsOf(scheme.kinetics);
    const attempt = { evaluations, factorisations: 0, solves: 0 };
    return { stages: 1, order: 1, stiffOrder: 1, reach: Infinity, stepFactor: 1, ...attempt };
  }
  const { method, errorWeights, order } = scheme;
  const stages = method.c.length;
  const passes = errorWeights ? 1 : 3;
  const region = regionOf(method);
  const reach = (region.realInterval() || 1) * (errorWeights ? 1 : 2);
  if (!("groups" in scheme)) {
    const attempt = {
      evaluations: passes * (stages + 2),
      factorisations: passes,
      solves: passes * stages,
    };
    return { stages, order, stiffOrder: Math.min(order, 2), reach, stepFactor: 1, ...attempt };
  }
  const { groups, explicitPart } = scheme;
  const implicit = sum(groups.map(({ from, to, implicit: part }) => (part ? to - from : 0)));
  const coupled = Math.max(...groups.map(({ from, to }) => to - from));
  // Without stiff accuracy, stiff components keep the error of the stages. Undamped, it adds up.
  const reduced = Math.max(1, stageOrder(method) - Number(region.limit() > 0.99));
  return {
    stages,
    stiffOrder: implicit > 0 && !isStifflyAccurate(method) ? reduced : order,
    // Stiff problems cost an implicit method of low stage order some of its order.
    order: implicit > 0 ? Math.min(order, methodOrder(method), 2 + coupled) : order,
    reach,
    evaluations: passes * ((explicitPart ? 2 : 1) * stages + 2 * implicit),
    factorisations: implicit > 0 ? passes * coupled : 0,
    solves: passes * 3 * implicit,
    stepFactor: stepFactorOf(scheme),
  };
}

export function secondsOf(config: RunConfig): number {
  requireAdaptable(config);
  const building = 2 * methodSeconds(config.method);
  if (building > LIMITS.unaskedSeconds) return building;
  const system = sparsityOf(config.problem);
  const { stages, order, stiffOrder, reach, stepFactor, ...attempt } = shapeOf(config);
  requireWithin(LIMITS.stageUnknowns, stages * system.size, "stage unknowns");
  const demand = demandOf(config.problem, reach < Infinity);
  const { steps } = demand;
  // Its eigenvalues take longer than a small run, so they are found only if they matter.
  const stiffness = reach < Infinity || stiffOrder < order ? demand.stiffness() : Infinity;
  const stepsAt = (p: number) => steps * PILOT.rtol ** (1 / 4) * config.rtol! ** (-1 / (p + 1));
  // The order is reduced only while h|λ| > 1.
  const reduced = stiffness < Infinity ? Math.min(stepsAt(stiffOrder), stiffness) : 0;
  const forAccuracy =
    Math.max(stepsAt(order), reduced) * (config.controller === "simple" ? 1 / 4 : stepFactor);
  const forStability = reach < Infinity ? stiffness / reach : 0;
  const forLimit = traitsOf(config.problem).duration / (config.maxStep ?? Infinity);
  const attempts = Math.min(config.maxSteps!, 20 + forLimit + forAccuracy + 1.1 * forStability);
  // An explicit stage solves with the mass matrix.
  if (forStability > 0 && stiffness < Infinity && problemOf(config.problem).M)
    attempt.solves += attempt.evaluations;
  const flops = system.size * (40 + stages * attempt.evaluations);
  const each = estimateSeconds(
    { ...attempt, flops },
    { ...system, isDense: system.isDense && !iterates(config) },
  );
  return building + referenceSeconds(config) + attempts * each;
}
