import { linedUp } from "../../core/columns";

/** Whole numbers, fractions and decimals, as `writtenNumber` gives them. */
type Written = string[] | string[][];
export type WrittenArrays = Record<string, Written>;

const isMatrix = (array: Written) => Array.isArray(array[0]);
const rowsOf = (array: Written, literal = (text: string) => text) =>
  ((isMatrix(array) ? array : [array]) as string[][]).map((row) => row.map(literal));

/** The arrays of each part, under the names that they have in a program. */
function statements(parts: WrittenArrays[], statement: (name: string, array: Written) => string) {
  const nameOf = (key: string, k: number) =>
    key.replace("Embedded", "hat") + (parts.length > 1 ? k + 1 : "");
  return parts
    .map((part, k) =>
      Object.entries(part)
        .map(([key, array]) => statement(nameOf(key, k), array))
        .join("\n"),
    )
    .join("\n\n");
}

/** Lines that start under one another. */
const listed = (start: string, lines: string[], between: string, end: string) =>
  start + lines.join(`${between}\n${" ".repeat(start.length)}`) + end;

function texRows(rows: string[][]): string[] {
  const typeset = rowsOf(rows, (text) =>
    text.replace(/(\d+)\/(\d+)/, "\\frac{$1}{$2}").replace(/e(-?\d+)/, " \\cdot 10^{$1}"),
  );
  return linedUp(typeset, " & ").map((row, i) => `  ${row}${i < rows.length - 1 ? " \\\\" : ""}`);
}

function texTableau({ A, b, c, bEmbedded }: WrittenArrays): string {
  const stages = rowsOf(A).map((row, i) => [c[i] as string, ...row]);
  const weights = [b, bEmbedded].flatMap((row) => (row ? [["", ...(row as string[])]] : []));
  const rows = texRows([...stages, ...weights]).toSpliced(A.length, 0, "  \\hline");
  return [`\\begin{array}{c|${"c".repeat(A.length)}}`, ...rows, "\\end{array}"].join("\n");
}

function texMatrix([key, array]: [string, Written]): string {
  const name = key.replace(/^(alpha|beta|gamma)$/, "\\$1").replace(/(.+)Embedded/, "\\hat{$1}");
  const rows = rowsOf(array);
  const start = `${name} = \\left(\\begin{array}{${"c".repeat(rows[0].length)}}`;
  return [start, ...texRows(rows), "\\end{array}\\right)"].join("\n");
}

/** It needs no package. Each array is a display of its own, since a display is never broken. */
const latex = (parts: WrittenArrays[]) =>
  parts
    .flatMap((part) => (part.A && part.b ? texTableau(part) : Object.entries(part).map(texMatrix)))
    .map((formula) => `\\[\n${formula}\n\\]`)
    .join("\n");

function numpyArray(name: string, array: Written): string {
  const entries = array.flat();
  // NumPy would make these an array of integers, and those an array of objects.
  const needsType =
    entries.every((text) => /^-?\d+$/.test(text)) ||
    entries.some((text) => /^-?\d{19,}$/.test(text));
  const end = needsType ? "], dtype=float)" : "])";
  const rows = linedUp(rowsOf(array), ", ").map((row) => (isMatrix(array) ? `[${row}]` : row));
  return listed(`${name} = np.array([`, rows, ",", end);
}

/** Sums of fractions overflow Int64, and a plain decimal is rounded to Float64 before it is widened. */
function julia(parts: WrittenArrays[]): string {
  const entries = parts.flatMap((part) => Object.values(part).flat(2));
  const isLong = entries.some((text) => /\..{18}/.test(text));
  const literal = (text: string) =>
    isLong && text.includes(".") ? `big"${text}"` : text.replace("/", "//");
  return statements(parts, (name, array) => {
    const isRational = !array.flat().some((text) => text.includes("."));
    const type = isRational ? "Rational{BigInt}" : isLong ? "BigFloat" : "Float64";
    const rows = rowsOf(array, literal);
    const lines = linedUp(rows, isMatrix(array) ? "  " : ", ");
    const isColumn = isMatrix(array) && rows[0].length === 1;
    return listed(`${name} = ${type}[`, lines, "", isColumn ? ";;]" : "]");
  });
}

function cArray(name: string, array: Written): string {
  // 1/2 is 0, and a whole number may be too long for any integer type. 2187.0 would read as rounded.
  const rows = rowsOf(array, (text) => (text.includes(".") ? text : text.replace(/\d+/g, "$&.")));
  // math.h has a function gamma.
  const start = `const double ${name.replace(/^gamma$/, "Gamma")}[${array.length}]`;
  if (!isMatrix(array)) return `${start} = {${rows[0].join(", ")}};`;
  const lines = linedUp(rows, ", ").map((row) => `  {${row}},`);
  return [`${start}[${rows[0].length}] = {`, ...lines, "};"].join("\n");
}

/** The limits of free form in Fortran 2003. */
const LINE_LENGTH = 132;
const CONTINUATIONS = 255;
/** With its sign, its exponent and the brackets after it, a literal must fit on a line. */
const LONGEST_DECIMAL = 110;

/** Without a kind, 1/2 is 0 and a decimal has single precision. */
function fortranLiteral(text: string): string {
  if (!text.includes(".")) return text.replace(/\d+/g, "$&d0");
  const [digits, exponent = 0] = text.split("e");
  return `${digits.slice(0, LONGEST_DECIMAL)}d${exponent}`;
}

/** Each row starts a line, and is broken where it would leave no room for ", &". */
function fortranList(start: string, rows: string[][], end: string): string {
  const room = LINE_LENGTH - "  , &".length;
  const lines = rows.flatMap((row) =>
    row.reduce<string[]>((filled, entry) => {
      const longer = `${filled.at(-1)}, ${entry}`;
      return filled.length > 0 && longer.length <= room
        ? filled.with(-1, longer)
        : [...filled, entry];
    }, []),
  );
  const onOneLine = start + lines[0] + end;
  if (lines.length === 1 && onOneLine.length <= LINE_LENGTH) return onOneLine;
  return `${start} &\n  ${lines.join(", &\n  ")} &\n${end}`;
}

/** Constants, but a matrix that is too large for one statement is assigned row by row at the end. */
function fortran(parts: WrittenArrays[]): string {
  const assignments: string[] = [];
  const declarations = statements(parts, (given, array) => {
    // Fortran does not tell C from c.
    const name = given === "C" ? "C_matrix" : given;
    const rows = rowsOf(array, fortranLiteral);
    const [m, n] = [rows.length, rows[0].length];
    if (!isMatrix(array))
      return fortranList(`double precision, parameter :: ${name}(${n}) = [`, rows, "]");
    // reshape fills by columns.
    const start = `double precision, parameter :: ${name}(${m},${n}) = transpose(reshape([`;
    const constant = fortranList(start, rows, `], [${n}, ${m}]))`);
    if (constant.split("\n").length <= 1 + CONTINUATIONS) return constant;
    assignments.push(...rows.map((row, i) => fortranList(`${name}(${i + 1},:) = [`, [row], "]")));
    return `double precision :: ${name}(${m},${n})`;
  });
  return [declarations, ...assignments].join("\n");
}

interface Language {
  comment: string;
  code(parts: WrittenArrays[]): string;
}

export const LANGUAGES = {
  latex: { comment: "%", code: latex },
  python: {
    comment: "#",
    code: (parts) => `import numpy as np\n\n${statements(parts, numpyArray)}`,
  },
  julia: { comment: "#", code: julia },
  matlab: {
    comment: "%",
    code: (parts) =>
      statements(parts, (name, array) =>
        listed(`${name} = [`, linedUp(rowsOf(array), ", "), ";", "];"),
      ),
  },
  c: { comment: "//", code: (parts) => statements(parts, cArray) },
  fortran: { comment: "!", code: fortran },
} satisfies Record<string, Language>;
