import { formatNumber } from "../../../core/format";
import { isGiven, isSameJson, without, type JsonObject } from "../../../core/json";
import { Refusal, unlessRefused } from "../../../core/refusal";
import type { Spec } from "../../../core/registry";
import { clamp } from "../../../math/clamp";
import { problemOf, traitsOf } from "../../../problems";
import { hasOperator } from "../../common/operator";
import { stepsFor } from "../../run/step-params";
import { readConfig, studyOf } from "../config/config";
import { setUp } from "../results";

interface Carried {
  draft: JsonObject;
  /** What the user must be told. */
  reason?: string;
}

/** A run calls its system a problem, and the other studies an operator. */
const keyOf = (draft: JsonObject) =>
  ["problem", "operator"].find((key) => key in studyOf(draft.study).params);

/** With its defaults filled in, unless it is mistyped. */
export function systemIn(draft: JsonObject): Spec {
  const key = keyOf(draft)!;
  const read = () => studyOf(draft.study).params[key].read(draft[key], key, draft);
  return (unlessRefused(read) ?? draft[key]) as Spec;
}

function hasDefault(draft: JsonObject, key: string): boolean {
  const read = (raw: unknown) =>
    unlessRefused(() => studyOf(draft.study).params[key].read(raw, key, draft));
  return isSameJson(read(draft[key]), read(undefined));
}

/** Why the study would refuse the draft, if it would. Without `isSetUp` nothing is built. */
export function refusalOf(draft: JsonObject, isSetUp = false): string | undefined {
  try {
    const { study, config } = readConfig({ ...draft, sweep: undefined, compare: undefined });
    study.seconds(config);
    if (isSetUp) study.setup(config);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.message;
    throw thrown;
  }
}

/** The step on screen. An adaptive run and a steady problem have none. */
function stepIn(draft: JsonObject): number | undefined {
  return unlessRefused(() => {
    const { config } = readConfig(draft);
    if (isGiven(config.dt)) return config.dt as number;
    if (isGiven(config.rtol)) return undefined;
    const problem = config.problem as Spec;
    if (traitsOf(problem).courantKey) return problemOf(problem, 1).interval[1];
    return traitsOf(problem).duration / (config.steps as number) || undefined;
  });
}

/** A choice of steps suits one problem, and goes with it. */
function withSystem(draft: JsonObject, system: Spec): JsonObject {
  if (isSameJson(system, systemIn(draft))) return draft;
  const kept = Object.entries(draft).filter(([key]) => !["steps", "dt"].includes(key));
  return { ...Object.fromEntries(kept), [keyOf(draft)!]: system };
}

function withStep(draft: JsonObject, dt: number): JsonObject {
  const displaced = studyOf(draft.study).params.dt.displaces ?? [];
  return {
    ...Object.fromEntries(Object.entries(draft).filter(([key]) => !displaced.includes(key))),
    // Left out, it might make way for the step.
    [keyOf(draft)!]: systemIn(draft),
    dt,
  };
}

/** So many steps make a few percent of growth in each plain to see. */
const TELLING_STEPS = 200;

/**
 * Near the step limit, a run shows which side the step is on only if it starts with every mode and
 * lasts. This is for the problems that have no start and no interval of their own.
 */
export function testingTheLimit(draft: JsonObject, source: JsonObject): Carried {
  const [problem, dt] = [systemIn(draft), draft.dt as number];
  if (keyOf(draft) !== "problem" || !("start" in problem && "tEnd" in problem)) return { draft };
  const limit = unlessRefused(() =>
    studyOf(source.study).figures.dtSafe?.compute(setUp(readConfig(source).config).subject),
  );
  if (typeof limit !== "number" || dt < limit / 2) return { draft };
  const most = systemIn(source).tEnd === undefined ? 2 * TELLING_STEPS : Infinity;
  const steps = clamp(stepsFor(problem.tEnd as number, dt), TELLING_STEPS, most);
  const tEnd = Number((steps * dt).toPrecision(12));
  const [rough, longer] = [{ start: "rough" }, {}].map((start) => ({
    ...draft,
    problem: { ...problem, tEnd, ...start },
  }));
  const reason = (how: string) =>
    `To show whether this step is stable, the run ${how} ${steps} steps.`;
  if (!refusalOf(rough)) return { draft: rough, reason: reason("starts rough and takes") };
  return refusalOf(longer) ? { draft } : { draft: longer, reason: reason("takes") };
}

/** The draft that holds the user's system. One that could not take it, and shows its default, does not. */
function sourceAmong(earlier: JsonObject[]): JsonObject | undefined {
  return earlier.filter(keyOf).reduceRight<JsonObject | undefined>((source, draft) => {
    const isStandIn =
      source &&
      !hasDefault(source, keyOf(source)!) &&
      hasDefault(draft, keyOf(draft)!) &&
      refusalOf(withSystem(draft, systemIn(source)));
    return isStandIn ? source : draft;
  }, undefined);
}

/** The draft with the system and the step of the earlier ones, or with the reason why not. */
export function withCarriedSystem(draft: JsonObject, earlier: JsonObject[]): Carried {
  const source = sourceAmong(earlier);
  if (!source || !keyOf(draft)) return { draft };
  const system = systemIn(source);
  const carried = withSystem(draft, system);
  const refusal = refusalOf(carried);
  if (!hasOperator({ operator: system })) return { draft: refusal ? draft : carried };
  if (refusal && !isSameJson(system, systemIn(draft))) {
    // Nobody misses a problem that they did not choose.
    if (hasDefault(source, keyOf(source)!)) return { draft };
    // An older problem of this study would pass for a new choice, and be carried on instead.
    const standIn = withSystem(draft, systemIn(without(draft, [keyOf(draft)!])));
    const reason = `Your problem is kept for the studies that take it. ${refusal}`;
    return { draft: refusalOf(standIn) ? draft : standIn, reason };
  }

  const [dt, own] = [stepIn(source), stepIn(carried)];
  if (dt === undefined) return { draft: carried };
  const isSame = own !== undefined && Math.abs(own / dt - 1) < 1e-9;
  if (isSame && isGiven(carried.steps ?? carried.dt)) return { draft: carried };
  // A step that nobody chose does not take the place of step-size control. But with a typed PDE the
  // step is what was being studied, and a user's 0.01 cannot be told from the default.
  if (own === undefined && hasDefault(source, "dt") && system.id !== "typed-pde")
    return { draft: carried };
  const stepped = withStep(carried, Number(dt.toPrecision(12)));
  const stepRefusal = refusalOf(stepped);
  if (!stepRefusal) return testingTheLimit(stepped, source);
  if (isSame) return { draft: carried };
  return { draft: carried, reason: `The step is not h = ${formatNumber(dt)} here. ${stepRefusal}` };
}
