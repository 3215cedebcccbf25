import { LATE, type MarkedStep } from "../../gallery/homework/answers";
import { answerText } from "../../gallery/homework/marking";
import type { Lesson } from "../../gallery/lessons/lesson";
import { csvLines } from "../../studies/framework/data/csv";

/** One link with its marks. With a `problem` it has none. */
export interface Row {
  source: string;
  beside: string;
  name: string;
  right: number | null;
  of: number;
  marks: Omit<MarkedStep, "config">[];
  note?: string;
  problem?: string;
}

const notesOf = ({ problem, note, marks }: Row) =>
  [
    problem ?? note ?? [],
    marks.flatMap(({ step, mark, detail, late }) =>
      mark === "unjudged" ? `Step ${step}: ${detail}` : late ? `Step ${step}: ${LATE}` : [],
    ),
  ]
    .flat()
    .join(" ");

/** A student's text must not move the cursor, or turn the line around. */
const printable = (text: string) => text.replace(/[\p{Cc}\p{Bidi_C}\p{Zl}\p{Zp}]+/gu, " ");

const WIDEST_NAME = 40;

export function tableOf(rows: Row[], steps: number[]): string {
  const lines = [
    ["From", "Name", ...steps.map((step) => `Step ${step}`), "Right", "Notes"],
    ...rows.map((row) =>
      [
        row.source,
        [...new Set([row.name, row.beside])].filter(Boolean).join(" / ").slice(0, WIDEST_NAME),
        ...steps.map((_, k) => row.marks[k]?.mark.replace("unanswered", "–") ?? ""),
        row.right === null ? "" : `${row.right} of ${row.of}`,
        notesOf(row),
      ].map(printable),
    ),
  ];
  const widths = lines[0].map((_, j) =>
    lines.reduce((most, line) => Math.max(most, line[j].length), 0),
  );
  return lines
    .map(
      (line) =>
        `${line
          .map((cell, j) => cell.padEnd(widths[j]))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

const COLUMNS = ["source", "beside", "name", "right", "of"] as const;

export const csvOf = (rows: Row[], steps: number[], lesson: Lesson) =>
  csvLines([
    [...COLUMNS, ...steps.flatMap((step) => [`answer ${step}`, `mark ${step}`]), "notes"],
    ...rows.map((row) => [
      ...COLUMNS.map((key) => row[key]),
      ...steps.flatMap((step, k) => {
        const { answer, mark = "" } = row.marks[k] ?? {};
        const text = answerText(lesson.steps[step - 1].question!, answer);
        // As text, a negative number would be guarded like a formula.
        return [/^-\d+(\.\d+)?$/.test(text) ? Number(text) : text, mark];
      }),
      notesOf(row),
    ]),
  ]);
