import { oneOf } from "../../core/format";
import { LIMITS, requireWithin } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import { declaredStages, kindOf, methodOfKind } from "../../methods";
import { KIND_NAMES } from "../../methods/method";
import { dimensionsOf, problems } from "../../problems";
import { stageSequence } from "../../solvers/additive-stepper";
import { requireSplittable, splittingOf } from "../../splittings";
import { methodSeconds } from "../shared-params";
import { isImex, type RunConfig } from "./params";
import { IMEX_KINDS, RUN_KINDS, type ImexScheme, type RunPlan } from "./subject";

function requireSplit(problem: Spec, { kind }: ImexScheme["method"]): void {
  const { entry } = problems.resolve(problem);
  if (entry.isSplit) return;
  const others = oneOf(problems.entries.filter(({ isSplit }) => isSplit).map(({ id }) => id));
  const message = `The problem ${entry.id} is not split into an explicit and an implicit part, as ${KIND_NAMES[kind]} needs. Choose the problem ${others}, or a Runge–Kutta method.`;
  throw new Refusal("not-applicable", message);
}

function requireSteps(k: number, steps: number): void {
  if (steps >= k) return;
  const message = `A ${k}-step method takes its first own step in step ${k}, so steps must be at least ${k}, not ${steps}.`;
  throw new Refusal("out-of-range", message);
}

/** Refuses a method and a problem that do not fit. Only coupled stages get a splitting. */
export function planOf(config: RunConfig): RunPlan {
  const { problem, steps, workers, measureRate, startingValues } = config;
  if (kindOf(config.method) === "qssa") {
    const message =
      "A QSSA method needs kinetics in the form y′ = P(y) − D(y) y, and no problem here has it. The imex study shows its linear test.";
    throw new Refusal("not-applicable", message);
  }
  const method = methodOfKind(config.method, RUN_KINDS);
  if (method.kind === "runge-kutta") {
    const splitting = splittingOf(config.method, config.splitting);
    if (splitting.blocks) {
      const message = "This splitting treats one block at a time. See it under Field of values.";
      throw new Refusal("not-applicable", message);
    }
    return { problem, steps, method, splitting, workers, measureRate };
  }
  if (method.kind === "additive") stageSequence(method);
  if (method.kind === "imex-multistep") requireSteps(method.a.length - 1, steps);
  requireSplit(problem, method);
  return { problem, steps, method, startingValues };
}

function imexSeconds({ method: spec, problem, steps }: RunConfig): number {
  const { size, bandwidth } = dimensionsOf(problem);
  const method = methodOfKind(spec, IMEX_KINDS);
  const isMultistep = method.kind === "imex-multistep";
  // The vectors that a stage combines: earlier stages, or back values.
  const kept = (method.kind === "additive" ? method.parts[0] : method).b.length;
  requireWithin(LIMITS.stageUnknowns, kept * size, "stage unknowns");
  const perStage = 2e-5 + size * (1e-8 * bandwidth + 4e-9 * kept);
  const perMode = isMultistep ? 3e-7 * kept ** 3 : 1e-7 * kept ** 2;
  const pictures = 4e-5 * size;
  return steps * (isMultistep ? 1 : kept) * perStage + size * perMode + pictures;
}

function iteratedSeconds({ method, problem, steps, measureRate }: RunConfig): number {
  requireSplittable(method);
  const [s, { size, bandwidth }] = [declaredStages(method), dimensionsOf(problem)];
  requireWithin(LIMITS.stageUnknowns, s * size, "stage unknowns");
  const iterations = 6 * s * steps + (measureRate ? 200 : 0);
  const perBlock = 1.5e-9 * size * bandwidth ** 2 + iterations * (1e-4 + 4e-9 * size * bandwidth);
  return 2 * methodSeconds(method) + s * perBlock;
}

export const secondsOf = (config: RunConfig) =>
  isImex(kindOf(config.method)) ? imexSeconds(config) : iteratedSeconds(config);
