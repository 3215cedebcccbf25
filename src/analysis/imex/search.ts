import { refineMaximum, scanMaximum } from "../../math/maximise";
import { bisect } from "../../math/polynomial/real-roots";
import { logspace } from "../../math/sequences";
import type { LinearTest } from "./amplification/amplification";

/** A picture must follow a slider, and a figure must have its digits right. */
export type Detail = "picture" | "figure";

/** The least value over the increasing points `xs`; for a figure, also between them. */
export function least(f: (x: number) => number, xs: readonly number[], detail: Detail): number {
  if (detail === "figure") return -scanMaximum((x) => -f(x), xs).value;
  return xs.reduce((lowest, x) => Math.min(lowest, f(x)), Infinity);
}

/** The sizes of μ at which a ray is tested, from next to the origin to next to infinity. */
export function rayRadii({ form }: LinearTest, detail: Detail): number[] {
  const [inner, outer] = detail === "figure" ? [161, 17] : [49, 4];
  return [
    ...logspace(2e-6, 2e-2, outer).slice(0, -1),
    ...logspace(2e-2, 2e2, inner),
    ...logspace(2e2, 2e6, outer).slice(1),
    // There the roots of a multistep scheme may merge, and rounding would decide.
    ...(form === "recurrence" ? [] : [1e12]),
  ];
}

/** Whether a condition holds at a point t of a path. */
type Condition = (t: number) => boolean;

/** A family of conditions, with its members at the increasing parameters `samples`. */
export interface Conditions {
  at(parameter: number): Condition;
  samples: readonly number[];
  /** A faster way to the members at the samples. */
  holds?(sample: number, t: number): boolean;
}

/** A prime: a stride through the samples finds the binding one after few bisections. */
const STRIDE = 7919;

/**
 * A t in [0, top] at which all conditions hold and past which one fails, or `top`. Only a
 * condition that fails at the best t so far is bisected. For a figure the binding one is then
 * sought between its neighbours.
 */
export function firstFailure(conditions: Conditions, top: number, detail: Detail): number {
  const { at, samples } = conditions;
  const width = top * (detail === "figure" ? 1e-12 : 1e-3);
  const members: Condition[] = [];
  const holds = conditions.holds ?? ((j, t) => (members[j] ??= at(samples[j]))(t));
  const count = samples.length;
  let [best, binding] = [top, -1];
  for (let j = 0, passed = 0; passed < count && best > 0; j = (j + STRIDE) % count) {
    if (holds(j, best)) passed++;
    else [best, binding, passed] = [bisect((t) => holds(j, t), 0, best, width), j, 1];
  }
  if (detail === "picture" || binding < 0 || best === 0 || count === 1) return best;
  // Room above the best t keeps the function that is refined from being flat.
  const roof = Math.min(top, 1.1 * best + 0.01 * top);
  const reach = (parameter: number) => -bisect(at(parameter), 0, roof, width);
  const [low, high] = [Math.max(binding - 1, 0), Math.min(binding + 1, count - 1)];
  return Math.min(best, -refineMaximum(reach, samples[low], samples[high]).value);
}
