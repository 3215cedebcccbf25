import { plural } from "../../core/format";
import { LIMITS, requireWithin } from "../../core/limits";
import { Refusal, type Notice } from "../../core/refusal";
import { bestReading } from "./arrangements";
import {
  cellsIn,
  isList,
  isMatrix,
  LONGEST_SIDE,
  rowsIn,
  transposed,
  vectorIn,
  type Value,
} from "./arrays";
import { assumption, isAbout, refusalAt, ZERO, type Cell, type Evaluator } from "./cells";
import type { Draft } from "./draft";
import { EVIDENCE, ODDITY, readingsOf, type Reading, type Tableau } from "./layout";
import { multistepFrom } from "./multistep-rows";
import { isFaulty, listOf, namedArraysOf, type Named } from "./named-arrays";
import { Assembler } from "./named-tableaus";
import { recurrenceIn } from "./recurrence";
import { surveyOf, type Survey } from "./survey";
import { namedArrays, type Row, type Table } from "./tables";

const MOST_PARTS = 16;

const matrixNamed = (value: Value, line: number): Named => ({
  name: "A",
  letter: "a",
  tags: [],
  value,
  line,
});

/** Finds the one method in a text, by trying the forms that it may take in turn. */
class Search {
  private readonly text: string;
  private readonly survey: Survey;
  private readonly evaluator: Evaluator;
  private readonly table: Table;
  /** Whether the table's rows are arrays with names, and so not a tableau. */
  private readonly isTableNamed: boolean;
  private readonly arrays: Named[];

  constructor(text: string, evaluator: Evaluator) {
    this.text = text;
    this.evaluator = evaluator;
    this.survey = surveyOf(text, evaluator);
    [this.table] = this.survey.tables();
    const inTable = namedArrays(this.table.rows, this.survey.variables);
    this.isTableNamed = inTable !== null;
    const definitions = [...this.survey.variables.definitions, ...(inTable ?? [])];
    this.arrays = namedArraysOf(definitions.sort((p, q) => p.line - q.line));
  }

  draft(): Draft {
    const { arrays, survey, evaluator } = this;
    const matrices = this.matricesAmong(arrays.filter(({ isFamily }) => !isFamily));
    const draft =
      this.fromMatrices(matrices) ??
      this.fromTable() ??
      this.fromMatrices(this.matricesAmong(arrays)) ??
      multistepFrom(arrays, evaluator) ??
      this.fromMatrices(
        arrays
          .filter(
            (array) =>
              array.letter === "a" &&
              (!array.isFamily || cellsIn(array.value).length > 1) &&
              arrays.some(({ letter }) => letter === "b"),
          )
          .slice(0, 1),
      ) ??
      recurrenceIn(survey.tokens, survey.variables, evaluator) ??
      this.fromUnnamed() ??
      this.fromNumbers();
    if (draft) return draft;
    for (const array of arrays.filter(({ name }) => /^(?:A|alpha|beta)$/.test(name))) listOf(array);
    throw new Refusal(
      "no-tableau",
      "No tableau was found in the text. Give one row for each stage, as “c | a a a”, with the " +
        "weights in a row below; or arrays with names, as “A = [0 0; 1 0]” and “b = [1/2 1/2]”; " +
        "or alpha and beta for a multistep method.",
    );
  }

  private matricesAmong(arrays: readonly Named[]): Named[] {
    const matrices = arrays.filter(
      ({ value, isFamily }) =>
        isMatrix(value) && (isFamily || !vectorIn(value) || cellsIn(value).length < 2),
    );
    const of = (...letters: string[]) => matrices.filter(({ letter }) => letters.includes(letter));
    if (of("a").length > 0 || of("alpha").length > 0) return of("a");
    return arrays.some((array) => array.letter === "a" && isFaulty(array))
      ? []
      : of("b", "beta")
          .slice(0, 1)
          .filter(() =>
            this.arrays.some(
              ({ letter }) => letter === "c" || letter === "gamma" || letter === "b",
            ),
          );
  }

  private fromMatrices(matrices: Named[]): Draft | null {
    if (matrices.length === 0) return null;
    if (matrices.length > MOST_PARTS) throw this.several(matrices[1].line, matrices.length);
    const assembler = new Assembler(this.arrays, matrices, this.evaluator);
    const [matrix] = matrices;
    const backValues = this.arrays.find(({ name }) => name === "W");
    if (matrices.length === 1 && assembler.weightsOf(matrix).length === 0) {
      if (backValues) return this.multistage(assembler.square(matrix), backValues);
      const whole =
        isMatrix(matrix.value) && !matrix.sparse && this.fromWholeMatrix(matrix.value, matrix.line);
      if (whole) return whole;
    }
    const tableaus = matrices.map((one) => assembler.tableau(one));
    const [stray] = this.isTableNamed
      ? []
      : this.table.rows.filter(
          ({ cells }) =>
            cells.length > 1 && cells.every((cell) => !cell || /^[-\d./()]+$/.test(cell.formula)),
        );
    const notes = [...assembler.notes, ...assembler.leftAside()];
    if (stray)
      notes.push(assumption("These numbers have no name, and are not used.", { line: stray.line }));
    if (this.isTableNamed) notes.push(...this.table.notes);
    return this.fromTableaus(tableaus, notes);
  }

  private multistage(A: Cell[][], backValues: Named): Draft {
    const nodes = this.arrays.find(({ letter }) => letter === "c");
    const W = A.length === 1 ? [cellsIn(listOf(backValues))] : rowsIn(listOf(backValues));
    return { kind: "multistage", parts: [{ A, W, c: nodes && cellsIn(listOf(nodes)) }], notes: [] };
  }

  private fromTable(): Draft | null {
    if (this.isTableNamed) return null;
    let best: Reading | undefined;
    for (const { rows, notes } of this.tables()) {
      const reading = this.readingOf(rows);
      const isBetter = reading && (!best || reading.cost < best.cost - ODDITY / 2);
      if (isBetter) best = { ...reading, notes: [...notes, ...reading.notes] };
      if (best && best.cost < ODDITY / 2) break;
    }
    if (!best) return null;
    if (best.faults.length > 0) throw best.faults[0];
    if (best.tableaus.length > 1) return this.fromTableaus(best.tableaus, best.notes);
    const [tableau] = best.tableaus;
    const matrix = matrixNamed(tableau.A, tableau.lines[0]);
    const assembler = new Assembler(this.arrays, [matrix], this.evaluator);
    const whole = tableau.b
      ? assembler.completed(tableau, matrix)
      : { ...assembler.tableau(matrix), ...(tableau.c && { c: tableau.c }) };
    return this.fromTableaus([whole], [...best.notes, ...assembler.notes]);
  }

  private *tables(): Generator<Table> {
    yield this.table;
    let isFirst = true;
    for (const table of this.survey.tables()) {
      if (!isFirst) yield table;
      isFirst = false;
    }
  }

  /** With b given by name, the table may hold the stages alone. */
  private readingOf(rows: readonly Row[]): Reading | null {
    const weights = this.arrays.find(
      ({ letter, value, isFamily }) => letter === "b" && isList(value) && !isFamily,
    );
    const fits =
      weights &&
      rows.length > 0 &&
      rows.length <= LONGEST_SIDE &&
      cellsIn(weights.value).length === rows.length;
    const [stagesOnly] = fits ? readingsOf(rows, this.evaluator, false) : [];
    return stagesOnly?.faults.length === 0 ? stagesOnly : bestReading(rows, this.evaluator);
  }

  /** One matrix that holds the whole tableau, as [c A; 0 b] or [A; b]. */
  private fromWholeMatrix(value: Value, line: number): Draft | null {
    const rows = rowsIn(value).map((cells): Row => ({
      line: cells[0]?.line || line,
      cells,
      positional: true,
      barred: false,
    }));
    const reading = rows.every(({ cells }) => cells.length > 0)
      ? bestReading(rows, this.evaluator)
      : null;
    if (!reading || reading.faults.length > 0 || reading.cost >= EVIDENCE) return null;
    return this.fromTableaus(reading.tableaus, reading.notes);
  }

  /** A matrix and vectors whose names say nothing: the weights are the vector that is not c. */
  private fromUnnamed(): Draft | null {
    const named = this.survey.variables.definitions.filter(({ value }) => isList(value));
    const lists = named.some(({ value }) => isMatrix(value)) ? named : this.survey.unnamed();
    const [first] = lists;
    // [A, b, c] as one list
    const isBundle = lists.length === 1 && isList(first.value) && isMatrix(first.value[0]);
    const values = isBundle
      ? (first.value as Value[]).map((value) => ({ value, line: first.line }))
      : lists;
    const matrices = values.filter(({ value }) => isMatrix(value) && !vectorIn(value));
    if (matrices.length !== 1) return null;
    const [{ value, line }] = matrices;
    const rows = rowsIn(value);
    const vectors = values
      .flatMap((other) =>
        other.value !== value && isList(other.value) ? [cellsIn(other.value)] : [],
      )
      .filter((cells) => cells.length >= rows.length);
    const isNodes = (cells: Cell[]) =>
      cells.length === rows.length &&
      cells.every((cell, i) =>
        isAbout(this.evaluator.total(rows[i]), this.evaluator.estimate(cell)),
      );
    const nodes = vectors.length > 1 ? vectors.find(isNodes) : undefined;
    const weights = vectors.filter((cells) => cells !== nodes);
    if (weights.length === 0) return this.fromWholeMatrix(value, line);
    if (weights.length > 2 || !weights.every((cells) => isAbout(this.evaluator.total(cells), 1)))
      return null;
    const matrix = matrixNamed(value, line);
    const arrays = [
      ...weights.map((cells, k): Named => ({
        name: k ? "bhat" : "b",
        letter: "b",
        tags: k ? ["hat"] : [],
        value: cells,
        line,
      })),
      ...(nodes ? [{ name: "c", letter: "c", tags: [], value: nodes, line } satisfies Named] : []),
    ];
    const tableau = new Assembler(arrays, [matrix], this.evaluator).tableau(matrix);
    const message =
      "The arrays are not named A, b and c. The matrix is taken as A, and the first vector that sums to 1 as b.";
    return this.fromTableaus([tableau], [assumption(message, { line })]);
  }

  /** One stage, with plain numbers for A and b. */
  private fromNumbers(): Draft | null {
    const [A, b, c] = ["A", "b", "c"].map((key) =>
      this.survey.variables.definitions.findLast(({ name }) => name === key),
    );
    if (!A || !b || [A, b].some((one) => isFaulty(one) || cellsIn(one.value).length !== 1))
      return null;
    const tableau = {
      A: [cellsIn(A.value)],
      b: cellsIn(b.value),
      c: c && cellsIn(c.value).slice(0, 1),
      lines: [A.line],
    };
    return this.fromTableaus([tableau], []);
  }

  private several(line: number, count: number): Refusal {
    const message = `The text holds ${plural(count, "tableau")}, and the second starts here. Keep one, or an explicit and an implicit one of the same size for an IMEX pair.`;
    return refusalAt("ambiguous", message, { line });
  }

  private isExplicit({ A }: Tableau): boolean {
    return A.every((row, i) => row.slice(i).every((cell) => this.evaluator.estimate(cell) === 0));
  }

  private transposition({ A, c, lines }: Tableau): Notice[] {
    const fits = (rows: Cell[][]) =>
      rows.every((row, i) => isAbout(this.evaluator.total(row), this.evaluator.estimate(c![i])));
    if (!c || fits(A) || !fits(rowsIn(transposed(A)))) return [];
    const message =
      "It is the columns of A that sum to c, not its rows, so A may be transposed. It is read as written.";
    return [assumption(message, { line: lines[0] })];
  }

  private fromTableaus(given: Tableau[], assumed: Notice[]): Draft {
    for (const { A } of given) requireWithin(LIMITS.stages, A.length, "stages");
    const notes = [...assumed, ...given.flatMap((tableau) => this.transposition(tableau))];
    const partsOf = (tableaus: Tableau[]) =>
      tableaus.map(({ A, b, c, bEmbedded }) => ({ A, b, c, bEmbedded }));
    if (given.length === 1)
      return { kind: "runge-kutta", parts: partsOf(given), notes, lines: given[0].lines };
    const line = given[1].lines[0];
    const areEqual = (tableaus: Tableau[]) =>
      tableaus.every(({ A }) => A.length === tableaus[0].A.length);
    if (/\bparts\b/.test(this.text) && areEqual(given))
      return { kind: "additive", parts: partsOf(given), notes };
    const pair = given.toSorted((p, q) => Number(this.isExplicit(q)) - Number(this.isExplicit(p)));
    if (pair.length > 2 || !this.isExplicit(pair[0]) || this.isExplicit(pair[1]))
      throw this.several(line, given.length);
    const isAnnounced = /imex|additive|[ei][xm]plicit|(?<![a-z])ar[ks]|_?exp|_?imp/i.test(
      this.text,
    );
    if (pair[0].A.length === pair[1].A.length + 1 && /imex|(?<![a-z])ars/i.test(this.text)) {
      // Ascher, Ruuth & Spiteri (1997) print the implicit tableau without its idle first stage.
      const { A, b, c, bEmbedded, lines } = pair[1];
      const rows = [b.map(() => ZERO), ...A].map((row) => [ZERO, ...row]);
      pair[1] = {
        A: rows,
        b: [ZERO, ...b],
        c: c && [ZERO, ...c],
        bEmbedded: bEmbedded && [ZERO, ...bEmbedded],
        lines,
      };
      notes.push(
        assumption(
          "The implicit tableau has one stage fewer, so a first stage of zeros is added to it.",
          { line: lines[0] },
        ),
      );
    }
    if (!areEqual(pair)) throw this.several(line, 2);
    if (!isAnnounced)
      notes.push(assumption("The two tableaus are taken as an IMEX pair.", { line }));
    return { kind: "additive", parts: partsOf(pair), notes };
  }
}

export const draftOf = (text: string, evaluator: Evaluator) => new Search(text, evaluator).draft();

/** The one square matrix in a text, whatever its name. */
export function squareMatrixIn(text: string, evaluator: Evaluator): Cell[][] {
  const survey = surveyOf(text, evaluator);
  const [{ rows }] = survey.tables();
  const { definitions } = survey.variables;
  const isTable = ({ value }: { value: Value }) => isMatrix(value);
  const named = [
    ...definitions.filter(isTable),
    ...namedArraysOf(definitions).filter((array) => array.isFamily && isTable(array)),
  ];
  const margin = rows.every(({ cells }) => cells[0] === null) ? 1 : 0;
  const inRows = rows
    .map(({ cells, label }) => cells.slice(label ? 1 : margin))
    .map((cells) =>
      cells
        .slice(0, Math.max(rows.length, cells.findLastIndex(Boolean) + 1))
        .map((cell) => cell ?? ZERO),
    );
  const [unnamed] = survey.unnamed().filter(isTable);
  const single = definitions.length === 1 ? definitions[0] : undefined;
  const found =
    named[0] ??
    (rows.length > 1 || !unnamed
      ? rows.length > 0 && { value: inRows, line: rows[0].line }
      : unnamed);
  if (named.length > 1)
    throw refusalAt("ambiguous", "This is a second matrix. Keep one.", { line: named[1].line });
  const matrix = found || (single && { value: [listOf(single)], line: single.line });
  if (!matrix)
    throw new Refusal(
      "no-tableau",
      "No matrix was found in the text. Give one row on each line, or “[1 0; 1/2 1]”.",
    );
  const square = new Assembler([], [], evaluator).square({
    ...matrixNamed([], 0),
    ...matrix,
    name: "the matrix",
  });
  requireWithin(LIMITS.stages, square.length, "rows");
  return square;
}
