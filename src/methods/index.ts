import { RecentCache } from "../core/memo";
import { Registry, type Spec } from "../core/registry";
import { explicitMethods } from "./catalogue/explicit";
import { legendreFamilies } from "./catalogue/legendre-families";
import type { Method, MethodEntry } from "./method";
import { typedRungeKutta } from "./typed-runge-kutta";

export const methods = new Registry<MethodEntry>("method", [
  ...legendreFamilies,
  ...explicitMethods,
  typedRungeKutta,
]);

const built = new RecentCache<Method>(24);

/** Equal specs give the same object, so that what is derived from it can be remembered. */
export function methodOf(spec: Spec): Method {
  return built.get(spec, () => {
    const { entry, values } = methods.resolve(spec);
    return entry.build(values);
  });
}

/** The number of stages as far as a spec shows it, for limits that must refuse at once. */
export function declaredStages({ s, A }: Spec): number {
  return typeof s === "number" ? s : Array.isArray(A) ? A.length : 1;
}
