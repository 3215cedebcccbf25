import { superscript } from "../../core/format";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import { range } from "../../math/sequences";
import { asMeant } from "../digits/as-meant";
import { methodOrder } from "./order";
import { sampledConditions, samplesOf } from "./order-conditions";
import { childrenOf, treesOfOrder, type Tree } from "./rooted-trees";

/** Up to here a vertex has at most one child that is no leaf, so its sum needs no brackets. */
const HIGHEST_ORDER = 4;

function factorsOf(tree: Tree): string[] {
  const inner = childrenOf(tree).filter((child) => child.trunk);
  const leaves = childrenOf(tree).length - inner.length;
  return [
    ...(leaves > 0 ? [`c${leaves > 1 ? superscript(leaves) : ""}`] : []),
    ...inner.flatMap((child) => ["A", ...factorsOf(child)]),
  ];
}

/** The residuals of the order conditions, by name, up to one order above the method's. */
export function nextConditions(method: RungeKutta): Record<string, number> {
  const { residual, holds } = sampledConditions(samplesOf([asMeant(method)]));
  const reached = methodOrder(method);
  const named = (order: number) =>
    treesOfOrder(order).map((tree) => [
      `order ${order} needs ${["Σ b", ...factorsOf(tree)].join(" ")} = ${order > 1 ? `1/${tree.density}` : 1}`,
      order <= reached || holds(tree) ? 0 : residual(tree),
    ]);
  return Object.fromEntries(
    range(Math.min(reached + 1, HIGHEST_ORDER), (k) => named(k + 1)).flat(),
  );
}
