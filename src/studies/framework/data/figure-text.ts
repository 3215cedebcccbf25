import { angleDigits, digitsAmong, formatNumber } from "../../../core/format";
import { isObject, type Json } from "../../../core/json";
import type { Table } from "../picture/scene";

/** A figure as the page shows it. */
export function figureText(value: Json | undefined, digits = 4): string {
  if (typeof value === "number") return formatNumber(value, digits);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return value === "inf" ? "∞" : value === "-inf" ? "−∞" : value;
  if (Array.isArray(value)) {
    return value
      .map((item) => figureText(item, digits))
      .join(value.some(Array.isArray) ? "\n" : ", ");
  }
  if (!isObject(value)) return "–";
  return Object.entries(value)
    .map(
      ([name, item]) =>
        `${name.replace(/[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`)} ${figureText(item, digits)}`,
    )
    .join("\n");
}

/** A figure beside others, with the digits that tell it from them. */
export const textAmong = (value: Json, peers: readonly Json[], least = 4) =>
  figureText(value, Math.max(least, angleDigits(value), digitsAmong(value, peers, figureText)));

/** The cells of a table's columns, each with those that it must be told from: the nearest in size. */
export function columnsOf({ columns, rows }: Pick<Table, "columns" | "rows">) {
  return columns.map((_, j) => {
    const numbers = [...new Set(rows.map(({ cells }) => cells[j]))]
      .filter((cell) => typeof cell === "number")
      .toSorted((a, b) => a - b);
    return new Map<Json, Json[]>(
      numbers.map((x, k) => [x, numbers.slice(Math.max(0, k - 8), k + 9)]),
    );
  });
}
