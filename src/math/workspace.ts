import { once } from "../core/memo";
import * as inJavaScript from "./step-kernel";
// oxlint-disable-next-line import/default -- the build makes this export
import base64 from "./step-kernel/index.ts?wasm";

/** Arrays, and the step kernel that works on them. The results are the same bits in every workspace. */
export interface Workspace {
  /** Its functions are called through `bind`. */
  kernel: typeof inJavaScript;
  /** Of zeros. */
  doubles(length: number): Float64Array;
  ints(length: number): Int32Array;
  /** Fixes a function's first arguments, among them all its arrays. They must be of this workspace. */
  bind<Fixed extends unknown[], Rest extends unknown[], Result>(
    f: (...args: [...Fixed, ...Rest]) => Result,
    ...fixed: Fixed
  ): (...rest: Rest) => Result;
}

const bind: Workspace["bind"] = (f, ...fixed) => Function.prototype.bind.call(f, null, ...fixed);

export const plainWorkspace: Workspace = {
  kernel: inJavaScript,
  doubles: (length) => new Float64Array(length),
  ints: (length) => new Int32Array(length),
  bind,
};

export function copyTo(space: Workspace, values: ArrayLike<number>): Float64Array {
  const copy = space.doubles(values.length);
  copy.set(values);
  return copy;
}

/** 16 MB, of which only what is used costs memory. Hundreds of dense blocks of 40 rows fit. */
const PAGES = 256;

/** Null where WebAssembly is switched off or forbidden. */
const compiled = once(() => {
  try {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
    const memory = new WebAssembly.Memory({ initial: PAGES });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
      env: { memory },
    });
    return { kernel: exports as unknown as Workspace["kernel"], buffer: memory.buffer };
  } catch {
    return null;
  }
});

const addressOf = (value: unknown) => (ArrayBuffer.isView(value) ? value.byteOffset : value);

let isLent = false;

/**
 * Lends the thread's workspace in WebAssembly, which is at full speed from its first call, while
 * JavaScript is interpreted for some thousand small steps. Its arrays must not outlive `work`. If there
 * is none, or it is in use, `work` gets the plain one.
 */
export function withCompiledWorkspace<T>(work: (space: Workspace) => T): T {
  const instance = isLent ? null : compiled();
  if (!instance) return work(plainWorkspace);
  const { kernel, buffer } = instance;
  let used = 0;
  const take = (length: number) => (used += 8 * length) - 8 * length;
  isLent = true;
  try {
    return work({
      kernel,
      doubles: (length) => new Float64Array(buffer, take(length), length).fill(0),
      ints: (length) => new Int32Array(buffer, take(length), length).fill(0),
      bind: (f, ...fixed) => bind(f, ...(fixed.map(addressOf) as typeof fixed)),
    });
  } finally {
    isLent = false;
  }
}
