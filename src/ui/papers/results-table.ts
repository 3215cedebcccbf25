import type { GalleryEntry, Paper } from "../../gallery/paper";
import type { Cell, Reproduction } from "../../gallery/reproduce";
import { basisText, leaves, toleranceText } from "../../gallery/verdict";
import type { DrawnPanel } from "../../studies/framework/picture/scene";
import type { PrintedTable } from "../../drawing/tables/latex";
import { figureText } from "../../studies/framework/data/figure-text";

const plain = (value: Cell["computed"]) =>
  typeof value === "object" && value !== null ? figureText(value, 10) : value;

function rowsOf(where: string, result: Reproduction) {
  const { id, verdict, basis, agrees, note = "" } = result;
  return result.cells.map(({ label, printed, computed, against, tolerance, holds }) => ({
    cells: [
      where,
      [id, label].filter(Boolean).join(", "),
      plain(printed ? printed.value : result.printed),
      plain(computed),
      agrees || (basis === "printed" ? holds : !!printed?.matches),
      verdict,
      plain(against),
      basis,
      toleranceText(tolerance),
      note,
    ],
  }));
}

/** "counters.linearSolves" as "linear solves", and "A.0.1" as "A (1, 2)". */
const inWords = (path: string) =>
  path
    .replace(/^(counters|\w+Details)\./, "")
    .replace(/\B[A-Z][a-z]*/g, (word) => ` ${word.length > 1 ? word.toLowerCase() : word}`)
    .replace(
      /(\.\d+)+(?=\.|$)/g,
      (at) =>
        ` (${at
          .slice(1)
          .split(".")
          .map((k) => Number(k) + 1)
          .join(", ")})`,
    )
    .replaceAll(".", " ");

/** On paper, what an entry's numbers share is said once, over and under them. */
function printedRowsOf(
  { where, what, figure }: GalleryEntry,
  result: Reproduction,
): PrintedTable["rows"] {
  const places = leaves(result.against).map(({ place }) => place);
  const names = result.cells.map(({ label }, k) => {
    const path = Array.isArray(figure) ? figure[places[k][0]] : label ? "" : figure;
    return [inWords(path), label.replace(/\b(id|text) = /g, "")].filter(Boolean).join(", ");
  });
  return rowsOf(where, result).map(
    ({ cells: [, , printed, computed, agrees, , against] }, k, all) => {
      const isOneOfList = names.indexOf(names[k]) !== names.lastIndexOf(names[k]);
      const name = isOneOfList ? `${names[k]}, no. ${k - names.indexOf(names[k]) + 1}` : names[k];
      const verdict = `Verdict: ${result.verdict.replace("-", " ")}. ${basisText(result)}`;
      return {
        heading: k === 0 ? `${where}: ${what}` : undefined,
        cells: [name, printed, computed, result.basis === "printed" ? null : against, agrees],
        note: k === all.length - 1 ? `${verdict} ${result.note ?? ""}` : undefined,
      };
    },
  );
}

/** The results computed so far, a row for each number. The verdict is that of its whole entry. */
export function resultsTable(
  paper: Paper,
  results: Record<string, Reproduction>,
): DrawnPanel & { forPrint: PrintedTable } {
  const title = `${paper.title}: printed and computed values`;
  const computed = paper.entries.filter(({ id }) => results[id]);
  return {
    id: "results",
    kind: "table",
    title,
    readout: "",
    columns: "Where Result Printed Computed Agrees Verdict Against Basis Tolerance Note".split(" "),
    rows: computed.flatMap(({ id, where }) => rowsOf(where, results[id])),
    fields: [],
    forPrint: {
      title,
      columns: ["Result", "Printed", "Computed", "Held against", "Agrees"],
      rows: computed.flatMap((entry) => printedRowsOf(entry, results[entry.id])),
      // Printed and computed values often differ only after the usual four digits.
      digits: 7,
    },
  };
}
