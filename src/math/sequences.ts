export function range<T = number>(n: number, item = (i: number) => i as T): T[] {
  // oxlint-disable-next-line unicorn/no-new-array -- Array.from takes several times as long.
  const items = new Array<T>(n > 0 ? Math.floor(n) : 0);
  for (let i = 0; i < items.length; i++) items[i] = item(i);
  return items;
}

/** Both ends included, and exactly symmetric when they are. */
export function linspace(from: number, to: number, n: number): number[] {
  return n === 1 ? [from] : range(n, (i) => from * ((n - 1 - i) / (n - 1)) + to * (i / (n - 1)));
}

export function logspace(from: number, to: number, n: number): number[] {
  return linspace(Math.log(from), Math.log(to), n).map(Math.exp);
}

export const sum = (values: readonly number[]) => values.reduce((total, x) => total + x, 0);

export function dotProduct(x: readonly number[], y: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** Uniform numbers in [0, 1), the same on every machine: a Weyl sequence through a bit mixer. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Seeded values in [−1, 1): every mode of a grid is present in them. */
export function roughVector(size: number, seed: number): Float64Array {
  const random = seededRandom(seed);
  const x = new Float64Array(size);
  for (let k = 0; k < size; k++) x[k] = 2 * random() - 1;
  return x;
}
