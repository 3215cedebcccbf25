import { addLineProduct, type LineMatrix } from "../math/sparse/line-matrix";

/** The term L(t) y + source(t) of one direction. The source holds its boundary values. */
export interface Direction {
  /** The same object for as long as it is the same matrix. */
  matrix(t: number): LineMatrix;
  addSource?(t: number, slope: Float64Array): void;
}

/** Terms that add up to f: one for each direction, and a rest that no line solve sees. */
interface DirectionalTerms {
  directions: Direction[];
  rest?(t: number, y: Float64Array): Float64Array;
}

/** How a source is dealt out: equally, or so that each term gives an equal share of u_t. */
export type Sharing = "equal" | "balanced";

/** What a method with line solves needs of a problem. */
export interface Directional {
  f(t: number, y: Float64Array): Float64Array;
  /** For the step that starts from y. */
  terms(y: Float64Array, sharing: Sharing): DirectionalTerms;
  /** The matrices change from one stage to the next. */
  isVarying?: boolean;
  /** f does not depend on t. */
  isAutonomous?: boolean;
}

/** What is known of such a problem without building it. */
export interface Layout {
  directions: number;
  /** The diagonals of a line, which is what its solve costs; 5 for more too. */
  diagonals: 3 | 5;
  /** No direction is narrow: all have rings or wide stencils, whose solves take most of a step. */
  isWide?: boolean;
  /** What the rest is, if there is one. */
  rest?: string;
  isVarying?: boolean;
  /** A bound on the spectral radii of all directions but the last, where advection rules them. */
  advection?: number;
  /** Its error is the difference from a run on the double mesh. */
  hasDoubleMesh?: boolean;
  /** What it builds has `inModes`, and heeds `Sharing`. */
  hasModes?: boolean;
  /** Its meshes nest: the key that counts the cells, and the power of them that the steps follow. */
  refinement?: { key: string; stepPower: number };
}

export function slopeAlong(direction: Direction, t: number, y: Float64Array): Float64Array {
  const slope = new Float64Array(y.length);
  addLineProduct(slope, direction.matrix(t), y);
  direction.addSource?.(t, slope);
  return slope;
}
