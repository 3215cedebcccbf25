import type { JsonObject } from "../../../core/json";
import { norm } from "../../../math/vectors";
import { methodSeconds } from "../../common/params";
import { animationPanel, errorPanel } from "../panels/animation";
import { defineDriver } from "../driver";
import { endErrorOf } from "../subject";
import { timelinePanel } from "../panels/timeline";
import { usesLines } from "./params";
import { offersOf } from "./offers";
import { correctionsPanel, differencePanel, doubleMeshTable, orderPanel } from "./panels";
import { planOf } from "./plan";
import { secondsOf } from "./cost";
import { solve } from "./solve";
import { ordersOf, predictedStepOf, type LinePlan, type LineRun } from "./subject";
import { warningsOf, wordsOf } from "./words";

function rmsDigits(run: LineRun) {
  const error = run.problem.exact && endErrorOf(run);
  return error ? -Math.log10(norm(error) / Math.sqrt(error.length)) : null;
}

/** Equal steps, in which every solve is a set of solves along grid lines. */
export const lines = defineDriver<LinePlan, LineRun>({
  claims: (config) => usesLines(config as JsonObject),
  seconds: (config) => methodSeconds(config.method) + secondsOf(planOf(config)),
  plan: planOf,
  solve,
  words: wordsOf,
  warnings: warningsOf,
  offers: offersOf,
  stepLimit(plan) {
    const value = predictedStepOf(plan);
    return value ? { value, label: "predicted critical step" } : null;
  },
  figures: {
    observedOrder: {
      label: "Observed order",
      definition:
        "log₂ of the error over that on the next finer mesh, which has twice the cells a side and a smaller step.",
      compute: (run) => ordersOf(run)[0] ?? null,
    },
    rmsDigits: {
      label: "Digits in the mean",
      definition: "−log₁₀ of the root mean square of the error, where the solution is known.",
      compute: rmsDigits,
    },
    refinement: {
      label: "Errors on finer meshes",
      definition: "The cells a side, the steps and the error of each mesh, the run's own first.",
      data: true,
      compute: ({ levels }) =>
        levels?.map(({ cells, steps, error }) => ({ cells, steps, error })) ?? null,
    },
    predictedStep: {
      label: "Predicted critical step",
      definition:
        "γ/(κρ): up to this step the iteration converges for every wave, with ρ the spectral radius of horizontal advection and γ the boundary of the cycle.",
      compute: ({ plan }) => predictedStepOf(plan),
    },
    criticalStep: {
      label: "Measured critical step",
      definition: "The step at which r(200) overtakes r(100) in the method's first step.",
      compute: (run) => run.criticalStep ?? null,
    },
    lineWorkers: {
      label: "Workers of the line solves",
      definition:
        "In a run with line solves, how many workers were `used`, where 1 is the run's own thread, and the `reason` if that is fewer than `workers`.",
      data: true,
      onRequest: true,
      compute: ({ plan }) => ({ used: plan.batches, reason: plan.whyFewer ?? null }),
    },
    corrections: {
      label: "Corrections",
      definition:
        "r(m), the largest entry of correction m of the last stage in the method's first step, up to m = 200 or to rounding.",
      data: true,
      compute: (run) => run.corrections ?? null,
    },
  },
  panels: {
    animation: animationPanel,
    error(run, view) {
      const plot = errorPanel(run, view);
      return plot && { ...plot, twin: !run.plan.layout.advection };
    },
    corrections: correctionsPanel,
    order: orderPanel,
    doubleMesh: doubleMeshTable,
    difference: differencePanel,
    timeline: (run) => (run.plan.batches > 1 ? timelinePanel(run) : null),
  },
  next: ({ scheme, passKeys }) => ({
    label: "See its stability",
    study: "factorization",
    keys: { directions: scheme.directions, ...("passes" in scheme && passKeys) },
  }),
});
