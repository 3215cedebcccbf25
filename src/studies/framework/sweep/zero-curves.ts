import { range } from "../../../math/sequences";

/** A place on a grid: its column and its row, which may lie between whole numbers. */
export type GridPlace = [column: number, row: number];

const MOST_TRIES = 10;
/** Near a root the function falls below this share of its smaller end. Near a pole it grows. */
const FALL = 0.02;

/** Where `f` vanishes between 0 and 1, by the Illinois rule. None if it has a pole or a jump there. */
function rootBetween(f: (t: number) => number, first: number, last: number): number | undefined {
  if (first === 0 || last === 0) return first === 0 ? 0 : 1;
  const small = FALL * Math.min(Math.abs(first), Math.abs(last));
  let [a, fa, b, fb] = [0, first, 1, last];
  for (let k = 0; k < MOST_TRIES; k++) {
    // Where one end is far larger, as beside a pole, secants alone hardly move.
    const t = k % 3 === 2 ? (a + b) / 2 : (a * fb - b * fa) / (fb - fa);
    const ft = f(t);
    if (!Number.isFinite(ft)) return undefined;
    if (Math.abs(ft) <= small) return t;
    if (ft * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [t, ft];
  }
  return undefined;
}

/**
 * The curves on which a function vanishes, by marching squares on its values, given by rows. Each
 * change of sign is confirmed by `between`, which gives NaN where it has no value. A root that joins
 * no other is a curve of one place.
 */
export function zeroCurves(values: number[][], between: (at: GridPlace) => number): GridPlace[][] {
  function crossing(i: number, j: number, di: number, dj: number): GridPlace | undefined {
    const [first, last] = [values[j][i], values[j + dj]?.[i + di]];
    if (!Number.isFinite(first + last) || first < 0 === last < 0) return undefined;
    const at = (t: number): GridPlace => [i + t * di, j + t * dj];
    const t = rootBetween((share) => between(at(share)), first, last);
    return t === undefined ? undefined : at(t);
  }
  const across = values.map((row, j) => row.map((_, i) => crossing(i, j, 1, 0)));
  const upward = values.map((row, j) => row.map((_, i) => crossing(i, j, 0, 1)));
  const roots = [across, upward].flat(2).filter((root) => root !== undefined);
  const joined = new Map(roots.map((root): [GridPlace, GridPlace[]] => [root, []]));
  for (const j of range(values.length - 1)) {
    for (const i of range(values[0].length - 1)) {
      const sides = [across[j][i], across[j + 1][i], upward[j][i], upward[j][i + 1]];
      const ends = sides.filter((root) => root !== undefined);
      // Four roots can be joined in two ways, and are left apart.
      if (ends.length === 2) ends.forEach((end, k) => joined.get(end)!.push(ends[1 - k]));
    }
  }
  const left = new Set(roots.toSorted((a, b) => joined.get(a)!.length - joined.get(b)!.length));
  const curves: GridPlace[][] = [];
  for (const start of left) {
    const curve: GridPlace[] = [];
    for (
      let at: GridPlace | undefined = start;
      at;
      at = joined.get(at)!.find((to) => left.has(to))
    ) {
      curve.push(at);
      left.delete(at);
    }
    curves.push(joined.get(start)!.length === 2 ? [...curve, start] : curve);
  }
  return curves;
}
