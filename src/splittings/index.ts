import { oneOf } from "../core/format";
import { LIMITS, requireWithin } from "../core/limits";
import { perObject, RecentCache } from "../core/memo";
import { Refusal } from "../core/refusal";
import { Registry, type Spec } from "../core/registry";
import { declaredStages, methodOfKind } from "../methods";
import { crout } from "./crout";
import { pdirk } from "./pdirk";
import { SPLIT_KINDS, type SplitMethod, type Splitting, type SplittingEntry } from "./splitting";
import { tq } from "./tq";

export const splittings = new Registry<SplittingEntry>("splitting", [crout, pdirk, tq]);

/** For each splitting that does not exist for the method, the reason. */
export const obstaclesFor = perObject((method: SplitMethod): Record<string, string> => {
  const reasons = splittings.entries.map((entry) => [entry.id, entry.obstacle(method)]);
  return Object.fromEntries(reasons.filter(([, reason]) => reason !== null));
});

export function requireSplittable(method: Spec): void {
  requireWithin(LIMITS.splittingStages, declaredStages(method), "stages to split");
}

const built = new RecentCache<Splitting>(24);

export function splittingOf(methodSpec: Spec, spec: Spec): Splitting {
  return built.get([methodSpec, spec], () => {
    requireSplittable(methodSpec);
    const method = methodOfKind(methodSpec, SPLIT_KINDS);
    const { entry, values } = splittings.resolve(spec);
    const obstacle = entry.obstacle(method);
    if (obstacle === null) return entry.build(method, values);
    const others = splittings.entries.filter(({ id }) => !(id in obstaclesFor(method)));
    const advice =
      others.length > 0
        ? `For this method use ${oneOf(others.map(({ id }) => id))}.`
        : "Use a method with an invertible A, such as radau-iia, gauss or lobatto-iiic.";
    const message = `The splitting ${entry.id} does not exist for this method: ${obstacle}. ${advice}`;
    throw new Refusal("not-applicable", message);
  });
}
