import type { RealMatrix } from "../dense/complex-matrix";
import { range, sum } from "../sequences";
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
import { emptyKernel, hasKernel, storeFor } from "./kernel-memory";

/** From this length on the kernel is quicker, even if the vectors are copied in and out. */
const LONG = 1000;
/** So many entries of each vector are copied at a time, and stay in the cache. */
const STRETCH = 4096;

const isLong = (size: number) => size >= LONG && hasKernel();

const lengthOf = (blocks: Blocks) => blocks.reduce((total, { length }) => total + length, 0);

/** The squared 2-norms of a change and of the new value. */
export type Squares = [change: number, value: number];

/** Vectors that are mixed where they are. */
export interface Mixer {
  sources: Blocks;
  targets: Blocks;
  /** As `addMixed`, from the sources to the targets. */
  mix(): Squares[];
}

/** The part of a kernel's memory or of a store that a mixer needs. */
interface Room {
  doubles(length: number): Float64Array;
  put(array: Int32Array | Float64Array): number;
  mixRows(mixing: number, length: number): void;
}

const paddedTo = (size: number) => 16 * Math.ceil(size / 16);

/** The arrays of `mixerIn`, in bytes. */
function sizesOf(T: RealMatrix, size: number): number[] {
  const [rows, count] = [T.length, T[0].length];
  const vectors = range(rows + count, () => 8 * paddedTo(size));
  return [...vectors, 8 * rows * count, 16 * rows, 4 * count, 4 * rows, 28];
}

/** `mixFirst` takes so many entries of each vector, and adds to the squares. */
function mixerIn(room: Room, T: RealMatrix, added: number, size: number) {
  const newVector = () => room.doubles(paddedTo(size)).subarray(0, size);
  const [sources, targets] = [T[0].map(newVector), T.map(newVector)];
  const listOf = (vectors: Blocks) => room.put(Int32Array.from(vectors, (x) => x.byteOffset));
  const sums = room.doubles(2 * added);
  const arrays = [room.put(Float64Array.from(T.flat())), listOf(sources), listOf(targets)];
  const record = room.put(Int32Array.of(T.length, added, T[0].length, ...arrays, sums.byteOffset));
  function takeSquares(): Squares[] {
    const squares = range(added, (i): Squares => [sums[2 * i], sums[2 * i + 1]]);
    sums.fill(0);
    return squares;
  }
  const mixFirst = (length: number) => room.mixRows(record, length);
  return { sources, targets, mixFirst, takeSquares };
}

/**
 * For one mixing that is repeated many times. Long vectors lie in a store, most likely beside the
 * factors and matrices that act on them, so that nothing is copied. They must not be sent in a message.
 */
export function lastingMixer(T: RealMatrix, added: number, size: number): Mixer {
  if (!isLong(size)) {
    const [sources, targets] = [zeroBlocks(T[0].length, size), zeroBlocks(T.length, size)];
    const [x, others] = [targets.slice(0, added), targets.slice(added)];
    return { sources, targets, mix: () => addMixed(x, T, sources, others) };
  }
  const store = storeFor(sizesOf(T, size));
  const room: Room = {
    doubles: (length) => store.doubles(length),
    put: (array) => store.put(array),
    mixRows: store.exports.mixRows,
  };
  const { sources, targets, mixFirst, takeSquares } = mixerIn(room, T, added, size);
  return {
    sources,
    targets,
    mix() {
      mixFirst(size);
      return takeSquares();
    },
  };
}

/** Copies one stretch of the vectors after the other through the kernel. */
function mixLong(T: RealMatrix, added: number, x: Blocks, results: Blocks, size: number) {
  const kernel = emptyKernel(2 ** 20 + 1.1 * sum(sizesOf(T, STRETCH)));
  const doubles = (length: number) => kernel.doubles(kernel.newDoubles(length), length);
  const room = { doubles, put: kernel.put, mixRows: kernel.mixRows };
  const { sources, targets, mixFirst, takeSquares } = mixerIn(room, T, added, STRETCH);
  const pairs = doubles(2 * STRETCH);
  for (let from = 0; from < size; from += STRETCH) {
    const length = Math.min(STRETCH, size - from);
    let j = 0;
    for (const source of x) {
      const width = source.length / size;
      const stretch = source.subarray(width * from, width * (from + length));
      (width === 1 ? sources[j] : pairs).set(stretch);
      if (width === 2)
        kernel.split(pairs.byteOffset, sources[j].byteOffset, sources[j + 1].byteOffset, length);
      j += width;
    }
    for (let i = 0; i < added; i++) targets[i].set(results[i].subarray(from, from + length));
    mixFirst(length);
    let i = 0;
    for (const result of results) {
      const width = result.length / size;
      if (width === 2)
        kernel.join(pairs.byteOffset, targets[i].byteOffset, targets[i + 1].byteOffset, length);
      result.set((width === 1 ? targets[i] : pairs).subarray(0, width * length), width * from);
      i += width;
    }
  }
  return takeSquares();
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
  mixLong(T, 0, x, targets, size);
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

/**
 * x ← x + (T ⊗ I) y. Any further rows of T are written over `others`, in the same pass over y.
 * The squares of a row do not depend on which other rows there are.
 */
export function addMixed(x: Blocks, T: RealMatrix, y: Blocks, others: Blocks = []): Squares[] {
  const size = y[0].length;
  if (isLong(size)) return mixLong(T, x.length, y, [...x, ...others], size);
  if (others.length > 0) mixInto(others, T.slice(x.length), y);
  return x.map((value, i) => {
    const change = combine(T[i], y);
    addScaled(value, 1, change);
    return [innerProduct(change, change), innerProduct(value, value)];
  });
}
