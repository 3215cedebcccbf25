import { LIMITS, requireWithin } from "../../core/limits";
import { quote, type Notice } from "../../core/refusal";
import { range } from "../../math/sequences";
import { LONGEST_SIDE, padded, widthOf } from "./arrays";
import { assumption, cellOf, faultyCell, unreadable, ZERO, type Cell } from "./cells";
import { cellIn, type Context } from "./expressions";
import { isStageLabel, isWeightsLabel, labelText, roleOf, withoutIndex } from "./roles";
import type { SplitLine, Vocabulary } from "./rows";
import { allTokens, sourceOf, type Token } from "./tokens";
import type { Definition } from "./variables";

/** A row of numbers. A cell that is empty, or that held the label, is null. */
export interface Row {
  line: number;
  cells: (Cell | null)[];
  positional: boolean;
  barred: boolean;
  label?: string;
  /** Whether a rule comes before it, and whether text does. */
  ruled?: boolean;
  parted?: boolean;
  /** The heading that stands above it. */
  heading?: string[];
}

export interface Table {
  rows: Row[];
  notes: Notice[];
}

/** Two tableaus of the largest size with room to spare. Lists of single entries may be longer. */
const MOST_ROWS = 4 * LONGEST_SIDE;
const MOST_LISTED = LONGEST_SIDE ** 2;

const INDEX_HEADING = /^(?:[ijkn]|stage|row|index|step)$/i;
const HEADING = /^(?:[ai]?i?j?\d*|j\d+|[ck]\d*i?|ai\d+)$/i;
const PAGE_NUMBER =
  /^(?:[-[] ?\d+ ?[-\]]|\([\d.]+[a-z]?\)|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})$/;
const DATE = /^(?:\d\d?\/\d\d?\/\d{4}|\d{4}-\d\d-\d\d)\b/;

const isFilled = (cell: Token[]) => cell.length > 0;

function countsUp(texts: string[]): boolean {
  const first = Number(texts[0]);
  return texts.length > 1 && first <= 1 && texts.every((text, k) => text === String(first + k));
}

/** A spreadsheet shows 2.5 as the fraction "2 1/2". */
function mixedNumber(tokens: Token[]): Cell | null {
  const match = /^(-?)([1-9]\d*) (\d+)\/(\d+)$/.exec(sourceOf(tokens));
  if (!match || Number(match[3]) >= Number(match[4])) return null;
  const [source, sign, whole, p, q] = match;
  const doubt = `${quote(source)} is read as a mixed number`;
  return { ...cellOf(`${sign}(${whole}+${p}/${q})`, tokens), doubt };
}

function tableCell(tokens: Token[], context: Context): Cell | null {
  if (tokens.length === 0) return null;
  if (tokens.length >= 5 && DATE.test(sourceOf(tokens))) {
    return faultyCell(
      unreadable("it is a date, which a spreadsheet may have made of a fraction"),
      tokens,
    );
  }
  return (tokens.length >= 4 && mixedNumber(tokens)) || cellIn(tokens, context);
}

/** Sorts lines into rows, headings and text, and takes the labels off the rows. */
export function tableOf(
  lines: readonly SplitLine[],
  vocabulary: Vocabulary,
  context: Context,
): Table {
  const isWordy = (cell: Token[]) => vocabulary.census(cell).words > 0;
  const inEntries = new Set(
    lines.flatMap(({ cells }) => {
      const entries = cells.filter(isFilled).slice(1).flat();
      return vocabulary.census(entries).numbers > 0
        ? [...allTokens(entries)].map(({ text }) => text)
        : [];
    }),
  );
  const hasValue = (name: string) =>
    vocabulary.hasValue(name) && !Array.isArray(context.lookUp(name));
  const isName = (cell: Token[]) =>
    /^[A-Za-z]/.test(labelText(sourceOf(cell))) &&
    !(cell[0].kind === "name" && hasValue(cell[0].text));
  const isLabel = (cell: Token[]) => {
    const text = labelText(sourceOf(cell));
    const isSymbolic = cell[0].kind === "name" && inEntries.has(cell[0].text);
    const isKnown =
      isName(cell) &&
      !isSymbolic &&
      (isStageLabel(text) || isWeightsLabel(text) || roleOf(withoutIndex(text)) !== null);
    return isWordy(cell) || isKnown;
  };

  const rows: Row[] = [];
  const skipped: SplitLine[] = [];
  let [ruled, parted] = [false, false];
  let heading: string[] | undefined;
  for (const split of lines) {
    ruled ||= split.isRule;
    const cells = [...split.cells];
    if (
      !split.positional &&
      cells.length > 1 &&
      /^\(\d+(?:\.\d+)?[a-z]?\)$/.test(sourceOf(cells.at(-1)!))
    )
      cells.pop();
    const filled = cells.filter(isFilled);
    if (filled.length === 0) continue;
    const texts = filled.map((cell) => labelText(sourceOf(cell)));
    const isHeading = (cell: Token[], k: number) =>
      isWordy(cell) ||
      (isName(cell) &&
        (HEADING.test(texts[k]) ||
          (roleOf(withoutIndex(texts[k])) !== null && !inEntries.has(cell[0].text))));
    const firstNumber = filled.findIndex((cell, k) => !isHeading(cell, k));
    const isNumbered =
      (firstNumber > 0 || !isFilled(cells[0])) &&
      (rows.length === 0 || parted) &&
      countsUp(filled.slice(firstNumber).map((cell) => sourceOf(cell)));
    if (
      firstNumber < 0 ||
      (isNumbered &&
        !/^(?:b|alpha|beta|rho|sigma|a)$/.test(texts[0]) &&
        (split.positional || split.barred || filled.length > 3))
    ) {
      const isHeadingOfRows = firstNumber >= 0 || texts.length > 1 || roleOf(texts[0]) !== null;
      heading = isHeadingOfRows ? cells.map((cell) => labelText(sourceOf(cell))) : undefined;
      parted = true;
      continue;
    }
    let labelled = 0;
    while (labelled < filled.length && (labelled === 0 ? isLabel : isWordy)(filled[labelled]))
      labelled++;
    const label = labelled > 0 ? texts.slice(0, labelled).join("") : undefined;
    const entries = filled.slice(labelled);
    const { words, numbers } = vocabulary.census(entries.flat());
    const isRoleLabel =
      label !== undefined &&
      (isStageLabel(label) || isWeightsLabel(label) || roleOf(withoutIndex(label)) !== null);
    const isTitle =
      label !== undefined &&
      !split.barred &&
      (labelled > 1 || !isRoleLabel) &&
      (entries.length < 2 || (!isRoleLabel && (rows.length === 0 || parted || !split.positional)));
    const source = sourceOf(filled[0]);
    const continuesColumn =
      heading !== undefined ||
      (rows.at(-1)?.cells.length === 1 && !parted && rows.some((row) => row.heading));
    const isPage =
      filled.length === 1 &&
      !split.barred &&
      !split.positional &&
      (PAGE_NUMBER.test(source) ||
        (/^\d+$/.test(source) &&
          !continuesColumn &&
          (Number(source) > 1 || (source === "1" && rows.length > 2))));
    const isProse =
      words > 0 && numbers < (split.barred ? 1 : split.positional ? words : 2 * words + 1);
    if (entries.length === 0 || isTitle || isPage || isProse) {
      if (isPage || numbers > 1) skipped.push(split);
      parted = true;
      continue;
    }
    const first = cells.indexOf(entries[0]);
    const lead = split.positional ? first : Math.min(first, 1);
    const numeric = [
      ...range(lead, () => null),
      ...cells.slice(first).map((cell) => tableCell(cell, context)),
    ];
    rows.push({ ...split, cells: numeric, label, ruled, parted, heading });
    if (
      rows.length > (widthOf(rows.slice(-1).map((row) => row.cells)) <= 3 ? MOST_LISTED : MOST_ROWS)
    )
      requireWithin(LIMITS.stages, rows.length, "rows or more");
    [ruled, parted, heading] = [false, false, undefined];
  }
  const isAmongRows = ({ line, cells }: SplitLine) =>
    line > rows[0]?.line &&
    (line < rows.at(-1)!.line ||
      (line === rows.at(-1)!.line + 1 && /\d[./]\d.*\d[./]\d/.test(sourceOf(cells.flat()))));
  const notes = skipped
    .filter(isAmongRows)
    .slice(0, 3)
    .map(({ line, cells }) =>
      assumption(
        `${quote(
          cells
            .map((cell) => sourceOf(cell))
            .join(" ")
            .trim(),
        )} is taken for text, not for a row.`,
        { line },
      ),
    );
  return { rows, notes };
}

export function trimmed<T>(cells: readonly (T | null)[]): (T | null)[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== null) + 1);
}

export const entriesOf = (cells: readonly (Cell | null)[]) =>
  trimmed(cells).map((cell) => cell ?? ZERO);

function runsOf(rows: readonly Row[], startsRun: (row: Row) => boolean): Row[][] {
  const runs: Row[][] = [];
  for (const row of rows) {
    if (runs.length === 0 || startsRun(row)) runs.push([]);
    runs.at(-1)!.push(row);
  }
  return runs;
}

const headingName = ({ heading }: Row) => {
  const names = heading?.filter(Boolean) ?? [];
  return names.length === 1 && roleOf(names[0]) ? names[0] : undefined;
};

/** Lists under the heading "i, j, a" or "j, alpha, beta", whose first columns are indices. */
function listedArrays(rows: readonly Row[], context: Context): Definition[] | null {
  const runs = runsOf(rows, (row) => row.heading !== undefined);
  const definitions: Definition[] = [];
  for (const run of runs) {
    const heading = run[0].heading?.filter(Boolean) ?? [];
    const count = heading.findIndex((name) => !INDEX_HEADING.test(name));
    const names = heading.slice(count).map((name) => withoutIndex(name).replace(/^value$/i, "a"));
    const letters = names.map((name) => roleOf(name)?.letter);
    const hasMatrix =
      count < 2 &&
      letters.includes("a") &&
      (heading.length !== widthOf(run.map((row) => trimmed(row.cells))) ||
        names.some((name) => /\d/.test(name)) ||
        letters.indexOf("c") === 0);
    if (count < 0 || count > 2 || letters.includes(undefined) || hasMatrix) return null;
    if (
      count < 2 &&
      names.length > 1 &&
      !letters.includes("alpha") &&
      !letters.includes("a") &&
      runs.length === 1
    )
      return null;
    const indices = run.map(({ cells }) =>
      cells
        .slice(0, count)
        .map((cell) => (cell && /^\d+$/.test(cell.formula) ? Number(cell.formula) : NaN)),
    );
    if (
      indices.flat().some((index) => !(index <= LONGEST_SIDE)) ||
      (count === 0 && names.length < 2)
    )
      return null;
    const base =
      rows.some(({ cells }) => cells[0]?.formula === "0") || indices.flat().includes(0) ? 0 : 1;
    context.budget.spend(names.length * LONGEST_SIDE);
    names.forEach((name, k) => {
      const matrix: Cell[][] = [];
      run.forEach(({ cells }, r) => {
        const [i = r + base, j = base] = indices[r];
        (matrix[i - base] ??= [])[j - base] = cells[count + k] ?? ZERO;
      });
      const filled = range(matrix.length, (i) => padded(matrix[i] ?? [], matrix[i]?.length ?? 0));
      definitions.push({
        name,
        line: run[0].line,
        sparse: true,
        value: count === 2 ? filled : filled.map((row) => row[0] ?? ZERO),
      });
    });
  }
  return definitions;
}

/** The arrays of a table that names them one by one, or null if it is a Butcher tableau. */
export function namedArrays(rows: readonly Row[], context: Context): Definition[] | null {
  if (rows.length === 0) return [];
  const listed = listedArrays(rows, context);
  if (listed) return listed;
  const nameOf = (row: Row) =>
    row.label && roleOf(withoutIndex(row.label))
      ? withoutIndex(row.label)
      : row.label
        ? undefined
        : headingName(row);
  const names = rows.map(nameOf);
  const isTableau =
    names.every((name) => !name || isWeightsLabel(name)) && names.includes(undefined);
  if (!names[0] || isTableau || (rows[0].barred && !rows[0].label)) return null;
  let previous: string | undefined;
  const startsArray = (row: Row) => {
    const name = nameOf(row);
    const isNew = name !== undefined && (name !== previous || row.parted === true);
    previous = name ?? previous;
    return isNew;
  };
  const runs = runsOf(rows, startsArray);
  if (
    runs.length === 1 &&
    rows.length > 1 &&
    rows.at(-1)!.cells[0] === null &&
    rows[0].cells[0] !== null
  )
    return null;
  return runs.map((run) => {
    const leads = run.map(({ cells }) => cells.findIndex((cell) => cell !== null));
    const lead = run[0].label ? Math.min(1, leads[0]) : 0;
    const shared = Math.min(...leads);
    const value = run.map(({ cells, positional }, i) =>
      entriesOf(cells.slice(positional ? Math.max(shared, Math.min(lead, leads[i])) : leads[i])),
    );
    const isVector = value.length === 1 && nameOf(run[0]) !== "A";
    return { name: nameOf(run[0])!, line: run[0].line, value: isVector ? value[0] : value };
  });
}
