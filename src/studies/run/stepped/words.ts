import { formatNumber, plural } from "../../../core/format";
import type { Notice } from "../../../core/refusal";
import { maxNorm } from "../../../math/vectors";
import { traitsOf } from "../../../problems";
import { isTiny } from "../../../solvers/blocks/own-thread";
import { affordsAdaptiveSteps, hasEnded, runPast } from "../../../solvers/reference-run";
import { endsByItself } from "../accuracy";
import { errorOf } from "../figures";
import { measuredRate } from "./figures";
import {
  factorText,
  grows,
  growthOf,
  growthRateIn,
  measuredGrowth,
  totalGrowth,
  spectrumAtStart,
} from "./growth";
import { cycleWarnings, cycleWords } from "./multigrid";
import { safeStep, stepLimit } from "./step-limit";
import { isStaged, predictionOf, type StagedRun, type SteppedRun } from "./subject";

/** No exact solution here grows, and no start-up error multiplies one by this much. */
const BLOWN_UP = 10;

const hasBlownUp = (run: SteppedRun) => measuredGrowth(run) !== null && totalGrowth(run) > BLOWN_UP;

function iterationWarnings(run: StagedRun): Notice[] {
  // Blocks have a GMRES of their own, which a rate above 1 does not stop.
  const rate = run.plan.splitting?.blocks ? 0 : (predictionOf(run).rate ?? 0);
  const message = `The iteration diverges for some modes of this operator (predicted rate ${formatNumber(rate, 3)}). The run finished only because its data hardly excite them.`;
  const isLucky = rate > 1 && !run.trajectory.failure;
  return [
    ...(run.plan.splitting?.warnings ?? []),
    ...(run.report.warnings ?? []),
    ...(isLucky ? [{ code: "divergent-modes", message }] : []),
  ];
}

const NO_STABLE_STEP = "With this method even the smallest steps are unstable here: take another.";

function growthWarnings(run: SteppedRun): Notice[] {
  const growth = growthOf(run.plan);
  if (!growth || !grows(growth.worst.amplification) || run.trajectory.failure) return [];
  const count = growth.modes.filter((mode) => grows(mode.amplification)).length;
  const share = spectrumAtStart(run.plan)?.ritz
    ? "some modes"
    : count < growth.modes.length
      ? `${count} of the ${run.problem.small ? "system's" : "grid's"} ${growth.modes.length} modes`
      : "every mode";
  const cause = `The step is unstable for ${share}.`;
  const effect = hasBlownUp(run)
    ? `The result is meaningless${safeStep(run.plan) === 0 ? `. ${NO_STABLE_STEP}` : ": take a smaller step."}`
    : "A longer run would blow up.";
  return [{ code: "unstable", message: `${cause} ${effect}` }];
}

export const warningsOf = (run: SteppedRun): Notice[] => [
  ...(isStaged(run) ? iterationWarnings(run) : []),
  ...cycleWarnings(run),
  ...growthWarnings(run),
];

function rateWords(run: StagedRun): string {
  const [{ rate }, measured] = [predictionOf(run), measuredRate(run)];
  const isStationary =
    run.report.measure === "correction" || (!!run.report.prediction && !run.plan.splitting?.blocks);
  const of = isStationary ? "an iteration" : "a stationary iteration";
  const shown = measured !== null && formatNumber(measured, 3);
  if (rate === null) return shown ? `A rough error shrinks by a factor of ${shown} ${of}.` : "";
  const predicted = `The spectrum predicts a factor of ${formatNumber(rate, 3)} ${of}`;
  return shown ? `${predicted}, and the solver shows ${shown}.` : `${predicted}.`;
}

function errorWords(run: SteppedRun): string {
  const error = !run.trajectory.failure && errorOf(run)?.error;
  return error ? `The ${run.reference ? "estimated " : ""}error is ${formatNumber(error, 2)}.` : "";
}

function workWords({ trajectory: { failure, t }, counters, lanes }: SteppedRun): string {
  if (failure) return `The run was stopped at t = ${formatNumber(t)}.`;
  const { steps, iterations, newtonIterations = 0, fullNewtonSolves, solves } = counters;
  const work = [
    newtonIterations > 0 && plural(newtonIterations, "Newton iteration"),
    iterations > newtonIterations &&
      plural(iterations, newtonIterations > 0 ? "linear one" : "iteration"),
  ].filter(Boolean);
  const done = work.join(" and ") || (solves > 0 && plural(solves, "solve"));
  if (!done) return `The run reaches the end in ${plural(steps, "step")}.`;
  const workers = lanes.length > 1 ? ` on ${plural(lanes.length, "worker")}` : "";
  const fallbacks = fullNewtonSolves
    ? ` In ${plural(fullNewtonSolves, "solve")} one Jacobian would not do, and full Newton took over.`
    : "";
  // After a sentence that ends in a number, it must not begin with one.
  return `The ${steps === 1 ? "one step" : plural(steps, "step")} took ${done}${workers}.${fallbacks}`;
}

/** Below this size no solver gains from a second worker. */
export const PAYING_SIZE = 1500;

function workerWords({ report, lanes, problem, trajectory, counters }: SteppedRun): string[] {
  if (trajectory.failure || counters.solves === 0) return [];
  const size = problem.initial.length;
  if (isTiny(size) && lanes.length === 0)
    return [
      `With ${plural(size, "unknown")} no worker is started: a solve is quicker than a message.`,
    ];
  const small = `With ${plural(size, "unknown")} the problem is too small for workers to pay: messages cost as much as solves.`;
  return [report.words ?? "", lanes.length > 1 && size < PAYING_SIZE ? small : ""];
}

function outcomeWords(run: SteppedRun): string {
  const steps = plural(run.counters.steps, "step");
  if (run.trajectory.failure)
    return `The solution blew up, and the run was stopped after ${steps}.`;
  if (!hasBlownUp(run)) return `The solution does not blow up in ${steps}.`;
  return `The solution blows up: ${steps} multiply its norm by ${formatNumber(totalGrowth(run), 2)}.`;
}

function growthWords(run: SteppedRun): string[] {
  const growth = growthOf(run.plan);
  if (!growth) return [];
  const [predicted, measured] = [growth.worst.amplification, measuredGrowth(run)];
  const prediction = grows(predicted)
    ? `The linear test predicts a growth of ${factorText(predicted)} a step`
    : "The linear test predicts that no mode grows";
  const shown =
    measured === null ? "." : `, and the run shows a factor of ${factorText(measured)}.`;
  const lags = grows(predicted) && measured !== null && measured < Math.sqrt(predicted);
  const delay = lags ? " The worst mode starts tiny, and has not yet taken over." : "";
  const isSafeAlone = !growth.modes.some((mode) => grows(mode.alone));
  if (grows(predicted) === !isSafeAlone) return [prediction + shown + delay];
  const blame = isSafeAlone
    ? "The explicit half alone is stable at this step: it is the implicit term that upsets it."
    : "The explicit half alone is unstable at this step: the implicit term holds it.";
  return [prediction + shown + delay, blame];
}

/** Which side of the limit a run is on that shows no growth of the method's making. */
function limitWords({ plan, h }: SteppedRun): string {
  const limit = stepLimit(plan);
  if (!limit) return "";
  const side = h <= limit.value * (1 + 1e-9) ? "within" : "past";
  return `The step is ${side} the ${limit.label}, ${formatNumber(limit.value)}.`;
}

function ownGrowthWords({ plan }: SteppedRun): string {
  const rate = traitsOf(plan.problem).hasConstantJacobian && growthRateIn(plan);
  return rate && rate > 0
    ? `The equations grow by themselves, at the rate ${formatNumber(rate, 3)}.`
    : "";
}

const VAST = 1e20;

/** Why the run failed, if the solution itself ends or overflows there. */
function ownFailure(run: SteppedRun): string | undefined {
  const { plan, problem, trajectory, h } = run;
  const isVast = totalGrowth(run) > VAST;
  const overflow = `The solution grew past all bounds by t = ${formatNumber(trajectory.t)}.`;
  if (traitsOf(plan.problem).hasConstantJacobian) {
    const own = (growthRateIn(plan) ?? 0) * (trajectory.t - problem.interval[0]);
    // Slow growth of the equations does not excuse a method that adds far more.
    const isOwn = isVast && own > Math.log(Math.min(totalGrowth(run), 1e30)) / 2;
    const cause = isOwn && h <= (safeStep(plan) ?? 0) && ownGrowthWords(run);
    if (cause || !problem.small) return cause ? `${overflow} ${cause}` : undefined;
  }
  if (!affordsAdaptiveSteps(problem)) return undefined;
  const truth = runPast(problem, trajectory.t, h);
  if (hasEnded(truth)) return endsByItself(truth);
  return maxNorm(truth.y) > VAST * (1 + maxNorm(problem.initial))
    ? `${overflow} The equations grow by themselves: an accurate run does so too.`
    : undefined;
}

/** Growth that the equations have themselves must not be blamed on the step. */
export function withTrueCause(run: SteppedRun): SteppedRun {
  const { trajectory } = run;
  const { failure } = trajectory;
  const { isSteady, hasConstantJacobian } = traitsOf(run.plan.problem);
  if (!failure || isSteady) return run;
  const own = ownFailure(run);
  const isHopeless = hasConstantJacobian && totalGrowth(run) > VAST && safeStep(run.plan) === 0;
  if (!own && !isHopeless) return run;
  const message = own
    ? `${own} Take a shorter interval.`
    : `The solution blew up by t = ${formatNumber(trajectory.t)}. ${NO_STABLE_STEP}`;
  return { ...run, trajectory: { ...trajectory, failure: { ...failure, message } } };
}

export function wordsOf(run: SteppedRun): string {
  if (run.counters.implicitStages !== undefined || (!isStaged(run) && !growthOf(run.plan))) {
    return `${workWords(run)} ${errorWords(run)}`.trim();
  }
  if (!isStaged(run)) return [outcomeWords(run), ...growthWords(run)].join(" ");
  const worst = growthOf(run.plan)?.worst.amplification ?? 0;
  const isUnstable = grows(worst) && (hasBlownUp(run) || !run.trajectory.failure);
  const sentences = isUnstable
    ? [outcomeWords(run), ...growthWords(run)]
    : [
        limitWords(run),
        rateWords(run),
        workWords(run),
        cycleWords(run),
        errorWords(run),
        ...workerWords(run),
      ];
  return [...sentences, ownGrowthWords(run)].filter(Boolean).join(" ");
}
