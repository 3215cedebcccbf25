import { clamp } from "../../math/clamp";
import { latexText } from "../print/latex-text";
import { range, sum } from "../../math/sequences";

/** Its cells are LaTeX already. */
interface Row {
  cells: string[];
  heading?: string;
  note?: string;
}

/** The text of an `article` at 10 pt, which is narrower than most, in the widths of a digit. */
const SIZES = [
  { command: "", letters: 69, gap: 2.4 },
  { command: "\\footnotesize\\setlength{\\tabcolsep}{3pt}", letters: 81, gap: 1.4 },
  { command: "\\scriptsize\\setlength{\\tabcolsep}{3pt}", letters: 86, gap: 1.5 },
];
const NARROWEST_WORDS = 20;
const ROWS_ON_A_PAGE = 30;

/** About how many digits wide some LaTeX is. */
function lettersIn(tex: string): number {
  const lines = tex
    .replace(/\\(begin|end)\{tabular\}(\[t\]\{@\{\}[lr]@\{\}\})?/g, "")
    .split("\\\\");
  const widths = lines.map((line) => {
    const plain = line
      .replace(/\\times/g, "xx")
      .replace(/\\[a-z]+ ?/gi, "M")
      .replace(/[${}^_]/g, "");
    return (
      plain.length +
      0.5 * (plain.match(/[A-Zmw=<>+-]/g)?.length ?? 0) -
      0.4 * (plain.match(/[ .,il]/g)?.length ?? 0)
    );
  });
  return Math.max(...widths);
}

/** The most and the least that each column needs. Only words can go on several lines. */
function widthsOf(heads: string[], rows: Row[]) {
  const widest = (texts: string[]) =>
    texts.reduce((most, tex) => Math.max(most, lettersIn(tex)), 1);
  return heads.map((head, k) => {
    const texts = [head, ...rows.map(({ cells }) => cells[k])];
    const words = texts.flatMap((tex) =>
      tex.startsWith("\\begin") ? tex : (tex.match(/(?:\$[^$]*\$|\S)+/g) ?? []),
    );
    return { most: widest(texts) + 0.3, least: widest(words) + 0.3 };
  });
}

/** Headings and notes take lines too. */
function inPages(rows: Row[]): Row[][] {
  const linesOf = (text = "") => Math.ceil(text.length / SIZES[0].letters);
  const heightOf = ({ heading, note }: Row) => 1 + 1.5 * linesOf(heading) + linesOf(note);
  const pages: Row[][] = [[]];
  for (const row of rows) {
    const page = pages.at(-1)!;
    if (page.length > 0 && sum([...page, row].map(heightOf)) > ROWS_ON_A_PAGE) pages.push([row]);
    else page.push(row);
  }
  return pages;
}

/** It fits the line: by smaller type, then by breaking words' columns, and last by scaling. */
export function tabular(
  caption: string,
  sides: string[],
  columns: string[],
  rows: Row[],
  isPart = false,
): string {
  const heads = columns.map(latexText);
  const widths = widthsOf(heads, rows);
  const [most, least] = [sum(widths.map((one) => one.most)), sum(widths.map((one) => one.least))];
  const roomAt = ({ letters, gap }: (typeof SIZES)[number]) => letters - gap * heads.length;
  const size =
    SIZES.slice(0, 2).find((one) => most <= roomAt(one)) ??
    SIZES.slice(1).find((one) => least <= roomAt(one)) ??
    SIZES[2];
  const room = roomAt(size);
  const isScaled = least > room;
  const isBroken = most > room;
  const spare = widths.map((one) => Math.sqrt(one.most - one.least));
  const formats = sides.map((side, k) => {
    if (!isBroken) return side;
    const breaking = `>{\\ragged${side === "l" ? "right" : "left"}\\arraybackslash}p`;
    if (isScaled) {
      const letters = Math.max(widths[k].least, NARROWEST_WORDS);
      return widths[k].most > letters ? `${breaking}{${(0.57 * letters).toFixed(1)}em}` : side;
    }
    const letters = widths[k].least + ((room - least) * spare[k]) / sum(spare);
    const share = Math.floor((1000 * (letters + size.gap)) / size.letters) / 1000;
    return `${breaking}{\\dimexpr${share}\\linewidth-2\\tabcolsep}`;
  });

  const line = (cells: string[]) => `    ${cells.join(" & ")} \\\\`;
  const across = (tex: string) =>
    `    \\multicolumn{${heads.length}}{p{\\dimexpr\\linewidth-2\\tabcolsep}}{\\raggedright ${tex}} \\\\`;
  const head = ["    \\hline", line(heads), "    \\hline"];
  const linesOf = ({ cells, heading, note }: Row) => [
    ...(heading ? [`${across(`\\rule{0pt}{3.5ex}\\bfseries ${latexText(heading)}`)}*`] : []),
    line(cells) + (note ? "*" : ""),
    ...(note ? [across(`\\itshape ${latexText(note)}`)] : []),
  ];
  const setting = [`  \\renewcommand{\\arraystretch}{1.25}${size.command}`];
  const title = `\\caption{${latexText(caption)}}`;
  const lineCount = sum(
    rows.map(({ cells }) => (isBroken ? Math.ceil(sum(cells.map(lettersIn)) / room) + 1 : 1)),
  );
  const isLong = isPart || lineCount > ROWS_ON_A_PAGE || rows.some(({ heading }) => heading);
  const needs = (...packages: (string | false)[]) =>
    `% Needs \\usepackage{${["amsmath,amssymb", isBroken && "array", ...packages].filter(Boolean)}}`;
  if (isLong && !isScaled) {
    return [
      needs("longtable"),
      "\\begingroup",
      ...setting,
      // In several chunks, rows that span all columns stick out until TeX's third run.
      ...(rows.some(({ heading }) => heading) ? ["  \\LTchunksize=2000"] : []),
      `  \\begin{longtable}{${formats.join("")}}`,
      `    ${title} \\\\`,
      ...head,
      "    \\endfirsthead",
      ...head,
      "    \\endhead",
      "    \\hline",
      "    \\endfoot",
      ...rows.flatMap(linesOf),
      "  \\end{longtable}",
      "\\endgroup\n",
    ].join("\n");
  }
  // What is scaled cannot break across pages, so it comes a page at a time.
  const pages = (isScaled ? inPages(rows) : [rows]).map((own, k) => [
    "\\begin{table}",
    "  \\centering",
    ...setting,
    `  ${k === 0 ? title : `\\caption{${latexText(caption)} (continued)}`}`,
    ...(isScaled
      ? ["  \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%"]
      : []),
    `  \\begin{tabular}{${formats.join("")}}`,
    ...head,
    ...own.flatMap(linesOf),
    "    \\hline",
    `  \\end{tabular}${isScaled ? "}" : ""}`,
    "\\end{table}",
  ]);
  return `${[needs(isScaled && "graphicx"), ...pages.flat()].join("\n")}\n`;
}

/** A table too wide for the line, in parts one below the other. Each repeats the first `keys` columns. */
export function tabularInParts(
  keys: number,
  caption: string,
  sides: string[],
  columns: string[],
  rows: Row[],
): string {
  const { letters, gap } = SIZES[1];
  const [heads, bodies] = [
    widthsOf(columns.map(latexText), rows),
    widthsOf(
      columns.map(() => ""),
      rows,
    ),
  ];
  // A heading may go on several lines, and so may a long name.
  const widths = heads.map(({ least }, k) => gap + clamp(bodies[k].most, least, NARROWEST_WORDS));
  const parts = [range(keys)];
  for (let k = keys; k < columns.length; k++) {
    const part = parts.at(-1)!;
    if (part.length > keys && sum([...part, k].map((j) => widths[j])) > letters)
      parts.push([...range(keys), k]);
    else part.push(k);
  }
  if (parts.length === 1) return tabular(caption, sides, columns, rows);
  const texts = parts.map((part, n) => {
    const picked = (all: string[]) => part.map((k) => all[k]);
    const own = rows.map(({ cells }) => ({ cells: picked(cells) }));
    // They are no floats, of which LaTeX holds only a few dozen.
    const text = tabular(
      `${caption} (part ${n + 1} of ${parts.length})`,
      picked(sides),
      picked(columns),
      own,
      true,
    );
    return text.slice(text.indexOf("\n") + 1);
  });
  const scales = texts.some((text) => text.includes("\\resizebox")) ? ",graphicx" : "";
  return `% Needs \\usepackage{amsmath,amssymb,array,longtable${scales}}\n${texts.join("\n")}`;
}
