import fc from "fast-check";
import { expect, test } from "vitest";
import { roughVector, seededRandom } from "../../../src/math/sequences";
import { productWith } from "../../../src/math/solves/products";
import { multiply, sparseMatrix } from "../../../src/math/sparse/sparse";
import { holds } from "../../support";

const bitsOf = (x) => Buffer.from(x.buffer).toString("hex");

test("a product has the bits of the plain one, on stencils with odd and empty rows among them", () =>
  holds(
    fc.property(
      fc.integer({ min: 1, max: 900 }),
      fc.constantFrom(0, 0.1, 1),
      fc.nat(),
      (n, odd, seed) => {
        const random = seededRandom(seed);
        const A = sparseMatrix(n, (i, put) => {
          const columns =
            random() < odd
              ? Array.from({ length: 12 * random() }, () => Math.floor(n * random()))
              : [i - 20, i - 1, i, i + 1, i + 30].filter((j) => j >= 0 && j < n);
          for (const j of columns) put(j, random() - 0.5);
        });
        for (let use = 0; use < 2; use++) {
          const x = roughVector(n, use);
          const expected = bitsOf(multiply(A, x, -0.3));
          expect(bitsOf(productWith(A)(x, -0.3, use % 2 ? x : undefined))).toBe(expected);
        }
      },
    ),
    40,
  ));
