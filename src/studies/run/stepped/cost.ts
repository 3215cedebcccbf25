import { rhoAt } from "../../../analysis/iteration/convergence";
import { estimateSeconds } from "../../../core/cost";
import { LIMITS, requireWithin } from "../../../core/limits";
import { perObject } from "../../../core/memo";
import { unlessRefused } from "../../../core/refusal";
import { complex, scale, type Complex } from "../../../math/complex";
import { logspace } from "../../../math/sequences";
import { can, declaredStages, methodIfQuick, methodOf } from "../../../methods";
import { isExplicit } from "../../../methods/kinds/runge-kutta";
import { backValuesOf, has, stageCount } from "../../../methods/method";
import { traitsOf } from "../../../problems";
import { solvers } from "../../../solvers";
import { pilsrk } from "../../../solvers/linear/pilsrk";
import type { NewtonSettings } from "../../../solvers/newton/newton-settings";
import { requireSplittable, splittingOf } from "../../../splittings";
import type { SplittingSymbol } from "../../../splittings/splitting";
import { methodSeconds } from "../../common/params";
import { outlineOf, referenceSeconds, sparsityOf } from "../cost";
import { takesWorkers } from "../earlier-keys";
import type { RunConfig } from "../params";
import { splitSpec } from "../solver-params";
import { kineticsPlan } from "./plan";

/** Newton's linear systems in a typical step. Those that are solved roughly count for less. */
const NEWTON_SOLVES = { exact: 6, rough: 2 };
/** The steps that cross an initial layer. */
const FINE_STEPS = 10_000;

function directSeconds(config: RunConfig): number {
  const { size, isNonlinear } = traitsOf(config.problem);
  const method = methodOf(config.method);
  const [s, k] = [stageCount(method), backValuesOf(method)];
  // A stage combines the earlier stages and the back values.
  requireWithin(LIMITS.stageUnknowns, (k > 1 ? k + 1 : s) * size, "stage unknowns");
  const steps = config.steps + (config.fineStart ? FINE_STEPS : 0);
  const solves = steps * s * (isNonlinear && has(method, "newton") ? NEWTON_SOLVES.exact : 1);
  const operations = {
    factorisations: isNonlinear ? steps : 1,
    solves,
    evaluations: solves + steps * s,
    calls: 4 * solves,
    flops: 4 * steps * s * (s + k) * size,
    // The amplification of each mode, and its pictures.
    complexOps: size * (4000 + 30 * k ** 3 + 10 * s ** 2),
  };
  const starts = config.startingValues === "exact" ? k - 1 : 0;
  return estimateSeconds(operations, sparsityOf(config.problem)) + referenceSeconds(config, starts);
}

const rateOver = (symbol: SplittingSymbol, points: readonly Complex[]) =>
  Math.max(0, ...points.map((z) => rhoAt(symbol, z) || 0));

const IMAGINARY_AXIS = [...logspace(0.1, 1000, 21), 1e8].map((y) => complex(0, y));

const worstRateOf = perObject((symbol: SplittingSymbol) => rateOver(symbol, IMAGINARY_AXIS));

/**
 * The splitting's rate on the problem, roughly. It is 0 unless the rate on the worst operator
 * `matters`, since looking at the problem would hold up a slider.
 */
function expectedRate(config: RunConfig, matters: (rate: number) => boolean): number {
  const built = unlessRefused(() => splittingOf(splitSpec(config.method), config.splitting));
  if (!built || built.blocks) return 0;
  const worst = worstRateOf(built.symbol);
  // An iteration that diverges quickly ends quickly, so a rate of 1 may cost more.
  const nearest = Math.min(1, worst);
  if (!matters(worst) && !matters(nearest)) return 0;
  const { courantKey, steps } = traitsOf(config.problem);
  // A Courant number fixes the step, however many are taken.
  const points = outlineOf(config.problem)?.map((z) =>
    scale(z, 1 / (courantKey ? steps : config.steps)),
  );
  return points ? rateOver(built.symbol, points) : nearest;
}

/** A splitting of more stages is slow to build, and is expected to take many iterations anyway. */
const QUICK_STAGES = 10;
/** Those of the power method that measures the rate. */
const MEASURING_ITERATIONS = 200;

function stagedSeconds(config: RunConfig): number {
  const { method, problem, steps } = config;
  const { entry, values } = solvers.resolve(config.solver);
  if (entry.usesSplitting) requireSplittable(method);
  const { size, isNonlinear, isSteady, isFlow, isSecondOrder: isWave } = traitsOf(problem);
  const quick = methodIfQuick(method);
  const stages =
    isSteady && !entry.usesSplitting ? 1 : quick ? stageCount(quick) : declaredStages(method);
  requireWithin(LIMITS.stageUnknowns, stages * size, "stage unknowns");
  const newton = config.newton as NewtonSettings | undefined;
  const isRough = entry.usesSplitting && entry !== pilsrk;
  const corrections =
    newton?.id === "fixed" ? newton.m : NEWTON_SOLVES[isRough ? "rough" : "exact"];
  const isInTurn = entry.isSequential && quick && has(quick, "tableau") && isExplicit(quick);
  const isNewton = isNonlinear && !isInTurn;
  const systems = Number(config.roughSolve) + steps * (isNewton ? corrections : 1);
  const work = {
    problem: traitsOf(problem),
    stages,
    size,
    steps,
    isWave,
    isFlow,
    systems,
    builds: isNewton ? steps : 1,
  };
  const measuring = config.measureRate && entry.usesSplitting ? MEASURING_ITERATIONS * stages : 0;
  const starts = quick ? backValuesOf(quick) - 1 : 0;
  const building = (entry.usesSplitting ? 2 : 1) * methodSeconds(method);
  const besides = building + referenceSeconds(config, starts);
  const system = { ...sparsityOf(problem), isCycled: config.blocks === "amg" };
  const isSent = config.workers > 1 && takesWorkers(traitsOf(problem));
  const secondsAt = (rate: number) => {
    const own = entry.operations({ ...work, rate }, values);
    const solves = (own.solves ?? 0) + measuring;
    // Each block is sent to its worker, unless this thread is the only one.
    const blocks = solves + (own.factorisations ?? 0);
    const sending = estimateSeconds(
      isInTurn || !isSent ? { calls: 3 * blocks + 40 * steps } : { messages: blocks },
    );
    return (
      besides + sending + estimateSeconds({ ...own, solves, evaluations: systems * stages }, system)
    );
  };
  const usual = secondsAt(0);
  if (usual > LIMITS.unaskedSeconds || stages > QUICK_STAGES || secondsAt(1) === usual)
    return usual;
  const tolerated = Math.min(3 * usual, LIMITS.unaskedSeconds);
  return secondsAt(expectedRate(config, (rate) => secondsAt(rate) > tolerated));
}

function kineticsSeconds(config: RunConfig): number {
  const { method, steps, problem } = kineticsPlan(config);
  const { size, entries } = traitsOf(problem);
  // Each stage takes an exponential for each species. The true values take a reference run.
  const complexOps = 10 * steps * stageCount(method) * size;
  const own = estimateSeconds({ complexOps, calls: 3 * steps, flops: 3e5 * entries });
  return own + referenceSeconds(config);
}

export function secondsOf(config: RunConfig): number {
  if (can(config.method, "kinetics")) return kineticsSeconds(config);
  return can(config.method, "stageSystem") ? stagedSeconds(config) : directSeconds(config);
}
