import { fromJsonNumber } from "../../../core/json";
import type { Table } from "../picture/scene";
import type { Cell } from "./csv";

export interface RowOrder {
  column: number;
  sign: number;
}

/** Words come after numbers and verdicts, and empty cells last, either way. */
const rankOf = (cell: Cell) => (cell === null ? 2 : typeof cell === "string" ? 1 : 0);

export const sortedRows = ({ rows }: Table, order?: RowOrder) =>
  rows.toSorted((a, b) => {
    if (!order) return 0;
    const [x, y] = [a, b].map(({ cells }) => fromJsonNumber(cells[order.column]));
    const rising = rankOf(x) > 0 ? String(x).localeCompare(String(y)) : Number(x) - Number(y) || 0;
    return rankOf(x) - rankOf(y) || order.sign * rising;
  });
