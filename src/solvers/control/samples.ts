import { range } from "../../math/sequences";

export interface Sample<T> {
  step: number;
  value: T;
}

/** Growing costs a short run more than this much room at its start. */
const FIRST_NUMBERS = 4096;

/**
 * Rows of numbers from a run of unknown length. When they are too many, every other one is dropped.
 * It makes no object for a row, which would cost as much as a small step.
 */
export class Rows {
  /** Row k is that of the item k · stride. */
  stride = 1;
  count = 0;
  data: Float64Array;
  private readonly width: number;
  private readonly capacity: number;
  private items = 0;

  constructor(width: number, capacity: number, expected?: number) {
    this.width = width;
    this.capacity = 2 * Math.max(1, capacity >> 1);
    const rows = expected ?? Math.max(64, Math.floor(FIRST_NUMBERS / width));
    this.data = new Float64Array(width * Math.min(rows, this.capacity));
  }

  /** Where in `data` to write the next item, or −1 if it is not kept. */
  open(): number {
    if (this.items++ % this.stride !== 0) return -1;
    if (this.count * this.width === this.data.length) this.makeRoom();
    return this.width * this.count++;
  }

  column(j: number): number[] {
    return Array.from({ length: this.count }, (_, k) => this.data[k * this.width + j]);
  }

  /** At `most` so many evenly spaced rows before the `last` item, and then that. */
  samples<T>(read: (row: Float64Array) => T, last: Sample<T>, most = Infinity): Sample<T>[] {
    const { data, width } = this;
    let { stride } = this;
    while (last.step >= most * stride) stride *= 2;
    const gap = (width * stride) / this.stride;
    const earlier = range(Math.ceil(last.step / stride), (k) => ({
      step: k * stride,
      value: read(data.subarray(k * gap, k * gap + width)),
    }));
    return [...earlier, last];
  }

  private makeRoom(): void {
    const { data, width, count, capacity } = this;
    if (count < capacity) {
      this.data = new Float64Array(width * Math.min(4 * count, capacity));
      this.data.set(data);
      return;
    }
    this.count /= 2;
    this.stride *= 2;
    for (let k = 1; k < this.count; k++) {
      data.copyWithin(k * width, 2 * k * width, (2 * k + 1) * width);
    }
  }
}
