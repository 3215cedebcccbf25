import { expect, test } from "vitest";
import { studies } from "../../../src/studies";
import { readConfig } from "../../../src/studies/framework/config/config";
import { withLineStyles } from "../../../src/studies/framework/picture/line-styles";
import { evaluate, solveCompared } from "../../../src/studies/framework/evaluate";
import { keyLabel } from "../../../src/studies/framework/picture/labels";
import { pictureOf } from "../../../src/studies/framework/picture/picture";
import { localServices } from "../../../src/studies/framework/results";
import { sweepPanel } from "../../../src/studies/framework/sweep/sweep-panel";
import { SYMBOLS } from "../../../src/studies/framework/form/symbols";
import { promoted } from "../../../src/studies/framework/picture/showing";

async function plotsOf(config) {
  const cases = await solveCompared(readConfig(config).config, localServices);
  const panels = [...pictureOf(cases), ...pictureOf(cases, "latePanels")];
  return panels.filter(({ kind }) => kind === "plot");
}

/** The entries of a legend as a copy in grey shows them. */
function inGrey({ layers, fields }) {
  const hasMarks = (line) => layers.some(({ kind, y }) => kind === "points" && y === line.y);
  return [...fields.map(({ dash }) => ({ kind: "line", dash, label: "contour" })), ...layers]
    .filter(({ kind, label }) => label && (kind === "line" || kind === "points"))
    .map((layer) =>
      layer.kind === "points"
        ? `marker ${layer.marker ?? "dot"}`
        : `${layer.dash ?? "solid"} ${!!layer.fill} ${layer.width > 3 && layer.width} ${hasMarks(layer)}`,
    );
}

const expectDistinct = (looks, label?) => expect(looks, label).toEqual([...new Set(looks)]);

test.each(studies)(
  "each plot of $id has a readout, reads in grey, and has its Greek explained",
  async ({ id }) => {
    const explained = Object.keys(SYMBOLS[id] ?? {}).join();
    for (const plot of await plotsOf({ study: id })) {
      expect(plot.readout, plot.title).toMatch(/\w+ \w+/);
      expectDistinct(inGrey(plot), plot.title);
      const labels = [plot.x, plot.y, ...plot.fields, ...plot.layers].map(({ label }) => label);
      for (const letter of [plot.title, ...labels].join().match(/\p{Script=Greek}/gu) ?? [])
        expect(explained, `the symbols of ${id}, in studies/symbols.ts`).toContain(letter);
    }
  },
);

test("compared configs differ in pattern, and stable eigenvalues from unstable ones", async () => {
  const compare = ["euler", "heun2", "kutta3"].map((id) => ({ method: { id } }));
  const plots = await plotsOf({ method: { id: "rk4" }, operator: { id: "heat-1d" }, compare });
  expectDistinct(inGrey(plots[0]));
  const { layers } = plots.find(({ id }) => id === "solution");
  const patterns = layers
    .filter(({ compared }) => compared)
    .map(({ dash, marker, kind }) => dash ?? marker ?? kind);
  expect(new Set(patterns).size).toBe(8);
});

test("the curves of a sweep differ in pattern", async () => {
  const over = { "method.id": ["gauss", "radau-iia", "lobatto-iiic"], "method.s": [2, 3] };
  const { config, sweep } = await evaluate({ sweep: { over, figures: ["order"] } }, localServices);
  expect(new Set(inGrey(sweepPanel(config, sweep))).size).toBe(3);
});

test("a sweep of compared configs says whose numbers it lists", async () => {
  const { config, sweep } = await evaluate(
    {
      compare: [{ method: { id: "gauss" } }],
      sweep: { over: { "method.s": [2, 3] }, figures: ["order"] },
    },
    localServices,
  );
  expect(sweepPanel(config, sweep).readout).toBe(
    "For Radau IIA. Order: 3, 5. For Gauss. Order: 4, 6.",
  );
});

test("where solid and dashed have a meaning, they stay, and the thickness tells the colours apart", () => {
  const layers = [0, 1, 2].flatMap((tone) => [
    { kind: "line", x: [], y: [], tone, label: `m = ${tone}` },
    { kind: "line", x: [], y: [], tone, dash: "dash" },
  ]);
  const cued = withLineStyles(layers);
  expect(cued.map(({ dash }) => dash)).toEqual(layers.map(({ dash }) => dash));
  expect(cued.map(({ width = 2 }) => width)).toEqual([2, 2, 3.2, 3.2, 4.4, 4.4]);
});

test("a linked panel names the compared configs once it is promoted", async () => {
  const { config } = readConfig({ method: "rk4", compare: [{ method: "euler" }] });
  const linked = pictureOf(await solveCompared(config, localServices))
    .slice(1)
    .find((panel) => panel.layers?.some(({ compared }) => compared));
  const names = ({ layers }) => layers.filter((layer) => layer.compared && layer.label);
  expect(names(linked)).toEqual([]);
  expect(names(promoted(linked)).map(({ tone }) => tone)).toEqual([0, 1]);
});

test("the colour of a compared config is not also that of a component", async () => {
  const compare = [{ method: { id: "gauss", s: 2 } }];
  const [{ layers }] = await plotsOf({ study: "run", problem: { id: "kaps" }, compare });
  const named = layers.filter(({ tone, label }) => tone === 1 && label);
  expect(named.map(({ label }) => label)).toEqual(["Gauss, s = 2"]);
});

test("a sweep of rtol is named after its slider, not after the switch above it", () => {
  const { config } = readConfig({ study: "run", problem: { id: "vdp" } });
  expect(keyLabel(config, "rtol")).toBe("relative tolerance");
});
