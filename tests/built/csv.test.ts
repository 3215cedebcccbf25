import { expect, test } from "vitest";
import { expectClose } from "../support";
import { stepscope } from "../support/cli";
import { recordsOf } from "../support/csv";

const run = (configs, ...args) =>
  stepscope(["run", "-", "--csv", ...args], configs.map((one) => JSON.stringify(one)).join("\n"));

test("a field and its contour are those of Euler's disc, over the config's window", () => {
  const view = { windows: { region: { x: [-3, 1], y: [-1.25, 0.25] } } };
  const rows = recordsOf(run([{ method: "euler", view }], "region").stdout);
  const field = rows.filter(({ kind }) => kind === "field");
  expect(field).toHaveLength(201 * 76);
  expect([field[0], field.at(-1)]).toMatchObject([
    { x: "-3", y: "-1.25" },
    { x: "1", y: "0.25" },
  ]);
  const size = ({ x, y }) => Math.hypot(1 + Number(x), y);
  expectClose(Math.max(...field.map((row) => Math.abs(row.value - size(row)))), 0, 1e-14);
  const contour = rows.filter(({ kind }) => kind === "contour");
  expect(contour.length).toBeGreaterThan(100);
  for (const point of contour) expectClose(size(point), 1, 1e-3);
});

test("the figures of several configs share one table, and a bad one leaves the rest", () => {
  const { status, stdout, stderr } = run([
    { method: "rk4" },
    { method: "rk44" },
    { method: "euler" },
  ]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/config 2: .*rk44/)]);
  expect(recordsOf(stdout).filter(({ figure }) => figure === "order")).toMatchObject([
    { config: "1", value: "4" },
    { config: "3", value: "1" },
  ]);
});

test("a sweep is a panel", () => {
  const sweep = { over: { "method.s": [1, 2, 3] }, figures: ["order"] };
  const rows = recordsOf(run([{ method: "gauss", sweep }], "sweep").stdout);
  expect(rows.map(({ x, y }) => `${x} ${y}`)).toEqual(["1 2", "2 4", "3 6"]);
});

test.each([
  [["map"], /no panel "map". Choose figures, region/],
  [["region", "--frame", "2"], /no animation/],
  [["--frame", "2"], /--frame goes with/],
])("--csv %j is bad input", (args, cause) => {
  const { status, stdout, stderr } = run([{ method: "euler" }], ...args);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(cause)]);
});

test("a sweep's table comes in the order that is asked for, as CSV and as LaTeX", () => {
  const sweep = { over: { "method.s": [1, 3, 2] }, figures: ["order"] };
  const config = { method: "gauss", compare: [{ method: "radau-iia" }], sweep };
  const order = ["sweep-table", "--sort", "Gauss", "--descending"];
  expect(run([config], ...order).stdout).toBe("stages,Gauss,Radau IIA\n3,6,5\n2,4,3\n1,2,1\n");
  const { stdout } = stepscope(["run", "-", "--latex", ...order], JSON.stringify(config));
  expect(stdout).toMatch(/\$3\$ & \$6\$ & \$5\$[^]*\$1\$ & \$2\$ & \$1\$/);
});

test("two keys give the curves' points, unless the config asks for the map", () => {
  const over = { "method.s": [1, 2, 3, 4, 5, 6], "at.0.0": [-1, -100] };
  const rowsOf = (more) =>
    recordsOf(run([{ sweep: { over, figures: ["order"], ...more } }], "sweep").stdout);
  expect(rowsOf({})[1]).toMatchObject({ series: "stages = 1", kind: "line", x: "-100", y: "1" });
  expect(rowsOf({ show: "map" })).toContainEqual(
    expect.objectContaining({ kind: "field", x: "-100", y: "6", value: "11" }),
  );
});
