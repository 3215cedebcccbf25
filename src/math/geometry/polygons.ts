import { clamp } from "../clamp";
import { abs, complex, sub, type Complex } from "../complex";
import { sum } from "../sequences";

/** The points with Re(z · normal) ≤ offset. */
export interface HalfPlane {
  normal: Complex;
  offset: number;
}

export interface Box {
  re: [number, number];
  im: [number, number];
}

/** The signed area of the triangle 0, p, q. */
export const triangleArea = (p: Complex, q: Complex) => (p.re * q.im - p.im * q.re) / 2;

/** The signed area that a ray from the origin sweeps as it follows the path. */
export const sweptArea = (path: readonly Complex[]) =>
  sum(path.slice(1).map((q, i) => triangleArea(path[i], q)));

export const pathLength = (path: readonly Complex[]) =>
  sum(path.slice(1).map((q, i) => abs(sub(q, path[i]))));

export const between = (p: Complex, q: Complex, t: number) =>
  complex(p.re + t * (q.re - p.re), p.im + t * (q.im - p.im));

export function boxAround(points: readonly Complex[]): Box {
  const span = (part: "re" | "im"): [number, number] => [
    points.reduce((least, z) => Math.min(least, z[part]), Infinity),
    points.reduce((most, z) => Math.max(most, z[part]), -Infinity),
  ];
  return { re: span("re"), im: span("im") };
}

/** What a half-plane leaves of a convex polygon (Sutherland and Hodgman 1974). */
export function clipped(polygon: Complex[], { normal, offset }: HalfPlane): Complex[] {
  const excess = (z: Complex) => z.re * normal.re - z.im * normal.im - offset;
  const kept: Complex[] = [];
  let from = polygon[polygon.length - 1];
  let before = from ? excess(from) : 0;
  for (const to of polygon) {
    const after = excess(to);
    if (before > 0 !== after > 0) kept.push(between(from, to, before / (before - after)));
    if (!(after > 0)) kept.push(to);
    from = to;
    before = after;
  }
  return kept;
}

type Point = [x: number, y: number];

/** The path where side · (coordinate − edge) ≤ 0, joined along the edge where it went beyond. */
function cutAt(path: Point[], axis: 0 | 1, edge: number, side: 1 | -1): Point[] {
  const excess = (point: Point) => side * (point[axis] - edge);
  if (!path.some((point) => excess(point) > 0)) return path;
  return path.flatMap((to, k) => {
    const [from, kept] = [path[k - 1], excess(to) > 0 ? [] : [to]];
    if (!from || excess(from) > 0 === excess(to) > 0) return kept;
    // Measured from a far end, the crossing would lose its digits.
    const [near, far] = Math.abs(excess(from)) < Math.abs(excess(to)) ? [from, to] : [to, from];
    const share = excess(near) / (excess(near) - excess(far));
    const other = near[1 - axis] + share * (far[1 - axis] - near[1 - axis]);
    const crossing: Point = axis === 0 ? [edge, other] : [other, edge];
    return [crossing, ...kept];
  });
}

/** Stands for ∞, and leaves room for differences. */
const FARTHEST = 1e300;

/**
 * A line as it lies in a box, with the parts outside moved onto the box's edges (Sutherland and
 * Hodgman 1974). A NaN breaks a line. With `isArea`, each piece is closed, and keeps what it encloses.
 */
export function withinBox(x: number[], y: number[], { re, im }: Box, isArea = false) {
  const isOutside = (at: number, k: number) =>
    at < re[0] || at > re[1] || y[k] < im[0] || y[k] > im[1];
  if (!x.some(isOutside)) return { x, y };
  const finite = (at: number) => clamp(at, -FARTHEST, FARTHEST);
  const pieces: Point[][] = [[]];
  x.forEach((at, k) => {
    if (Number.isNaN(at) || Number.isNaN(y[k])) pieces.push([]);
    else pieces.at(-1)!.push([finite(at), finite(y[k])]);
  });
  const points = pieces.flatMap((piece): Point[] => {
    const closed = (path: Point[]) => (isArea ? [...path, ...path.slice(0, 1)] : path);
    const cut = ([0, 1] as const).reduce((path, axis) => {
      const [low, high] = axis === 0 ? re : im;
      return cutAt(closed(cutAt(closed(path), axis, low, -1)), axis, high, 1);
    }, piece);
    return cut.length > 0 ? [[NaN, NaN], ...cut] : [];
  });
  return { x: points.slice(1).map(([at]) => at), y: points.slice(1).map(([, at]) => at) };
}
