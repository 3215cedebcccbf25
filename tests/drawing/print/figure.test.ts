import { describe, expect, test } from "vitest";
import { latexLabel, scriptsOf } from "../../../src/drawing/print/formulas";
import { pgfplotsOf, TEX_WIDENING } from "../../../src/drawing/print/pgfplots";
import { svgOf } from "../../../src/drawing/print/svg";
import { readConfig } from "../../../src/studies/framework/config/config";
import { adjusted } from "../../../src/studies/framework/picture/adjusted";
import { inputsOf } from "../../../src/workers/scheduler/state";
import { blankField, faultsIn, plotsOf, wordsIn } from "../../support/figures";

const METHODS = ["euler", "rk4", "gauss", "radau-iia", "lobatto-iiic", "bdf", "ros2", "rodas4"];
const LONG = "The largest modulus of a root of the characteristic polynomial, over all modes";

test.each([
  { method: "rk4", compare: [{ method: "bdf" }, { method: "gauss" }] },
  { sweep: { over: { method: METHODS }, figures: ["order", "stageOrder"] } },
  { study: "imex" },
  { study: "von-neumann" },
  { study: "run", problem: { id: "heat-q1", n: 4 }, steps: 2 },
])("no word is missing, cut off or covered in %j", async (config) => {
  for (const { plot, figure } of await plotsOf(config)) {
    const labels = { [plot.id]: { title: LONG, x: LONG, y: LONG, bar: LONG } };
    for (const print of [{}, { labels }, { width: 6, fontSize: 9 }, { width: 17, height: 7 }]) {
      const made = await figure(print, blankField);
      expect([plot.id, ...faultsIn(made), ...made.warnings]).toEqual([plot.id]);
    }
  }
});

describe("Euler's region", async () => {
  const [{ figure }] = await plotsOf({ method: "euler" });
  const labelled = (region) => figure({ labels: { region } }, blankField);

  test("has the size and the type that were asked for", async () => {
    const made = await figure({ width: 12, height: 7, fontSize: 10 }, blankField);
    const svg = svgOf(made);
    expect(svg).toContain('width="12cm" height="7cm"');
    const across = Number(/viewBox="0 0 (\S+)/.exec(svg)[1]);
    const size = Number(/font-size="([\d.]+)"[^>]*>Re z</.exec(svg)[1]);
    expect((size / across) * (12 / 2.54) * 72).toBeCloseTo(10, 3);
  });

  test("is the circle |1 + z| = 1 in the coordinates of pgfplots", async () => {
    const tex = pgfplotsOf(await figure({}, undefined, TEX_WIDENING));
    const [, contour] = /coordinates \{([^}]*)\}/.exec(tex);
    const points = [...contour.matchAll(/\(([-\d.e]+),([-\d.e]+)\)/g)];
    expect(points.length).toBeGreaterThan(100);
    for (const [, x, y] of points) expect(Math.hypot(1 + Number(x), y)).toBeCloseTo(1, 3);
    expect(tex).toContain(String.raw`\fontsize{8bp}`);
  });

  test("takes new labels, and leaves out empty ones", async () => {
    const made = await labelled({
      title: "",
      x: "Re hλ",
      legend: { "|R| = 1": "edge", zeros: "" },
    });
    const words = wordsIn(made).map(({ string }) => string);
    expect(words).toEqual(expect.arrayContaining(["Re hλ", "Im z", "edge"]));
    expect(words.join()).not.toMatch(/Stability|Re z|zeros/);
  });

  test("says which labels it cannot use", async () => {
    const { warnings } = await labelled({ x: "時", legend: { Gauss: "G" } });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining("時"),
      expect.stringContaining("Gauss"),
    ]);
  });

  test.each([
    [{ width: 3, fontSize: 14 }, "width"],
    [{ height: 2, fontSize: 12 }, "height"],
  ])("at %j it is refused, with a %s that works", async (print, side) => {
    const { message } = await figure(print, blankField).catch((thrown) => thrown);
    const enough = Number(/at least ([\d.]+) cm/.exec(message)[1]);
    expect(faultsIn(await figure({ ...print, [side]: enough }, blankField))).toEqual([]);
  });
});

test.each([
  [String.raw`Re $h\lambda_{\max}^2$`, String.raw`Re $h\lambda_{\max}^{2}$`],
  ["$a_1_2$", "$a_{1}{}_{2}$"],
  [String.raw`$\input{a}$ 5%`, String.raw`\$\textbackslash{}input\{a\}\$ 5\%`],
  [String.raw`$\lambda_\max~\text{é}$`, String.raw`$\lambda_{\max}\ \mathrm{\mbox{é}}$`],
  ["$a%}$", String.raw`$a\%$`],
  [String.raw`$\mathrm{Re}\,z$`, String.raw`$\mathrm{Re}\,z$`],
  [String.raw`$\|\tilde A\|_\text{F}$`, String.raw`$\|\tilde{A}\|{}_{\mathrm{F}}$`],
  [String.raw`$\frac{1}{\sqrt{2}}$`, String.raw`$\frac{1}{\sqrt{2}}$`],
  [
    String.raw`$\sqrt{\input{a}}$`,
    String.raw`\$\textbackslash{}sqrt\{\textbackslash{}input\{a\}\}\$`,
  ],
])("the label %s reaches TeX as %s", (label, tex) => {
  expect(latexLabel(label).replaceAll(" ", "")).toBe(tex.replaceAll(" ", ""));
});

test("settings for print are checked, and start no computation", () => {
  const inputs = (view) => inputsOf(readConfig({ study: "run", view }).config);
  expect(inputs({ print: { width: 12 } })).toEqual(inputs({}));
  expect(() => inputs({ print: { width: 0 } })).toThrow(/view.print.width.*3 to 100/);
  expect(() => inputs({ print: { wide: 9 } })).toThrow(/no known key/);
});

test.each([
  [String.raw`$\frac{a+b}{2}$`, "(a+b)/2"],
  [String.raw`$\sqrt{1-x}\,\mathcal{O}(\Delta t)$`, "√(1−x) O(Δt)"],
  [String.raw`$\hat\lambda$`, "λ\u0302"],
])("the label %s is printed as %s", (label, plain) => {
  expect(scriptsOf(label).reduce((all, { text }) => all + text, "")).toBe(plain);
});

test("a formula that is printed as it was typed is warned of, and a mark says whose it is", async () => {
  const [{ plot, figure }] = await plotsOf({ method: "gauss", compare: [{ method: "rk4" }] });
  const made = await figure({ labels: { [plot.id]: { x: "$\\binom{a}{b}$" } } }, blankField);
  expect(made.warnings.map(({ message }) => message)).toEqual([expect.stringContaining("binom")]);
  expect(made.layout.legend.map(({ layer }) => layer.label)).toContain("poles (Gauss, s = 3)");
});

test("a comparison's figure says what its dashes mean, and drops the lines of a hidden config", async () => {
  const config = { study: "iteration", splitting: "pdirk", compare: [{ splitting: "crout" }] };
  const plots = await plotsOf(config);
  const named = (id) => plots.find(({ plot }) => plot.id === id);
  const { layout } = await named("axes").figure({}, blankField);
  expect(layout.legend.map(({ layer }) => layer.label)).toEqual([
    "PDIRK",
    "Crout",
    "imaginary",
    "negative",
  ]);
  const { plot } = named("powers");
  const { layers } = adjusted(plot, { hidden: { map: ["PDIRK"] } });
  expect(layers.filter(({ tone }) => tone !== 1 && tone !== "muted")).toEqual([]);
});
