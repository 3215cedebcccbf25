import { formatNumber, plural } from "../../core/format";
import { perObject } from "../../core/memo";
import type { Notice } from "../../core/refusal";
import { maxNorm } from "../../math/vectors";
import { meanContraction } from "../../solvers/stage-iteration";
import type { FigureDefinition } from "../study";
import { predictionOf, type Run, type RunSubject } from "./subject";

/** The nodal error at the final time, or null if the run did not get there. */
const errorOf = perObject(({ problem, trajectory: { t, y, failure } }: Run) =>
  failure ? null : problem.exact(t).map((exact, i) => y[i] - exact),
);

const predictedRate = (run: Run) => predictionOf(run).worst.value;
const measuredRate = ({ contraction }: Run) => (contraction ? meanContraction(contraction) : null);

const ofRun =
  <T>(compute: (run: Run) => T) =>
  ({ run }: RunSubject) =>
    compute(run!);

export const figures: Record<string, FigureDefinition<RunSubject>> = {
  predictedRate: {
    label: "Predicted rate",
    definition: "The largest ρ(Z(hλ)) over the eigenvalues λ of the operator.",
    compute: ofRun(predictedRate),
  },
  measuredRate: {
    label: "Measured rate",
    definition:
      "The mean contraction over the last half of 200 renormalised iterations of the real solver on a rough error.",
    compute: ofRun(measuredRate),
  },
  error: {
    label: "Error",
    definition: "The error at the final time, in the norm that the problem's source uses.",
    compute: ofRun((run) => errorOf(run) && run.problem.errorNorm(errorOf(run)!)),
  },
  errorMax: {
    label: "Largest nodal error",
    definition: "The largest absolute error at a node, at the final time.",
    compute: ofRun((run) => errorOf(run) && maxNorm(errorOf(run)!)),
  },
  seconds: {
    label: "Time",
    unit: " s",
    definition: "The wall time of factoring and stepping.",
    compute: ofRun((run) => run.seconds),
  },
  counters: {
    label: "Work",
    definition: "Steps taken, stage iterations, factorisations of a block and solves with one.",
    compute: ofRun((run) => run.counters),
  },
  status: {
    label: "Outcome",
    definition: '"finished", "diverged" or "stagnated".',
    data: true,
    compute: ofRun((run) => run.trajectory.failure?.code ?? "finished"),
  },
};

export const warnings = ofRun((run): Notice[] => {
  const { failure } = run.trajectory;
  const message = `The iteration diverges for some modes of this operator (predicted rate ${formatNumber(predictedRate(run), 3)}). The run finished only because its data hardly excite them.`;
  const lucky = predictedRate(run) > 1 ? [{ code: "divergent-modes", message }] : [];
  return [...run.splitting.warnings, ...(failure ? [failure] : lucky)];
});

export const words = ofRun((run) => {
  const { failure, t } = run.trajectory;
  const measured = measuredRate(run);
  const rates =
    `The spectrum predicts a factor of ${formatNumber(predictedRate(run), 3)} an iteration` +
    (measured === null ? "." : `, and the solver shows ${formatNumber(measured, 3)}.`);
  const outcome = failure
    ? `The run ${failure.code} and was stopped at t = ${formatNumber(t)}.`
    : `${plural(run.counters.steps, "step")} took ${plural(run.counters.iterations, "iteration")} on ${plural(run.lanes.length, "worker")}.`;
  return `${rates} ${outcome}`;
});
