import { fromBase64 } from "../../core/base64";
import { once } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { AS_PARTS, type Weights } from "../sparse/pencil";
import type { SparseMatrix } from "../sparse/sparse";
// oxlint-disable-next-line import/default -- the build makes this export
import base64 from "./kernel/index.ts?wasm";

type Address = number;

/** See `kernel/index.ts`. */
interface Exports {
  reset(): void;
  newInts(length: number): Address;
  newDoubles(length: number): Address;
  lengthOf(ints: Address): number;
  mixRows(mixing: Address, length: number): void;
  split(pairs: Address, re: Address, im: Address, length: number): void;
  join(pairs: Address, re: Address, im: Address, length: number): void;
  weigh(first: Address, second: Address, a: number, b: number, c: number, d: number): void;
  roughDoubles(length: number): Address;
  analyse(rowStart: Address, columns: Address): Address;
  sizesOf(tree: Address): Address;
  matrix(rowStart: Address, columns: Address, real: Address, imaginary: Address): Address;
  begin(A: Address, tree: Address, largest: number, stack: number): Address;
  sideCount(factoring: Address): number;
  sideLength(factoring: Address): number;
  advance(factoring: Address, isWide: boolean): number;
  batchOf(factoring: Address, side: number): Address;
  reciprocalsOf(factoring: Address): Address;
  solveWith(factors: Address, x: Address, isComplex: boolean, isWide: boolean): void;
  errorOf(A: Address, x: Address, b: Address): number;
  slice(A: Address, indices: Address, values: Address): number;
  multiply(
    n: number,
    indices: Address,
    values: Address,
    factor: number,
    x: Address,
    y: Address,
  ): void;
}

/** The kernel's functions, and ways into its memory. A view is good until the next call. */
export interface Kernel extends Exports {
  put(array: Int32Array | Float64Array): Address;
  putMatrix(A: SparseMatrix, second?: SparseMatrix, weights?: Weights): Address;
  ints(address: Address): Int32Array;
  doubles(address: Address, length: number): Float64Array;
}

const compiled = once(() => new WebAssembly.Module(fromBase64(base64)));

/** A browser may lack SIMD or have WebAssembly switched off, and a host's policy may forbid it. */
export const hasKernel = once(() => {
  try {
    return !!compiled();
  } catch {
    return false;
  }
});

const PAGE_BYTES = 2 ** 16;

function newMemory(bytes: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  } catch {
    const advice = "Use a coarser mesh, fewer stages or fewer workers.";
    throw new Refusal("limit", `There is no more memory for the stage blocks. ${advice}`);
  }
}

function instantiate(bytes: number) {
  const memory = newMemory(bytes);
  const instance = new WebAssembly.Instance(compiled(), { env: { memory } });
  return { memory, exports: instance.exports as unknown as Exports };
}

function newKernel(bytes: number): Kernel {
  const { memory, exports } = instantiate(bytes);
  // An address past 2 GB arrives as a negative number.
  const ints = (at: Address) => new Int32Array(memory.buffer, at >>> 0, exports.lengthOf(at));
  const doubles = (at: Address, length: number) =>
    new Float64Array(memory.buffer, at >>> 0, length);
  function put(array: Int32Array | Float64Array): Address {
    const isInts = array instanceof Int32Array;
    const at = (isInts ? exports.newInts : exports.newDoubles)(array.length);
    (isInts ? ints(at) : doubles(at, array.length)).set(array);
    return at;
  }
  function putMatrix(A: SparseMatrix, second?: SparseMatrix, weights = AS_PARTS): Address {
    const [re, none] = [put(A.values), exports.newDoubles(0)];
    const im = second ? put(second.values) : none;
    const { a, b, isComplex } = weights;
    if (second) exports.weigh(re, im, a.re, a.im, b.re, b.im);
    return exports.matrix(put(A.rowStart), put(A.columns), re, isComplex ? im : none);
  }
  return { ...exports, put, putMatrix, ints, doubles };
}

/** A memory never shrinks, so only a small one is kept for the next call. */
const KEPT_BYTES = 2 ** 25;
const MOST_ASKED_BYTES = 2 ** 30;

let kept: { kernel: Kernel; bytes: number } | undefined;

/** Memories start small, since every 64 MB that are asked for, used or not, start a full collection. */
const FIRST_BYTES = 2 ** 22;

function keptKernel(bytes: number): Kernel {
  if (!kept || kept.bytes < bytes) {
    const room = Math.max(FIRST_BYTES, 2 ** Math.ceil(Math.log2(bytes)));
    kept = { kernel: newKernel(room), bytes: room };
  }
  return kept.kernel;
}

/**
 * Good until the next call. `bytes` should be generous: pages cost nothing until they are used,
 * while growing detaches a buffer, after which Node checks each access to a typed array.
 */
export function emptyKernel(bytes: number): Kernel {
  const kernel =
    bytes <= KEPT_BYTES ? keptKernel(bytes) : newKernel(Math.min(bytes, MOST_ASKED_BYTES));
  kernel.reset();
  return kernel;
}

/** Arrays begin on a cache line, and are followed by zeros, which the kernel may read. */
const LINE_BYTES = 64;
const footprint = (bytes: number) => (Math.ceil(bytes / LINE_BYTES) + 1) * LINE_BYTES;

/**
 * A memory for arrays that stay, such as factors. It never grows and nothing in it is freed: the
 * collector takes it whole when its last array is dropped. The address of an array is its `byteOffset`.
 */
export class Store {
  readonly exports: Exports;
  private readonly buffer: ArrayBuffer;
  /** The first page holds the kernel's constants. */
  private used = PAGE_BYTES;
  private readonly copies = new WeakMap<Int32Array, Address>();
  private readonly vectors = new Map<number, Float64Array[]>();

  constructor(bytes: number) {
    const { memory, exports } = instantiate(PAGE_BYTES + bytes);
    this.exports = exports;
    this.buffer = memory.buffer;
  }

  get room(): number {
    return this.buffer.byteLength - this.used;
  }

  private take(bytes: number): Address {
    return (this.used += footprint(bytes)) - footprint(bytes);
  }

  /** Whether the kernel can work on a vector where it is. */
  holds(x: Float64Array): boolean {
    return x.buffer === this.buffer;
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.buffer, this.take(8 * length), length);
  }

  put(array: Int32Array | Float64Array): Address {
    const { buffer, byteOffset, byteLength } = array;
    const at = this.take(byteLength);
    new Uint8Array(this.buffer, at).set(new Uint8Array(buffer, byteOffset, byteLength));
    return at;
  }

  /** One copy serves all who ask for the same array. */
  putOnce(array: Int32Array): Address {
    if (!this.copies.has(array)) this.copies.set(array, this.put(array));
    return this.copies.get(array)!;
  }

  /** Two vectors to work in during a call. All share them, so that they stay in the cache. */
  workVectors(length: number): Float64Array[] {
    if (!this.vectors.has(length))
      this.vectors.set(length, [this.doubles(length), this.doubles(length)]);
    return this.vectors.get(length)!;
  }
}

/** A browser has addresses for only about a hundred memories, so small things share one. */
const SHARED_BYTES = 2 ** 25;

let shared: Store | undefined;
let leastBytes = FIRST_BYTES;

/** A store with room for arrays of these sizes in bytes. */
export function storeFor(sizes: number[]): Store {
  const bytes = sizes.reduce((total, size) => total + footprint(size), 0);
  if (shared && bytes <= shared.room) return shared;
  if (bytes > SHARED_BYTES) return new Store(bytes);
  // More blocks of this size are likely to follow.
  const room = Math.min(SHARED_BYTES, Math.max(leastBytes, 5 * bytes));
  leastBytes = 2 * room;
  return (shared = new Store(room));
}
