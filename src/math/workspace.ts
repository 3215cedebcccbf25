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
  /** Fixes the arguments of a kernel function that `entry.ts` takes as fixed. Its arrays must be of this workspace. */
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

/** Half a megabyte holds 32 dense blocks of 40 rows. With megabytes more, V8 begins a full collection. */
const PAGES = 8;
const FULL = new Error("The workspace is full.");

/** Null where WebAssembly is switched off or forbidden. */
const compiled = once(() => {
  try {
    const bytes = fromBase64(base64);
    const memory = new WebAssembly.Memory({ initial: PAGES });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
      env: { memory },
    });
    const twins = new Map<unknown, unknown>(
      Object.entries(kernel).map(([name, f]) => [f, exports[name]]),
    );
    return { twins, buffer: memory.buffer };
  } catch {
    return null;
  }
});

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
  const { twins, buffer } = instance;
  let used = 0;
  function take(length: number): number {
    if (used + 8 * length > buffer.byteLength) throw FULL;
    return (used += 8 * length) - 8 * length;
  }
  const doubles = (length: number) => new Float64Array(buffer, take(length), length).fill(0);
  isLent = true;
  try {
    return work({
      doubles,
      ints: (length) => new Int32Array(buffer, take(length), length).fill(0),
      bind(f, ...fixed) {
        const args = doubles(fixed.length);
        args.set(fixed.map((it) => (ArrayBuffer.isView(it) ? it.byteOffset : Number(it))));
        const padding = [0, 0].slice(f.length - fixed.length);
        return Function.prototype.bind.call(
          twins.get(f) as typeof f,
          null,
          args.byteOffset,
          ...padding,
        );
      },
    });
  } catch (thrown) {
    if (thrown === FULL) return work(plainWorkspace);
    throw thrown;
  } finally {
    isLent = false;
  }
}
