import { describe, expect, test } from "vitest";
import { regionOf } from "../../../src/analysis/stability/region";
import { abs, complex, scale, sub } from "../../../src/math/complex";
import { fromReal } from "../../../src/math/dense/complex-matrix";
import { eigenvalues } from "../../../src/math/dense/eigenvalues";
import { tabulate } from "../../../src/math/precise/precise-matrix";
import { linspace } from "../../../src/math/sequences";
import { methodOf } from "../../../src/methods";
import { spectrumOf } from "../../../src/problems/operators";
import { comparedConfigs, readConfig } from "../../../src/studies/framework/config/config";
import { pictureOf } from "../../../src/studies/framework/picture/picture";
import { fieldOf, setUp } from "../../../src/studies/framework/results";
import { stability } from "../../../src/studies/stability/in-full";
import { outlineOf } from "../../../src/studies/stability/outline";
import { testSolution } from "../../../src/studies/stability/panels";
import { expectClose, figuresOf, outcomeOf } from "../../support";

const EULER = { id: "adams-bashforth", k: 1 };
const HEUN = { kind: "runge-kutta", A: [[], [1]], b: [0.5, 0.5] };
const DORMAND_PRINCE = { id: "dormand-prince54" };

const panelsOf = (config, which) =>
  Object.fromEntries(
    pictureOf(comparedConfigs(readConfig(config).config).map(setUp), which).map((panel) => [
      panel.id,
      panel,
    ]),
  );
const regionFor = (method) => regionOf(methodOf(readConfig({ method }).config.method));
const drawn = (line) => line.filter((z) => !Number.isNaN(z.re));
const shows = ({ x, y }, z) =>
  x.range[0] < z.re && z.re < x.range[1] && y.range[0] < z.im && z.im < y.range[1];

describe("the region", () => {
  test("Dormand–Prince 5 has islands near 0.99 ± 3.67i, and the window shows them", () => {
    const { boundary } = outlineOf(regionFor(DORMAND_PRINCE));
    const { region } = panelsOf({ method: DORMAND_PRINCE });
    for (const centre of [complex(0.99, 3.67), complex(0.99, -3.67)]) {
      expect(boundary.filter((z) => abs(sub(z, centre)) < 0.4).length).toBeGreaterThan(20);
    }
    expect(drawn(boundary).every((z) => shows(region, z))).toBe(true);
  });

  test("a remote island far smaller than a pixel is ringed in a plot of the whole region", () => {
    // R = 1 + z + z²/2 + z³/200 has a zero near −97.98, and |R′| is 47 there.
    const method = { kind: "runge-kutta", A: [[], ["1/100"], [0, "1/2"]], b: [0, 0, 1] };
    const { islands } = outlineOf(regionFor(method));
    expect(islands).toHaveLength(1);
    expectClose([islands[0].re, islands[0].im], [-97.98, 0], 0.005);
    const { region, whole } = panelsOf({ method });
    expect([shows(region, islands[0]), shows(whole, islands[0])]).toEqual([false, true]);
    expect(panelsOf({ method: DORMAND_PRINCE }).whole).toBeUndefined();
    expect(outlineOf(regionFor({ id: "rk4" })).islands).toEqual([]);
  });

  test("the locus of Adams–Bashforth 4 has loops outside the region, and that of BDF3 has none", () => {
    const region = regionFor({ id: "adams-bashforth", k: 4 });
    const { boundary, loops } = outlineOf(region);
    expect(Math.max(...drawn(loops).map(region.largestAt))).toBeGreaterThan(1.5);
    expect(Math.min(...drawn(loops).map((z) => z.re))).toBeGreaterThan(-0.05);
    for (const z of drawn(boundary)) expectClose(region.largestAt(z), 1, 1e-4);
    expectClose(Math.min(...drawn(boundary).map((z) => z.re)), -0.3, 1e-6);
    expect(outlineOf(regionFor({ id: "bdf", k: 3 })).loops).toEqual([]);
  });

  test("leapfrog's region, which no grid can show, is drawn as a segment", () => {
    const points = drawn(outlineOf(regionFor({ id: "leapfrog" })).boundary);
    expectClose(
      [Math.max(...points.map((z) => Math.abs(z.re))), Math.max(...points.map(abs))],
      [0, 1],
      1e-9,
    );
  });

  test.each([
    { id: "gauss", s: 3 },
    { id: "adams-moulton", k: 1 },
    { id: "bdf", k: 7 },
    { id: "nystrom", k: 4 },
    { kind: "multistep", alpha: [-1, 0, 1], beta: [1, 0, 1] },
    { kind: "multistep", alpha: [-1, 1], beta: [-1, 1] },
    { kind: "multistep", alpha: [1, -2, 1], beta: [0, 1, 0] },
    { kind: "multistage", A: [[0]], W: [[1]] },
    { kind: "multistage", A: [[1]], W: [[0, 0]] },
    { kind: "runge-kutta", A: [[0]], b: [0] },
  ])("every plot of %j has a modest window, even with z on a pole", async (method) => {
    const config = { method, at: [[2, 0]], operator: "advection-1d" };
    for (const { x, y } of [panelsOf(config), panelsOf(config, "latePanels")].flatMap(
      Object.values,
    )) {
      for (const [low, high] of [x.range, y.range]) {
        expect(high - low).toBeGreaterThan(0.1);
        expect(high - low).toBeLessThan(200);
      }
    }
    expect((await outcomeOf(config)).error).toBeUndefined();
  });

  test("the order star of Euler's method is |(1 + z)e⁻ᶻ|, for either kind", () => {
    for (const method of [EULER, { kind: "runge-kutta", A: [[0]], b: [1] }]) {
      const { config } = readConfig({ method, view: { show: "order-star" } });
      const values = fieldOf(config)({ re: [-2, 1], im: [3, 3], nx: 2, ny: 1 });
      expectClose([...values], [Math.sqrt(10) * Math.exp(2), Math.sqrt(13) / Math.E], 1e-12);
    }
  });

  test("methods of different kinds overlay, each divided by its own stages", () => {
    const config = { method: HEUN, compare: [{ method: EULER }], view: { perStage: true } };
    const { region } = panelsOf(config);
    const ends = region.layers
      .filter((layer) => layer.compared)
      .map(({ x }) => Math.min(...x.filter(Number.isFinite)));
    expectClose(ends, [-1, -2], 1e-5);
    const atEnds = region.fields.map(
      (source, k) =>
        fieldOf(
          source.config,
          source.name,
        )({ re: [ends[k], ends[k]], im: [0, 0], nx: 1, ny: 1 })[0],
    );
    expectClose(atEnds, [1, 1], 1e-4);
  });

  test("the drawn solution obeys the method's formula", () => {
    const y = testSolution(regionFor({ id: "bdf", k: 2 }), complex(-3)).map(({ re }) => re);
    expectClose(y.slice(0, 2), [1, Math.exp(-3)], 1e-15);
    y.slice(2).forEach((next, n) =>
      expectClose(1.5 * next - 2 * y[n + 1] + 0.5 * y[n], -3 * next, 1e-15),
    );
  });

  test("along c₁ the conditioning of the order-6 EBDF improves until L-stability is lost", () => {
    const panels = panelsOf(
      { method: { id: "ebdf-four-stage" }, view: { family: true } },
      "latePanels",
    );
    const at = ({ layers }, c1) => layers.at(-1).y[layers.at(-1).x.indexOf(c1)];
    expectClose(
      [1.1, 1.2, 1.25].map((c1) => at(panels.conditioning, c1)),
      [634, 167.5, 110],
      0.6,
    );
    expect([at(panels.sector, 1.2), at(panels.sector, 1.25) < 90]).toEqual([90, true]);
  });
});

describe("operators", () => {
  const stepLimit = async (method, operator) =>
    (await figuresOf({ method, operator, figures: ["dtMax"] })).dtMax;

  test.each([
    ["upwind", 1, 0.05, [-1, 1, 0]],
    ["upwind", -1, 0.05, [0, -1, 1]],
    ["central", 1, 0.1, [-0.5, 0, 0.5]],
    ["central", 1, 0.01, [-0.5, 0, 0.5]],
  ])(
    "%s advection–diffusion with a = %d, ν = %d has its matrix's eigenvalues",
    (scheme, a, nu, slope) => {
      const L = tabulate(
        7,
        (i, j) => -a * 8 * (slope[j - i + 1] ?? 0) + nu * 64 * ([1, -2, 1][j - i + 1] ?? 0),
      );
      const spectrum = spectrumOf({ id: "advection-diffusion-1d", a, nu, n: 7, scheme });
      for (const lambda of eigenvalues(fromReal(L))) {
        expect(Math.min(...spectrum.map((z) => abs(sub(z, lambda))))).toBeLessThan(1e-9);
      }
    },
  );

  test("the classical step limits", async () => {
    const upwind = { id: "advection-1d", a: 2, n: 50 };
    const central = { id: "advection-1d", a: 1, n: 40, scheme: "central" };
    expectClose(await stepLimit(EULER, upwind), 1 / 100, 1e-12);
    expectClose(await stepLimit({ id: "rk4" }, central), Math.sqrt(8) / 40, 1e-14);
    expectClose(
      await stepLimit(EULER, { id: "heat-1d", nu: 1, n: 9 }),
      0.005 / Math.cos(Math.PI / 20) ** 2,
      1e-14,
    );
    expectClose(
      await stepLimit({ id: "leapfrog" }, { id: "wave-1d", n: 9 }),
      0.05 / Math.cos(Math.PI / 20),
      1e-14,
    );
    expect(await stepLimit(EULER, central)).toBe(0);
    expect(await stepLimit({ id: "leapfrog" }, { ...upwind, n: 51 })).toBe(0);
    expect(await stepLimit({ id: "gauss" }, upwind)).toBe("inf");
    expect(await stepLimit({ id: "gauss" }, { id: "eigenvalues", values: "-5, 1e-3+2i" })).toBe(0);
    expect(await stepLimit({ id: "bdf", k: 7 }, upwind)).toBeNull();
    expect(await stepLimit(EULER, "none")).toBeNull();
  });

  test.each([
    [{ id: "bdf", k: 5 }, "-1+2i, -30"],
    [{ id: "bdf", k: 3 }, "-0.06+1j"],
    [{ id: "adams-bashforth", k: 4 }, "-0.01+i; -1/2-i"],
    [{ id: "mebdf", s: 5 }, "[(-0.1+1j)]"],
    [DORMAND_PRINCE, "−0.02 + 3i\n-1"],
    [EULER, "-1e-4+i"],
  ])("the limit of %j on %j is the first unstable step", async (method, values) => {
    const operator = { id: "eigenvalues", values };
    const limit = await stepLimit(method, operator);
    const worst = (h) =>
      Math.max(...spectrumOf(operator).map((z) => regionFor(method).largestAt(scale(z, h))));
    expect(Math.max(...linspace(0, limit * 0.9999, 200).map(worst))).toBeLessThanOrEqual(1 + 1e-13);
    expect(worst(limit * 1.001)).toBeGreaterThan(1);
    const { subject } = setUp(readConfig({ method, operator }).config);
    expect(stability.landmarks(subject).dt[0].value).toBe(limit);
  });

  test.each(["-1\n2 3", "-1\n1+2", "-1\nabc", "-1\n1/0"])(
    "the eigenvalues %j are refused at line 2",
    async (values) => {
      const { error } = await outcomeOf({ operator: { id: "eigenvalues", values } });
      expect(error).toMatchObject({
        code: values.includes(" ") ? "ambiguous" : "invalid-value",
        line: 2,
      });
    },
  );
});
