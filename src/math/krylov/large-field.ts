import { complex, polar, scale, type Complex } from "../complex";
import type { Support } from "../geometry/convex-enclosure";
import { dotIn } from "./iteration";
import { topEigenpair } from "./lanczos";
import { roughVector } from "../sequences";
import { addScaled, norm, zeroBlocks } from "../vectors";

/** A matrix X that is known only by what it does. Neither map changes x, and each may write to y. */
export interface MatrixFree {
  /** Of a vector, with real and imaginary parts interleaved if X is complex. */
  length: number;
  isComplex: boolean;
  apply(x: Float64Array, y?: Float64Array): Float64Array;
  adjoint(x: Float64Array, y?: Float64Array): Float64Array;
}

/** A real matrix on complex vectors. */
function complexified(X: MatrixFree): MatrixFree {
  if (X.isComplex) return X;
  const [part, spare] = zeroBlocks(2, X.length);
  const onBoth =
    (map: MatrixFree["apply"]): MatrixFree["apply"] =>
    (x, y = new Float64Array(x.length)) => {
      for (const offset of [0, 1]) {
        for (let k = 0; k < part.length; k++) part[k] = x[2 * k + offset];
        const image = map(part, spare);
        for (let k = 0; k < part.length; k++) y[2 * k + offset] = image[k];
      }
      return y;
    };
  const [apply, adjoint] = [onBoth(X.apply), onBoth(X.adjoint)];
  return { length: 2 * X.length, isComplex: true, apply, adjoint };
}

/** The Hermitian part of X over a number of modulus 1. */
function hermitianPart(X: MatrixFree, direction: Complex) {
  const [first, second] = zeroBlocks(2, X.length);
  const { re, im } = scale(direction, 0.5);
  const apply = (x: Float64Array, y: Float64Array) => {
    const [u, v] = [X.apply(x, first), X.adjoint(x, second)];
    if (im === 0) for (let k = 0; k < y.length; k++) y[k] = re * (u[k] + v[k]);
    else
      for (let k = 0; k < y.length; k += 2) {
        y[k] = re * (u[k] + v[k]) + im * (u[k + 1] - v[k + 1]);
        y[k + 1] = re * (u[k + 1] + v[k + 1]) - im * (u[k] - v[k]);
      }
    return y;
  };
  return { apply, isComplex: X.isComplex };
}

/** max Re W(X) for the side 1, and min Re W(X) for −1, with what it may be off by. */
export function edgeOfField(X: MatrixFree, side: 1 | -1, absolute: number) {
  const H = hermitianPart(X, complex(side));
  const { value, residual } = topEigenpair(H, roughVector(X.length, 1), { absolute });
  return { value: side * value, residual };
}

/** ‖X‖₂, to about the given share of it or better. */
export function largestSingularValue(X: MatrixFree, relative: number): number {
  const spare = new Float64Array(X.length);
  const apply = (x: Float64Array, y: Float64Array) => X.adjoint(X.apply(x, spare), y);
  const gram = { apply, isComplex: X.isComplex };
  return Math.sqrt(Math.max(0, topEigenpair(gram, roughVector(X.length, 1), { relative }).value));
}

/** A neighbour's vector alone could stay an eigenvector while another one overtakes it. */
const NOISE = 0.3;

/**
 * The tangents of W(X), each from the top eigenvector of a Hermitian part (Johnson 1978). Lanczos
 * starts from the vector of the nearest angle so far (Braconnier and Higham 1996). Until the size of
 * the field is known, `relative` is its accuracy.
 */
export function fieldSupport(matrix: MatrixFree, relative = 1e-4): Support {
  const X = complexified(matrix);
  const known: { angle: number; vector: Float64Array }[] = [];
  return (angle, slack) => {
    const start = roughVector(X.length, known.length + 1);
    const [nearest] = known.toSorted(
      (a, b) => Math.cos(b.angle - angle) - Math.cos(a.angle - angle),
    );
    if (nearest) addScaled(start, norm(start) / NOISE, nearest.vector);
    const stopping = { absolute: slack, relative };
    const { value, vector, residual } = topEigenpair(
      hermitianPart(X, polar(1, angle)),
      start,
      stopping,
    );
    known.push({ angle, vector });
    return { point: dotIn(X, vector, X.apply(vector)), offset: value + residual };
  };
}
