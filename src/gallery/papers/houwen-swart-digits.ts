import type { GalleryEntry, Printed } from "../paper";

const TABLES = {
  5: { name: "HIRES", problem: { id: "hires", t0: 5, tEnd: 305 }, steps: 20 },
  6: { name: "Pollution", problem: { id: "pollution", t0: 5 }, steps: 5 },
  7: { name: "the ring modulator", problem: { id: "ring-modulator" }, steps: 8000 },
};

const SPLITTINGS = { l: { id: "crout", name: "Crout" }, tq: { id: "tq", name: "TQ" } };

type Row = [
  table: keyof typeof TABLES,
  s: number,
  column: keyof typeof SPLITTINGS,
  r: number,
  m: number[],
  printed: Printed,
];

function row(...[table, s, column, r, m, printed]: Row): GalleryEntry {
  const { name, problem, steps } = TABLES[table];
  return {
    id: `pilsrk.table${table}.s${s}.${column}.r${r}`,
    where: `Table ${table}`,
    what: `Correct digits on ${name} after m Newton iterations, with ${SPLITTINGS[column].name}, ${s} stages and r = ${r} (* is diverged)`,
    config: {
      study: "run",
      method: { id: "radau-iia", s },
      problem,
      steps,
      splitting: { id: SPLITTINGS[column].id },
      solver: { id: "pilsrk", r },
      newton: { id: "fixed", m: m.at(-1)! },
      predictor: { id: "l1" },
    },
    over: { "newton.m": m },
    figure: "digits",
    printed,
    tolerance: 0.1,
  };
}

const FLOOR =
  "The paper's runs met a floor of rounding here: converged runs must agree, but its figures depend on the splitting. Ours have more digits.";
const BARELY_STABLE =
  "With m·r = 1 the run is barely stable. The table's 35 other cells for four stages agree.";

/** The cells of a row that differ. */
function rest(...[table, s, column, r, m, printed, differs = FLOOR]: [...Row, string?]) {
  const entry = row(table, s, column, r, m, printed);
  return { ...entry, id: `${entry.id}.rest`, differs };
}

// prettier-ignore
export const houwenSwartDigits: GalleryEntry[] = [
  row(5, 4, "l", 1, [1, 2, 3, 4, 10, 20], ["*", 3.0, 4.8, 5.1, 7.3, 7.9]),
  row(5, 8, "l", 1, [1, 2, 3, 4, 10], ["*", "*", "*", "*", 8.2]),
  rest(5, 8, "l", 1, [20], [9.9]),
  row(5, 4, "tq", 1, [1, 2, 3, 4, 10, 20], ["*", 4.5, 4.9, 5.3, 7.7, 7.9]),
  row(5, 8, "tq", 1, [1, 2, 3, 4, 10, 20], ["*", "*", "*", "*", 9.3, 10.8]),
  row(5, 4, "l", 2, [1, 2, 3, 4, 10, 20], ["*", 4.3, 4.9, 5.3, 8.1, 7.9]),
  row(5, 8, "l", 2, [1, 2, 3, 4, 10], ["*", "*", "*", "*", 9.2]),
  rest(5, 8, "l", 2, [20], [10.1]),
  row(5, 4, "tq", 2, [1, 2, 3, 4, 10, 20], [3.9, 4.4, 4.9, 5.4, 8.2, 7.9]),
  row(5, 8, "tq", 2, [1, 2, 3, 4, 10, 20], ["*", "*", 5.5, 7.0, 9.3, 10.8]),
  row(5, 4, "l", 10, [1, 2, 3, 4, 10, 20], [3.8, 4.4, 4.9, 5.4, 8.2, 7.9]),
  row(5, 8, "l", 10, [1, 2, 3, 4, 10], ["*", "*", 5.6, 7.0, 9.4]),
  rest(5, 8, "l", 10, [20], [10.3]),
  row(5, 4, "tq", 10, [1, 2, 3, 4, 10, 20], [3.8, 4.4, 4.9, 5.4, 8.2, 7.9]),
  row(5, 8, "tq", 10, [1, 2, 3, 4, 10, 20], ["*", "*", 5.6, 7.0, 9.3, 10.8]),
  row(6, 4, "l", 1, [1, 2, 3, 4, 10, 20], [2.0, 3.7, 6.3, 7.0, 10.9, 10.9]),
  row(6, 8, "l", 1, [1, 2, 3, 4], ["*", "*", "*", "*"]),
  rest(6, 8, "l", 1, [10, 20], [10.3, 10.3]),
  row(6, 4, "tq", 1, [2, 3, 4, 10, 20], [5.3, 6.9, 7.3, 10.9, 10.9]),
  rest(6, 4, "tq", 1, [1], [1.1], BARELY_STABLE),
  row(6, 8, "tq", 1, [1, 2, 3, 4, 10], ["*", "*", "*", 6.7, 12.0]),
  rest(6, 8, "tq", 1, [20], [12.6]),
  row(6, 4, "l", 2, [1, 2, 3, 4, 10, 20], [4.6, 5.7, 7.5, 8.5, 10.9, 10.9]),
  row(6, 8, "l", 2, [1, 2, 3, 4], ["*", "*", "*", 8.0]),
  rest(6, 8, "l", 2, [10, 20], [10.3, 10.7]),
  row(6, 4, "tq", 2, [1, 2, 3, 4, 10, 20], [4.9, 5.7, 6.7, 7.9, 10.9, 10.9]),
  row(6, 8, "tq", 2, [1, 2, 3, 4], ["*", 2.9, 6.6, 7.8]),
  rest(6, 8, "tq", 2, [10, 20], [12.6, 12.3]),
  row(6, 4, "l", 10, [1, 2, 3, 4, 10, 20], [4.6, 5.7, 6.8, 7.9, 10.9, 10.9]),
  row(6, 8, "l", 10, [1, 2, 3, 4], ["*", 4.8, 6.7, 7.8]),
  rest(6, 8, "l", 10, [10, 20], [11.0, 10.9]),
  row(6, 4, "tq", 10, [1, 2, 3, 4, 10, 20], [4.6, 5.7, 6.8, 7.9, 10.9, 10.9]),
  row(6, 8, "tq", 10, [1, 2, 3, 4], ["*", 4.8, 6.7, 7.8]),
  rest(6, 8, "tq", 10, [10, 20], [12.5, 12.5]),
  row(7, 4, "l", 1, [1, 2, 3, 4, 10, 20], ["*", 5.7, 7.8, 8.5, 10.2, 10.2]),
  row(7, 8, "l", 1, [1, 2, 3, 4], ["*", "*", "*", "*"]),
  row(7, 4, "tq", 1, [1, 2, 3, 4, 10, 20], ["*", 7.3, 8.4, 9.7, 10.2, 10.2]),
  row(7, 8, "tq", 1, [1, 2, 3], ["*", "*", "*"]),
  row(7, 4, "l", 2, [1, 2, 3, 4, 10, 20], [5.5, 7.5, 8.7, 10.2, 10.2, 10.2]),
  row(7, 8, "l", 2, [1, 2, 3], ["*", "*", "*"]),
  row(7, 4, "tq", 2, [1, 2, 3, 4, 10, 20], [5.7, 7.4, 8.8, 10.0, 10.2, 10.2]),
  row(7, 8, "tq", 2, [1, 2, 3], ["*", 8.5, 10.4]),
  { ...row(7, 4, "l", 10, [1, 2, 3, 4, 10, 20], [5.8, 7.4, 8.8, 9.9, 10.2, 10.2]), slow: true },
  { ...row(7, 4, "tq", 10, [1, 2, 3, 4, 10, 20], [5.8, 7.4, 8.8, 9.9, 10.2, 10.2]), slow: true },
];
