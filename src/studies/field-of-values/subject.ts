import { once, perObject, RecentCache } from "../../core/memo";
import type { Solution } from "../../math/krylov/iteration";
import type { FieldConfig } from "./keys";
import { systemOf, type System } from "./system";

export const MOST_ITERATIONS = 400;

/** A bound on the relative residual of GMRES after k iterations. */
interface ResidualBound {
  at(k: number): number;
  rate: number;
  /** The problems for which it holds. */
  scope: string;
}

export interface FieldSubject extends System {
  config: FieldConfig;
  gmres(): Solution;
  /** The bound that would hold, were the operator one that the theory covers. */
  bound(): ResidualBound | null;
}

export const RIGHT_HAND_SIDES: Record<FieldConfig["rhs"], (place: number) => number> = {
  ones: () => 1,
  e1: (place) => Number(place === 0),
  rough: (place) => Math.sin((place + 1) ** 2),
};

/** An exact preconditioner has the rate 0, which rounding does not reach. */
const LEAST_RATE = 1e-10;
/** Closer to 1 than this, a rate is 1 with a rounding error. */
const MOST_RATE = 1 - 1e-9;

function boundOf(system: System): ResidualBound | null {
  const { guarantee, scope } = system;
  const rate = Math.max(guarantee.rate(), LEAST_RATE);
  if (rate < MOST_RATE)
    return { rate, scope, at: (k) => Math.min(1, guarantee.factor(k) * rate ** k) };
  if (system.isRough || !system.isCovered() || system.X.sketch().inner.some(({ re }) => re <= 0))
    return null;
  // The class has no bound, but this one matrix may (Elman 1982).
  const { value, residual } = system.fovLeft();
  const own = Math.sqrt(1 - Math.min(1, Math.max(0, value - residual) / system.norm()) ** 2);
  if (!(own < MOST_RATE)) return null;
  return { rate: own, scope: "this matrix alone", at: (k) => Math.max(own, LEAST_RATE) ** k };
}

const bounds = perObject(boundOf);
const solutions = perObject((_: System) => new RecentCache<Solution>(2));

export function subjectOf(config: FieldConfig): FieldSubject {
  const system = systemOf(config);
  const { rhs, tolerance } = config;
  const solve = () =>
    system.X.solve("gmres", RIGHT_HAND_SIDES[rhs], { tolerance, mostIterations: MOST_ITERATIONS });
  return {
    ...system,
    config,
    gmres: once(() => solutions(system).get([rhs, tolerance], solve)),
    bound: () => bounds(system),
  };
}

/** Null unless it is proven for this operator. */
export const provenBound = (subject: FieldSubject) =>
  subject.isCovered() ? subject.bound() : null;

export function conditionBoundOf({ isCovered, guarantee }: System): number | null {
  return isCovered() && guarantee.condition() < Infinity ? guarantee.condition() : null;
}

export function iterationsOf({ gmres }: FieldSubject): number | null {
  return gmres().status === "converged" ? gmres().residuals.length - 1 : null;
}

/** The first k at which the bound is below the tolerance. */
export function guaranteedIterations(subject: FieldSubject): number | null {
  const bound = provenBound(subject);
  if (!bound) return null;
  const { tolerance } = subject.config;
  let k = Math.max(1, Math.floor(Math.log(tolerance) / Math.log(bound.rate)));
  while (bound.at(k) > tolerance) k += Math.ceil(k / 1000);
  return k;
}
