import fc from "fast-check";
import type { Dice } from "./dice";

const ODD_NUMBERS =
  "0 -0 1 -1 2 1e308 1e-320 1e999 1e30 1e-30 0/0 1/0 99999999999999999999 0.5 NaN Inf"
    .split(" ")
    .concat("sqrt(-1)", "9^9^9", "log(0)", "1,5", "");

const FRAGMENTS = [
  ..."()[]{}|&,;:=+-*/^_'\"\\#%$.\n\t\0−×√½²′γ😀\u202e\ud800",
  ...String.raw`\\ \frac \sqrt{ \hline \begin{array} \end{array} ... // /* ** A b c y t x`.split(
    " ",
  ),
  ..."__proto__ constructor toString stiff( exp( A(1,1)= A[200][0]= zeros(3) y'= alpha=".split(" "),
];

export const ODD_VALUES = [
  [null, true, "", "x", "1/0", "0/0", "1/2", "__proto__", "constructor"],
  [0, -1, 0.5, 3, 1e308, -1e308, 5e-324, 2 ** 53],
  [[], [[]], [null], [1, 2], [[1e308, -1e308]], {}, { id: null }, { id: "x" }, { text: 1 }],
  [{ kind: [] }, { toString: 1 }, { id: { toString: 1 } }],
].flat();

function replaceOne(dice: Dice, text: string, pattern: RegExp, by: string): string {
  const found = [...text.matchAll(pattern)];
  if (found.length === 0) return text;
  const { 0: old, index } = dice.pick(found);
  return text.slice(0, index) + by + text.slice(index + old.length);
}

function mutateOnce(dice: Dice, text: string, others: readonly string[]): string {
  const at = dice.below(text.length + 1);
  const [before, after] = [text.slice(0, at), text.slice(at)];
  const lines = text.split("\n");
  const line = dice.below(lines.length);
  const number = () => replaceOne(dice, text, /\d+\.?\d*/g, dice.pick(ODD_NUMBERS));
  return dice.pick([
    number,
    number,
    () => before,
    () => after,
    () => before + after.slice(1 + dice.below(8)),
    () => before + dice.pick(FRAGMENTS) + after,
    () => before + dice.pick(FRAGMENTS).repeat(dice.pick([2, 70, 3000])) + after,
    () => before + after.slice(0, 1 + dice.below(12)).repeat(dice.pick([2, 5, 200])) + after,
    () => before + dice.pick(others).slice(at),
    () => replaceOne(dice, text, /[a-z]+/gi, dice.pick(FRAGMENTS)),
    () => lines.toSpliced(line, 1).join("\n"),
    () => lines.toSpliced(line, 0, dice.pick(lines)).join("\n"),
  ])();
}

/** One of the samples with a few slips in it, or now and then mere noise. */
export function mutatedText(dice: Dice, samples: readonly string[]): string {
  if (dice.chance(0.03)) return dice.any(() => fc.string({ unit: "binary", maxLength: 200 }));
  if (dice.chance(0.07))
    return Array.from({ length: dice.below(30) }, () =>
      dice.pick(dice.pick([FRAGMENTS, ODD_NUMBERS])),
    ).join(dice.pick(["", " "]));
  let text = dice.pick(samples);
  for (let left = dice.pick([1, 1, 2, 4]); left > 0; left--) text = mutateOnce(dice, text, samples);
  return text;
}

/** A JSON value with one of its parts replaced or left out. */
export function mutatedJson(dice: Dice, value: unknown): unknown {
  const entries = typeof value === "object" && value !== null ? Object.entries(value) : [];
  if (entries.length === 0 || dice.chance(0.1)) return dice.pick(ODD_VALUES);
  const k = dice.below(entries.length);
  const changed = dice.chance(0.1)
    ? entries.toSpliced(k, 1)
    : entries.with(k, [entries[k][0], mutatedJson(dice, entries[k][1])]);
  return Array.isArray(value) ? changed.map(([, item]) => item) : Object.fromEntries(changed);
}
