import { expect, test } from "vitest";
import { rhoAt, rhoOverSpectrum } from "../../src/analysis/convergence";
import { scale } from "../../src/math/complex";
import { problemOf } from "../../src/problems";
import { splittingOf } from "../../src/splittings";
import { expectClose, figuresOf, outcomeOf, radau } from "../support";

const heat = (n, rest = {}) => ({ id: "heat-q1", n, ...rest });

test("the errors are those of Axelsson, Dravins and Neytcheva's Table 3", async () => {
  const config = { study: "run", method: radau(2), problem: heat(128), measureRate: false };
  const { error, errorMax, measuredRate } = await figuresOf(config);
  expectClose([errorMax / 2.395e-4, error / 9.209e-7], [1, 1], 5e-4);
  expect(measuredRate).toBeNull();
});

test.each(["crout", "pdirk", "tq"])(
  "with %s the measured rate is the predicted one",
  async (splitting) => {
    const figures = await figuresOf({
      study: "run",
      splitting,
      problem: heat(12, { start: "rough" }),
    });
    expectClose(figures.measuredRate / figures.predictedRate, 1, 0.02);
    expect(figures.counters.solves).toBe(4 * figures.counters.iterations);
  },
);

test("the noise of a rough start decays as its exact solution says", async () => {
  const errorWith = async (start) =>
    (await figuresOf({ study: "run", problem: heat(8, { start, tEnd: 0.01 }), steps: 40 }))
      .errorMax;
  expect(Math.max(...problemOf(heat(8, { start: "rough" })).initial)).toBeGreaterThan(1.2);
  expectClose(await errorWith("rough"), await errorWith("smooth"), 1e-9);
});

test("the error falls with the square of the mesh width", async () => {
  const sweep = { over: { "problem.n": [8, 16, 32] }, figures: ["errorMax"], reduce: "order" };
  const result = await outcomeOf({ study: "run", measureRate: false, sweep });
  expectClose(result.sweep.reduced.errorMax, 2, 0.05);
});

test("the search of a long spectrum finds its largest factor", () => {
  const { symbol } = splittingOf(radau(3), { id: "pdirk" });
  const spectrum = problemOf(heat(60))
    .spectrum()
    .map((lambda) => scale(lambda, 0.002));
  expect(rhoOverSpectrum(symbol, spectrum).value).toBe(
    Math.max(...spectrum.map((z) => rhoAt(symbol, z))),
  );
});

test("a diverging run says so and stops", async () => {
  const method = {
    kind: "runge-kutta",
    A: [
      [0.1, 1],
      [1, 0.1],
    ],
    b: [0.5, 0.5],
  };
  const { figures, warnings } = await outcomeOf({
    study: "run",
    method,
    problem: heat(8, { start: "rough" }),
    steps: 100,
  });
  expect(figures).toMatchObject({ status: "diverged", error: null, counters: { steps: 0 } });
  expect(figures.predictedRate).toBeGreaterThan(1);
  expect(warnings).toMatchObject([
    { code: "stable-pole" },
    { code: "diverged", message: expect.stringContaining("step 1") },
  ]);
});

test("too many stage unknowns are refused", async () => {
  const { error } = await outcomeOf({ study: "run", problem: heat(1002) });
  expect(error).toMatchObject({ code: "limit", message: expect.stringContaining("4,000,000") });
});
