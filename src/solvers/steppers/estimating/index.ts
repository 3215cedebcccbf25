import type { Workspace } from "../../../math/workspace";
import type { KindWith, MethodWith, OfKind } from "../../../methods/method";
import type { Problem } from "../../../problems/problem";
import type { AdaptiveCounters, EstimatingStepper, Tolerances } from "../../control/attempts";
import { kineticsSchemeOf, kineticsStepper, type KineticsScheme } from "./kinetics";
import { pairStepper } from "./pair";
import { imexSchemeOf, pairSchemeOf, type PairScheme } from "./pair-scheme";
import { radauStepper } from "./radau";
import type { RadauScheme } from "./radau-scheme";
import { rosenbrockSchemeOf, rosenbrockStepper, type RosenbrockScheme } from "./rosenbrock";

export type Scheme = RadauScheme | PairScheme | RosenbrockScheme | KineticsScheme;

const SCHEMES: {
  [K in KindWith<"adaptive">]: (method: OfKind<K>) => Exclude<Scheme, RadauScheme>;
} = {
  "runge-kutta": pairSchemeOf,
  additive: imexSchemeOf,
  rosenbrock: rosenbrockSchemeOf,
  qssa: kineticsSchemeOf,
  twostep: kineticsSchemeOf,
};

/** The method with its embedded estimate, or else with step doubling. */
export const schemeOf = (method: MethodWith<"adaptive">) => SCHEMES[method.kind](method as never);

export function estimatingStepper(
  problem: Problem,
  scheme: Scheme,
  tolerances: Tolerances,
  counters: AdaptiveCounters,
  space: Workspace,
): EstimatingStepper {
  if ("starter" in scheme) return radauStepper(problem, scheme, tolerances, counters, space);
  if ("kinetics" in scheme) return kineticsStepper(problem.small!, scheme, tolerances, counters);
  if ("groups" in scheme) return pairStepper(problem, scheme, tolerances, counters, space);
  return rosenbrockStepper(problem, scheme, tolerances, counters, space);
}
