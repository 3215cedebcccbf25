import { formatNumber, plural } from "../../core/format";
import type { Notice } from "../../core/refusal";
import { measuredRate } from "./figures";
import { factorText, grows, growthOf, measuredGrowth, totalGrowth } from "./growth";
import { isStaged, predictionOf, type StagedRun, type Run } from "./subject";

/** No exact solution here grows, and no start-up error multiplies one by this much. */
const BLOWN_UP = 10;

const hasBlownUp = (run: Run) => !!growthOf(run.plan) && totalGrowth(run) > BLOWN_UP;

function iterationWarnings(run: StagedRun): Notice[] {
  const rate = predictionOf(run).rate ?? 0;
  const message = `The iteration diverges for some modes of this operator (predicted rate ${formatNumber(rate, 3)}). The run finished only because its data hardly excite them.`;
  const isLucky = rate > 1 && !run.trajectory.failure && !run.plan.splitting?.blocks;
  return [
    ...(run.plan.splitting?.warnings ?? []),
    ...(run.report.warnings ?? []),
    ...(isLucky ? [{ code: "divergent-modes", message }] : []),
  ];
}

function growthWarnings(run: Run): Notice[] {
  const growth = growthOf(run.plan);
  if (!growth || !grows(growth.worst.amplification) || run.trajectory.failure) return [];
  const count = growth.modes.filter((mode) => grows(mode.amplification)).length;
  const cause = `The step is unstable for ${count} of the grid's ${growth.modes.length} modes.`;
  const effect = hasBlownUp(run)
    ? "The result is meaningless: take a smaller step."
    : "They are still small, but a longer run would blow up.";
  return [{ code: "unstable", message: `${cause} ${effect}` }];
}

export function warningsOf(run: Run): Notice[] {
  const { failure } = run.trajectory;
  return [
    ...(isStaged(run) ? iterationWarnings(run) : []),
    ...growthWarnings(run),
    ...(failure ? [failure] : []),
  ];
}

function iterationWords(run: StagedRun): string {
  const { failure, t } = run.trajectory;
  const measured = measuredRate(run);
  const { rate } = predictionOf(run);
  const rates =
    rate === null
      ? ""
      : `The spectrum predicts a factor of ${formatNumber(rate, 3)} an iteration` +
        (measured === null ? "." : `, and the solver shows ${formatNumber(measured, 3)}.`);
  const outcome = failure
    ? `The run ${failure.code} and was stopped at t = ${formatNumber(t)}.`
    : `${plural(run.counters.steps, "step")} took ${plural(run.counters.iterations, "iteration")} on ${plural(run.lanes.length, "worker")}.`;
  return [rates, outcome, run.report.words].filter(Boolean).join(" ");
}

function outcomeWords(run: Run): string {
  const steps = plural(run.counters.steps, "step");
  if (run.trajectory.failure)
    return `The solution blew up, and the run was stopped after ${steps}.`;
  if (!hasBlownUp(run)) return `The solution does not blow up in ${steps}.`;
  return `The solution blows up: ${steps} multiply its norm by ${formatNumber(totalGrowth(run), 2)}.`;
}

function growthWords(run: Run): string[] {
  const growth = growthOf(run.plan);
  if (!growth) return [];
  const [predicted, measured] = [growth.worst.amplification, measuredGrowth(run)];
  const prediction = grows(predicted)
    ? `The linear test predicts a growth of ${factorText(predicted)} a step`
    : "The linear test predicts that no mode grows";
  const shown =
    measured === null ? "." : `, and the run shows a factor of ${factorText(measured)}.`;
  const isSafeAlone = !growth.modes.some((mode) => grows(mode.alone));
  if (grows(predicted) === !isSafeAlone) return [prediction + shown];
  const blame = isSafeAlone
    ? "The explicit half alone is stable at this step: it is the implicit term that upsets it."
    : "The explicit half alone is unstable at this step: the implicit term holds it.";
  return [prediction + shown, blame];
}

export function wordsOf(run: Run): string {
  if (!isStaged(run)) return [outcomeWords(run), ...growthWords(run)].join(" ");
  return [iterationWords(run), ...(hasBlownUp(run) ? [outcomeWords(run)] : [])].join(" ");
}
