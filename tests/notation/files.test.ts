import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decodeText } from "../../src/core/decode-text";
import { expectClose, outcomeOf } from "../support";
import { read } from "./support";

const textOf = (name) =>
  decodeText(readFileSync(new URL(`../fixtures/inputs/${name}`, import.meta.url)));
const files = Object.entries(JSON.parse(textOf("expected.json")).files);

const VARIANTS = {
  "UTF-16 with Windows line ends": (text) =>
    decodeText(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")),
  "raw Windows line ends and a byte-order mark": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  "a title and a footer": (text) =>
    `Table 3: Coefficients of the method\n\n${text}\n\nSource: lecture notes, page 12\n`,
  "empty rows": (text) => text.replaceAll("\n", "\n\n"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "trailing spaces": (text) => text.replaceAll("\n", "  \n"),
  "a code fence": (text) => `\`\`\`\n${text}\n\`\`\``,
};

describe.each(files.filter(([, { ok }]) => ok))("%s", (name, expected) => {
  test("gives its tableau and order, with no warning", async () => {
    const { figures, warnings } = await outcomeOf({
      method: { text: textOf(name) },
      figures: ["tableau", "order", "embeddedOrder"],
    });
    for (const key of ["A", "b", "c"]) expectClose(figures.tableau[key], expected[key], 1e-14);
    if (expected.b_embedded) expectClose(figures.tableau.bEmbedded, expected.b_embedded, 1e-14);
    expect(figures.order).toBe(expected.order);
    expect(figures.embeddedOrder).toBe(expected.embedded_order ?? null);
    expect(warnings).toEqual([]);
  });

  test.each(Object.entries(VARIANTS))("is the same with %s", (_, change) => {
    const { A, b, c } = read(change(textOf(name)));
    expectClose([A, b, c], [expected.A, expected.b, expected.c], 1e-14);
  });
});

test.each([
  ["bad-ragged.py", "wrong-size", /Row 2 of A has 2 entries, where the others have 3/],
  ["bad-division-by-zero.m", "bad-formula", /"2\/0".*divides by zero/],
  ["bad-prose.txt", "no-tableau", /one row for each stage/],
  ["bad-undefined-name.tex", "undefined-name", /"gamma" is used but has no value/],
])("%s is refused with its cause and place", async (name, code, cause) => {
  const { error } = await outcomeOf({ method: { text: textOf(name) } });
  const { line, row, column } = Object.fromEntries(files)[name];
  expect(error).toMatchObject(JSON.parse(JSON.stringify({ code, line, row, column })));
  expect(error.message).toMatch(cause);
});

test("a row that misses its c is flagged with its line", async () => {
  const { warnings } = await outcomeOf({ method: { text: textOf("bad-row-sum.txt") } });
  expect(warnings).toContainEqual(expect.objectContaining({ row: 4, line: 4 }));
});
