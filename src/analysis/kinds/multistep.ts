import { formatComplex, formatNumber } from "../../core/format";
import type { JsonObject } from "../../core/json";
import { once } from "../../core/memo";
import { abs } from "../../math/complex";
import { Precise } from "../../math/precise/precise";
import {
  stageTimes,
  type AnyMultistep,
  type Multistage,
  type Multistep,
} from "../../methods/kinds/multistep";
import { writtenSpec } from "../../methods/input/export";
import { backValuesOf } from "../../methods/method";
import {
  fewerDigitsNotice,
  hasTypedDecimal,
  shortDecimalsFinding,
  type Finding,
} from "../digits/findings";
import {
  multistepAsMeant,
  multistepDigits,
  multistepWithRightDigits,
} from "../digits/meant-multistep";
import { asRounded } from "../digits/printed-tableau";
import { undecidedOfMultistep } from "../digits/undecided";
import {
  errorConstant,
  isOrderKnown,
  multistageOrder,
  multistageStageOrder,
  multistepOrder,
} from "../order/multistep-order";
import { characteristicOf, fixedRoots } from "../stability/characteristic";
import { diagonaliser, diagonaliserNorm, resolventNorm } from "../stability/multistage-matrices";
import { alphaDegrees, unstableLobe } from "../stability/multistep-verdicts";
import type { Analysis } from "./analysis";
import { coefficientFigures, integerRows } from "./multistep-coefficients";

/** What the two kinds share. `inconsistency` says why the order is 0, if it is. */
function sharedAnalysis(
  method: AnyMultistep,
  sort: string,
  order: () => number,
  inconsistency: () => string,
) {
  const undecided = once(() => undecidedOfMultistep(method, order()));
  function findings(): Finding[] {
    const found: Finding[] = [];
    if (order() === 0 && !undecided().includes("order")) {
      const message = `The method is not consistent. ${inconsistency()}`;
      found.push({ notice: { code: "inconsistent", message } });
    }
    const shared = fixedRoots(characteristicOf(method)).filter((root) => abs(root) > 0);
    if (shared.length > 0) {
      const roots = shared.slice(0, 4).map((root) => formatComplex(root));
      const message = `ζ = ${roots.join(", ")} is a root at every z, so a method with fewer steps does the same work. The verdicts are for the method as given.`;
      found.push({ notice: { code: "common-factor", message } });
    }
    return found;
  }
  function inWords() {
    const name = `${sort} ${backValuesOf(method)}-step method`;
    if (undecided().includes("order")) return `${name}.`;
    return `${name} ${order() > 0 ? `of order ${order()}` : "that is not consistent"}.`;
  }
  const digits = () => multistepDigits(method);
  return { linearForm: method, order, inWords, digits, undecided, findings };
}

const lobeFigures = (lobe: () => ReturnType<typeof unstableLobe>) => ({
  d1: () => lobe()?.d1,
  d2: () => lobe()?.d2,
  zetaMax: () => lobe()?.zetaMax,
});

function inconsistency({ alpha, beta }: Multistep): string {
  const total = Precise.sum(alpha);
  if (!total.isZero()) return `The entries of alpha sum to ${formatNumber(total.value)}, not to 0.`;
  const slope = Precise.sum(alpha.map((entry, j) => entry.mul(j)));
  const [got, wanted] = [Precise.sum(beta), slope].map((x) => formatNumber(x.snapped().value, 8));
  return `The entries of beta sum to ${got}, not to Σ j αⱼ = ${wanted}. Is the oldest value first?`;
}

/** More digits than are right, or short decimals that seem to be rounded. */
function digitFindings(given: Multistep): Finding[] {
  const [order, trusted] = [multistepOrder(given), multistepWithRightDigits(given)];
  if (trusted) {
    const [printed, right] = [given, trusted].map(multistepDigits);
    return [{ notice: fewerDigitsNotice(printed!, right!, order) }];
  }
  const rounded = { ...given, alpha: given.alpha.map(asRounded), beta: given.beta.map(asRounded) };
  const reached = multistepOrder(multistepAsMeant(rounded));
  const leastGain = order === 0 || hasTypedDecimal([...given.alpha, ...given.beta]) ? 1 : 2;
  if (reached < multistepOrder(multistepAsMeant(given)) + leastGain) return [];
  const changes = { method: writtenSpec(rounded) as JsonObject };
  return [shortDecimalsFinding(order, isOrderKnown(rounded) ? reached : null, changes)];
}

export function multistepAnalysis(given: Multistep): Analysis {
  const method = multistepAsMeant(given);
  const { alpha, beta } = method;
  const sort = beta.at(-1)!.isZero() ? "An explicit" : "An implicit";
  const order = () => multistepOrder(method);
  const chi = () => characteristicOf(method);
  const shared = sharedAnalysis(method, sort, order, () => inconsistency(method));
  return {
    ...shared,
    findings: () => [...shared.findings(), ...digitFindings(given)],
    figures: {
      // Without a stable sector there is no lobe to measure.
      ...lobeFigures(() => (alphaDegrees(chi()) === null ? null : unstableLobe(chi()))),
      ...coefficientFigures(() => ({ alpha, beta })),
      errorConstant: () => errorConstant(method),
    },
  };
}

const stageTimeFindings = ({ A, W, c }: Multistage): Finding[] =>
  stageTimes(A, W).flatMap((time, i) => {
    if (time.equals(c[i])) return [];
    const [found, given] = [time, c[i]].map((x) => formatNumber(x.value, 8));
    const message = `Row ${i + 1} of A and W puts its stage at ${found}, but c is ${given} there.`;
    return { notice: { code: "row-sum", message, row: i + 1 } };
  });

export function multistageAnalysis(method: Multistage): Analysis {
  const { A, W, c, B, C, E } = method;
  const shared = sharedAnalysis(
    method,
    `A ${A.length}-stage,`,
    () => multistageOrder(method),
    () => "Each row of W must sum to 1, and the last stage must lie at c = 1.",
  );
  return {
    ...shared,
    findings: () => [...shared.findings(), ...stageTimeFindings(method)],
    figures: {
      ...lobeFigures(() => unstableLobe(characteristicOf(method))),
      ...coefficientFigures(() => ({ A, W, c, B, C, E, Q: diagonaliser(method) ?? undefined })),
      stageOrder: () => multistageStageOrder(method),
      qNorm: () => diagonaliserNorm(method),
      resolventNorm: () => resolventNorm(method),
      integerRows: () => integerRows(method),
    },
  };
}
