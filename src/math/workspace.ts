import { fromBase64 } from "../core/base64";
import { once } from "../core/memo";
import * as kernel from "./step-kernel";
// oxlint-disable-next-line import/default -- the build makes this export
import base64 from "./step-kernel/entry.ts?wasm";

/** Arrays, and the step kernel that works on them. The results are the same bits in every workspace. */
export interface Workspace {
  /** Of zeros. */
  doubles(length: number): Float64Array;
  ints(length: number): Int32Array;
  /**
   * Fixes the arguments of a kernel function that `entry.ts` takes as fixed. Its arrays must be of this
   * workspace. A routine among them that was itself bound here is called without leaving the kernel.
   */
  bind<Fixed extends unknown[], Rest extends unknown[], Result>(
    f: (...args: [...Fixed, ...Rest]) => Result,
    ...fixed: Fixed
  ): (...rest: Rest) => Result;
}

export const plainWorkspace: Workspace = {
  doubles: (length) => new Float64Array(length),
  ints: (length) => new Int32Array(length),
  bind: (f, ...fixed) => Function.prototype.bind.call(f, null, ...fixed),
};

export function copyTo(space: Workspace, values: ArrayLike<number>): Float64Array {
  const copy = space.doubles(values.length);
  copy.set(values);
  return copy;
}

/** One routine that runs those which are there, and returns the result of the last. */
export function inTurn(space: Workspace, ...routines: (Routine | false | undefined)[]) {
  const present = routines.filter((routine) => !!routine);
  return space.bind(kernel.runInTurn, present, present.length);
}

/** Half a megabyte holds 32 dense blocks of 40 rows. With megabytes more, V8 begins a full collection. */
const PAGES = 8;
const FULL = new Error("The workspace is full.");

/** The routines of the present loan that are JavaScript. */
const callbacks: Routine[] = [];

/** Null where WebAssembly is switched off or forbidden. */
const compiled = once(() => {
  try {
    const memory = new WebAssembly.Memory({ initial: PAGES });
    const inJavaScript = (k: number, u: number, v: number) => callbacks[k](u, v);
    const module = new WebAssembly.Module(fromBase64(base64));
    const { exports } = new WebAssembly.Instance(module, {
      env: { memory },
      entry: { inJavaScript },
    });
    const valueOf = (name: string): number => (exports[name] as WebAssembly.Global)?.value;
    return {
      run: exports.run as (address: number, u: number, v: number) => number,
      places: new Map<unknown, number>(
        Object.entries(kernel).map(([name, f]) => [f, valueOf(name)]),
      ),
      placeOfCallback: valueOf("callBack"),
      firstFree: Math.ceil(valueOf("firstFree") / 8),
      heap: new Float64Array(memory.buffer),
    };
  } catch {
    return null;
  }
});

function workspaceIn(instance: NonNullable<ReturnType<typeof compiled>>): Workspace {
  const { run, places, placeOfCallback, heap } = instance;
  const { buffer } = heap;
  const addresses = new Map<unknown, number>();
  let used = instance.firstFree;

  /** The address of so many doubles. */
  function take(length: number): number {
    if (used + length > heap.length) throw FULL;
    return 8 * ((used += length) - length);
  }
  function routineAt(place: number, fixed: unknown[]): number {
    const address = take(1 + fixed.length);
    heap[address / 8] = place;
    for (let k = 0; k < fixed.length; k++) heap[address / 8 + 1 + k] = asNumber(fixed[k]);
    return address;
  }
  function asNumber(argument: unknown): number {
    if (ArrayBuffer.isView(argument)) return argument.byteOffset;
    if (typeof argument === "function")
      return (
        addresses.get(argument) ??
        routineAt(placeOfCallback, [callbacks.push(argument as Routine) - 1])
      );
    if (!Array.isArray(argument)) return Number(argument);
    const list = ints(argument.length);
    list.set(argument.map(asNumber));
    return list.byteOffset;
  }
  const ints = (length: number) =>
    new Int32Array(buffer, take(Math.ceil(length / 2)), length).fill(0);
  return {
    doubles: (length) => new Float64Array(buffer, take(length), length).fill(0),
    ints,
    bind(f, ...fixed) {
      const address = routineAt(places.get(f)!, fixed);
      const routine = Function.prototype.bind.call(run, null, address);
      addresses.set(routine, address);
      return routine;
    },
  };
}

let isLent = false;

/**
 * Lends the thread's workspace in WebAssembly, which needs no warming up, while JavaScript is
 * interpreted for some thousand small steps. If there is none, or it is in use, `work` gets the plain
 * one. If it is too small, `work` starts again with that, so it must take its arrays before it has any
 * effect. They must not outlive it.
 */
export function withCompiledWorkspace<T>(work: (space: Workspace) => T): T {
  const instance = isLent ? null : compiled();
  if (!instance) return work(plainWorkspace);
  isLent = true;
  try {
    return work(workspaceIn(instance));
  } catch (thrown) {
    if (thrown === FULL) return work(plainWorkspace);
    throw thrown;
  } finally {
    isLent = false;
    callbacks.length = 0;
  }
}
