import { expect, test } from "vitest";
import { withPath } from "../../../src/core/json";
import { tableToLatex } from "../../../src/drawing/tables/latex";
import { readConfig } from "../../../src/studies/framework/config/config";
import { sortedRows } from "../../../src/studies/framework/data/row-order";
import { sweepPanelsShown } from "../../../src/studies/framework/picture/showing";
import { localServices } from "../../../src/studies/framework/results";
import { solvePoints } from "../../../src/studies/framework/sweep/sweep";
import { sweepPicture } from "../../../src/studies/framework/sweep/sweep-picture";
import { zeroCurves } from "../../../src/studies/framework/sweep/zero-curves";
import { inputsOf } from "../../../src/workers/scheduler/state";
import { gauss, outcomeOf, radau } from "../../support";

async function drawn(raw) {
  const { config } = readConfig(raw);
  const results = [];
  await solvePoints(config, { part: 0, parts: 1 }, localServices, (k, one) => (results[k] = one));
  return { config, panels: sweepPanelsShown(sweepPicture(config, results).panels, config) };
}

const legendOf = ({ layers }) => layers.flatMap(({ label }) => label ?? []);
const regionAt = ({ layers }, { x, y }) =>
  layers.find(({ boxes }) =>
    boxes?.some(([x0, x1, y0, y1]) => x0 < x && x < x1 && y0 < y && y < y1),
  );
const pointsOf = ({ layers }, name) => {
  const { x, y } = layers.find(({ label }) => label?.startsWith(name));
  return x.map((at, k) => [at, y[k]]).filter(([at]) => !Number.isNaN(at));
};

const sdirk = (b, c, g, figures) => ({
  method: { text: `A = [g 0; c-g g]\nb = [${b}]`, values: { g: 0.3, c: 0.9 } },
  sweep: { over: { "method.values.c": c, "method.values.g": g }, figures },
});

// With b = (½, ½), R(z) = (1 + (1 − 2g) z + p z²)/(1 − gz)², where p = g² − 2g + (g + c)/2, and
// |Q(iy)|² − |P(iy)|² = (g + c − 1) y² + (g⁴ − p²) y⁴.
test("an SDIRK family is A-stable where the closed form says, and its zero sets are curves", async () => {
  const [cs, gs] = [
    { from: -0.47, to: 2.03, count: 11 },
    { from: 0.11, to: 1.21, count: 12 },
  ];
  const { panels } = await drawn(sdirk("1/2 1/2", cs, gs, ["aStable", "lStable", "order"]));
  const [verdicts, orders] = panels;
  for (const { x: g, y: c } of verdicts.spots.flat()) {
    const isStable = g + c >= 1 && Math.abs(g * g - 2 * g + (g + c) / 2) <= g * g;
    expect(regionAt(verdicts, { x: g, y: c }).label).toBe(isStable ? "A-stable" : "not A-stable");
  }
  expect(legendOf(verdicts)).toContain("L-stable: at no grid point");
  expect(verdicts.readout).toContain("can miss");
  const [damped, second] = [pointsOf(verdicts, "L-stability"), pointsOf(orders, "order 2 needs")];
  expect(Math.min(damped.length, second.length)).toBeGreaterThan(11);
  for (const [g, c] of damped) expect(Math.abs(c - (3 * g - 2 * g * g))).toBeLessThan(0.005);
  for (const [g, c] of second) expect(g + c).toBeCloseTo(1, 10);
});

test("a change of sign through a pole is no root, and a closed curve is closed", () => {
  const sampled = (f) => {
    const steps = [0, 1, 2, 3, 4];
    return zeroCurves(
      steps.map((j) => steps.map((i) => f([i, j]))),
      f,
    );
  };
  expect(sampled(([i]) => 1 / (i - 1.3))).toEqual([]);
  expect(sampled(([i]) => Math.sign(i - 1.3))).toEqual([]);
  const [circle, ...others] = sampled(([i, j]) => Math.hypot(i - 2, j - 2) - 1.5);
  expect([others, circle.at(-1)]).toEqual([[], circle[0]]);
  for (const [i, j] of circle) expect(Math.hypot(i - 2, j - 2)).toBeCloseTo(1.5, 1);
});

test("a refused point belongs to no region, and is named in the table", async () => {
  const b = "(c-1/2)/(c-g), (1/2-g)/(c-g)";
  const { panels } = await drawn(sdirk(b, [0.2, 1], [0.2, 0.4], ["aStable"]));
  const [map, table] = panels;
  expect(regionAt(map, { x: 0.2, y: 0.2 })).toBeUndefined();
  expect(pointsOf(map, "refused")).toEqual([[0.2, 0.2]]);
  expect(table.columns).toEqual(["c", "g = 0.2", "g = 0.4"]);
  // Of order 2, it is A-stable for g ≥ ¼.
  expect(table.rows.map(({ cells }) => cells)).toEqual([
    [0.2, "refused", true],
    [1, false, true],
  ]);
});

test("one key has a line at each value that makes the stiff limit 0", async () => {
  const method = { text: "A = [g 0; 1-2g g]\nb = [1/2 1/2]", values: { g: 0.3 } };
  const over = { "method.values.g": { from: 0.1, to: 2, count: 20 } };
  const { panels } = await drawn({ method, sweep: { over, figures: ["lStable"] } });
  const places = panels[0].layers.filter(({ kind }) => kind === "rule").map(({ at }) => at);
  expect(places).toEqual([
    expect.closeTo(1 - Math.SQRT1_2, 3),
    expect.closeTo(1 + Math.SQRT1_2, 3),
  ]);
});

test("compared maps share a logarithmic colour scale, and curves are a choice", async () => {
  const over = {
    "at.0.0": [-1, -2, -3, -4, -5, -6],
    "at.0.1": { from: 1, to: 1e4, count: 5, log: true },
  };
  const raw = {
    method: radau(1),
    compare: [{ method: gauss(1) }],
    sweep: { over, figures: ["amplification"] },
  };
  const [euler, midpoint] = (await drawn(raw)).panels;
  expect([euler.x.log, euler.shading.log, midpoint.shading]).toEqual([true, true, euler.shading]);
  for (const [im, re, value] of euler.map[0].points)
    expect(value * Math.hypot(1 - re, im)).toBeCloseTo(1, 12);
  const { panels } = await drawn(withPath(raw, "sweep.show", "curves"));
  expect(panels.map(({ id, shownAs }) => shownAs ?? id)).toEqual(["curves", "sweep-table"]);
});

test("a point opens the config that gave its value, and the sweep stays", async () => {
  const sweep = { over: { "method.s": [2, 3] }, figures: ["order"] };
  const { config, panels } = await drawn({
    method: radau(5),
    compare: [{ method: gauss(4) }],
    sweep,
  });
  const opened = Object.entries(panels[0].spots[1][1].changes).reduce(
    (so, [path, value]) => withPath(so, path, value),
    config,
  );
  const { figures, compare } = await outcomeOf(opened);
  expect([figures.order, compare[0].order]).toEqual([5, 6]);
  expect(inputsOf(opened).sweep).toBe(inputsOf(config).sweep);
  expect(inputsOf(withPath(config, "compare.0.method.id", "radau-ia")).sweep).not.toBe(
    inputsOf(config).sweep,
  );
});

test("infinity sorts as a number, and words and gaps come last", () => {
  const table = { rows: [10, "refused", "inf", null, 9].map((cell) => ({ cells: [cell] })) };
  const sorted = (sign) => sortedRows(table, { column: 0, sign }).map(({ cells }) => cells[0]);
  expect([sorted(1), sorted(-1)]).toEqual([
    [9, 10, "inf", "refused", null],
    ["inf", 10, 9, "refused", null],
  ]);
});

test("a wide grid is printed in parts, each with the keys of its rows", () => {
  const columns = ["c", ...Array.from({ length: 40 }, (_, k) => `g = ${k}`)];
  const rows = [{ cells: columns.map((_, k) => 1000.5 + k) }];
  const tex = tableToLatex({ title: "Map", keyColumns: 1, columns, rows });
  const lines = tex
    .split("\n")
    .filter((line) => line.includes("$1001$ &") || line.includes("$1000.5$ &"));
  expect(lines.length).toBeGreaterThan(3);
  expect(lines.join("").match(/&/g)).toHaveLength(40);
  expect(tex).not.toContain("resizebox");
});

test("a few huge values are named in the legend, and leave the colours to the rest", async () => {
  const over = { "at.0.0": [-0.5, -0.4, -0.3, -0.2, -0.1, -1e9], "at.0.1": [0, 0.1] };
  const [map] = (await drawn({ method: "euler", sweep: { over, figures: ["amplification"] } }))
    .panels;
  expect(map.shading.range).toEqual([
    expect.closeTo(0.5, 12),
    expect.closeTo(Math.hypot(0.9, 0.1), 12),
  ]);
  expect(legendOf(map)).toEqual(["above 0.9055"]);
});

test("a compared config that lacks the key is said to be refused", async () => {
  const sweep = { over: { "method.s": [2, 3] }, figures: ["order"] };
  const [curves] = (await drawn({ method: radau(2), compare: [{ method: "euler" }], sweep }))
    .panels;
  expect(legendOf(curves)[1]).toMatch(/Euler: refused$/);
  expect(curves.readout).toContain("refused at every point");
});

test("verdicts that hold at the same points name one region, and neither is called absent", async () => {
  const over = { "method.s": [1, 2], "at.0.0": [-1.5, -2] };
  const sweep = { over, figures: ["lStable", "aStable"] };
  const [map] = (await drawn({ method: radau(1), sweep })).panels;
  expect([legendOf(map), map.x.label]).toEqual([["L-stable, A-stable"], "Re z"]);
});

test("what all curves share goes to the title", async () => {
  const sweep = { over: { "at.0.0": [-1, -2] }, figures: ["amplification"] };
  const [curves] = (await drawn({ method: radau(3), compare: [{ method: gauss(3) }], sweep }))
    .panels;
  expect([curves.title, legendOf(curves)]).toEqual([
    "Amplification against Re z, s = 3",
    ["Radau IIA", "Gauss"],
  ]);
});

test("a curve and its caption keep both infinities apart from a missing value", () => {
  const sweep = { over: { "method.s": [1, 2, 3, 4] }, figures: ["order"] };
  const { config } = readConfig({ method: radau(1), sweep });
  const results = ["-inf", 2, "inf", null].map((order) => ({ figures: { order }, notices: [] }));
  const [{ layers, readout }] = sweepPicture(config, results).panels;
  expect(layers[0].y).toEqual([-Infinity, 2, Infinity, NaN]);
  expect(readout).toContain("−∞, 2, ∞, none");
});
