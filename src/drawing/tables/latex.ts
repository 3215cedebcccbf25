import type { Json } from "../../core/json";
import { latexText } from "../print/latex-text";
import type { Report } from "../../studies/framework/report";
import type { Table } from "../../studies/framework/picture/scene";
import { columnsOf, textAmong } from "../../studies/framework/data/figure-text";
import { tabular, tabularInParts } from "./tabular";

/** A number is set as one formula, for its spacing. */
function latexValue(value: Json, peers: Json[], digits?: number): string {
  const text = textAmong(value, peers, digits);
  if (typeof value === "number" && !Number.isNaN(value))
    return `$${latexText(text)
      .replace(/\$|\{\}/g, "")
      .replace("times", "times ")}$`;
  // One long fraction that could not be broken would make a whole table small.
  const lines = text
    .replace(/^-(?=\d+\/\d+$)/, "−")
    .replace(/(?<=\d{15}\/)(?=\d)/g, " ")
    .split("\n")
    .map(latexText);
  return lines.length > 1
    ? `\\begin{tabular}[t]{@{}${typeof value === "string" ? "l" : "r"}@{}}${lines.join(" \\\\ ")}\\end{tabular}`
    : lines[0];
}

/** A row with a `heading` begins a group, and one with a `note` ends it. Both span all columns. */
export interface PrintedTable extends Pick<Table, "title" | "columns" | "keyColumns"> {
  rows: (Table["rows"][number] & { heading?: string; note?: string })[];
  digits?: number;
}

export function tableToLatex(table: PrintedTable): string {
  const [{ title, columns, rows, digits }, peers] = [table, columnsOf(table)];
  const isWords = (k: number) =>
    rows.every(({ cells }) => typeof cells[k] !== "number" && cells[k] !== "inf");
  const sides = columns.map((_, k) => (isWords(k) ? "l" : "r"));
  const lines = rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell, k) =>
      latexValue(cell, peers[k].get(cell) ?? [], k === 0 ? 4 : digits),
    ),
  }));
  return table.keyColumns
    ? tabularInParts(table.keyColumns, title, sides, columns, lines)
    : tabular(title, sides, columns, lines);
}

/** A figure's `tex` and a typeset value come from the study, never from a user. */
export function figuresToLatex({ readouts, labels }: Pick<Report, "readouts" | "labels">): string {
  const rows = readouts
    .filter(({ values }) => values.some((value) => value !== null))
    .map(({ label, tex, typeset, wording, unit = "", values }) => [
      latexText(label) + (tex ? ` $${tex}$` : ""),
      ...values.map((value) =>
        typeset && typeof value === "string"
          ? `$${value}$`
          : (
              latexValue(wording?.[String(value)] ?? value, values) +
              (typeof value === "number" ? latexText(unit) : "")
            ).replace("$${}", ""),
      ),
    ]);
  const columns = ["Figure", ...(labels.length > 1 ? labels : ["Value"])];
  return tabular(
    labels.join(" against "),
    ["l", ...labels.map(() => "r")],
    columns,
    rows.map((cells) => ({ cells })),
  );
}
