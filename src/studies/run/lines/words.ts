import { formatNumber, plural } from "../../../core/format";
import type { Notice } from "../../../core/refusal";
import { maxNorm } from "../../../math/vectors";
import { lateGrowth } from "../../../solvers/lines/corrections";
import { orderText } from "./panels";
import { ordersOf, predictedStepOf, type LineRun } from "./subject";

/** No solution here outgrows its start, or 1, by this much. */
const BLOWN_UP = 30;

const growthOf = ({ problem, trajectory }: LineRun) =>
  maxNorm(trajectory.y) / Math.max(1, maxNorm(problem.initial));

export const isSpoilt = (run: LineRun) => !!run.trajectory.failure || growthOf(run) > BLOWN_UP;

export function warningsOf(run: LineRun): Notice[] {
  if (run.trajectory.failure) return [];
  if (isSpoilt(run)) {
    const message = `The solution has grown by a factor of ${formatNumber(growthOf(run), 2)}, and is meaningless. Take a smaller step${"passes" in run.plan.scheme ? ", or more passes" : ""}.`;
    return [{ code: "unstable", message }];
  }
  if (run.plan.hasOwnError && run.levels?.[0].error === null) {
    const message =
      "The error is not known: no step ends after tFrom, or the run on the double mesh blew up.";
    return [{ code: "no-reference", message }];
  }
  if (!run.corrections || lateGrowth(run.corrections) <= 0) return [];
  const message =
    "The iteration diverges at this step, so more passes would not lead to the method's own result. Take a smaller step.";
  return [{ code: "divergent-modes", message }];
}

function orderWords(run: LineRun): string {
  const order = ordersOf(run)[0];
  if (typeof order !== "number") return "";
  const shown = `Refining the mesh and the step shows order ${orderText(order)}.`;
  const { problem, layout } = run.plan;
  if (!layout.hasModes) return shown;
  if (problem.beta === 0) return `${shown} The boundary values are fixed: move them with β.`;
  // The differences in space have order 2, so a lower one is the method's.
  return order < 1.5
    ? `${shown} Line solves take the boundary values as fixed, and these move.`
    : shown;
}

function stepWords({ plan, h, criticalStep }: LineRun): string {
  const predicted = predictedStepOf(plan);
  const bound = predicted
    ? `The linear test, which is on the safe side, has the iteration converge up to a step of ${formatNumber(predicted, 3)}; this one is ${formatNumber(h, 3)}.`
    : "";
  if (criticalStep === undefined) return bound;
  return criticalStep === null
    ? `${bound} The search found no critical step.`
    : `${bound} On this mesh it does so up to ${formatNumber(criticalStep, 3)}.`;
}

function workWords({ plan, counters, trajectory }: LineRun): string {
  const steps = plural(counters.steps, "step");
  if (trajectory.failure) return `The run was stopped after ${steps}.`;
  if (plan.inModes) return `The ${steps} were summed at once in the sine basis.`;
  const done = `The ${steps} took ${plural(counters.solves, "set")} of line solves`;
  const { batches, whyFewer } = plan;
  const where = batches > 1 ? `, in batches on ${plural(batches, "worker")}` : "";
  const unused = whyFewer ? ` No ${batches > 1 ? "more " : ""}workers were used: ${whyFewer}.` : "";
  return `${done}${where}.${unused}`;
}

export const wordsOf = (run: LineRun) =>
  [orderWords(run), stepWords(run), workWords(run)].filter(Boolean).join(" ").trim();
