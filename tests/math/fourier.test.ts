import { expect, test } from "vitest";
import { fourierTransform, inverseFourierTransform } from "../../src/math/fourier";
import { range, roughVector, sum } from "../../src/math/sequences";
import { expectClose } from "../support";

test.each([1, 2, 3, 8, 12, 37, 64])("the transform of length %i is the defining sum", (n) => {
  const x = { re: roughVector(n, 1), im: roughVector(n, 2) };
  const sums = (term) => range(n, (k) => sum(range(n, (j) => term(j, (2 * Math.PI * j * k) / n))));
  const re = sums((j, angle) => x.re[j] * Math.cos(angle) + x.im[j] * Math.sin(angle));
  const im = sums((j, angle) => x.im[j] * Math.cos(angle) - x.re[j] * Math.sin(angle));
  const X = fourierTransform(x);
  expectClose([[...X.re], [...X.im]], [re, im], 1e-13 * n);
  const back = inverseFourierTransform(X);
  expectClose([[...back.re], [...back.im]], [[...x.re], [...x.im]], 1e-14);
  expect(x.re).toEqual(roughVector(n, 1));
});
