import fc from "fast-check";
import { expect, test } from "vitest";
import { factorBanded, factorComplexBanded } from "../../../src/math/solves/banded-lu";
import { ComplexBlock, RealBlock } from "../../../src/math/solves/dense-lu";
import { factorSparse } from "../../../src/math/solves/direct-solver";
import { analyse, factorMultifrontal, release } from "../../../src/math/solves/multifrontal";
import { range, roughVector, seededRandom } from "../../../src/math/sequences";
import { permuted } from "../../../src/math/sparse/ordering";
import { onOnePattern } from "../../../src/math/sparse/pencil";
import {
  denseRows,
  kronecker,
  linearCombination,
  multiply,
  sparseDiagonal,
  sparseFromRows,
  sparseIdentity,
  sparseMatrix,
  transposed,
  tridiagonal,
} from "../../../src/math/sparse/sparse";
import { addScaled, maxNorm } from "../../../src/math/vectors";
import { expectClose, holds } from "../../support";
import { randomPlaces } from "../../support/matrices";

function solved(solve, n) {
  const x = roughVector(n, 7);
  solve(x);
  return [...x];
}

const sum = (...terms) => linearCombination(terms.map((A) => [1, A]));

/** The real matrix that acts on interleaved vectors as a complex one does. */
const asReal = (A, imaginary?) =>
  imaginary
    ? sum(kronecker(A, sparseIdentity(2)), kronecker(imaginary, sparseFromRows([[0, -1], [1, 0]]))) // prettier-ignore
    : A;

function expectDenseSolution(solve, parts, tolerance) {
  const A = asReal(parts[0], parts[1]);
  const dense = new RealBlock(A.n);
  const J = denseRows(A).flatMap((row, i) => row.map((entry, j) => Number(i === j) - entry));
  expect(dense.factor(Float64Array.from(J), 1)).toBe(true);
  expectClose(solved(solve, A.n), solved((x) => dense.solve(x), A.n), tolerance); // prettier-ignore
}

/** Random values on a pattern, with a diagonal that is large in the last part alone. */
function partsOn(pattern, { isSymmetric, isComplex, seed }) {
  return range(isComplex ? 2 : 1, (part) => {
    const B = { ...pattern, values: roughVector(pattern.values.length, seed + part) };
    const diagonal = linearCombination([
      [part === Number(isComplex) ? 20 : 0, sparseIdentity(B.n)],
    ]);
    return isSymmetric ? sum(sum(B, transposed(B)), diagonal) : sum(B, diagonal);
  });
}

const kinds = fc.record({ isSymmetric: fc.boolean(), isComplex: fc.boolean(), seed: fc.nat() });

test("on any pattern, connected or not, the multifrontal solve is the dense one", () =>
  holds(
    fc.property(fc.integer({ min: 1, max: 70 }), fc.nat(4), kinds, (n, links, kind) => {
      const random = seededRandom(kind.seed);
      const pattern = sparseMatrix(n, (_, put) => {
        for (let k = 0; k < links * random() * 2 - 1; k++) put(Math.floor(n * random()), 1);
      });
      const parts = partsOn(pattern, kind);
      expectDenseSolution(factorMultifrontal(analyse(parts[0]), ...parts), parts, 1e-14);
    }),
    150,
  ));

test("a weighted sum is solved as the dense one is, whichever of M and J has more entries", () =>
  holds(
    fc.property(fc.constantFrom(5, 13), fc.nat(3), kinds, (side, shape, { isComplex, seed }) => {
      const [line, I] = [tridiagonal(side, 1, 4, 1), sparseIdentity(side)];
      const [M, J] = [
        [undefined, kronecker(line, line)],
        [kronecker(line, line), kronecker(I, tridiagonal(side, 2, 3, 0.5))],
        [kronecker(line, I), kronecker(I, tridiagonal(side, -1, 0, 1))],
        [kronecker(line, line), kronecker(line, tridiagonal(side, -1, 2, -1))],
      ][shape];
      // Real weights may act on complex vectors too.
      const [p, q] = roughVector(2, seed).map((x) => (isComplex && seed % 2 ? x : 0));
      const [a, b] = [{ re: 2, im: p }, { re: 0.3, im: q }]; // prettier-ignore
      const parts = (isComplex ? ["re", "im"] : ["re"]).map(
        (of) =>
        linearCombination([[a[of], M ?? sparseIdentity(J.n)], [b[of], J]]), // prettier-ignore
      );
      expectDenseSolution(factorSparse(...onOnePattern(M, J), { a, b, isComplex }), parts, 1e-13);
    }),
    40,
  ));

test("a Jacobian that overflowed leaves the identity of the next one whole", () => {
  const J = tridiagonal(3, 1, -2, 1);
  onOnePattern(undefined, sparseIdentity(7));
  onOnePattern(undefined, { ...J, values: J.values.map(() => Infinity) });
  expect(onOnePattern(undefined, J).map(denseRows)).toEqual([sparseIdentity(3), J].map(denseRows));
});

test("the multifrontal solve is the dense one on a mesh in 3-D, however it is numbered", () =>
  holds(
    fc.property(
      fc.array(fc.integer({ min: 2, max: 5 }), { minLength: 3, maxLength: 3 }),
      kinds,
      (sides, kind) => {
        const mesh = sides.map((side) => tridiagonal(side, 1, 1, 1)).reduce(kronecker);
        const parts = partsOn(mesh, kind);
        const places = kind.seed % 2 ? randomPlaces(mesh.n) : undefined;
        expectDenseSolution(factorMultifrontal(analyse(mesh, places), ...parts), parts, 1e-14);
      },
    ),
    30,
  ));

test("a band with a small diagonal is solved by row exchanges, real or complex", () =>
  holds(
    fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(3), kinds, (pairs, width, kind) => {
      // The large entries join each even unknown to the next.
      const parts = range(kind.isComplex ? 2 : 1, (part) => {
        const random = seededRandom(kind.seed + part);
        return sparseMatrix(2 * pairs, (i, put) => {
          put(i ^ 1, 4 * part - 3);
          for (let j = Math.max(0, i - width); j <= i; j++) put(j, (random() - 0.5) / 4);
        });
      });
      const solve = kind.isComplex ? factorComplexBanded(...parts) : factorBanded(parts[0]);
      expectDenseSolution(solve, parts, 1e-14);
    }),
    60,
  ));

test("a nine-point mesh has no more fill than George's 31/4 n² log₂ n", () => {
  const line = tridiagonal(63, -1, 4, -1);
  expect(analyse(kronecker(line, line)).fill).toBeLessThan(7.75 * 63 ** 2 * 6);
});

function mesh(side, above) {
  const [line, identity] = [tridiagonal(side, -1, 2.5, above), sparseIdentity(side)];
  return sum(kronecker(line, identity), kronecker(identity, line));
}

function expectSolved(solve, A) {
  const residual = multiply(A, solved(solve, A.n));
  addScaled(residual, -1, roughVector(A.n, 7));
  expect(maxNorm(residual)).toBeLessThan(1e-13);
}

/** I + 0.1 L for the graph in which each vertex is joined to its parent, if it has one. */
function forest(n, parentOf) {
  const links = sparseMatrix(n, (i, put) => i > 0 && parentOf(i) >= 0 && put(parentOf(i), -0.1));
  const both = sum(links, transposed(links));
  const degrees = multiply(both, new Float64Array(n).fill(-1));
  return sum(both, sparseDiagonal(degrees.map((degree) => 1 + degree)));
}

// Leaves first, these have no fill at all, so a dissection that has much has missed the narrow cuts.
test.each([
  ["a binary tree", (i) => (i - 1) >> 1],
  ["a random tree", (i) => Math.floor(i * ((i * 0.6180339887) % 1))],
  ["a star, whose hub gathers the rounding of all", () => 0],
  ["a hub with long legs", (i) => Math.max(0, i - 8000)],
  ["many parts, numbered in turn", (i) => i - 8000],
])("a network is factored with little fill: %s", (_, parentOf) => {
  const A = forest(40_000, parentOf);
  const analysis = analyse(A);
  expect(analysis.fill).toBeLessThan(12 * A.n);
  const exact = roughVector(A.n, 7);
  const x = multiply(A, exact);
  factorMultifrontal(analysis, A)(x);
  addScaled(x, -1, exact);
  // The hub's row is a sum of n terms.
  expect(maxNorm(x)).toBeLessThan(A.n * Number.EPSILON);
});

test.each([
  ["symmetric", [mesh(90, -1)]],
  ["unsymmetric", [mesh(60, -0.5)]],
  ["complex, and symmetric in its real part alone", [mesh(60, -1), mesh(60, -0.5)]],
  ["too large for the shared memories", [mesh(230, -0.5)]],
])("a mesh whose factors leave the kernel in many batches is solved: %s", (_, parts) => {
  expectSolved(factorMultifrontal(analyse(parts[0]), ...parts), asReal(...parts));
});

test("factors outlast those that come later, and a right-hand side that is not finite", () => {
  const matrices = range(40, (k) => mesh(60, -k / 40));
  const solves = matrices.map((A) => factorSparse(A));
  for (const k of [0, 1, 20, 39]) {
    solves[k](new Float64Array(3600).fill(k % 2 ? NaN : Infinity));
    expectSolved(solves[k], matrices[k]);
  }
});

test("a matrix that needs row exchanges is still solved, and a singular one is null", () => {
  const shift = sparseMatrix(60, (i, put) => put((i + 30) % 60, 2));
  const b = roughVector(60, 7);
  expect(solved(factorSparse(shift), 60)).toEqual([...b].map((_, i) => b[(i + 30) % 60] / 2));
  expectSolved(factorSparse(shift, shift), asReal(shift, shift));
  const singular = sparseMatrix(60, (i, put) => put(i % 2 ? 0 : 59, 1));
  expect([factorSparse(singular), factorSparse(singular, singular)]).toEqual([null, null]);
});

test.each([1, 2])("tiny pivots fail the trial, and the band takes over: %i parts", (count) => {
  const pairs = sparseMatrix(80, (i, put) =>
    [i, i ^ 1].forEach((j) => put(j, i === j ? 1e-11 : 1.1)),
  );
  const parts = range(count, () => permuted(pairs, randomPlaces(80)));
  expect(factorMultifrontal(analyse(parts[0]), ...parts)).toBeNull();
  expectSolved(factorSparse(...parts), asReal(...parts));
});

test("released factors give their memory to the next of their kind, and are of no more use", () => {
  const kinds = [[mesh(30, -1)], [mesh(30, -0.5)], [mesh(30, -1), mesh(30, -1)]];
  const analysis = analyse(kinds[0][0]);
  const factor = (parts) => factorMultifrontal(analysis, ...parts);
  const [kept, ...dropped] = [kinds[1], ...kinds].map(factor);
  for (const solve of [...dropped, ...dropped]) release(solve);
  expect(analysis.spare).toHaveLength(3);
  const others = kinds.toReversed().map((parts) => parts.map((A) => sum(A, A)));
  others.map(factor).forEach((solve, k) => expectSolved(solve, asReal(...others[k])));
  expect(analysis.spare).toHaveLength(0);
  expectSolved(kept, kinds[1][0]);
  expect(() => dropped[0](new Float64Array(900))).toThrow();
});

test.each([1, 2])("convection at a Courant number of 200 needs no band: %i parts", (count) => {
  const [line, identity] = [tridiagonal(60, -100, 0, 100), sparseIdentity(60)];
  const skew = sum(kronecker(identity, line), kronecker(line, identity));
  const parts = [1, 0.1].slice(0, count).map(
    (weight, part) =>
    linearCombination([[1 - part, sparseIdentity(skew.n)], [weight, skew]]), // prettier-ignore
  );
  const A = asReal(...parts);
  const x = solved(factorMultifrontal(analyse(parts[0]), ...parts), A.n);
  const residual = multiply(A, x);
  addScaled(residual, -1, roughVector(A.n, 7));
  expect(maxNorm(residual)).toBeLessThan(2e-13 * maxNorm(A.values) * maxNorm(x));
});

test.each([
  ["a line", 1, 1],
  ["a line", 1, 2],
  ["a mesh", 30, 1],
  ["a mesh", 30, 2],
])("huge penalties on the diagonal cost no digits: %s of %i rows, %i parts", (_, rows, count) => {
  const [line, column] = [40, rows].map((side) => tridiagonal(side, -1e4, 0, 1e4));
  const skew = sum(kronecker(sparseIdentity(rows), line), kronecker(column, sparseIdentity(40)));
  const penalty = sparseMatrix(skew.n, (i, put) => put(i, i % 40 === 21 ? 1e30 : 1));
  const parts = [1, 0.1].slice(0, count).map(
    (weight, part) =>
    linearCombination([[1 - part, penalty], [weight, skew]]), // prettier-ignore
  );
  const wanted = roughVector(count * skew.n, 3);
  const x = multiply(asReal(...parts), wanted);
  factorSparse(...parts)(x);
  addScaled(x, -1, wanted);
  expect(maxNorm(x)).toBeLessThan(1e-10);
});

test.each([0, 0.1])("nor do they in a dense block, with Im β = %d", (im) => {
  const n = 20;
  const penalty = sparseMatrix(n, (i, put) => put(i, i === 9 ? -1e30 : -1));
  const J = sum(tridiagonal(n, -50, 0, 50), penalty);
  const shifted = (one, beta) => linearCombination([[one, sparseIdentity(n)], [-beta, J]]); // prettier-ignore
  const block = im ? new ComplexBlock(n) : new RealBlock(n);
  expect(block.factor(Float64Array.from(denseRows(J).flat()), 1, im)).toBe(true);
  const wanted = roughVector(im ? 2 * n : n, 3);
  const x = multiply(asReal(shifted(1, 1), im && shifted(0, im)), wanted);
  block.solve(x);
  expectClose([...x], [...wanted], 1e-13);
});
