import { digitsKnown } from "../../analysis/digits/as-meant";
import { linearError } from "../../analysis/predictors/linear-error";
import { nonstiffOrder, stiffOrder } from "../../analysis/predictors/orders";
import { formatNumber, sentences } from "../../core/format";
import type { Notice } from "../../core/refusal";
import { methodOf } from "../../methods";
import { tableausOf } from "../../methods/method";
import { needsNoGuess, type PredictorSubject } from "./subject";

function orderWords({ trial }: PredictorSubject): string {
  const [order, stiff] = [nonstiffOrder(trial), stiffOrder(trial)];
  if (order === null || stiff === null) return "";
  return order === stiff
    ? `The guess has order ${order}, on the stiff test too.`
    : `The guess has order ${order}, and ${stiff} on the stiff test.`;
}

function limitWords({ trial, z1 }: PredictorSubject): string {
  const limit = linearError(trial, z1).atInfinity;
  if (limit === 0) return "An error in a very stiff component does not reach it.";
  if (limit === Infinity) return "It magnifies an error in a stiff component without bound.";
  const verb = limit > 1 ? "magnifies" : "multiplies";
  return `It ${verb} an error in a very stiff component by ${formatNumber(limit, 3)}.`;
}

export function wordsOf(subject: PredictorSubject): string {
  const digits = digitsKnown(tableausOf(methodOf(subject.spec)));
  const caveat = digits !== null && `This holds to the ${digits} digits of the coefficients.`;
  return sentences(orderWords(subject), limitWords(subject), caveat);
}

export function warningsOf(subject: PredictorSubject): Notice[] {
  const { trial } = subject;
  const notices: Notice[] = [];
  if (needsNoGuess(subject)) {
    const message = "This method is explicit, so its stages need no first guess.";
    notices.push({ code: "explicit-method", message });
  }
  if (nonstiffOrder(trial) === null || stiffOrder(trial) === null) {
    const message =
      "No order condition can be seen to fail, so the order is not known. If the coefficients are rounded, give more digits.";
    notices.push({ code: "order-unresolved", message });
  }
  return notices;
}
