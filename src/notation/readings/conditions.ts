import { dotProduct, range, sum } from "../../math/sequences";
import type { Draft } from "../assembly/draft";
import { ZERO, type Cell, type Evaluator } from "../assignments/cells";
import { FORMS, IN_DOUBLES, plainDoubles, type Doubles } from "./conversions";

// The first order conditions, roughly and in doubles. They only tell readings apart: the verdict
// on the method is the analysis's.

export const HIGHEST_ORDER = 4;
/** Wide enough for four printed decimals, so that a slip in a late digit changes no reading. */
const TOLERANCE = 5e-3;

type Matrix = number[][];
/** For an order, the relative misses of its conditions. */
type Misses = (order: number) => number[];

const times = (M: Matrix, x: number[]) => M.map((row) => dotProduct(row, x));
const product = (x: number[], y: number[]) => x.map((entry, i) => entry * y[i]);

/** In a Rosenbrock method, B = α + Γ leads to an only child and A = α to the others. */
function treeMisses(b: number[], A: Matrix, B: Matrix, order: number): number[] {
  if (order === 1) return [sum(b) - 1];
  const d = B.map((row) => sum(row));
  if (order === 2) return [2 * dotProduct(b, d) - 1];
  const c = A.map((row) => sum(row));
  const [squares, Bd] = [product(c, c), times(B, d)];
  if (order === 3) return [3 * dotProduct(b, squares) - 1, 6 * dotProduct(b, Bd) - 1];
  return [
    4 * dotProduct(b, product(c, squares)) - 1,
    8 * dotProduct(b, product(c, times(A, d))) - 1,
    12 * dotProduct(b, times(B, squares)) - 1,
    24 * dotProduct(b, times(B, Bd)) - 1,
  ];
}

function multistepMisses(alpha: number[], beta: number[], order: number): number[] {
  const middle = (alpha.length - 1) / 2;
  const moment = (row: number[], q: number) => sum(row.map((x, j) => x * (j - middle) ** q));
  const miss = moment(alpha, order) - order * moment(beta, order - 1);
  return (order === 1 ? [sum(alpha), miss] : [miss]).map((x) => x / alpha.at(-1)!);
}

function missesOf({ kind, form }: Draft, parts: Doubles[]): Misses {
  const [first] = parts;
  if (form) {
    const A = FORMS[form](first, IN_DOUBLES);
    const b = A.pop()!;
    return (order) => treeMisses(b, A, A, order);
  }
  if (kind === "rosenbrock") {
    const plain = first.C ? plainDoubles(first) : first;
    const [alpha, gamma] = [plain.alpha, plain.gamma] as Matrix[];
    const beta = alpha.map((row, i) => row.map((x, j) => x + gamma[i][j]));
    return (order) => treeMisses(plain.b as number[], alpha, beta, order);
  }
  if (kind === "multistep")
    return (order) => multistepMisses(first.alpha as number[], first.beta as number[], order);
  if (kind === "imex-multistep") {
    const [a, ...slopes] = [first.a, first.b, first.c].map((row) => (row as number[]).toReversed());
    return (order) => slopes.flatMap((row) => multistepMisses(a, row, order));
  }
  return (order) =>
    parts.flatMap(({ b }) =>
      parts.flatMap(({ A }) => treeMisses(b as number[], A as Matrix, A as Matrix, order)),
    );
}

const holds = (miss: number) => Math.abs(miss) < TOLERANCE;

function orderOf(misses: Misses): number {
  let order = 0;
  while (order < HIGHEST_ORDER && misses(order + 1).every(holds)) order++;
  return order;
}

export function doublesOf(part: Draft["parts"][0], evaluator: Evaluator): Doubles {
  const values = (item: Cell | Cell[]) =>
    Array.isArray(item) ? item.map((cell) => evaluator.estimate(cell)) : evaluator.estimate(item);
  const entries = Object.entries(part).map(([key, array]) => [key, array?.map(values)]);
  return Object.fromEntries(entries) as Doubles;
}

export function roughOrder(draft: Draft, evaluator: Evaluator): number {
  const parts = draft.parts.map((part) => doublesOf(part, evaluator));
  return orderOf(missesOf(draft, parts));
}

type Place = [row: number[], column: number];

/** The places of each typed number, the rows of weights first. */
function placesOf(draft: Draft, parts: Doubles[]): Place[][] {
  const [vectors, matrices] = [new Map<object, Place[]>(), new Map<object, Place[]>()];
  const add = (to: typeof vectors, cells: Cell[], row: number[], lastZero: number) =>
    cells.forEach((cell, j) => {
      const place: Place = [row, j];
      const known = vectors.get(cell) ?? matrices.get(cell);
      if (known) known.push(place);
      else if (row[j] !== 0 || j <= lastZero) to.set(cell === ZERO ? place : cell, [place]);
    });
  draft.parts.forEach((part, k) => {
    for (const [key, array = []] of Object.entries(part)) {
      if (/Embedded|^[de]$/.test(key) || (key === "c" && draft.kind !== "imex-multistep")) continue;
      const values = parts[k][key]!;
      if (!Array.isArray(array[0])) add(vectors, array as Cell[], values as number[], Infinity);
      else array.forEach((row, i) => add(matrices, row as Cell[], values[i] as number[], i - 1));
    }
  });
  const singles = [...vectors.values(), ...matrices.values()];
  // A constant that is set once may stand in several entries.
  const equal = new Map<number, Place[][]>();
  for (const places of singles) {
    const [[row, j]] = places;
    if (row[j] !== 0) equal.set(row[j], [...(equal.get(row[j]) ?? []), places]);
  }
  const shared = [...equal].filter(([x, all]) => all.length > 1 && !Number.isInteger(720 * x));
  return [...shared.map(([, all]) => all.flat()), ...singles];
}

const SECANT_STEPS = 8;
/** The numbers that are tried, times the entries of the method. */
const MOST_WORK = 1e6;

/** The highest order that a change of one typed number gives. */
export function orderWithoutTypo(draft: Draft, evaluator: Evaluator): number {
  const parts = draft.parts.map((part) => doublesOf(part, evaluator));
  const own = orderOf(missesOf(draft, parts));
  if (own === HIGHEST_ORDER) return own;
  const failures = missesOf(draft, parts)(own + 1);
  const failing = failures.findIndex((miss) => !holds(miss));
  const all = placesOf(draft, parts);
  let best = own;
  for (const places of all.slice(0, MOST_WORK / all.length)) {
    const typed = places[0][0][places[0][1]];
    const set = (x: number) => places.forEach(([row, j]) => (row[j] = x));
    const missAt = (x: number) => (set(x), missesOf(draft, parts)(own + 1)[failing]);
    let [x, miss, last, lastMiss] = [typed + 0.01, missAt(typed + 0.01), typed, failures[failing]];
    for (const _ of range(SECANT_STEPS)) {
      if (!(Math.abs(miss) > 1e-9 && Math.abs(miss - lastMiss) > 1e-12)) break;
      [last, lastMiss, x] = [x, miss, x - (miss * (x - last)) / (miss - lastMiss)];
      miss = missAt(x);
    }
    if (holds(miss)) best = Math.max(best, orderOf(missesOf(draft, parts)));
    set(typed);
    if (best === HIGHEST_ORDER) break;
  }
  return best;
}
