import { oneOf } from "../core/format";
import { isObject, type JsonObject } from "../core/json";
import { LIMITS, requireWithin } from "../core/limits";
import { perObject, RecentCache } from "../core/memo";
import type { Initial, Param } from "../core/params";
import { Refusal } from "../core/refusal";
import { Registry, type Spec } from "../core/registry";
import { declaredStages, methodOfKind } from "../methods";
import { gaussSeidel, jacobi, picard } from "./classical";
import { crout } from "./crout";
import { custom, startingMatrix } from "./custom";
import { pdirk } from "./pdirk";
import { SPLIT_KINDS, type SplitMethod, type Splitting, type SplittingEntry } from "./splitting";
import { tq } from "./tq";

export const splittings = new Registry<SplittingEntry>("splitting", [
  crout,
  gaussSeidel,
  pdirk,
  jacobi,
  tq,
  picard,
  custom,
]);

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
    const advice = `For this method use ${oneOf(others.map(({ id }) => id))}.`;
    const message = `The splitting ${entry.id} does not exist for this method: ${obstacle}. ${advice}`;
    throw new Refusal("not-applicable", message);
  });
}

/** Writes out the B that `custom` starts from, so that the page can show it and a link holds it. */
function withStartingMatrix(raw: unknown, { method }: JsonObject): unknown {
  const spec = raw === custom.id ? { id: raw } : raw;
  if (!isObject(spec) || spec.id !== custom.id || (spec.B ?? null) !== null) return raw;
  if (!isObject(method)) return raw;
  try {
    requireSplittable(method);
    return { ...spec, B: startingMatrix(methodOfKind(method, SPLIT_KINDS)) };
  } catch (thrown) {
    // The method's own key reports what is wrong with it.
    if (thrown instanceof Refusal) return raw;
    throw thrown;
  }
}

/** The config key that picks a splitting for the `method` before it. */
export function splittingKey(initial: Initial<Spec>): Param<Spec> {
  const { read, control } = splittings.param("Splitting", initial);
  return {
    read: (raw, path, earlier) => read(withStartingMatrix(raw, earlier), path, earlier),
    control: (raw, path, earlier) => control(withStartingMatrix(raw, earlier), path, earlier),
  };
}
