import { formatCount } from "../../../core/format";
import { LIMITS, requireWithin } from "../../../core/limits";
import { RecentCache } from "../../../core/memo";
import { readParams } from "../../../core/params";
import { Refusal } from "../../../core/refusal";
import { methodOf } from "../../../methods";
import type { LineScheme } from "../../../methods/lines/line-scheme";
import { lineScheme, passParams } from "../../../methods/lines/to-line-scheme";
import { traitsOf } from "../../../problems";
import type { Layout } from "../../../problems/directions";
import { backValuesOf } from "../../../solvers/lines";
import { implicitParts } from "../../../solvers/lines/fractional-stepper";
import { hasClosedForm } from "../../../solvers/lines/modal-run";
import type { RunConfig } from "../params";
import { requireSteps, traitsWith } from "../requirements";
import { levelSeconds, lineSolvesOf, probeSeconds, stagesOf } from "./cost";
import { refined, type LinePlan } from "./subject";

function requireFit(scheme: LineScheme, { rest }: Layout): void {
  if (scheme.form !== "fractional") return;
  implicitParts(scheme);
  if (!rest || scheme.parts.length > scheme.directions) return;
  const message = `This method has a part for each direction, but none for the problem's ${rest}. Add an explicit last part, take douglas, or choose the problem heat.`;
  throw new Refusal("not-applicable", message);
}

/** The unknowns of a batch whose solve outlasts its messages, and of all solves that repay a worker's start. */
const LEAST = { batch: 15_000, solved: 1e7 };

/** The batches of a direction, one for each worker, and why there are fewer than were asked for. */
function batchesOf(
  size: number,
  solves: number,
  { isWide, isVarying }: Layout,
  workers: number,
): Pick<LinePlan, "batches" | "whyFewer"> {
  const atMost = (most: number, why: string) =>
    most < workers
      ? { batches: Math.max(1, Math.floor(most)), whyFewer: why }
      : { batches: workers };
  if (isVarying) return atMost(1, "the lines change in every stage");
  // Their solves are a third of a step at most, and sending them costs as much.
  if (!isWide) return atMost(1, "these lines are solved as fast as they are sent");
  return size * solves < LEAST.solved
    ? atMost(1, "the run is too short to make up for starting them")
    : atMost(size / LEAST.batch, `each needs ${formatCount(LEAST.batch)} unknowns to save time`);
}

/** What is done unasked beside a run should not hold up a slider. */
const QUICK_SECONDS = 0.3;
const USUAL_REFINEMENTS = 2;

function quickRefinements(plan: Parameters<typeof levelSeconds>[0]): number {
  let [count, seconds] = [0, levelSeconds(plan, 1)];
  while (count < USUAL_REFINEMENTS && seconds <= QUICK_SECONDS)
    seconds += levelSeconds(plan, ++count + 1);
  return count;
}

/** The same object each time, so that its step bound is searched once. */
const schemes = new RecentCache<LineScheme>(4);

/** Refuses a method and a problem that do not fit. */
export function planOf(config: RunConfig): LinePlan {
  const { problem, steps, passes, schedule, cycle, probe = "auto", refinements = "auto" } = config;
  const layout = traitsWith("directions", problem).layout!;
  const keys = readParams(passParams, { passes, schedule, cycle }, "");
  const schemeKey = [config.method, layout.directions, keys];
  const scheme = schemes.get(schemeKey, () =>
    lineScheme(methodOf(config.method), layout.directions, keys),
  );
  const options = {
    sharing: config.sourceSharing ?? "balanced",
    tolerance: config.passTolerance ?? 0,
  };
  requireFit(scheme, layout);
  requireSteps(backValuesOf(scheme), steps);
  const { size } = traitsOf(problem);
  requireWithin(LIMITS.stageUnknowns, stagesOf(scheme) * size, "stage unknowns");

  const againstRun = config.reference === "run";
  const inModes = config.route === "modes";
  const plan = {
    problem,
    steps,
    scheme,
    options,
    passKeys: keys,
    methodKey: JSON.stringify([schemeKey, options]),
    layout,
    againstRun,
    skipsReference: config.reference === "none",
    hasOwnError: !!layout.hasDoubleMesh && !againstRun,
    inModes,
    ...batchesOf(size, steps * lineSolvesOf(scheme), layout, inModes ? 1 : config.workers),
  };
  if (inModes && !(layout.hasModes && hasClosedForm(plan))) {
    const message = `The sine basis serves the problem heat, with a one-step method and a fixed number of passes. Set route to "lines".`;
    throw new Refusal("not-applicable", message);
  }

  let finer = 0;
  if (layout.refinement && !againstRun) {
    finer = refinements === "auto" ? quickRefinements(plan) : refinements;
    const finest = refined(problem, layout, 2 ** (finer + Number(plan.hasOwnError)));
    requireWithin(LIMITS.stageUnknowns, traitsOf(finest).size, "unknowns on its finest mesh");
  }
  const quickProbe = probeSeconds(plan) <= QUICK_SECONDS ? "corrections" : "off";
  return {
    ...plan,
    refinements: finer,
    probe: !("passes" in scheme) ? "off" : probe === "auto" ? quickProbe : probe,
  };
}
