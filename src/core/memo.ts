/** Remembers a function's result for as long as its argument lives. */
export function perObject<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

/** Remembers a function's result for each text, for as long as the function lives. */
export function perText<V>(compute: (text: string) => V): (text: string) => V {
  const known = new Map<string, V>();
  return (text) => {
    if (!known.has(text)) known.set(text, compute(text));
    return known.get(text) as V;
  };
}

/** Keeps the most recently used results, so that a drag does not rebuild what it leaves alone. */
export class RecentCache<V> {
  private readonly known = new Map<string, V>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: unknown, compute: () => V): V {
    const text = JSON.stringify(key);
    const value = this.known.has(text) ? (this.known.get(text) as V) : compute();
    // Work that was broken off must be tried again.
    if (value instanceof Promise && !this.known.has(text))
      value.catch(() => this.known.delete(text));
    this.known.delete(text);
    this.known.set(text, value);
    if (this.known.size > this.capacity) this.known.delete(this.known.keys().next().value!);
    return value;
  }
}

/** Computes a value when it is first asked for. */
export function once<V>(compute: () => V): () => V {
  let known: { value: V } | undefined;
  return () => (known ??= { value: compute() }).value;
}
