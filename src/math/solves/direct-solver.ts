import { once } from "../../core/memo";
import { bandwidths, factorBanded, factorComplexBanded, type Solve } from "./banded-lu";
import { hasKernel } from "./kernel-memory";
import { analyse, factorMultifrontal } from "./multifrontal";
import { bandOrder, permuted, spreadOf } from "../sparse/ordering";
import { AS_PARTS, partsOfSum } from "../sparse/pencil";
import {
  haveOnePattern,
  linearCombination,
  sparseIdentity,
  type SparseMatrix,
} from "../sparse/sparse";

/** Up to this width a band has little fill, and less overhead. */
const NARROW = 24;

const widths = new WeakMap<Int32Array, number>();

/** Found once for the matrices that share their columns. */
function widthOf(A: SparseMatrix): number {
  if (!widths.has(A.columns)) {
    const { below, above } = bandwidths(A);
    widths.set(A.columns, below + above);
  }
  return widths.get(A.columns)!;
}

/** No order of the unknowns saves much in a band that is half full already. */
const isWide = (A: SparseMatrix, width = widthOf(A)) =>
  width > NARROW && A.n * width > 2 * A.values.length;

/** What the pattern alone decides. */
function planFor(A: SparseMatrix) {
  const order = once(() => bandOrder(A));
  const given = once(() => spreadOf(A));
  // Dissection tries cuts along the numbering, and needs connected parts to lie together.
  const isScattered =
    widthOf(A) > A.n / 50 &&
    given().mean > A.n / 50 &&
    spreadOf(A, order()).mean < given().mean / 4;
  return {
    pattern: A,
    places: isScattered ? order() : undefined,
    bandPlaces: () => (spreadOf(A, order()).most < given().most ? order() : undefined),
    width: isScattered ? 2 * spreadOf(A, order()).most : widthOf(A),
    analysis: once(() => analyse(A, isScattered ? order() : undefined)),
  };
}

let last: ReturnType<typeof planFor> | undefined;

/** The shifts of one problem have one pattern, and come one after the other. */
function planOf(A: SparseMatrix) {
  if (!last || !haveOnePattern(last.pattern, A)) last = planFor(A);
  return last;
}

/** As a band, with the unknowns at other places if those are given. */
function factorAsBand(parts: SparseMatrix[], places?: Int32Array): Solve | null {
  const [A, imaginary] = parts;
  if (!places) return imaginary ? factorComplexBanded(A, imaginary) : factorBanded(A);
  const solve = factorAsBand(parts.map((part) => permuted(part, places)));
  if (!solve) return null;
  const to = imaginary
    ? new Int32Array(2 * A.n).map((_, k) => 2 * places[k >> 1] + (k & 1))
    : places;
  const y = new Float64Array(to.length);
  return (x) => {
    for (let i = 0; i < y.length; i++) y[to[i]] = x[i];
    solve(y);
    for (let i = 0; i < y.length; i++) x[i] = y[to[i]];
  };
}

/**
 * Factors A, or its weighted sum with a B of the same pattern. Null if that is singular. The vectors
 * of a complex one are interleaved.
 */
export function factorSparse(A: SparseMatrix, B?: SparseMatrix, weights = AS_PARTS): Solve | null {
  const parts = () => (B ? partsOfSum(A, B, weights) : [A]);
  if (!isWide(A)) return factorAsBand(parts());
  const { bandPlaces, width, analysis } = planOf(A);
  // Stage blocks of dissipative problems need no row exchanges. Others may, and a band has them.
  const solve = isWide(A, width) && hasKernel() && factorMultifrontal(analysis(), A, B, weights);
  return solve || factorAsBand(parts(), bandPlaces());
}

/** The half-width of a band that would cost about as much to factor as a shifted A, whatever its order. */
export function eliminationWidth(A: SparseMatrix): number {
  const shifted = linearCombination([[1, A], [1, sparseIdentity(A.n)]]); // prettier-ignore
  const { most } = spreadOf(A);
  return widthOf(A) <= NARROW || !hasKernel()
    ? most
    : Math.min(most, planOf(shifted).analysis().largest);
}

/** With neighbours this far apart in any order, as in a random graph, the analysis alone fills the memory. */
const HOPELESS_SPREAD = 15_000;

/** About how many entries a triangular factor has, without computing it. */
export function fillOf(A: SparseMatrix): number {
  if (!isWide(A)) return (A.n * widthOf(A)) / 2;
  const { width, analysis, places } = planOf(A);
  const isAnalysed = isWide(A, width) && hasKernel() && spreadOf(A, places).mean < HOPELESS_SPREAD;
  return isAnalysed ? analysis().fill : (A.n * width) / 2;
}
