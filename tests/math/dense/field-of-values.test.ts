import fc from "fast-check";
import { expect, test } from "vitest";
import { abs, complex, conj, polar, sub } from "../../../src/math/complex";
import {
  complexMatrix,
  entryOf,
  fromReal,
  identityMatrix,
  multiplyMatrices,
  subtractMatrices,
} from "../../../src/math/dense/complex-matrix";
import { eigenvalues, spectralRadius } from "../../../src/math/dense/eigenvalues";
import {
  extentOfField,
  fieldOfValuesBoundary,
  hullSupport,
  numericalRadius,
} from "../../../src/math/dense/field-of-values";
import { hermitianEigenpairs } from "../../../src/math/dense/hermitian";
import {
  conditionInf,
  frobeniusNorm,
  logPowerNorm,
  norm2,
} from "../../../src/math/dense/matrix-norms";
import { scanMaximum } from "../../../src/math/maximise";
import { linspace, seededRandom } from "../../../src/math/sequences";
import { expectClose, holds } from "../../support";

const adjoint = (A) => complexMatrix(A.n, (i, j) => conj(entryOf(A, j, i)));

/** A third of the entries are 0, so that reducible matrices turn up. */
const matrices = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer()).map(([n, seed]) => {
  const random = seededRandom(seed);
  return complexMatrix(n, () =>
    random() < 1 / 3 ? complex(0) : complex(2 * random() - 1, 2 * random() - 1),
  );
});

function turnedHermitianPart(A, angle) {
  const turn = complexMatrix(A.n, (i, j) => polar(i === j ? 0.5 : 0, -angle));
  const half = multiplyMatrices(turn, A);
  const other = adjoint(half);
  return complexMatrix(A.n, (i, j) =>
    complex(
      half.re[i * A.n + j] + other.re[i * A.n + j],
      half.im[i * A.n + j] + other.im[i * A.n + j],
    ),
  );
}

const distance = (A, B) => frobeniusNorm(subtractMatrices(A, B));
const jordan = (n) => complexMatrix(n, (i, j) => complex(j === i + 1 ? 1 : 0));

test("Hermitian eigenvectors are orthonormal and diagonalise the matrix", () => {
  holds(
    fc.property(matrices, (A) => {
      const H = turnedHermitianPart(A, 0);
      const { values, vectors: Q } = hermitianEigenpairs(H);
      const diagonal = complexMatrix(H.n, (i, j) => complex(i === j ? values[i] : 0));
      expect(values).toEqual(values.toSorted((a, b) => a - b));
      expectClose(distance(multiplyMatrices(adjoint(Q), Q), identityMatrix(H.n)), 0, 1e-13);
      expectClose(distance(multiplyMatrices(H, Q), multiplyMatrices(Q, diagonal)), 0, 1e-13);
    }),
    200,
  );
});

test("the 2-norm is the root of the spectral radius of AᴴA, at any scale", () => {
  holds(
    fc.property(matrices, fc.constantFrom(1, 1e-200, 1e200), (A, unit) => {
      const scaled = { n: A.n, re: A.re.map((x) => x * unit), im: A.im.map((x) => x * unit) };
      const expected = Math.sqrt(spectralRadius(multiplyMatrices(adjoint(A), A)));
      expectClose(norm2(scaled) / unit, expected, 1e-13);
    }),
  );
});

test("the numerical radius agrees with a scan of angles by the general eigensolver", () => {
  holds(
    fc.property(matrices, (A) => {
      const reach = (angle) =>
        Math.max(...eigenvalues(turnedHermitianPart(A, angle)).map(({ re }) => re));
      const { value } = scanMaximum(reach, linspace(-0.2, 2 * Math.PI + 0.2, 60));
      expectClose(numericalRadius(A), value, 1e-11);
      expectClose(numericalRadius(A, 1e-3), value, 1e-3 * value);
    }),
    25,
  );
});

test.each([2, 5, 12])("the field of a Jordan block of size %i is a disc", (n) => {
  const radius = Math.cos(Math.PI / (n + 1));
  expectClose(numericalRadius(jordan(n)), radius, 1e-13);
  expectClose(extentOfField(jordan(n)).least, -radius, 1e-13);
  for (const w of fieldOfValuesBoundary(jordan(n), 5)) expectClose(abs(w), radius, 1e-13);
});

test("a disc just off 0, and two corners close together, give the right radius", () => {
  const shifted = complexMatrix(2, (i, j) =>
    i === j ? polar(1e-5, 2.2) : entryOf(jordan(2), i, j),
  );
  expectClose(numericalRadius(shifted), 0.5 + 1e-5, 1e-13);
  const corners = [polar(1, 0), polar(1 + 1e-7, 0.01)];
  const normal = complexMatrix(2, (i, j) => (i === j ? corners[i] : complex(0)));
  expectClose(numericalRadius(normal), 1 + 1e-7, 1e-13);
});

test("the field of a 2×2 matrix is an ellipse with its eigenvalues as foci", () => {
  const [first, second] = [complex(1, 2), complex(-1, 0.5)];
  const A = complexMatrix(
    2,
    (i, j) =>
      [
        [first, complex(0, 6)],
        [complex(0), second],
      ][i][j],
  );
  for (const w of fieldOfValuesBoundary(A, 7)) {
    expectClose(abs(sub(w, first)) + abs(sub(w, second)), Math.hypot(6, 2.5), 1e-12);
  }
});

test("the norm of a power neither overflows nor underflows", () => {
  for (const [lambda, power] of [
    [0.5, 1],
    [0.5, 7],
    [1e-3, 999],
    [30, 1000],
  ]) {
    const corner = power / lambda;
    const expected = power * Math.log(lambda) + Math.log(corner / 2 + Math.hypot(1, corner / 2));
    expectClose(
      logPowerNorm(
        fromReal([
          [lambda, 1],
          [0, lambda],
        ]),
        power,
      ),
      expected,
      1e-10,
    );
  }
  expect(logPowerNorm(jordan(3), 3)).toBe(-Infinity);
});

test("the condition in the ∞-norm, which is infinite for a singular matrix", () => {
  expectClose(
    conditionInf(
      fromReal([
        [1, 2],
        [3, 4],
      ]),
    ),
    21,
    1e-13,
  );
  expect(conditionInf(jordan(2))).toBe(Infinity);
});

test("the hull of discs has their farthest tangent, whatever was asked before", () => {
  // The field of [c, 2r; 0, c] is the disc about c of the radius r.
  const discs = Array.from({ length: 40 }, (_, k) => ({
    centre: complex(3 * Math.cos(k), Math.sin(k * k)),
    radius: 0.1 + (k % 7) / 10,
  }));
  const support = hullSupport(
    discs.map(({ centre, radius }) =>
      complexMatrix(2, (i, j) => (i === j ? centre : complex(i < j ? 2 * radius : 0))),
    ),
  );
  for (let k = 0; k < 120; k++) {
    const angle = ((2.4 * (k % 100)) % (2 * Math.PI)) - Math.PI;
    const along = ({ re, im }) => re * Math.cos(angle) + im * Math.sin(angle);
    const farthest = Math.max(...discs.map(({ centre, radius }) => along(centre) + radius));
    const { point, offset } = support(angle, 0);
    for (const reach of [offset, along(point)]) expectClose(reach, farthest, 1e-13);
  }
});
