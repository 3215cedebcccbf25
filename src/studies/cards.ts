import { corners, formatNumber, plural } from "../core/format";
import type { Spec } from "../core/registry";
import { simpleFraction } from "../math/fractions";
import type { Precise } from "../math/precise";
import { methodOfKind, methods } from "../methods";
import { isExplicit, type RungeKutta } from "../methods/runge-kutta";
import { problems } from "../problems";
import { splittingOf, splittings } from "../splittings";
import type { FullConfig } from "./config";
import type { Card } from "./scene";

const LARGEST_DENOMINATOR = 1_000_000;

/** A fraction where one fits, else a decimal: plain text, except that a fraction is TeX. */
export function coefficientText(x: Precise): string {
  const fraction = simpleFraction(x, LARGEST_DENOMINATOR);
  if (!fraction) {
    const size = Math.abs(x.value);
    return size >= 1e-3 && size < 1e3
      ? x.value.toFixed(4).replace("-", "−")
      : formatNumber(x.value, 2);
  }
  const [p, q] = fraction;
  return q === 1 ? formatNumber(p) : String.raw`${p < 0 ? "-" : ""}\frac{${Math.abs(p)}}{${q}}`;
}

/** A larger tableau shows its corners only. */
const MOST_SHOWN = 20;

export function tableauCard(method: RungeKutta): Card {
  const { A, b, c, bEmbedded } = method;
  const weights = bEmbedded ? [b, bEmbedded] : [b];
  const blankFrom = isExplicit(method) ? (i: number) => i : () => A.length;
  const rows = [
    ...A.map((row, i) => [c[i], ...row.map((entry, j) => (j < blankFrom(i) ? entry : ""))]),
    ...weights.map((row) => ["", ...row]),
  ];
  const cells = (A.length > MOST_SHOWN ? corners(rows, weights.length) : rows).map((row) =>
    row.map((cell) => (typeof cell === "string" ? cell : coefficientText(cell))),
  );
  return { kind: "tableau", cells, weightRows: weights.length };
}

const note = (text?: string): Card[] => (text ? [{ kind: "note", text }] : []);

/** What is shown under the picker of each key that has any. */
export const CARDS: Record<string, (spec: Spec, config: FullConfig) => Card[]> = {
  method: (spec) => [
    tableauCard(methodOfKind(spec, ["runge-kutta"])),
    ...note(methods.resolve(spec).entry.source),
  ],
  splitting(spec, config) {
    const { action } = splittingOf(config.method as Spec, spec);
    const solves = `${plural(action.shifts.length, "real solve")} an iteration, ${action.width} at a time.`;
    return note(`${splittings.resolve(spec).entry.idea} ${solves}`);
  },
  problem(spec) {
    const { equation, source } = problems.resolve(spec).entry;
    return [{ kind: "tex", tex: equation }, ...note(source)];
  },
};
