import { formatNumber } from "../../core/format";
import { Refusal } from "../../core/refusal";
import { legendreIntegrals, legendreValues } from "../../math/precise/legendre";
import { Precise } from "../../math/precise/precise";
import {
  dot,
  solve,
  times,
  transpose,
  type PreciseVector,
} from "../../math/precise/precise-matrix";
import { range } from "../../math/sequences";
import type { RungeKutta } from "../kinds/runge-kutta";
import {
  lastResult,
  meetConditions,
  TYPICAL_RATIO,
  type Condition,
  type Predictor,
  type PredictorEntry,
} from "./predictor";

const { ZERO } = Precise;
const powers = (x: PreciseVector, k: number) => x.map((entry) => entry.pow(k));

/** The new step's nodes, in units of the old step and from its start. */
const newNodes = ({ c }: RungeKutta, r: Precise) => c.map((node) => node.mul(r).add(1));

function requireDistinctNodes({ c }: RungeKutta, name: string): void {
  for (const [j, node] of c.entries()) {
    const i = c.findIndex((other) => other.equals(node));
    if (i === j) continue;
    const message = `${name} needs distinct nodes, but stages ${i + 1} and ${j + 1} both have c = ${formatNumber(node.value)}. The starter y1 works for every method.`;
    throw new Refusal("not-applicable", message, { row: j + 1 });
  }
}

/**
 * Exactness for `count` polynomials, whose values, or else whose slopes, are read at the old
 * nodes. Legendre's stand for the monomials, which would lose digits. A null node is not read.
 */
function polynomialConditions(
  reads: "stages" | "slopes",
  nodes: readonly (Precise | null)[],
  x: PreciseVector,
  count: number,
): Condition[] {
  const old = nodes.map((t) => t && legendreValues(count, t));
  const next = x.map((t) => {
    const values = legendreValues(count, t);
    return reads === "stages" ? values : legendreIntegrals(values, t);
  });
  return range(count, (k) => ({
    given: old.map((values) => values?.[k] ?? ZERO),
    wanted: next.map((values) => values[k]),
  }));
}

/** The new stages when y′ = tᵏ and y₀ = 0. */
function quadratureCondition(method: RungeKutta, r: Precise, k: number): Precise[] {
  const result = dot(method.b, powers(method.c, k));
  return times(method.A, powers(newNodes(method, r), k)).map((x) => x.mul(r).add(result));
}

/** The polynomial through the old stages, in Lagrange's form. A null node is not read. */
function extrapolating(method: RungeKutta, nodes: readonly (Precise | null)[]): Predictor {
  const gapsFrom = (x: Precise) => nodes.map((t) => t && x.sub(t));
  const productBut = (gaps: (Precise | null)[], j: number) =>
    gaps.reduce<Precise>((total, gap, k) => (gap && k !== j ? total.mul(gap) : total), Precise.ONE);
  const scales = nodes.map((t, j) => (t ? Precise.ONE.div(productBut(gapsFrom(t), j)) : ZERO));
  const weightsAt = (x: Precise) => {
    const gaps = gapsFrom(x);
    return scales.map((scale, j) => scale.mul(productBut(gaps, j)).snapped());
  };
  return { method, reads: "stages", weights: (r) => newNodes(method, r).map(weightsAt) };
}

/** The integral of the polynomial through the old slopes. */
function integrating(method: RungeKutta): Predictor {
  const { c } = method;
  const conditions = (r: Precise) =>
    polynomialConditions("slopes", [null, ...c], newNodes(method, r), c.length);
  return { method, reads: "slopes", weights: (r) => meetConditions(conditions(r)).weights };
}

/** Exact for s polynomials, with the weight of y₀ or f(y₀) spent on one further condition. */
function withFurtherCondition(
  method: RungeKutta,
  reads: "stages" | "slopes",
  further: { given: PreciseVector; wanted: (r: Precise) => PreciseVector },
  whyNot: string,
): Predictor {
  const { c } = method;
  const solved = (r: Precise) =>
    meetConditions([
      ...polynomialConditions(reads, [ZERO, ...c], newNodes(method, r), c.length),
      { given: [ZERO, ...further.given], wanted: further.wanted(r) },
    ]);
  if (solved(TYPICAL_RATIO).rank <= c.length) throw new Refusal("not-applicable", whyNot);
  return { method, reads, weights: (r) => solved(r).weights };
}

function starter(
  id: string,
  name: string,
  summary: string,
  build: (method: RungeKutta) => Predictor,
): PredictorEntry {
  return {
    id,
    name,
    summary,
    kind: "runge-kutta",
    group: "Starters of Runge–Kutta methods",
    source: "González-Pinto, Montijano and Pérez-Rodríguez",
    params: {},
    build(method: RungeKutta) {
      if (id !== "y1") requireDistinctNodes(method, name);
      return build(method);
    },
  };
}

export const starters = [
  starter("y1", "y1", "Every stage starts from the last result.", lastResult),
  starter("l1", "L1", "Extrapolates the polynomial through the old stages.", (method) =>
    extrapolating(method, [null, ...method.c]),
  ),
  starter("l0", "L0", "Extrapolates the polynomial through y₀ and the old stages.", (method) =>
    // y₀ takes the place of a stage with the node 0.
    extrapolating(method, [ZERO, ...method.c.map((t) => (t.isZero() ? null : t))]),
  ),
  starter(
    "mi",
    "MI",
    "Combines y₀ and the old stages for the highest nonstiff order.",
    (method) => {
      const k = method.c.length - 1;
      const given = times(method.A, powers(method.c, k));
      return withFurtherCondition(
        method,
        "stages",
        { given, wanted: (r) => quadratureCondition(method, r, k) },
        "MI does not exist for this method: y₀ tells nothing that the stages do not, as when the first stage is explicit. Try L1 or MII3.",
      );
    },
  ),
  starter(
    "mii1",
    "MII1",
    "Combines f(y₀) and the old slopes for the highest nonstiff order.",
    (method) => {
      const s = method.c.length;
      return withFurtherCondition(
        method,
        "slopes",
        { given: powers(method.c, s), wanted: (r) => quadratureCondition(method, r, s) },
        "MII1 does not exist for this method: with a node at 0, f(y₀) cannot raise the order. Try MI or MII3.",
      );
    },
  ),
  starter(
    "mii2",
    "MII2",
    "Combines f(y₀) and the old slopes for the highest order at z = ∞.",
    (method) => {
      const k = method.c.length + 1;
      const slopes = solve(method.A, transpose([powers(method.c, k)]));
      if (!slopes) {
        throw new Refusal("not-applicable", "MII2 needs an invertible A. Try L0 or MII3.");
      }
      return withFurtherCondition(
        method,
        "slopes",
        { given: slopes.flat(), wanted: (r) => powers(newNodes(method, r), k) },
        "MII2 does not exist for this method: f(y₀) cannot raise the order at z = ∞. Try L0 or MII3.",
      );
    },
  ),
  starter("mii3", "MII3", "Integrates the polynomial through the old slopes.", integrating),
];
