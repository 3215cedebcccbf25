import { expect, test } from "vitest";
import { stepscope } from "../support/cli";

const fixture = (name) => new URL(`../fixtures/inputs/${name}`, import.meta.url).pathname;

test("check shows what it read, and the verdicts", () => {
  const { status, stdout } = stepscope(["check", fixture("ssprk3-ascii.txt"), "--order", "3"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/1\/2 +\| +1\/4 +1\/4 +0/);
  expect(stdout).toMatch(/^Order +3$/m);
});

test("check fails on another order, and points at the row", () => {
  const { status, stdout, stderr } = stepscope([
    "check",
    fixture("bad-row-sum.txt"),
    "--order",
    "4",
  ]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/Warning: Line 4: .*[Rr]ow 4/);
  expect(stderr).toContain("the order is 1, not 4");
});

test("check takes an IMEX method from standard input to its own study", () => {
  const [result] = stepscope(["check", "-", "--json"], "a = [1 -1]; b = [0 1]; c = [1 0]").lines();
  expect(result).toMatchObject({ config: { study: "imex" }, figures: { order: 1 }, warnings: [] });
});

test("check refuses bad input with its place", () => {
  const { status, lines } = stepscope(["check", fixture("bad-division-by-zero.m"), "--json"]);
  expect(status).toBe(2);
  expect(lines()).toMatchObject([{ error: { line: 1, row: 3, column: 2 } }]);
  expect(stepscope(["check", "-", "--order", "x"]).status).toBe(2);
});
