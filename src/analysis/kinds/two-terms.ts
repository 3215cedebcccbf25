import { formatNumber, plural } from "../../core/format";
import { perObject } from "../../core/memo";
import type { Notice } from "../../core/refusal";
import { complex } from "../../math/complex";
import { valuesOf } from "../../math/precise/precise-matrix";
import type { Additive } from "../../methods/kinds/additive";
import type { ImexMultistep } from "../../methods/kinds/imex-multistep";
import type { Multistep } from "../../methods/kinds/multistep";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import type { KindWith, MethodWith, OfKind } from "../../methods/method";
import { multistepDigits } from "../digits/meant-multistep";
import { digitsKnown, partsAsMeant } from "../digits/as-meant";
import { JUDGED_TABLEAUS } from "../digits/meant-tableau";
import { LEAST_DIGITS, undecidedOfMultistep, undecidedOfTableau } from "../digits/undecided";
import type { LinearTest, MultistepTest, Orders } from "../imex/amplification/amplification";
import { multistepTest } from "../imex/amplification/multistep";
import { pairTest } from "../imex/amplification/pair";
import { qssaTest } from "../imex/amplification/qssa";
import {
  rosenbrockOrders,
  rosenbrockTest,
  secondOrderSums,
} from "../imex/amplification/imex-rosenbrock";
import { isStableAt } from "../imex/growth";
import { qssaOrders } from "../imex/qssa-orders";
import { multistepOrder } from "../order/multistep-order";
import { additiveOrder, additiveVerdict, methodOrder } from "../order/order";

interface Undecided {
  digits: number;
  orders: (keyof Orders)[];
  /** Whether the stability of a half by itself is open, and so all that is said of the regions. */
  regions: boolean;
}

/** What a kind knows of a method with an explicit and an implicit term. */
interface TwoTermAnalysis<M> {
  /** Refuses a method that is not one explicit and one implicit part. */
  test(method: M): LinearTest;
  orders(method: M): Orders;
  warnings?(method: M): Notice[];
  /** What the digits of rounded coefficients leave open; null if they are exact. */
  undecided?(method: M): Undecided | null;
  /** Figures of the IMEX study that only some kinds have. */
  embeddedOrder?(method: M): number | null;
  implicitHalf?(method: M): RungeKutta | Multistep;
  orderSums?(method: M): unknown;
  coefficients?(method: M): unknown;
}

const halvesOf = perObject(({ a, b, c }: ImexMultistep) =>
  [b, c].map((row): Multistep => ({
    kind: "multistep",
    alpha: a.toReversed(),
    beta: row.toReversed(),
  })),
);

function multistepOrders(method: ImexMultistep): Orders {
  const [explicit, implicit] = halvesOf(method).map(multistepOrder);
  return { coupled: Math.min(explicit, implicit), explicit, implicit };
}

/** From the undecided figures of each half. */
function undecidedOfHalves(
  digits: number,
  [explicit, implicit]: string[][],
  isCoupled: boolean,
): Undecided {
  const open = {
    coupled: !isCoupled,
    explicit: explicit.includes("order"),
    implicit: implicit.includes("order"),
  };
  return {
    digits,
    orders: (["coupled", "explicit", "implicit"] as const).filter((name) => open[name]),
    regions:
      explicit.includes("realInterval") ||
      ["aStable", "rInfinity"].some((name) => implicit.includes(name)),
  };
}

function multistepUndecided(method: ImexMultistep): Undecided | null {
  const halves = halvesOf(method);
  const digits = Math.min(...halves.map((half) => multistepDigits(half) ?? Infinity));
  const names = halves.map((half) => undecidedOfMultistep(half, multistepOrder(half)));
  return digits < Infinity
    ? undecidedOfHalves(digits, names, !names.flat().includes("order"))
    : null;
}

function pairUndecided(method: Additive): Undecided | null {
  const digits = digitsKnown(method.parts);
  if (digits === null) return null;
  const names = method.parts.map(undecidedOfTableau);
  return undecidedOfHalves(
    digits,
    names,
    digits >= LEAST_DIGITS && additiveVerdict(method).isKnown,
  );
}

function multistepWarnings(method: ImexMultistep): Notice[] {
  const test = linearTest(method) as MultistepTest;
  const notices: Notice[] = [];
  const shared = method.a.length - test.A.length;
  if (shared > 0) {
    const message = `a, b and c have ${plural(shared, "root")} in common, which no λ or μ moves. The regions and the amplification are those of the scheme without that factor.`;
    notices.push({ code: "common-factor", message });
  }
  if (!isStableAt(test, complex(0), complex(0))) {
    const message = "The scheme is unstable at λ = μ = 0, so it does not converge.";
    notices.push({ code: "not-zero-stable", message });
  }
  return notices;
}

function pairOrders(method: Additive): Orders {
  const [explicit, implicit] = method.parts.map(methodOrder);
  return { coupled: additiveOrder(method), explicit, implicit };
}

/** Null also where the digits do not decide it. */
function pairEmbeddedOrder({ parts }: Additive): number | null {
  const verdict = JUDGED_TABLEAUS.conditions(partsAsMeant(parts)).at(1)?.verdict;
  return verdict?.isKnown ? verdict.order : null;
}

function pairWarnings({ parts }: Additive): Notice[] {
  const [explicit, implicit] = parts.map(({ c }) => c);
  const stage = explicit.findIndex((node, i) => !node.equals(implicit[i]));
  if (stage < 0) return [];
  const [first, second] = [explicit, implicit].map((c) => formatNumber(c[stage].value));
  const message = `The halves have different nodes c, such as ${first} and ${second} in stage ${stage + 1}. That is allowed: each term is taken at its own times, and the order includes the extra conditions.`;
  return [{ code: "different-nodes", message }];
}

/** Kept apart from `analysisOf`, so that the first picture does not load it. */
const ANALYSES: { [K in KindWith<"twoTerms">]: TwoTermAnalysis<OfKind<K>> } = {
  "imex-multistep": {
    test: multistepTest,
    orders: multistepOrders,
    warnings: multistepWarnings,
    undecided: multistepUndecided,
    implicitHalf: (method) => halvesOf(method)[1],
    coefficients: ({ a, b, c }) => ({ a: valuesOf(a), b: valuesOf(b), c: valuesOf(c) }),
  },
  additive: {
    test: pairTest,
    orders: pairOrders,
    warnings: pairWarnings,
    undecided: pairUndecided,
    embeddedOrder: pairEmbeddedOrder,
    implicitHalf: ({ parts }) => parts[1],
  },
  "imex-rosenbrock": { test: rosenbrockTest, orders: rosenbrockOrders, orderSums: secondOrderSums },
  qssa: { test: qssaTest, orders: qssaOrders },
};

export type TwoTermMethod = MethodWith<"twoTerms">;

export const twoTermAnalysis = ({ kind }: TwoTermMethod) =>
  ANALYSES[kind] as TwoTermAnalysis<TwoTermMethod>;

export const linearTest = perObject((method: TwoTermMethod) =>
  twoTermAnalysis(method).test(method),
);

export const ordersOf = perObject((method: TwoTermMethod) =>
  twoTermAnalysis(method).orders(method),
);

export const undecidedOf = perObject(
  (method: TwoTermMethod) => twoTermAnalysis(method).undecided?.(method) ?? null,
);
