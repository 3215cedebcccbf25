import type { RealMatrix } from "../dense/complex-matrix";
import { range } from "../sequences";
import {
  addScaled,
  combine,
  innerProduct,
  interleaved,
  mixInto,
  partsOf,
  zeroBlocks,
  type Blocks,
} from "../vectors";
import { emptyKernel, hasKernel } from "./kernel-memory";

/** From this length on the kernel is quicker, although the vectors are copied in and out. */
const LONG = 1000;
/** So many entries of each vector are in the kernel at a time, and stay in the cache. */
const STRETCH = 4096;

const isLong = (size: number) => size >= LONG && hasKernel();

const lengthOf = (blocks: Blocks) => blocks.reduce((total, { length }) => total + length, 0);

/** Room in the kernel for a stretch of each source and of two results, and the rows of T. */
function mixer(T: RealMatrix, sources: Blocks, size: number) {
  const count = lengthOf(sources) / size;
  const kernel = emptyKernel(2 ** 20 + 9 * (count + 4) * (STRETCH + T.length));
  const room = kernel.newDoubles(4 * STRETCH);
  const [first, second, pairs] = range(3, (k) => room + 8 * k * STRETCH);
  const places = Int32Array.from(range(count, () => kernel.newDoubles(STRETCH)));
  const listed = kernel.put(places);
  const weights = T.map((row) => kernel.put(Float64Array.from(row)));

  /** Takes in one stretch of the sources after the other, and calls `work` for each. */
  function forEachStretch(work: (from: number, length: number) => void): void {
    for (let from = 0; from < size; from += STRETCH) {
      const length = Math.min(STRETCH, size - from);
      let j = 0;
      for (const source of sources) {
        const width = source.length / size;
        const stretch = source.subarray(width * from, width * (from + length));
        kernel.doubles(width === 1 ? places[j] : pairs, stretch.length).set(stretch);
        if (width === 2) kernel.split(pairs, places[j], places[j + 1], length);
        j += width;
      }
      work(from, length);
    }
  }
  const combineRow = (i: number, target: number, length: number) =>
    kernel.combine(target, weights[i], listed, length);
  return { kernel, first, second, pairs, forEachStretch, combineRow };
}

/**
 * (T ⊗ I) x, written over `targets`, which share no memory with x. In either list a vector of twice
 * the length stands for two, interleaved as the parts of a complex one are.
 */
export function mix(
  T: RealMatrix,
  x: Blocks,
  targets: Blocks = zeroBlocks(T.length, x[0].length),
): Blocks {
  const size = lengthOf(targets) / T.length;
  if (!isLong(size)) return mixShort(T, x, targets, size);
  const { kernel, first, second, pairs, forEachStretch, combineRow } = mixer(T, x, size);
  forEachStretch((from, length) => {
    let i = 0;
    for (const target of targets) {
      const width = target.length / size;
      combineRow(i++, first, length);
      if (width === 2) {
        combineRow(i++, second, length);
        kernel.join(pairs, first, second, length);
      }
      target.set(kernel.doubles(width === 1 ? first : pairs, width * length), width * from);
    }
  });
  return targets;
}

function mixShort(T: RealMatrix, x: Blocks, targets: Blocks, size: number): Blocks {
  const isPlain = x.every(({ length }) => length === size);
  const parts = isPlain ? x : x.flatMap((source) => partsOf(source, source.length / size));
  if (targets.length === T.length) {
    mixInto(targets, T, parts);
    return targets;
  }
  const rows = T.map((row) => combine(row, parts));
  for (const target of targets) target.set(interleaved(rows.splice(0, target.length / size)));
  return targets;
}

/** The squared 2-norms of a change and of the new value. */
export type Squares = [change: number, value: number];

/**
 * x ← x + (T ⊗ I) y. Any further rows of T are written over `others`, in the same pass over y.
 * The squares of a row do not depend on which other rows there are.
 */
export function addMixed(x: Blocks, T: RealMatrix, y: Blocks, others: Blocks = []): Squares[] {
  const size = y[0].length;
  if (!isLong(size)) {
    if (others.length > 0) mixInto(others, T.slice(x.length), y);
    return x.map((value, i) => {
      const change = combine(T[i], y);
      addScaled(value, 1, change);
      return [innerProduct(change, change), innerProduct(value, value)];
    });
  }
  const { kernel, first, second, forEachStretch, combineRow } = mixer(T, y, size);
  const [ones, both] = [Float64Array.of(1, 1), Int32Array.of(first, second)].map(kernel.put);
  const squares = x.map((): Squares => [0, 0]);
  forEachStretch((from, length) => {
    const stretch = kernel.doubles(second, length);
    x.forEach((value, i) => {
      combineRow(i, first, length);
      stretch.set(value.subarray(from, from + length));
      kernel.combine(second, ones, both, length);
      value.set(stretch, from);
      squares[i][0] += kernel.squares(first, length);
      squares[i][1] += kernel.squares(second, length);
    });
    others.forEach((other, k) => {
      combineRow(x.length + k, second, length);
      other.set(stretch, from);
    });
  });
  return squares;
}
