import fc from "fast-check";
import katex from "katex";
import { expect, test } from "vitest";
import { allControls } from "../../../src/core/params";
import { studies } from "../../../src/studies";
import { readConfig } from "../../../src/studies/framework/config/config";
import { toCsv } from "../../../src/studies/framework/data/csv";
import { figureRecords, panelRecords } from "../../../src/studies/framework/data/records";
import { sampleSource } from "../../../src/studies/framework/field-samples";
import { inspect } from "../../../src/studies/framework/form/inspection";
import { reportOf } from "../../../src/studies/framework/report";
import { setUp } from "../../../src/studies/framework/results";
import { latexText } from "../../../src/drawing/print/latex-text";
import { figuresToLatex, tableToLatex } from "../../../src/drawing/tables/latex";
import { holds } from "../../support";
import { cellsOf } from "../../support/csv";

const textOf = (signs) => fc.string({ unit: fc.constantFrom(...signs), maxLength: 12 });

test("CSV keeps every double and every harmless text", () =>
  holds(
    fc.property(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      textOf('aρ ,";\n'),
      (x, text) => {
        const [[heading], [cell, number]] = cellsOf(
          toCsv({ columns: [text, ""], rows: [[text, x]] }),
        );
        expect([heading, cell, Number(number)]).toEqual([text, text, x + 0]);
      },
    ),
  ));

test("no text in a CSV starts a formula, whichever sign parts the cells", () =>
  holds(
    fc.property(textOf('=+-@a ,";\t\r\n'), (text) => {
      const csv = toCsv({ columns: [text, "b"], rows: [["a", text]] });
      const cells = [...cellsOf(csv).flat(), ...csv.split(/[;\t\r\n]/)];
      for (const cell of cells) expect(cell).not.toMatch(/^[ "]*[=+\-@]/);
      expect(cellsOf(csv)[1][1].replaceAll("'", "")).toBe(text);
    }),
    2000,
  ));

test("CSV spells infinity as results do, and leaves what does not apply empty", () => {
  const rows = [[-1.5, Infinity, -Infinity, "-inf", NaN, null, true]];
  expect(toCsv({ columns: ["a"], rows })).toBe("a\n-1.5,inf,-inf,-inf,,,true\n");
});

test("every kind of layer has its rows, and a broken line its parts", async () => {
  const axis = { label: "u", range: [0, 1] };
  const layers = [
    { kind: "line", label: "=a", x: [1, 2, NaN, 3], y: [4, 5, NaN, 6] },
    { kind: "points", x: [7], y: [8] },
    { kind: "rule", axis: "y", at: 9 },
    { kind: "boxes", label: "b", boxes: [[1, 2, 3, 4]] },
    { kind: "text", x: 1, y: 2, text: "@c" },
  ];
  const surface = { label: "s", x: [0, 1], y: [5, 6], nx: 2, ny: 2, values: [1, 2, 3, 4] };
  const handles = [{ name: "z", x: -1, y: 0 }];
  const plot = { kind: "plot", x: axis, y: axis, layers, surface, handles, fields: [] };
  expect(toCsv(await panelRecords(plot, { labels: [], sample: sampleSource })).split("\n")).toEqual(
    [
      "series,kind,part,x,y,value",
      "'=a,line,1,1,4,",
      "'=a,line,1,2,5,",
      "'=a,line,2,3,6,",
      "u,points,3,7,8,",
      ",rule,4,,9,",
      "b,boxes,5,1,3,",
      "b,boxes,5,2,4,",
      "'@c,text,6,1,2,",
      "z,handle,7,-1,0,",
      "s,field,8,0,5,1",
      "s,field,8,1,5,2",
      "s,field,8,0,6,3",
      "s,field,8,1,6,4",
      "",
    ],
  );
});

test("figures of different shapes line up by their paths", () => {
  const readouts = [
    { name: "work", label: "Work", values: [{ solves: 2 }, { solves: 3, lu: [4] }] },
  ];
  expect(figureRecords({ readouts, labels: ["A", "B"] })).toEqual({
    columns: ["figure", "label", "A", "B"],
    rows: [
      ["work.solves", "Work", 2, 3],
      ["work.lu.0", "Work", null, 4],
    ],
  });
});

test.each([
  [
    String.raw`\input{x} 50% $a_b^c$ #1 & ~`,
    String.raw`\textbackslash{}input\{x\} 50\% \$a\_b\textasciicircum{}c\$ \#1 \& \textasciitilde{}`,
  ],
  ["[1] *\n\nb", "{[}1] {*} b"],
  ["ρ ≤ 1, P⁻¹K", String.raw`$\rho$ $\le$ 1, P$` + "{}^{-1}$K"],
  ["z₁² z̄", "z${}_{1} {}^{2}$ $\\bar{z}$"],
  ["Gauss–Seidel, Nørsett", "Gauss--Seidel, Nørsett"],
])("%j is written in LaTeX as %s", (text, written) => expect(latexText(text)).toBe(written));

test("no text brings a command, a group or a comment into LaTeX", () =>
  holds(
    fc.property(textOf("\\{}$%&#^_~[*a5c \n\u0304"), (text) => {
      const ours =
        /\\text(backslash|asciicircum|asciitilde)\{\}|\\[#$%&_{}]|\{[[*]\}|\$(\\bar\{\w\} ?)+\$/g;
      expect(latexText(text).replace(ours, "")).not.toMatch(/[\\{}$%&#^_~[*\n]/);
    }),
    1000,
  ));

test("a LaTeX table has the digits on screen, and escapes its title, headings and cells", () => {
  const rows = [{ cells: ["a&b", -1.23456e-7] }, { cells: ["c", Infinity] }];
  const lines = tableToLatex({ title: "}%", columns: ["_", "x"], rows }).split("\n");
  expect(lines.map((line) => line.trim())).toEqual(
    expect.arrayContaining([
      String.raw`\caption{\}\%}`,
      String.raw`\begin{tabular}{lr}`,
      String.raw`\_ & x \\`,
      String.raw`a\&b & $-1.235\times 10^{-7}$ \\`,
      String.raw`c & $\infty$ \\`,
    ]),
  );
});

test("a long table of long words breaks across pages, in columns that add up to the line", () => {
  const rows = Array.from({ length: 40 }, (_, k) => ({
    cells: ["a name ".repeat(9), k, "a note ".repeat(90)],
  }));
  const tex = tableToLatex({ title: "", columns: ["Name", "Value", "Note"], rows });
  expect(tex).toMatch(/^% Needs .*array,longtable/);
  const shares = [...tex.matchAll(/dimexpr([\d.]+)/g)].map(([, share]) => Number(share));
  expect(shares).toHaveLength(3);
  expect(1 - shares[0] - shares[1] - shares[2]).toBeGreaterThanOrEqual(0);
  expect(shares[2]).toBeGreaterThan(shares[0]);
});

test("a long fraction is broken, and a table that must be scaled has pages that hold its notes", () => {
  const tableOf = (cell) => {
    const row = { cells: [cell, cell], heading: "A heading", note: "A note" };
    return tableToLatex({ title: "", columns: ["a", "b"], rows: Array(30).fill(row) });
  };
  expect(tableOf(`-${"7".repeat(24)}/${"3".repeat(23)}`)).toContain("longtable");
  for (const page of tableOf("7".repeat(60)).split("\\end{table}"))
    expect(page.split("\\\\").length).toBeLessThan(32);
});

test.each(studies)("the names of $id's figures need no font beyond LaTeX's own", ({ figures }) => {
  for (const { label, unit = "" } of Object.values(figures)) {
    const written = latexText(label + unit);
    expect(written).toMatch(/^[ -~À-ž]*$/);
    for (const [, math] of written.matchAll(/\$([^$]+)\$/g)) katex.renderToString(math);
  }
});

test("nothing of a typed method reaches TeX but its numbers and plain names", () => {
  const text = String.raw`% \href{javascript:alert(1)}{x} \input{secret}
A = [0 0; href 0]
b = [1-input input]`;
  const { form, work } = inspect({ method: { text } }, false);
  const tex = [
    ...allControls(form.controls).map(({ widget }) => widget.tex),
    JSON.stringify(form.cards.method.filter(({ kind }) => kind !== "note")),
    figuresToLatex(reportOf([setUp(readConfig(work.config).config)])),
  ];
  expect(Object.keys(work.config.method.values)).toEqual(["href", "input"]);
  expect(tex.join(" ")).not.toMatch(/\\href|\\input|\\url|javascript|secret/);
});
