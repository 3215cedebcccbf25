import { formatComplex, formatNumber, plural } from "../../core/format";
import { boxAround } from "../../math/polygons";
import type { Dash, Tone } from "../scene";
import { PRODUCT_NAMES } from "./inner-product";
import { guaranteedIterations, iterationsOf, type FieldSubject } from "./subject";

/** A bound is dashed, and grey if the operator breaks its assumption. */
export function boundStyle({ isCovered }: FieldSubject, name: string) {
  const style: { tone: Tone; dash: Dash; label: string } = isCovered()
    ? { tone: 1, dash: "dash", label: `${name}: proven bound` }
    : { tone: "muted", dash: "dash", label: `${name}: bound does not apply` };
  return style;
}

/** Why the bounds do not apply, or null if they do. */
export function failure({ isCovered, abscissa }: FieldSubject): string | null {
  if (isCovered()) return null;
  return `The bounds do not apply: W(hL) reaches Re z = ${formatNumber(abscissa(), 3)}, and they need Re z ≤ 0.`;
}

export function outcomeText(subject: FieldSubject): string {
  const { residuals } = subject.gmres();
  const count = plural(residuals.length - 1, "iteration");
  return iterationsOf(subject) === null
    ? `GMRES ends at ${formatNumber(residuals.at(-1)!, 2)} after ${count}, short of the tolerance.`
    : `GMRES reaches ${formatNumber(subject.config.tolerance, 2)} in ${count}.`;
}

export function guaranteeText(subject: FieldSubject): string {
  const most = guaranteedIterations(subject);
  if (most !== null)
    return `It is proven to need at most ${formatNumber(most)}, for ${subject.bound()!.scope}.`;
  return (
    failure(subject) ?? "There is no guarantee: W(X) does not stay to the right of the origin."
  );
}

function blockText({ splitting: { blocks } }: FieldSubject): string {
  if (!blocks) return "";
  const { all, chosen } = blocks;
  const which =
    all.length > 1 ? `block ${all.indexOf(chosen) + 1} of ${all.length}` : "the one block";
  return `This is ${which}, for the eigenvalue ${formatComplex(chosen.eigenvalue)} of A⁻¹.`;
}

function stableText({ isCovered, operatorField }: FieldSubject): string {
  const values = isCovered() ? null : operatorField.eigenvalues();
  return values && boxAround(values).re[1] <= 0 ? "Stable eigenvalues are not enough." : "";
}

export const words = (subject: FieldSubject) =>
  [
    outcomeText(subject),
    guaranteeText(subject),
    stableText(subject),
    blockText(subject),
    `Lengths are those of ${PRODUCT_NAMES[subject.product]}.`,
  ]
    .filter(Boolean)
    .join(" ");
