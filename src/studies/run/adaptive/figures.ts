import { weigh, weightedSize } from "../../../math/step-kernel";
import { isExplicit } from "../../../methods/kinds/runge-kutta";
import { jacobianSpectrum } from "../../../solvers/spectrum";
import type { FigureDefinition } from "../../framework/study";
import { commonFigures } from "../figures";
import { adaptiveNad } from "../qssa/accuracy";
import { qssaFigures } from "../qssa/figures";
import { driftOf } from "../qssa/subject";
import { endErrorOf, truthOf } from "../subject";
import { pinnedShare } from "./spectra";
import { isKinetic, type AdaptiveRun } from "./subject";

function errorInTolerances(run: AdaptiveRun): number | null {
  const truth = truthOf(run);
  if (!truth) return null;
  const weights = new Float64Array(truth.length);
  weigh(weights, truth, truth, truth.length, run.plan.rtol, run.plan.atol);
  return weightedSize(endErrorOf(run)!, weights, 1, truth.length);
}

function countersOf({ counters, plan }: AdaptiveRun) {
  const { newtonFailures, jacobians, linearIterations, ...usual } = counters;
  const isImplicit = !!plan.scheme.method && !isExplicit(plan.scheme.method);
  return {
    ...usual,
    ...(isImplicit && !("rosenbrock" in plan.scheme) && { newtonFailures }),
    ...(isImplicit && { jacobians }),
    ...(plan.splitting && { linearIterations }),
  };
}

export const figures: Record<string, FigureDefinition<AdaptiveRun>> = {
  counters: { ...commonFigures.counters, compute: countersOf },
  accurateDigits: {
    ...qssaFigures.accurateDigits,
    compute: (run, isNamed) =>
      isNamed && (isKinetic(run) || run.problem.small?.negligible) ? adaptiveNad(run) : null,
  },
  massDrift: {
    ...qssaFigures.massDrift,
    compute: (run) => (isKinetic(run) ? (driftOf(run)?.change.at(-1) ?? null) : null),
  },
  errorInTolerances: {
    label: "Error over tolerance",
    definition:
      "The root mean square of the final error divided by atol + rtol |y|. The control holds the error of each step below 1, not this, which may also hold the error of a mesh.",
    compute: errorInTolerances,
  },
  acceptedIterations: {
    label: "Iterations an accepted step",
    definition: "Newton's iterations in the accepted steps alone, divided by their number.",
    minor: true,
    compute: ({ trajectory: { acceptedIterations }, counters: { steps } }) =>
      acceptedIterations > 0 ? acceptedIterations / steps : null,
  },
  pinnedShare: {
    label: "Share of steps at the limit",
    definition:
      "The share of an adaptive run's steps that are above three quarters of the largest stable one, from the Jacobian's eigenvalues at sampled times.",
    onRequest: true,
    compute: pinnedShare,
  },
  leftmostEigenvalue: {
    label: "Leftmost eigenvalue",
    definition:
      "In an adaptive run, the least real part of an eigenvalue of the Jacobian at the start. For a large nonlinear system it is a Ritz value.",
    onRequest: true,
    compute: ({ problem }) =>
      jacobianSpectrum(problem, { t: problem.interval[0], y: problem.initial }).values.reduce(
        (least, { re }) => Math.min(least, re),
        Infinity,
      ),
  },
  completion: {
    label: "Completion",
    definition:
      'Whether an adaptive run "finishes" or "fails", whatever the reason, which is in status.',
    onRequest: true,
    compute: ({ trajectory }) => (trajectory.failure ? "fails" : "finishes"),
  },
  timeReached: {
    label: "Time reached",
    definition: "The end of the interval, unless an adaptive run stopped before it.",
    data: true,
    compute: ({ trajectory }) => trajectory.t,
  },
};
