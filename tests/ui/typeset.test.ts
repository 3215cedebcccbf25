import { expect, test } from "vitest";
import { typesetUsers } from "../../src/ui/common/typeset";

test("a lesson's formula is set, with its markup escaped and its sizes bounded", () => {
  expect(typesetUsers("\\sqrt{2} \\left|\\frac{1}{1 - z}\\right|", false)).toContain("<mfrac>");
  expect(typesetUsers("\\text{<img src=x>}", false)).not.toContain("<img");
  expect(typesetUsers("\\rule{900em}{900em}", false)).not.toMatch(/:\s*900em/);
});

test.each([
  "\\frac{1",
  "\\unknown",
  "\\raisebox{-9999em}{x}",
  "\\href{page}{x}",
  "\\includegraphics{a.png}",
  "\\htmlStyle{position:fixed}{x}",
  "\\def\\a{\\a\\a}\\a",
  "\\newcommand{\\a}[1]{#1#1}\\a{\\a{x}}",
  "\\dots".repeat(600),
])("case %# is not set", (tex) => expect(typesetUsers(tex, false)).toBeUndefined());
