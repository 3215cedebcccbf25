import type { Directional } from "../../problems/directions";
import type { Problem } from "../../problems/problem";
import { maxNorm } from "../../math/vectors";
import { asideStepper, backValuesOf, type LineMethod } from "./index";

/** As in van der Houwen and Sommeijer 2001, §5.1. */
export const PROBED_PASSES = 200;
/** Corrections below this share of the solution are rounding. */
const ROUNDING = 1e-13;

/** r(m), the largest entry of correction m, for the last stage of the method's first own step. */
export async function correctionsOf(
  { scheme, options }: LineMethod,
  problem: Problem & Directional,
  h: number,
): Promise<number[]> {
  const tolerance = ROUNDING * maxNorm(problem.initial);
  const iterated = { ...scheme, passes: PROBED_PASSES, triangularFactors: false };
  const advance = asideStepper(
    { scheme: iterated, options: { ...options, tolerance } },
    problem,
    h,
  );
  let step = await advance(problem.interval[0], problem.initial);
  for (let n = 1; n < backValuesOf(scheme); n++)
    step = await advance(problem.interval[0] + n * h, step.y);
  return step.convergence!.histories.at(-1)!;
}

/** log r(200)/r(100): −∞ if the passes reached rounding, and ∞ if they overflowed. */
export function lateGrowth(r: readonly number[]): number {
  if (r.length < PROBED_PASSES) return -Infinity;
  return Number.isFinite(r.at(-1)!) ? Math.log(r.at(-1)! / r[PROBED_PASSES / 2 - 1]) : Infinity;
}

const MOST_DOUBLINGS = 12;
const HALVINGS = 3;
/** The probes of a typical search. */
export const SEARCH_PROBES = 2 + HALVINGS;

/** The step at which r(200) overtakes r(100), searched from `start`. Null if none is found. */
export async function criticalStepOf(
  method: LineMethod,
  problem: Problem & Directional,
  start: number,
  onProbe: (count: number) => void,
): Promise<number | null> {
  let count = 0;
  const probe = async (h: number) => {
    onProbe(count++);
    return { h, growth: lateGrowth(await correctionsOf(method, problem, h)) };
  };
  let near = await probe(start);
  const grows = near.growth > 0;
  let far = near;
  while (far.growth > 0 === grows) {
    if (count > MOST_DOUBLINGS) return null;
    [near, far] = [far, await probe(far.h * (grows ? 0.5 : 2))];
  }
  for (let k = 0; k < HALVINGS; k++) {
    const middle = await probe(Math.sqrt(near.h * far.h));
    if (middle.growth > 0 === grows) near = middle;
    else far = middle;
  }
  const rise = near.growth - far.growth;
  return near.h + (far.h - near.h) * (Number.isFinite(rise) ? near.growth / rise : 0.5);
}
