import { expect, onTestFinished, test, vi } from "vitest";
import { roughVector } from "../../../src/math/sequences";
import { factorSparse } from "../../../src/math/solves/direct-solver";
import * as memory from "../../../src/math/solves/kernel-memory";
import { productWith } from "../../../src/math/solves/products";
import { kronecker, multiply, tridiagonal } from "../../../src/math/sparse/sparse";
import { expectClose } from "../../support";

test("without WebAssembly, wide blocks are still factored and multiplied", () => {
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(memory, "hasKernel").mockReturnValue(false);
  const calls = vi.spyOn(memory, "emptyKernel");

  const A = kronecker(tridiagonal(20, -1, 4, -1), tridiagonal(20, -1, 4, -0.5));
  const x = roughVector(A.n, 1);
  const b = multiply(A, x);
  for (let use = 0; use < 6; use++) expect(productWith(A)(x)).toEqual(b);
  // (1 + i) A x = (1 + i) b
  const pairs = Float64Array.from([...b].flatMap((value) => [value, value]));
  factorSparse(A, A)(pairs);
  expectClose([...pairs], [...x].flatMap((value) => [value, 0]), 1e-14); // prettier-ignore
  factorSparse(A)(b);
  expectClose([...b], [...x], 1e-14);
  expect(memory.hasKernel).toHaveBeenCalled();
  expect(calls).not.toHaveBeenCalled();
});
