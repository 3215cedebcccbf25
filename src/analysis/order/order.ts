import { perObject } from "../../core/memo";
import { sum } from "../../math/sequences";
import type { Additive } from "../../methods/kinds/additive";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import { asMeant, partsAsMeant } from "../digits/as-meant";
import { orderResiduals, sampledResiduals, samplesOf, type Part } from "./order-conditions";
import { allTrees, singleVerdict, verdictOfParts, type OrderVerdict } from "./order-search";
import { simplifyingConditions } from "./simplifying-conditions";
import { sweptVerdict } from "./swept-order";

export { orderResiduals, verdictOfParts, type Part };

/** Limits for the error norm: on the trees of its order, and on trees × stages². */
const MOST_TREES_IN_NORM = 15_000;
const MOST_WORK_IN_NORM = 2e7;

export const orderVerdict = perObject((method: RungeKutta): OrderVerdict => {
  const { sweeps } = method;
  return sweeps
    ? sweptVerdict(method, sweeps, singleVerdict(sweeps.base))
    : singleVerdict(asMeant(method));
});

export const embeddedVerdict = perObject((method: RungeKutta) => {
  const { A, bEmbedded } = asMeant(method);
  return bEmbedded ? singleVerdict({ A, b: bEmbedded }) : null;
});

/** From the trees with one colour for each part (Araújo, Murua and Sanz-Serna 1997). */
export const additiveVerdict = perObject(({ parts }: Additive) =>
  verdictOfParts(partsAsMeant(parts)),
);

export const methodOrder = (method: RungeKutta) => orderVerdict(method).order;
export const embeddedOrder = (method: RungeKutta) => embeddedVerdict(method)?.order ?? null;
export const additiveOrder = (method: Additive) => additiveVerdict(method).order;

/** The largest q with both B(q) and C(q). */
export const stageOrder = perObject((method: RungeKutta) => {
  const meant = asMeant(method);
  return simplifyingConditions(meant, meant.c).C;
});

/** The 2-norm of (Φ(t) − 1/γ(t))/σ(t) over the trees one above the order; null if too many. */
export function errorNorm(
  parts: readonly Part[],
  order: number,
  forest = allTrees(parts.length),
): number | null {
  const count = forest.count(order + 1);
  if (count > MOST_TREES_IN_NORM || count * parts[0].b.length ** 2 > MOST_WORK_IN_NORM) return null;
  const residual = sampledResiduals(samplesOf(parts)[0]);
  const errors = forest.trees(order + 1).map((t) => residual(t) / (t.density * t.symmetry));
  return Math.sqrt(sum(errors.map((error) => error * error)));
}
