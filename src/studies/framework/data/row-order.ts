import type { Table } from "../picture/scene";

type Cell = Table["rows"][number]["cells"][number];

export interface RowOrder {
  column: number;
  sign: number;
}

function compareCells(a: Cell, b: Cell): number {
  return typeof a === "number" && typeof b === "number"
    ? a - b || 0
    : String(a).localeCompare(String(b));
}

/** Empty cells come last either way. */
export const sortedRows = ({ rows }: Table, order?: RowOrder) =>
  rows.toSorted((a, b) => {
    if (!order) return 0;
    const [x, y] = [a.cells[order.column], b.cells[order.column]];
    return x === null || y === null
      ? Number(x === null) - Number(y === null)
      : order.sign * compareCells(x, y);
  });
