import { expect, test } from "vitest";
import { topEigenpair } from "../../../src/math/krylov/lanczos";
import { roughVector } from "../../../src/math/sequences";

const diagonal = (entries) => ({
  apply: (x) => x.map((xk, k) => entries[k] * xk),
  isComplex: false,
});
const sines = Array.from({ length: 90 }, (_, k) => -4 * Math.sin((Math.PI * (k + 1)) / 182) ** 2);

test.each([
  ["the Laplacian's, which crowd at the top", sines],
  ["a tight cluster", [1, 1 - 1e-9, 1 - 2e-9, 0.5, 0, -1, -2, -3, -4, -5]],
  ...[1e-7, 1e-8, 1e-9].flatMap((spread) =>
    [2, 5, 20].map((n) => [
      `${n} within ${spread} of 1`,
      [...roughVector(n, n)].map((x) => 1 + spread * x),
    ]),
  ),
  ["one alone", [-3]],
  ["zeros", [0, 0, 0]],
  ["tiny ones", sines.map((x) => 1e-120 * x)],
  ["huge ones", sines.map((x) => 1e120 * x)],
])("Lanczos's method finds the largest of known eigenvalues: %s", (_, entries) => {
  const size = Math.max(...entries.map(Math.abs), 1e-140);
  const top = Math.max(...entries);
  const { value, vector } = topEigenpair(diagonal(entries), roughVector(entries.length, 1), {});
  expect(Math.abs(value - top) / size).toBeLessThan(1e-14);
  const quotient = vector.reduce((total, x, k) => total + entries[k] * x * x, 0);
  expect(Math.abs(quotient - top) / size).toBeLessThan(1e-13);
});
