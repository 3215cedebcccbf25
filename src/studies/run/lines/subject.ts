import { convergenceOf } from "../../../analysis/factorization/convergence";
import { stepBoundOf } from "../../../analysis/factorization/imaginary";
import type { Spec } from "../../../core/registry";
import type { Layout } from "../../../problems/directions";
import type { LineMethod } from "../../../solvers/lines";
import type { DoubleMesh } from "../../../solvers/lines/double-mesh";
import type { FixedPlan, Run } from "../subject";

export interface LinePlan extends FixedPlan, LineMethod {
  /** Equal for equal schemes with equal options. */
  methodKey: string;
  passKeys: Spec;
  layout: Layout;
  inModes: boolean;
  /** The shares into which the lines of a direction are cut. With one, no worker is acquired. */
  batches: number;
  /** Why they are fewer than `workers`, if they are. */
  whyFewer?: string;
  refinements: number;
  probe: "off" | "corrections" | "critical-step";
}

/** One mesh of a refinement. Its steps may fall short of the final time. */
export interface Level {
  problem: Spec;
  cells: number;
  steps: number;
  /** How much smaller its step is than that of the run itself. */
  ratio: number;
}

export interface LineRun extends Run<LinePlan> {
  /** The run's own mesh first. */
  levels?: (Level & { error: number | null })[];
  differences?: DoubleMesh["differences"];
  corrections?: number[];
  criticalStep?: number | null;
}

/** The problem on a mesh with `factor` times the cells a side. */
export function refined(problem: Spec, { refinement }: Layout, factor: number): Spec {
  const { key } = refinement!;
  return { ...problem, [key]: factor * (problem[key] as number) };
}

export function levelOf(plan: Pick<LinePlan, "problem" | "steps" | "layout">, k: number): Level {
  const { key, stepPower } = plan.layout.refinement!;
  const [problem, ratio] = [refined(plan.problem, plan.layout, 2 ** k), 2 ** (k * stepPower)];
  return { problem, cells: problem[key] as number, steps: Math.floor(ratio * plan.steps), ratio };
}

/** log₂ of each error over the next. */
export const ordersOf = ({ levels = [] }: LineRun) =>
  levels.slice(1).map(({ error }, k) => {
    const coarser = levels[k].error;
    return error && coarser ? Math.log2(coarser / error) : null;
  });

/** The step bound of the linear test, where advection sets it (van der Houwen and Sommeijer 2001, §3.3). */
export function predictedStepOf({ scheme, layout: { advection } }: LinePlan): number | null {
  if (!advection || !("passes" in scheme)) return null;
  const bound = stepBoundOf(convergenceOf(scheme)!);
  return bound && Number.isFinite(bound) ? bound / advection : null;
}
