import { formatNumber } from "../../core/format";
import { hasDoubtfulComma, numberIn, plainSigns } from "../../core/number-text";
import { quote, Refusal } from "../../core/refusal";
import type { Within } from "../lessons/lesson";

export const NO_NUMBER = "no-number";

/** A number as a student writes it: 2.78, 2,78, 1e-3, 1/3, 86° or inf. */
export function readAnswer(text: string): number {
  const bare = plainSigns(text).trim().replace(/\s*°$/, "");
  const [, sign] = /^([-+]?)\s*(?:inf|infinity|∞)$/i.exec(bare) ?? [];
  if (sign !== undefined) return sign === "-" ? -Infinity : Infinity;
  const value = numberIn(bare);
  if (Number.isFinite(value)) return value;
  throw new Refusal(
    NO_NUMBER,
    hasDoubtfulComma(bare)
      ? `The comma of ${quote(text)} may mark thousands or decimals. Leave it out, or write a point.`
      : `${quote(text)} is not a number. Write it as in 1.25, 4e-7, 2/7 or inf.`,
  );
}

/** "0.01" or "2%". */
export function readWithin(text: string): Within {
  const isShare = /%\s*$/.test(text);
  const size = numberIn(text.replace(/^\s*±|%\s*$/g, ""));
  if (size >= 0 && size < Infinity) return isShare ? { relative: size / 100 } : size;
  throw new Refusal("invalid-value", `Write a tolerance as in 0.01 or 2%, not ${quote(text)}.`);
}

export const withinText = (within: Within) =>
  typeof within === "number"
    ? formatNumber(within, 9)
    : `${formatNumber(100 * within.relative, 9)}%`;
