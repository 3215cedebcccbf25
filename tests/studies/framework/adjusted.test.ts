import { expect, test } from "vitest";
import { legendOf } from "../../../src/drawing/legend";
import { paintExits } from "../../../src/drawing/paint-exits";
import { THEMES } from "../../../src/drawing/colours";
import { studies } from "../../../src/studies";
import { readConfig } from "../../../src/studies/framework/config/config";
import { solveCompared } from "../../../src/studies/framework/evaluate";
import { adjusted, unusedChoices } from "../../../src/studies/framework/picture/adjusted";
import { fittedAxis } from "../../../src/studies/framework/picture/fitting";
import { frameOf } from "../../../src/studies/framework/picture/frame";
import { withLineStyles } from "../../../src/studies/framework/picture/line-styles";
import { pictureOf } from "../../../src/studies/framework/picture/picture";
import { openingOf } from "../../../src/studies/framework/picture/showing";
import { localServices } from "../../../src/studies/framework/results";
import { inputsOf } from "../../../src/workers/scheduler/state";

const SIZE = { width: 600, height: 400 };

async function plotsOf(config) {
  const cases = await solveCompared(readConfig(config).config, localServices);
  return pictureOf(cases).filter(({ kind }) => kind === "plot");
}

const layersFor = (curves) =>
  Object.entries<number[]>(curves).flatMap(([label, y], tone) => {
    const points = { x: [...y.keys()], y, tone };
    return [
      { kind: "line", ...points, label },
      { kind: "points", ...points },
    ];
  });

const chartOf = (curves, log = false) => ({
  id: "p",
  kind: "plot",
  fields: [],
  x: { label: "k", range: [-0.2, 3.2] },
  y: fittedAxis({ label: "e", range: [1, 2], log }, Object.values(curves)),
  layers: layersFor(curves),
});

const viewed = (plot, view) => adjusted(plot, view);

/** The values of x at the tips of the arrows, and the words beside them. */
function exitsOf(plot) {
  const frame = frameOf(plot, SIZE);
  const exits = { at: [] as number[], words: [] as string[] };
  const pen = {
    line: ([tip]) => exits.at.push(frame.x.fromPixel(tip)),
    text: (text) => exits.words.push(text),
  };
  paintExits(pen, frame, plot, THEMES.light);
  return exits;
}

test("a hidden curve goes with its markers, and the axis fits the rest", () => {
  const shown = viewed(chartOf({ a: [1, 2, 3], b: [5, 10, 15] }), { hidden: { p: ["b"] } });
  expect(shown.layers.map(({ tone }) => tone)).toEqual([0, 0]);
  expect(shown.y.range).toEqual([expect.closeTo(0.9), expect.closeTo(3.1)]);
});

test("a logarithmic axis says how many points it leaves out", () => {
  const plot = chartOf({ a: [0, 0.01, -1, 1] });
  const shown = viewed(plot, { scales: { p: { y: "log" } } });
  expect(shown.layers[0].y).toEqual([NaN, 0.01, NaN, 1]);
  expect(shown.y.range.map(Math.log10)).toEqual([expect.closeTo(-2.1), expect.closeTo(0.1)]);
  expect(shown.remark).toMatch(/2 points where e is zero or negative/);
  expect(plot.layers[0].y).toEqual([0, 0.01, -1, 1]);
});

test.each([
  ["grows", { a: [1, 1, 1, 1.5], b: [1, 10, 1e3, 1e6] }, false, 2, "to 1000000"],
  ["grows, in decades", { a: [1, 0.1, 0.01, 1e-3], b: [1, 1e4, 1e8, 1e12] }, true, 20, "to 10¹²"],
  ["overflows at one point", { a: [1e-3, 1e-2, 0.1, 1e300] }, true, 2, "to 10³⁰⁰"],
  ["is infinite at one point", { a: [1, 2, 3, Infinity] }, false, 4, "to ∞"],
])("a curve that %s leaves at an arrow", (_, curves, log, top, words) => {
  const plot = chartOf(curves, log);
  expect(plot.y.range[1]).toBeLessThan(top);
  expect(plot.y.range[1]).toBeGreaterThan(Math.max(...curves.a.filter((y) => y < top)));
  expect(exitsOf(plot)).toEqual({ at: [expect.any(Number)], words: [words] });
});

test("an arrow stands where its line crosses the edge", () => {
  const plot = { ...chartOf({ a: [0, 1, 3, 1] }), y: { label: "", range: [0, 2] } };
  expect(exitsOf(plot).at).toEqual([expect.closeTo(1.5)]);
});

test("curves that only differ in size are all shown, and so is a divergent one alone", () => {
  expect(chartOf({ a: [1e-14, 1e-15], b: [1e-2, 1e-3] }, true).y.range[1]).toBeGreaterThan(1e-2);
  expect(chartOf({ a: [0.1, 0.5], b: [80, 90] }).y.range[1]).toBeGreaterThan(90);
  const plot = chartOf({ a: [1, 1, 1.5], b: [1, 1e3, 1e6] });
  expect(viewed(plot, { hidden: { p: ["a"] } }).y.range[1]).toBeGreaterThan(1e6);
});

test("a compared run that blows up is named, and does not flatten the stable one", async () => {
  const [plot] = await plotsOf({
    study: "run",
    problem: { id: "heat-1d" },
    steps: 20,
    method: { id: "implicit-euler" },
    compare: [{ method: { id: "rk4" } }],
  });
  // The solution starts as a sine of height 1, and decays.
  expect(plot.y.range[1] - plot.y.range[0]).toBeLessThan(2);
  const still = openingOf(plot);
  expect(legendOf(still).at(-1)!.label).toMatch(/RK4/);
  expect(exitsOf(still).words).toEqual([expect.stringMatching(/^to .*×10/)]);
});

test("a compared config is hidden in every plot, and the plane fits the rest", async () => {
  const plots = await plotsOf({ method: { id: "euler" }, compare: [{ method: { id: "rk4" } }] });
  const view = { hidden: { region: [plots[0].fields[1].legend] } };
  const shown = plots.map((plot) => viewed(plot, view));
  const tonesIn = (all) =>
    all.flatMap(({ layers }) => layers.filter(({ compared }) => compared).map(({ tone }) => tone));
  expect(tonesIn(plots)).toContain(1);
  expect(new Set(tonesIn(shown))).toEqual(new Set([0]));
  expect(shown[0].fields).toHaveLength(1);
  expect(shown[0].y.range).toEqual((await plotsOf({ method: { id: "euler" } }))[0].y.range);
});

test.each(studies)("each plot of $id keeps usable axes under any choice", async ({ id }) => {
  for (const plot of await plotsOf({ study: id })) {
    const names = legendOf(openingOf(plot)).map(({ label }) => label);
    for (const hidden of [[], names, ...names.map((name) => [name])])
      for (const scale of ["log", "linear"]) {
        const view = {
          hidden: { [plot.id]: hidden },
          scales: { [plot.id]: { x: scale, y: scale } },
        };
        const { x, y } = frameOf(viewed(plot, view), SIZE);
        for (const { ticks, range, toPixel } of [x, y]) {
          const where = JSON.stringify(view);
          expect(range.map(toPixel).every(Number.isFinite), where).toBe(true);
          expect(ticks.length, where).toBeGreaterThan(0);
        }
      }
  }
});

test("a plane keeps its scales, and a script is told", async () => {
  const [region] = await plotsOf({});
  const view = { hidden: { region: ["nothing"] }, scales: { region: { y: "log" } } };
  expect(viewed(region, view).y).toEqual(region.y);
  expect(unusedChoices(region, view).join()).toMatch(/"nothing" to hide.*y axis/);
});

test("hidden curves and scales are kept in a config, and no job depends on them", () => {
  const view = { hidden: { history: ["predicted"] }, scales: { history: { y: "linear" } } };
  const { config } = readConfig({ study: "run", view });
  expect(config.view).toMatchObject(view);
  expect(inputsOf(config)).toEqual(inputsOf(readConfig({ study: "run" }).config));
  expect(() => readConfig({ view: { scales: { decay: { y: "sqrt" } } } })).toThrow(
    /scales.decay.y/,
  );
});

test("thirty curves differ in the legend without their colours", () => {
  const curves = Object.fromEntries(Array.from({ length: 30 }, (_, k) => [`c${k}`, [k, k]]));
  const legend = legendOf({ layers: withLineStyles(layersFor(curves)), fields: [] });
  expect(new Set(legend.map(({ dash = "solid", marker }) => dash + marker)).size).toBe(30);
});

test("an entry stays hidden when its number changes", async () => {
  const at = async (s) => (await plotsOf({ study: "iteration", method: { id: "gauss", s } }))[0];
  const worst = (plot) => plot.layers.find(({ label }) => label?.startsWith("worst"))?.label;
  const [before, after] = [await at(2), await at(3)];
  const view = { hidden: { [before.id]: [worst(before)] } };
  expect(worst(after)).not.toBe(worst(before));
  expect([worst(viewed(after, view)), unusedChoices(after, view)]).toEqual([undefined, []]);
});

test("the main config takes its own marks along, and the caption says whose it is", async () => {
  const [plot] = await plotsOf({ method: "gauss", compare: [{ method: "rk4" }] });
  const without = (name) => viewed(plot, { hidden: { [plot.id]: [name] } });
  const [main, pin] = plot.fields.map(({ legend }) => without(legend));
  const hasPoles = ({ layers }) => layers.some(({ label }) => label === "poles");
  expect([hasPoles(main), hasPoles(pin)]).toEqual([false, true]);
  expect(main.readout).toContain("describes Gauss, s = 3, which is hidden");
  expect(pin.readout).toBe(plot.readout);
});
