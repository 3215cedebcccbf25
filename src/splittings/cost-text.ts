import { formatNumber, plural } from "../core/format";
import type { SplittingCost } from "./splitting";

/** A condition below this costs less than a digit, and is not worth a sentence. */
const HARMLESS_CONDITION = 10;

/** The cost in a sentence or two. */
export function costText(cost: SplittingCost): string {
  if (cost.solves === 0) return "It needs no factorisation and no solve with J.";
  const factorisations = [
    ...(cost.realFactorisations ? [plural(cost.realFactorisations, "real factorisation")] : []),
    ...(cost.complexFactorisations
      ? [plural(cost.complexFactorisations, "complex factorisation")]
      : []),
  ].join(" and ");
  const together = cost.solves > 1 ? `, ${cost.atOnce} at a time` : "";
  const work = `${factorisations}; ${plural(cost.solves, "solve")} an iteration${together}.`;
  return cost.condition < HARMLESS_CONDITION
    ? work
    : `${work} Its transformation has condition ${formatNumber(cost.condition, 2)}.`;
}
