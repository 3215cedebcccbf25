import fc from "fast-check";
import { expect, test } from "vitest";
import { factorBanded } from "../../src/math/solves/banded-lu";
import { factorSparse } from "../../src/math/solves/direct-solver";
import { analyse, factorMultifrontal } from "../../src/math/solves/multifrontal";
import { roughVector, seededRandom } from "../../src/math/sequences";
import {
  kronecker,
  linearCombination,
  sparseMatrix,
  transposed,
  tridiagonal,
} from "../../src/math/sparse";
import { expectClose, holds } from "../support";

function solved(solve, n) {
  const x = roughVector(n, 7);
  solve(x);
  return [...x];
}

test("on any pattern, connected or not, the multifrontal solve is the banded one", () =>
  holds(
    fc.property(
      fc.integer({ min: 1, max: 90 }),
      fc.nat(4),
      fc.boolean(),
      fc.integer(),
      (n, links, symmetric, seed) => {
        const random = seededRandom(seed);
        const B = sparseMatrix(n, (i, put) => {
          put(i, 6);
          for (let k = 0; k < links * random() * 2 - 1; k++)
            put(Math.floor(n * random()), random() - 0.5);
        });
        const A = symmetric
          ? linearCombination([
              [1, B],
              [1, transposed(B)],
            ])
          : B;
        expectClose(
          solved(factorMultifrontal(A, analyse(A)), n),
          solved(factorBanded(A), n),
          1e-14,
        );
      },
    ),
    150,
  ));

test("a nine-point mesh has no more fill than George's 31/4 n² log₂ n", () => {
  const line = tridiagonal(63, -1, 4, -1);
  expect(analyse(kronecker(line, line)).fill).toBeLessThan(7.75 * 63 ** 2 * 6);
});

test("a matrix that needs row exchanges is still solved, and a singular one is null", () => {
  const shift = sparseMatrix(60, (i, put) => put((i + 30) % 60, 2));
  const b = roughVector(60, 7);
  expect(solved(factorSparse(shift), 60)).toEqual([...b].map((_, i) => b[(i + 30) % 60] / 2));
  expect(factorSparse(sparseMatrix(60, (i, put) => put(i % 2 ? 0 : 59, 1)))).toBeNull();
});
