import { expect, test } from "vitest";
import {
  polesOf,
  stabilityFunction,
  zerosOf,
} from "../../src/analysis/stability/stability-function";
import { LIMITS } from "../../src/core/limits";
import { methodOf } from "../../src/methods";
import { inspect } from "../../src/studies/framework/form/inspection";
import { figuresOf, outcomeOf, radau } from "../support";
import { examineConfig } from "./examine";

const run = (keys) => ({ study: "run", ...keys });

test.each(
  Object.entries({
    "an iteration overflows at once": run({
      method: "crouzeix4",
      problem: "oregonator",
      rtol: null,
      solver: { id: "gcr", absolute: 0.00064 },
      newton: "tolerance",
    }),
    "a compared solution is negative": run({
      method: "ssprk33",
      problem: "cubic",
      compare: [{ problem: { id: "typed-system" } }],
    }),
    "a scheme's constant is subnormal": {
      study: "von-neumann",
      scheme: { text: "u[j,n+1] = u[j,n] - c*(u[j,n] - u[j-1,n])\nc = 1e-320" },
    },
    "a guess is exact": { study: "predictor", method: "euler" },
    "a swept figure does not apply": { sweep: { over: { dt: [1, 2] }, figures: ["qNorm"] } },
  }),
)("nothing is missing on the page where %s", async (_, config) => {
  expect(await examineConfig(config, Infinity)).toEqual({
    faults: [],
    estimate: expect.any(Number),
  });
});

test.each([
  [run({ problem: "kaps", rtol: { toString: 1 } }), /^rtol must be a number/],
  [{ method: { text: "A = [1e-320]\nb = [1]" } }, /row 1, column 1 of A.*smaller than the limit/],
  [{ sweep: { figures: ["order"] } }, /^"sweep.over" is missing/],
  [{ sweep: { over: { dt: [1] }, figures: ["order"], by: 1 } }, /^"sweep.by" is no known key/],
  [{ at: [[-1e300, 0]] }, /^Point 1 of at is larger than the limit/],
  [{ method: { id: "collocation", c: [0.5, -1e308] } }, /column 2.*larger than the limit/],
  [{ method: { text: "A = [1e51]\nb = [1]" } }, /row 1, column 1 of A.*larger than the limit/],
])("%j is refused, and the controls stay", (config, message) => {
  const { refusal, form } = inspect(config, false);
  expect(refusal.message).toMatch(message);
  expect(form.controls.length).toBeGreaterThan(0);
});

test("an amplification that overflows is infinite", async () => {
  const config = { study: "imex", figures: ["amplification"] };
  for (const [method, at] of [
    [
      { id: "qssa", variant: "symmetric" },
      [
        [1, 0.5],
        [1e12, 1e12],
      ],
    ],
    [
      "ark-548",
      [
        [-1e49, 1e49],
        [0, 0.5],
      ],
    ],
  ]) {
    expect(await figuresOf({ ...config, method, at })).toEqual({ amplification: "inf" });
  }
});

test.each([
  [run({ method: "qssa", problem: "kaps", steps: 4, solver: "gmres" }), ["solver"]],
  [run({ method: "sbdf", problem: "kaps", steps: 4, splitting: "jacobi" }), ["splitting"]],
  [run({ method: "rk4", problem: "kaps", steps: 4, maxSteps: 7, workers: 2 }), ["maxSteps"]],
  [run({ method: radau(2), problem: "kaps", steps: 4, splitting: "jacobi" }), []],
])("a script is told which keys of %j have no effect", async (config, keys) => {
  const { warnings } = await outcomeOf(config);
  const idle = warnings.filter(({ code }) => code === "unused-key");
  expect(idle.map(({ message }) => message.split('"')[1])).toEqual(keys);
});

test("a pole of many stages is found as one point", () => {
  const R = stabilityFunction(methodOf({ id: "sspirk2", s: 40 }));
  // Forty steps of the midpoint rule: R = ((1 + z/80) / (1 − z/80))⁴⁰.
  expect(polesOf(R)).toEqual(Array(40).fill({ re: 80, im: 0 }));
  expect(zerosOf(R)).toEqual(Array(40).fill({ re: -80, im: 0 }));
});

test("the search for a point that is no pole ends, also with rounded coefficients", async () => {
  const orderOf = async (method) =>
    (await figuresOf({ study: "predictor", method, predictor: "y1", figures: ["orderAtInfinity"] }))
      .orderAtInfinity;
  // A constant guess misses even a linear solution. Rounded, stages that grow with z hide that.
  expect(await orderOf("rk4")).toBe(0);
  expect(await orderOf("verner76")).toBeNull();
  // A singular A that is not triangular leaves I − zA in doubt.
  const { A, b } = (await figuresOf({ method: { id: "lobatto-iiia", s: 4 } })).tableau;
  const mixed = A.with(
    0,
    A[1].map((a) => a / 2),
  );
  const rounded = mixed.map((row) => row.map((a) => a.toFixed(6)));
  expect([0, null]).toContain(await orderOf({ kind: "runge-kutta", A: rounded, b }));
});

test("full Newton is not called to an explicit method that blows up", async () => {
  const config = run({ method: "rkc2", problem: "brusselator", solver: "stationary" });
  const { figures, warnings } = await outcomeOf({ ...config, measureRate: false });
  expect(figures.counters.fullNewtonSolves).toBeUndefined();
  expect(warnings.map(({ code }) => code)).toContain("diverged");
});

// Each of these takes several seconds.
test.each([
  { study: "field-of-values", method: { kind: "runge-kutta", A: [[-1]], b: [1] } },
  run({ method: "midpoint", problem: { id: "heat-q2", n: 24 }, rtol: 1e-6 }),
  run({ problem: "standing-wave", solver: "all-at-once" }),
  run({ method: "radau-ia", problem: { id: "klein-gordon", n: 8, e2: 1e6 }, rtol: 1e-6 }),
  run({ problem: { id: "advection-diffusion", n: 64, tEnd: 20 } }),
  run({
    problem: { id: "standing-wave", tEnd: 5 },
    splitting: "implicit-euler",
    steps: 20,
    method: radau(8),
  }),
  run({ method: { id: "gauss", s: 5 }, problem: "variable-wave", splitting: "svd", solver: "gcr" }),
  run({ method: { kind: "runge-kutta", A: [[1e5]], b: [1] }, problem: "hires", rtol: 1e-3 }),
  {
    study: "factorization",
    method: "bdf",
    directions: 4,
    explicit: true,
    view: { others: "worst" },
  },
  run({ problem: { id: "nonlinear-wave", tEnd: 20 } }),
  run({ method: "nystrom", problem: "ring-modulator", steps: 4 }),
  run({ method: "implicit-euler", problem: { id: "typed-system", tEnd: 1e4 }, steps: 10 }),
  run({ method: "lobatto-iiid", problem: "oregonator", rtol: 1e-12 }),
  run({ method: radau(6), problem: { id: "nonlinear-wave", tEnd: 10 }, solver: "gmres", steps: 4 }),
  { study: "stability", method: radau(100) },
])("%j waits for a press", (config) => {
  expect(inspect(config, false).work.seconds).toBeGreaterThan(LIMITS.unaskedSeconds);
});

test.each([
  { study: "stability", method: { id: "rkc2", s: 100 } },
  run({ method: { id: "rkc2", s: 100 }, problem: { id: "heat-q1", n: 8 } }),
  run({ method: "lobatto-iiic", problem: "oregonator", rtol: 1e-12 }),
  run({ method: "lobatto-iiid", problem: "oregonator", rtol: 1e-6 }),
])("%j starts without a press", (config) => {
  expect(inspect(config, false).work.seconds).toBeLessThan(LIMITS.unaskedSeconds);
});
