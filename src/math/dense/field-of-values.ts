import { add, complex, conj, mul, polar, type Complex } from "../complex";
import { entryOf, largestEntry, scratchMatrices, type ComplexMatrix } from "./complex-matrix";
import type { Support } from "../geometry/convex-enclosure";
import { extremeEigenvalues, hermitianEigenpairs } from "./hermitian";
import { refineMaximum } from "../maximise";
import { range } from "../sequences";

const scratch = scratchMatrices(1);

/** The Hermitian part of e^(−iθ)A. Its eigenvalues span the shadow of W(A) on the direction θ. */
function hermitianPart({ n, re, im }: ComplexMatrix, angle: number): ComplexMatrix {
  const H = scratch(n)[0];
  const c = Math.cos(angle) / 2;
  const s = Math.sin(angle) / 2;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const p = i * n + j;
      const q = j * n + i;
      H.re[p] = c * (re[p] + re[q]) + s * (im[p] + im[q]);
      H.im[p] = c * (im[p] - im[q]) - s * (re[p] - re[q]);
    }
  }
  return H;
}

/** The least and the largest Re(e^(−iθ)w) over the field of values W(A) = {xᴴAx : |x| = 1}. */
export const extentOfField = (A: ComplexMatrix, angle = 0) =>
  extremeEigenvalues(hermitianPart(A, angle));

/** xᴴAx for the column k of X. */
function quadraticForm(A: ComplexMatrix, X: ComplexMatrix, k: number): Complex {
  const x = range(A.n, (i) => entryOf(X, i, k));
  const timesRow = (i: number) => x.map((xj, j) => mul(entryOf(A, i, j), xj)).reduce(add);
  return x.map((xi, i) => mul(conj(xi), timesRow(i))).reduce(add, complex(0));
}

/** 2·`directions` points of the boundary of W(A), anticlockwise from the right (Johnson 1978). */
export function fieldOfValuesBoundary(A: ComplexMatrix, directions = 32): Complex[] {
  const opposite = range(directions, (k) => {
    const { vectors } = hermitianEigenpairs(hermitianPart(A, (Math.PI * k) / directions));
    return [quadraticForm(A, vectors, A.n - 1), quadraticForm(A, vectors, 0)];
  });
  return [0, 1].flatMap((side) => opposite.map((pair) => pair[side]));
}

/** For each of several fields, a bound on Re(e^(−iθ)w). */
interface Reaches {
  angle: number;
  reaches: number[];
}

/** Each field lies in the corner of its nearest known tangents on both sides, unless those are far apart. */
function reachesBetween(known: readonly Reaches[], angle: number): number[] | undefined {
  const [before, after] = [1, -1].map((side) => {
    const turns = known.map((one) => (side * (angle - one.angle) + 4 * Math.PI) % (2 * Math.PI));
    const turn = Math.min(...turns);
    return { turn, reaches: known[turns.indexOf(turn)]?.reaches };
  });
  const gap = before.turn + after.turn;
  if (!(gap > 0 && gap < 2)) return undefined;
  const [u, v] = [after, before].map(({ turn }) => Math.sin(turn) / Math.sin(gap));
  return before.reaches.map((reach, k) => u * reach + v * after.reaches[k]);
}

function pointSupport(points: readonly Complex[]): Support {
  return (angle) => {
    const { re, im } = polar(1, angle);
    let point = points[0];
    let offset = -Infinity;
    for (const z of points) {
      const reach = re * z.re + im * z.im;
      if (reach > offset) point = z;
      offset = Math.max(offset, reach);
    }
    return { point, offset };
  };
}

/**
 * The tangents of the hull of several fields, which is the field of their direct sum. A field that
 * earlier tangents show to fall short is left out.
 */
export function hullSupport(matrices: readonly ComplexMatrix[]): Support {
  if (matrices.every(({ n }) => n === 1))
    return pointSupport(matrices.map((A) => entryOf(A, 0, 0)));
  const known: Reaches[] = [];
  const roundings = matrices.map((A) => 1e-11 * A.n * largestEntry(A));
  return (angle) => {
    const bounds = reachesBetween(known, angle) ?? matrices.map(() => Infinity);
    const likeliest = bounds.reduce((best, bound, k) => (bound > bounds[best] ? k : best), 0);
    const reachOf = (k: number) => extentOfField(matrices[k], angle).largest;
    const reached = reachOf(likeliest);
    const reaches = bounds.map((bound, k) =>
      k === likeliest ? reached : bound + roundings[k] < reached ? bound : reachOf(k),
    );
    known.push({ angle, reaches });
    const offset = reaches.reduce((a, b) => Math.max(a, b));
    const A = matrices[reaches.indexOf(offset)];
    const { vectors } = hermitianEigenpairs(hermitianPart(A, angle));
    return { point: quadraticForm(A, vectors, A.n - 1), offset };
  };
}

/** The angles between two tangents of W(A), with their distances from 0 and their corner. */
interface Sector {
  from: number;
  to: number;
  first: number;
  second: number;
  /** The direction of the corner, and how far W(A) can reach in this sector. */
  corner: number;
  bound: number;
}

function sectorOf(from: number, to: number, first: number, second: number): Sector {
  const along = (second - first * Math.cos(to - from)) / Math.sin(to - from);
  const corner = from + Math.atan2(along, first);
  const bound = corner > from && corner < to ? Math.hypot(first, along) : Math.max(first, second);
  return { from, to, first, second, corner, bound };
}

const FIRST_DIRECTIONS = 3;
/** Only a field that is nearly a disc about 0 needs more, and then a local search ends the work. */
const MOST_CUTS = 128;

/**
 * max |W(A)| to a relative `tolerance`. Tangents enclose W(A) in a polygon, whose farthest corner
 * is cut off again and again (Uhlig 2009).
 */
export function numericalRadius(A: ComplexMatrix, tolerance = 1e-13): number {
  if (!Number.isFinite(largestEntry(A))) return Infinity;
  const step = Math.PI / FIRST_DIRECTIONS;
  const reach: number[] = [];
  const extents = range(FIRST_DIRECTIONS, (k) => extentOfField(A, k * step));
  for (const { largest } of extents) reach.push(largest);
  for (const { least } of extents) reach.push(-least);
  const sectors = reach.map((first, k) =>
    sectorOf(k * step, (k + 1) * step, first, reach[(k + 1) % reach.length]),
  );
  let radius = Math.max(...reach);
  let direction = reach.indexOf(radius) * step;
  for (let cuts = 0; cuts < MOST_CUTS; cuts++) {
    let k = 0;
    for (let j = 1; j < sectors.length; j++) if (sectors[j].bound > sectors[k].bound) k = j;
    const { from, to, first, second, corner, bound } = sectors[k];
    if (bound <= radius * (1 + tolerance)) return radius;
    const { largest } = extentOfField(A, corner);
    if (largest > radius) [radius, direction] = [largest, corner];
    sectors[k] = sectorOf(from, corner, first, largest);
    sectors.push(sectorOf(corner, to, largest, second));
  }
  const width = (4 * Math.PI) / MOST_CUTS;
  const reachAt = (angle: number) => extentOfField(A, angle).largest;
  return Math.max(radius, refineMaximum(reachAt, direction - width, direction + width).value);
}
