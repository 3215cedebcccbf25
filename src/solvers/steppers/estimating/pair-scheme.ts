import { partsAsMeant } from "../../../analysis/digits/as-meant";
import {
  additiveOrder,
  embeddedOrder,
  methodOrder,
  verdictOfParts,
} from "../../../analysis/order/order";
import { regionOf } from "../../../analysis/stability/region";
import { LIMITS, requireWithin } from "../../../core/limits";
import { perObject } from "../../../core/memo";
import type { RealMatrix } from "../../../math/dense/complex-matrix";
import { exactMatrix, inverse, matrixValuesOf } from "../../../math/precise/precise-matrix";
import type { Additive } from "../../../methods/kinds/additive";
import { rungeKutta, tableauOf, type RungeKutta } from "../../../methods/kinds/runge-kutta";
import { directSolves, type Solves } from "../../linear/corrections";
import { stageSequence } from "../additive";
import { estimateOf, type Estimate } from "./estimate";

/** The stages from `from` up to `to`, which depend on each other and on earlier ones only. */
export interface StageGroup {
  from: number;
  to: number;
  /** Left out for an explicit stage. */
  implicit?: {
    A: RealMatrix;
    inverse: RealMatrix | null;
    solves: Solves;
  };
}

/** Any Runge–Kutta method or IMEX pair, with an embedded estimate or else step doubling. */
export interface PairScheme extends Estimate {
  /** Of an IMEX pair, the implicit part. */
  method: RungeKutta;
  /** Its error weights follow those of `method`. */
  explicitPart?: RungeKutta;
  groups: StageGroup[];
  /** If not 0, the estimate is unbounded on stiff components, and is divided by M − filter · hJ. */
  filter: number;
}

function implicitPart(A: RealMatrix): StageGroup["implicit"] {
  if (A.length === 1 && A[0][0] === 0) return undefined;
  requireWithin(LIMITS.splittingStages, A.length, "coupled stages for adaptive steps");
  const precise = exactMatrix(A);
  const inverted = inverse(precise);
  const values = inverted && matrixValuesOf(inverted);
  const spec = { kind: "runge-kutta", A: A as number[][], b: [...A.at(-1)!] };
  return {
    A,
    inverse: values?.flat().every((x) => Math.abs(x) < 1e6) ? values : null,
    solves: directSolves(precise, spec),
  };
}

function groupsOf(A: RealMatrix): StageGroup[] {
  const groups: StageGroup[] = [];
  for (let from = 0, to = 1; from < A.length; from = to++) {
    for (let i = from; i < to; i++) to = Math.max(to, A[i].findLastIndex(Boolean) + 1);
    const implicit = implicitPart(A.slice(from, to).map((row) => row.slice(from, to)));
    groups.push({ from, to, implicit });
  }
  return groups;
}

/** The filter is Shampine's; Hosea and Shampine (1996) use it for TR-BDF2. */
function filterOf(method: RungeKutta): number {
  const gamma = tableauOf(method).A.reduce((most, row, i) => Math.max(most, row[i]), 0);
  if (gamma === 0) return 0;
  const companion = { ...method, b: method.bEmbedded!, bEmbedded: undefined };
  return regionOf(companion).limit() > 1e6 && regionOf(method).limit() <= 1.001 ? gamma : 0;
}

export const pairSchemeOf = perObject((method: RungeKutta): PairScheme => {
  const tableau = tableauOf(method);
  const estimate = estimateOf(tableau, methodOrder(method), embeddedOrder(method));
  const filter = estimate.errorWeights ? filterOf(method) : 0;
  return { method, groups: groupsOf(tableau.A), ...estimate, filter };
});

/** The stages are put in an order in which they can be solved. An embedded estimate needs a second row in both parts. */
export const imexSchemeOf = perObject((pair: Additive): PairScheme => {
  const sequence = stageSequence(pair);
  const sorted = <T>(items: readonly T[]) => sequence.map((i) => items[i]);
  const [explicitPart, method] = pair.parts.map(({ A, b, c, bEmbedded }) =>
    rungeKutta({
      A: sorted(A).map(sorted),
      b: sorted(b),
      c: sorted(c),
      bEmbedded: bEmbedded && sorted(bEmbedded),
    }),
  );
  const hasRows = pair.parts.every(({ bEmbedded }) => bEmbedded);
  const second = hasRows
    ? partsAsMeant(pair.parts).map(({ A, bEmbedded }) => ({ A, b: bEmbedded! }))
    : null;
  const tableaus = [method, explicitPart].map(tableauOf);
  const weights = {
    b: tableaus.flatMap(({ b }) => b),
    bEmbedded: second && tableaus.flatMap(({ bEmbedded }) => bEmbedded!),
  };
  const estimate = estimateOf(weights, additiveOrder(pair), second && verdictOfParts(second).order);
  const filter = estimate.errorWeights ? filterOf(method) : 0;
  return { method, explicitPart, groups: groupsOf(tableaus[0].A), ...estimate, filter };
});
