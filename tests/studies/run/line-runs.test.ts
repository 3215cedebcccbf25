import { describe, expect, test } from "vitest";
import { multiply } from "../../../src/math/sparse/sparse";
import { roughVector } from "../../../src/math/sequences";
import { combine, maxNorm } from "../../../src/math/vectors";
import { problemOf } from "../../../src/problems";
import { slopeAlong } from "../../../src/problems/directions";
import { referenceRun } from "../../../src/solvers/reference-run";
import { readConfig } from "../../../src/studies/framework/config/config";
import { pictureOf } from "../../../src/studies/framework/picture/picture";
import {
  figuresOf as figuresOfCase,
  localServices,
  solveCase,
} from "../../../src/studies/framework/results";
import { solveCompared } from "../../../src/studies/framework/evaluate";
import { wordsOf } from "../../../src/studies/run/lines/words";
import { expectClose, figuresOf, outcomeOf } from "../../support";
import { runOf } from "../../support/runs";

const amf = (q) => ({ id: "amf-radau", q });
const heat = (more) => ({ id: "heat", ...more });
const rosenbrock = (variant) => ({ id: "factorized-rosenbrock", variant });
const distance = (x, y) => maxNorm(combine([1, -1], [x, y]));
const endOf = async (config) => (await runOf(config)).trajectory.y;

async function fittedOrder(config, steps) {
  const sweep = { over: { steps }, figures: ["error"], reduce: "order" };
  const outcome = await outcomeOf({
    study: "run",
    reference: "run",
    ...config,
    steps: steps[0],
    sweep,
  });
  return outcome.sweep.reduced.error;
}

const SMALL = [
  heat({ N: 5, beta: 1 }),
  heat({ d: 3, N: 4, beta: 0.5 }),
  { id: "transport", n: 7, levels: 5 },
  { id: "nonlinear-parabolic", N: 5 },
];

describe.each(SMALL)("$id", (spec) => {
  const problem = problemOf(spec);
  const [y, v] = [1, 2].map((seed) => roughVector(problem.initial.length, seed));

  test.each(["equal", "balanced"])("has terms that add up to f, with %s shares", (sharing) => {
    const { directions, rest } = problem.terms(v, sharing);
    const slopes = directions.map((direction) => slopeAlong(direction, 0.3, y));
    if (rest) slopes.push(rest(0.3, y));
    const f = problem.f(0.3, y);
    const total = combine(
      slopes.map(() => 1),
      slopes,
    );
    expect(distance(total, f)).toBeLessThan(1e-13 * maxNorm(f));
  });

  test("has the Jacobian of f", () => {
    const [above, below] = [1e-5, -1e-5].map((step) => problem.f(0.3, combine([1, step], [y, v])));
    const product = multiply(problem.jacobian?.(0.3, y) ?? problem.J, v);
    expect(distance(combine([5e4, -5e4], [above, below]), product)).toBeLessThan(
      1e-8 * maxNorm(product),
    );
  });
});

test.each([
  heat({ N: 6, beta: 1, start: "rough" }),
  heat({ d: 3, N: 4, beta: 1 }),
  { id: "transport", n: 6, levels: 3, tEnd: 4000 },
])("the quick reference of %j is that of Radau IIA", async (spec) => {
  const problem = problemOf(spec);
  expect(distance(problem.settled(), (await referenceRun(problem, 8, () => {})).y)).toBeLessThan(
    1e-8,
  );
});

describe("heat", () => {
  test("the error is the root mean square, and the order falls from 3 to 1 with β", async () => {
    const at = (beta) =>
      figuresOf({ study: "run", method: amf(2), problem: heat({ beta }), steps: 12 });
    const [fixed, moving] = [await at(0), await at(1)];
    expectClose(
      [fixed, moving].map(({ error }) => -Math.log10(error)),
      [4.94, 2.79],
      0.005,
    );
    expectClose([fixed.observedOrder, moving.observedOrder], [2.853, 0.747], 0.001);
  });

  test("with moving boundary values the error is largest in the corner (1, 0)", async () => {
    const { problem, trajectory } = await runOf({
      method: amf(1),
      problem: heat({ beta: 1 }),
      steps: 24,
    });
    const error = combine([1, -1], [trajectory.y, problem.exact(1)]).map(Math.abs);
    expect(error.indexOf(maxNorm(error))).toBe(22);
    expectClose(maxNorm(error), 0.0173, 5e-5);
  });

  test("the misprinted order of q = 3 is 2.554", async () => {
    const { observedOrder } = await figuresOf({ study: "run", method: amf(3), steps: 8 });
    expectClose(observedOrder, 2.554, 0.001);
  });

  test.each([
    { method: amf(3) },
    { method: "douglas", problem: heat({ d: 3, N: 5, beta: 1, start: "rough" }) },
    { method: "fractional-step", sourceSharing: "equal" },
    { method: rosenbrock("plain") },
    { method: "alexander2", factorized: true, passes: 3, schedule: "saf" },
  ])("the sine basis gives the result of the line solves: %j", async (changes) => {
    const config = {
      study: "run",
      problem: heat({ N: 9, beta: 1 }),
      steps: 11,
      refinements: 0,
      ...changes,
    };
    const [lines, modes] = [
      await figuresOf(config),
      await figuresOf({ ...config, route: "modes" }),
    ];
    expectClose([modes.error, modes.errorMax], [lines.error, lines.errorMax], 1e-12);
  });

  test.each([
    [amf(1), 2],
    [amf(2), 3],
    ["douglas", 2],
    [{ id: "douglas", theta: 1 }, 1],
    ["peaceman-rachford", 2],
    ["fractional-step", 4],
    [rosenbrock("diagonal"), 2],
    [rosenbrock("plain"), 2],
    [rosenbrock("transformed"), 2],
  ])("%j has its order where nothing is stiff", async (method, order) => {
    expectClose(
      await fittedOrder({ method, problem: heat({ N: 3, beta: 1 }) }, [100, 200]),
      order,
      0.1,
    );
  });

  test.each([
    [0, "balanced", 3.3],
    [1, "balanced", 2.19],
    [0, "equal", 2.27],
  ])("fractional steps with β = %i and %s shares lose order", async (beta, sharing, order) => {
    const config = {
      method: "fractional-step",
      problem: heat({ N: 96, beta }),
      sourceSharing: sharing,
      route: "modes",
    };
    const [a, b, c] = await Promise.all(
      [12, 24, 48].map((steps) => endOf({ ...config, steps, refinements: 0 })),
    );
    const gaps = [combine([1, -1], [a, b]), combine([1, -1], [b, c])].map((gap) =>
      Math.hypot(...gap),
    );
    expectClose(Math.log2(gaps[0] / gaps[1]), order, 0.01);
  });
});

describe("iterated to the end, the passes give the method itself", () => {
  const pasted = { text: "A = [0 0 0; 1/4 1/4 0; 1/6 1/2 1/3]; b = [1/5 1/2 3/10]" };
  const cases = [
    [{ method: "alexander2" }, {}],
    [{ method: pasted }, { schedule: "saf" }],
    [{ method: pasted }, { cycle: "2, 12" }],
    [{ method: { id: "bdf", k: 3 } }, {}],
    [{ method: { id: "adams-moulton", k: 2 } }, {}],
  ];
  test.each(cases)("on heat: %j %j", async (config, keys) => {
    const shared = { ...config, problem: heat({ N: 5, beta: 1 }), steps: 10 };
    const iterated = await endOf({
      ...shared,
      ...keys,
      factorized: true,
      passes: 40,
      refinements: 0,
    });
    expect(distance(iterated, await endOf(shared))).toBeLessThan(1e-10);
  });

  test.each([
    { id: "transport", n: 6, levels: 4, tEnd: 3000 },
    { id: "nonlinear-parabolic", N: 4, tEnd: 0.1 },
  ])("on $id", async (problem) => {
    const shared = { method: "alexander2", problem, steps: 5 };
    const iterated = await endOf({ ...shared, factorized: true, passes: 40, refinements: 0 });
    expect(distance(iterated, await endOf({ ...shared, factorized: false }))).toBeLessThan(1e-10);
  });

  test("the plain and the transformed Rosenbrock method meet", async () => {
    const shared = { problem: heat({ d: 3, N: 4, beta: 1 }), steps: 5, passes: 30, refinements: 0 };
    const plain = await endOf({ ...shared, method: rosenbrock("plain"), schedule: "saf" });
    expect(
      distance(plain, await endOf({ ...shared, method: rosenbrock("transformed") })),
    ).toBeLessThan(1e-11);
  });
});

const ring = (n) => ({
  id: "typed-pde",
  text: "u_t = 0.01*(u_xx + u_yy) - u_x; u(x,y,0) = sin(2*pi*x)*cos(2*pi*y)",
  n,
});

test("workers change no bit and no count", async () => {
  const config = { method: amf(3), problem: ring(216), steps: 18, reference: "none" };
  const [alone, shared] = [
    await runOf({ ...config, workers: 1 }),
    await runOf({ ...config, workers: 4 }),
  ];
  expect(shared.lanes.filter((spans) => spans.length > 0)).toHaveLength(3);
  expect(wordsOf(shared)).toContain("on 3 workers. No more workers were used: each needs 15,000");
  expect(distance(alone.trajectory.y, shared.trajectory.y)).toBe(0);
  expect(shared.counters).toEqual(alone.counters);
});

test.each([
  [heat({ d: 3, N: 70 }), "as fast as they are sent"],
  [ring(200), "too short"],
])("no worker is hired where it cannot pay, and the run says why: %#", async (problem, reason) => {
  const keys = { method: amf(1), problem, steps: 1, refinements: 0, reference: "none" };
  const { config } = readConfig({ study: "run", ...keys, figures: ["lineWorkers"] });
  const services = { ...localServices, stageWorkers: () => Promise.reject(new Error("hired")) };
  const { lineWorkers } = figuresOfCase(await solveCase(config, services));
  expect(lineWorkers).toEqual({ used: 1, reason: expect.stringContaining(reason) });
});

test("r(m) on the paper's grid is that of a separate implementation", async () => {
  const problem = { id: "transport", n: 51, levels: 11, tEnd: 900 };
  const config = {
    study: "run",
    method: { id: "bdf", k: 1 },
    problem,
    steps: 1,
    probe: "corrections",
  };
  const { corrections } = await figuresOf({ ...config, workers: 1 });
  const expected = { 1: 0.33, 10: 1.5e-4, 50: 1.2e-5, 100: 2.5e-6, 200: 1.7e-6 };
  for (const [m, r] of Object.entries(expected)) expectClose(corrections[m - 1] / r, 1, 0.04);
});

test("the step bound γ/(κρ) is marked on the slider, and the corrections do fall there", async () => {
  const config = {
    study: "run",
    method: "factorized-rosenbrock",
    problem: { id: "transport", n: 11, levels: 3 },
  };
  const bound = 0.647799 / (1 - Math.SQRT1_2) / ((1.5 * 1.735) / 2000);
  const steps = Math.ceil(36_000 / bound);
  const { config: full, study } = readConfig({ ...config, steps });
  expect(study.landmarks(study.setup(full)).steps).toMatchObject([{ value: steps }]);
  const { predictedStep, corrections } = await figuresOf(full);
  expectClose(predictedStep / bound, 1, 1e-5);
  expect(corrections.at(-1)).toBeLessThan(1e-12);
});

test("the first step for N = 128 alone exceeds the printed double-mesh error", async () => {
  const problem = { id: "nonlinear-parabolic", N: 128, tEnd: 0.1 / Math.sqrt(128) };
  const { error } = await figuresOf({
    study: "run",
    method: "fractional-step",
    problem,
    steps: 1,
    refinements: 0,
  });
  expectClose(error, 1.701217e-4, 1e-10);
});

test.each(["lines", "modes"])(
  "a run by %s that diverges stops, and keeps its history",
  async (route) => {
    const method = { id: "douglas", theta: 0.01 };
    const raw = { study: "run", method, problem: heat({ eps: 1 }), steps: 100, route };
    const solved = await solveCase(readConfig(raw).config, localServices);
    const { trajectory, counters } = solved.subject.run;
    expect(trajectory.failure.code).toBe("diverged");
    expect(counters.steps).toBeLessThan(100);
    expect(trajectory.states).toHaveLength(counters.steps + 1);
    expect(pictureOf([solved])[0].frames.length).toBeGreaterThan(5);
  },
);

const lower = (a, b) => ({
  A: [
    [a, 0],
    [0.5, b],
  ],
  b: [0.5, 0.5],
});

test.each([
  [
    { method: amf(2), problem: "heat-q1" },
    /not split by directions.*heat, nonlinear-parabolic or transport/,
  ],
  [{ method: "peaceman-rachford", problem: "rotating-pulse" }, /not split by directions/],
  [{ method: "fractional-step", problem: heat({ d: 3 }) }, /needs 2 directions, not 3/],
  [
    { method: "peaceman-rachford", problem: "nonlinear-parabolic" },
    /none for the problem's nonlinear sink/,
  ],
  [{ method: { id: "gauss", s: 2 }, problem: "heat", factorized: true }, /row 1, column 2/],
  [{ method: "rk4", problem: "heat", factorized: true }, /explicit/],
  [
    { method: { kind: "additive", parts: [lower(1, 0), lower(0.5, 0.5)] } },
    /Stage 1 is implicit in parts 1 and 2/,
  ],
  [{ method: "factorized-rosenbrock", problem: "heat", cycle: "3, 123" }, /past the 2 directions/],
  [{ method: "douglas", problem: "transport", route: "modes" }, /Set route to "lines"/],
  [{ method: amf(2), problem: heat({ d: 3, N: 200 }) }, /limit is 4,000,000/],
  [{ method: amf(2), problem: heat({ d: 3 }), refinements: 5 }, /finest mesh/],
])("%j is refused", async (config, message) => {
  expect((await outcomeOf({ study: "run", ...config })).error.message).toMatch(message);
});

test("a species that has flowed out is magnified in the picture, and not in its data", async () => {
  const { config } = readConfig({ study: "run", method: "factorized-rosenbrock" });
  const [{ frames }] = pictureOf(await solveCompared(config, localServices));
  expect(frames[0].layers).toEqual([]);
  const { surface, layers } = frames.at(-1);
  const heightOf = (values) => Math.max(...values.slice(values.length / 2).map(Math.abs));
  expect(layers.map(({ text }) => text)).toEqual([expect.stringMatching(/^c₁ × 10/)]);
  expect(heightOf(surface.values) / surface.limit).toBeGreaterThan(0.1);
  expect(heightOf(surface.unscaled)).toBeLessThan(0.01);
});
