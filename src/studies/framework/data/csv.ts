import type { Json } from "../../../core/json";

export type Cell = string | number | boolean | null;

/** A list becomes JSON, with spaces at which a line can break. */
export const cellOf = (value: Json | undefined): Cell =>
  value instanceof Object
    ? JSON.stringify(value, null, 1).replace(/\n */g, " ")
    : ((value ?? null) as Cell);

/** Rows of data under their headings. */
export interface Records {
  columns: string[];
  rows: Cell[][];
}

/**
 * A spreadsheet runs a cell that starts with one of these signs, and an apostrophe stops that.
 * Depending on its language, it also begins a cell after a semicolon, a tab or a line break.
 */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=(?:[^\S\t\r\n]|")*[=+\-@＝＋－＠])/g;

function cellText(cell: Cell): string {
  if (typeof cell === "number")
    return Number.isNaN(cell) ? "" : String(cell).replace("Infinity", "inf");
  if (typeof cell !== "string") return String(cell ?? "");
  // Results spell infinity so, since JSON has none.
  if (cell === "-inf") return cell;
  const text = cell.replace(FORMULA_START, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvLines = (rows: Cell[][]) =>
  rows.map((row) => `${row.map(cellText).join(",")}\n`).join("");

/** Quoted as in RFC 4180. A number has all the digits that bring its double back. */
export const toCsv = ({ columns, rows }: Records) => csvLines([columns]) + csvLines(rows);
