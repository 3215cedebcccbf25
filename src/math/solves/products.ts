import { perObject } from "../../core/memo";
import { multiply, type SparseMatrix } from "../sparse/sparse";
import { emptyKernel, hasKernel, storeFor } from "./kernel-memory";

/** factor · A x, in y if that is given. y may be x. */
export type Product = (x: Float64Array, factor?: number, y?: Float64Array) => Float64Array;

/** With fewer entries, copying the vectors costs what the kernel saves. */
const FEWEST_ENTRIES = 1000;

function inKernel(A: SparseMatrix): Product {
  const { n } = A;
  const entries = A.values.length;
  const kernel = emptyKernel(2 ** 20 + 24 * entries + 8 * n);
  const [indices, values] = [kernel.newInts(entries + n), kernel.newDoubles(entries)];
  const count = kernel.slice(kernel.putMatrix(A), indices, values);
  const store = storeFor([4 * count, 8 * entries, 8 * n, 8 * n]);
  const [indicesAt, valuesAt] = [
    store.put(kernel.ints(indices).subarray(0, count)),
    store.put(kernel.doubles(values, entries)),
  ];
  const work = store.workVectors(n);
  return (x, factor = 1, y = new Float64Array(n)) => {
    const from = store.holds(x) && x !== y ? x : work[0];
    const to = store.holds(y) ? y : work[1];
    if (from !== x) from.set(x);
    store.exports.multiply(n, indicesAt, valuesAt, factor, from.byteOffset, to.byteOffset);
    if (to !== y) y.set(to);
    return y;
  };
}

/** The same bits as `multiply`, and quicker for a matrix that is used often and never changed. */
export const productWith = perObject((A: SparseMatrix): Product =>
  A.values.length >= FEWEST_ENTRIES && hasKernel()
    ? inKernel(A)
    : (x, factor, y) => multiply(A, x === y ? x.slice() : x, factor, y),
);
