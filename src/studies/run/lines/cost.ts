import { estimateSeconds } from "../../../core/cost";
import type { Spec } from "../../../core/registry";
import { range, sum } from "../../../math/sequences";
import type { LineScheme } from "../../../methods/lines/line-scheme";
import { traitsOf } from "../../../problems";
import { PROBED_PASSES, SEARCH_PROBES } from "../../../solvers/lines/corrections";
import { hasClosedForm } from "../../../solvers/lines/modal-run";
import { solutionSeconds } from "../cost";
import { levelOf, refined, type LinePlan } from "./subject";

type Estimated = Omit<LinePlan, "refinements" | "probe">;

export function stagesOf(scheme: LineScheme): number {
  if (scheme.form === "multistep") return scheme.alpha.length;
  return (scheme.form === "fractional" ? scheme.parts[0] : scheme).c.length;
}

/** The solves along one direction in a step, each with its share of products and sums. */
export function lineSolvesOf(scheme: LineScheme, passes?: number): number {
  const { directions } = scheme;
  const stages = scheme.form === "multistep" ? 1 : stagesOf(scheme);
  if (scheme.form === "fractional") return stages * (1 + stages / 8);
  if (scheme.form === "amf") return stages * directions * scheme.pairs.length;
  return stages * (directions * ((passes ?? scheme.passes) + 0.5) + stages / 16);
}

function stepSeconds({ scheme, layout }: Estimated, problem: Spec, passes?: number): number {
  const perUnknown = layout.isVarying ? 30 : 5 * layout.diagonals;
  return (
    lineSolvesOf(scheme, passes) *
    estimateSeconds({ calls: 10, flops: perUnknown * traitsOf(problem).size })
  );
}

const modalSeconds = (plan: Estimated, problem: Spec) =>
  3 * stepSeconds(plan, problem) + estimateSeconds({ complexOps: 20 * traitsOf(problem).size });

/** What the error on mesh k costs, apart from the run itself. */
export function levelSeconds(plan: Estimated, k: number): number {
  const { problem, steps } = levelOf(plan, k);
  const own = steps * stepSeconds(plan, problem);
  if (plan.layout.hasDoubleMesh)
    return own + 2 * steps * stepSeconds(plan, refined(problem, plan.layout, 2));
  if (k === 0) return 0;
  return plan.layout.hasModes && hasClosedForm(plan) ? modalSeconds(plan, problem) : own;
}

export const probeSeconds = (plan: Estimated) => stepSeconds(plan, plan.problem, PROBED_PASSES);

/** In the sine basis, so many states are taken back to the nodes for the pictures. */
const TRANSFORMS = 5;

export function secondsOf(plan: LinePlan): number {
  const { problem, steps, layout, againstRun, hasOwnError } = plan;
  const isKnown = !againstRun && (layout.hasModes || hasOwnError || plan.skipsReference);
  const solutions = (plan.inModes ? TRANSFORMS : 0) + Number(!isKnown);
  const stepping = plan.inModes ? modalSeconds(plan, problem) : steps * stepSeconds(plan, problem);
  const levels = layout.refinement && !againstRun ? 1 + plan.refinements : 0;
  const probes = { off: 0, corrections: 1, "critical-step": 1 + SEARCH_PROBES }[plan.probe];
  return (
    stepping +
    estimateSeconds({ complexOps: 100 * traitsOf(problem).size }) +
    (solutions && solutions * solutionSeconds(problem)) +
    sum(range(levels, (k) => levelSeconds(plan, k))) +
    probes * probeSeconds(plan)
  );
}
