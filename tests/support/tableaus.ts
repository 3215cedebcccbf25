import { range } from "../../src/math/sequences";
import { kindOf, methods } from "../../src/methods";
import { figuresOf } from "./index";

export const typed = (tableau) => ({ kind: "runge-kutta", ...tableau });

export const stability = (method, figures?, rest = {}) =>
  figuresOf({ study: "stability", method, figures, ...rest });

export const catalogue = (kind) =>
  methods.entries
    .filter(({ id, selector }) => !selector && kindOf({ id }) === kind)
    .map(({ id }) => ({ id }));

/** A method's tableau as a typed one, with each double passed through `write`. */
export async function rewritten(method, write = (x) => x) {
  const { A, b, c, bEmbedded } = (await stability(method, ["tableau"])).tableau;
  const row = (entries) => entries?.map((x) => write(x));
  return typed({ A: A.map(row), b: row(b), c: row(c), bEmbedded: row(bEmbedded) });
}

/** Gragg's midpoint rule, extrapolated from 2, 4, … 2k steps: order 2k with k² + 1 stages. */
export function extrapolatedMidpoint(k) {
  const s = k * k + 1;
  const A = [range(s, () => "0")];
  const b = range(s, () => "0");
  for (let j = 1; j <= k; j++) {
    const others = range(k, (i) => i + 1).filter((i) => i !== j);
    const weight = others.map((i) => `${j * j}/(${j * j - i * i})`).join("*");
    let [older, newer] = [A[0], A[0].with(0, `1/${2 * j}`)];
    for (let step = 1; step < 2 * j; step++) {
      A.push(newer);
      [older, newer] = [newer, older.with(A.length - 1, `1/${j}`)];
    }
    newer.forEach((entry, i) => (b[i] = entry === "0" ? b[i] : `${entry}*${weight}`));
  }
  return typed({ A, b });
}
