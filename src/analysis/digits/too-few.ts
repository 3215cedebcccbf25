import { plural } from "../../core/format";
import type { Notice } from "../../core/refusal";

/** The warning that goes with figures that are null for want of digits. */
export function undecidedNotice(labels: readonly string[], digits: number): Notice {
  const message = `Not known, because ${tooFew(digits)}: ${labels.join("; ")}. Give more digits, or fractions.`;
  return { code: "too-few-digits", message };
}

export const tooFew = (digits: number) => `the coefficients have only ${plural(digits, "digit")}`;
