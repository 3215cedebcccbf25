import { oneOf } from "../core/format";
import { isObject } from "../core/json";
import { Late } from "../core/late";
import { LIMITS } from "../core/limits";
import { RecentCache } from "../core/memo";
import { Refusal, unlessRefused } from "../core/refusal";
import { Registry, type Spec } from "../core/registry";
import { declaredSweeps, DEFAULT_NODES, SDC } from "./catalogue/deferred-corrections";
import { classicalRungeKutta, explicitEuler, implicitEuler } from "./catalogue/first-methods";
import { legendreFamilies } from "./catalogue/legendre-families";
import {
  abilitiesOf,
  has,
  kindsWith,
  needsDirections,
  type Ability,
  type MethodWith,
  type Kind,
  type Method,
  type MethodEntry,
} from "./method";

/** The methods of the site's first picture. Their coefficients are exact, and have no faults to find. */
export const OPENING_METHODS = [
  ...legendreFamilies.filter(({ id }) => id === "gauss" || id === "radau-iia"),
  explicitEuler,
  classicalRungeKutta,
  implicitEuler,
];

/** Importing `catalogue/index.ts` completes it. */
export const methods = new Registry<MethodEntry>("method", OPENING_METHODS, { isPartial: true });

const built = new RecentCache<Method>(24);

/** Equal specs give the same object, so that what is derived from it can be remembered. */
export function methodOf(spec: Spec): Method {
  return built.get(spec, () => {
    const { entry, values } = methods.resolve(spec);
    return entry.build(values);
  });
}

export function kindOf(spec: Spec): Kind {
  const { entry, values } = methods.resolve(spec);
  return typeof entry.kind === "function"
    ? entry.kind(values as never)
    : (entry.kind ?? "runge-kutta");
}

/** Whether its kind has the ability. Builds nothing and never refuses: a wrong spec can do nothing. */
export function can(spec: unknown, ability: Ability): boolean {
  const kind = isObject(spec) && unlessRefused(() => kindOf(spec));
  return !!kind && ability in abilitiesOf({ kind });
}

/** The method, or a refusal that names the kinds which have the ability. */
export function methodWith<A extends Ability>(spec: Spec, ability: A): MethodWith<A> {
  const method = methodOf(spec);
  if (has(method, ability)) return method;
  const wanted = oneOf(kindsWith(ability).map((kind) => abilitiesOf({ kind }).name));
  throw new Refusal("not-applicable", `This needs ${wanted}, not ${abilitiesOf(method).name}.`);
}

export const textStages = new Late<(spec: Spec) => number>();

/** The number of stages as far as a spec shows it, for limits that must refuse at once. */
export function declaredStages(spec: Spec): number {
  const { id, kind, method = { s: DEFAULT_NODES }, s, A, C, gamma, c, text } = spec;
  if (kind === SDC)
    return declaredSweeps(spec) * (isObject(method) ? declaredStages({ ...method, kind: "" }) : 1);
  if (typeof text === "string") return textStages.code(spec);
  const rows = id === "collocation" ? c : (A ?? C ?? gamma);
  return typeof s === "number" ? s : Array.isArray(rows) ? rows.length : 1;
}

/** The families whose many stages take seconds to build. Their A is full. */
const SLOW_FAMILIES = /^(gauss|radau|lobatto|collocation)/;

/** Whether it belongs to another family with any number of stages. Those have a triangular A. */
export const isTriangularFamily = ({ id, s }: Spec) =>
  s !== undefined && !SLOW_FAMILIES.test(`${id}`);

/** Nothing for a method that is wrong or slow to build: a default must neither refuse nor wait. */
export function methodIfQuick(spec: unknown): Method | undefined {
  if (!isObject(spec)) return undefined;
  return unlessRefused(() => {
    const isLarge = declaredStages(spec) > LIMITS.splittingStages;
    return isLarge && SLOW_FAMILIES.test(methods.resolve(spec).entry.id)
      ? undefined
      : methodOf(spec);
  });
}

/** Whether it is an additive method that is no IMEX pair: it has more parts, or two implicit ones. */
export const hasDirections = (spec: Spec) => can(spec, "parts") && needsDirections(methodOf(spec));
