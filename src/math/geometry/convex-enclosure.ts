import { abs, arg, complex, conj, polar, sub, type Complex } from "../complex";
import { boxAround, clipped, triangleArea } from "./polygons";

/** A convex set lies in Re(e^(−iθ)w) ≤ offset, and holds the point. */
interface Tangent {
  point: Complex;
  offset: number;
}

/** The tangent for an angle θ. Its point may fall short of its line by `slack`. */
export type Support = (angle: number, slack: number) => Tangent;

/** Both anticlockwise: the set holds the inner polygon and lies in the outer one. */
export interface Enclosure {
  inner: Complex[];
  outer: Complex[];
  /** How far the outer polygon reaches beyond the inner one, as a share of the set's size. */
  gap: number;
}

/** Anticlockwise (Andrew 1979). */
export function convexHull(points: readonly Complex[]): Complex[] {
  const chain = (sorted: Complex[]) => {
    const kept: Complex[] = [];
    const turnsLeft = (z: Complex) =>
      triangleArea(sub(kept.at(-1)!, kept.at(-2)!), sub(z, kept.at(-2)!)) > 0;
    for (const z of sorted) {
      while (kept.length > 1 && !turnsLeft(z)) kept.pop();
      kept.push(z);
    }
    return kept.slice(0, -1);
  };
  const sorted = points.toSorted((p, q) => p.re - q.re || p.im - q.im);
  return sorted.length < 2 ? sorted : [...chain(sorted), ...chain(sorted.toReversed())];
}

/** The shortest step from the boundary of a polygon to z. */
export function stepFrom(polygon: readonly Complex[], z: Complex): Complex {
  let shortest = complex(Infinity);
  let least = Infinity;
  for (let k = 0; k < polygon.length; k++) {
    const p = polygon[k];
    const q = polygon[(k + 1) % polygon.length];
    const dx = q.re - p.re;
    const dy = q.im - p.im;
    const along = ((z.re - p.re) * dx + (z.im - p.im) * dy) / (dx * dx + dy * dy) || 0;
    const share = Math.max(0, Math.min(1, along));
    const re = z.re - (p.re + share * dx);
    const im = z.im - (p.im + share * dy);
    if (!(re * re + im * im < least)) continue;
    least = re * re + im * im;
    shortest = complex(re, im);
  }
  return shortest;
}

const MOST_TANGENTS = 200;
/** Smaller details, relative to the distance from 0, are rounding. */
const ROUNDING = 1e-11;

/**
 * Encloses a convex set to a share `tolerance` of its width or height, whichever is larger. Each
 * new tangent faces the outer corner that is farthest from the inner polygon (Kamenev 1992).
 */
export function enclose(support: Support, isMirrored: boolean, tolerance: number): Enclosure {
  const points: Complex[] = [];
  let size = 0;
  const touch = (angle: number) => {
    const { point, offset } = support(angle, (tolerance * size) / 4);
    points.push(point, ...(isMirrored ? [conj(point)] : []));
    const { re, im } = boxAround(points);
    size = Math.max(size, re[1] - re[0], im[1] - im[0], (ROUNDING * abs(point)) / tolerance);
    // Without a margin, rounding could clip a set that is a segment to nothing.
    return offset + 0.01 * ROUNDING * (abs(point) + size);
  };
  const [right, top, left] = [0, Math.PI / 2, Math.PI].map(touch);
  const bottom = isMirrored ? top : touch(-Math.PI / 2);
  // prettier-ignore
  let outer = [complex(right, top), complex(-left, top), complex(-left, -bottom), complex(right, -bottom)];
  // The inner polygon only grows, so a corner is no farther from it than it once was.
  const distances = new Map<Complex, number>();
  for (let count = 4; ; count++) {
    const inner = convexHull(points);
    let farthest = complex(0);
    const bound = (corner: Complex) => distances.get(corner) ?? Number.MAX_VALUE;
    const corners = outer.filter(({ im }) => !isMirrored || im >= 0);
    for (const corner of corners.toSorted((a, b) => bound(b) - bound(a))) {
      if (bound(corner) <= abs(farthest)) break;
      const step = stepFrom(inner, corner);
      distances.set(corner, abs(step));
      if (abs(step) > abs(farthest)) farthest = step;
    }
    const gap = abs(farthest) / size || 0;
    if (gap <= tolerance || count === MOST_TANGENTS) return { inner, outer, gap };
    const angle = arg(farthest);
    const offset = touch(angle);
    for (const side of isMirrored ? [-1, 1] : [-1])
      outer = clipped(outer, { normal: polar(1, side * angle), offset });
  }
}
