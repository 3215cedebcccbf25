import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ComplexBlock, RealBlock } from "../../src/math/solves/dense-lu";
import { eigenvalues } from "../../src/math/dense/eigenvalues";
import { fromReal } from "../../src/math/dense/complex-matrix";
import { range, roughVector } from "../../src/math/sequences";
import { denseRows, sparseFromRows } from "../../src/math/sparse/sparse";
import { maxNorm } from "../../src/math/vectors";
import { withCompiledWorkspace } from "../../src/math/workspace";
import { methodOf } from "../../src/methods";
import { problemOf } from "../../src/problems";
import { ACCEPTED, adaptiveCounters } from "../../src/solvers/control/attempts";
import { Recorder } from "../../src/solvers/control/trajectory";
import { StepSizeControl } from "../../src/solvers/control/adaptive-steps";
import { schemeOf } from "../../src/solvers/steppers/estimating";
import { pairSchemeOf } from "../../src/solvers/steppers/estimating/pair-scheme";
import { radauScheme } from "../../src/solvers/steppers/estimating/radau-scheme";
import { takeAdaptiveSteps } from "../../src/solvers/adaptive-run";
import { jacobianSpectrum } from "../../src/solvers/spectrum";
import { referenceRun } from "../../src/solvers/reference-run";
import { newCounters } from "../../src/solvers/linear/stage-system";
import { expectClose, holds, uniform } from "../support";

test("the dense blocks solve I − βJ, with row exchanges", () => {
  const cases = [fc.integer({ min: 1, max: 12 }), fc.nat(1000), uniform(-9, 9), uniform(-9, 9)];
  holds(
    fc.property(...cases, (n, seed, re, im) => {
      const [J, b] = [roughVector(n * n, seed), roughVector(2 * n, seed + 1)];
      const timesJ = (x, i, width, part) =>
        range(n).reduce((total, j) => total + J[i * n + j] * x[width * j + part], 0);
      const [real, complex] = [new RealBlock(n), new ComplexBlock(n)];
      const [x, z] = [b.slice(0, n), b.slice()];
      expect(real.factor(J, re) && complex.factor(J, re, im)).toBe(true);
      real.solve(x);
      complex.solve(z);
      for (let i = 0; i < n; i++) {
        const [u, v] = [timesJ(z, i, 2, 0), timesJ(z, i, 2, 1)];
        expectClose(x[i] - re * timesJ(x, i, 1, 0), b[i], 1e-12 * (1 + maxNorm(x)));
        const product = [z[2 * i] - re * u + im * v, z[2 * i + 1] - re * v - im * u];
        expectClose(product, [b[2 * i], b[2 * i + 1]], 1e-12 * (1 + maxNorm(z)));
      }
    }),
  );
});

test("a singular or undefined block is reported", () => {
  expect(new RealBlock(2).factor(Float64Array.of(1, 0, 3, 5), 1)).toBe(false);
  expect(new RealBlock(1).factor(Float64Array.of(NaN), 1)).toBe(false);
  // The eigenvalues are ±i.
  expect(new ComplexBlock(2).factor(Float64Array.of(0, 1, -1, 0), 0, 1)).toBe(false);
});

test("three stages have the constants of RADAU5", () => {
  const { constants, solves } = radauScheme(3);
  const root = Math.sqrt(6);
  expectClose(1 / constants.gamma, 3.637834252744496, 1e-14);
  expectClose(
    [...constants.slopeAtStart],
    [(13 + 7 * root) / 3, (13 - 7 * root) / 3, 1 / 3],
    1e-14,
  );
  const TI = [
    [4.325579890063155, 0.3391992518158099, 0.5417705399358749],
    [-4.178718591551905, -0.3276828207610624, 0.4766235545005505],
    [-0.5028726349457869, 2.571926949855605, -0.5960392048282249],
  ];
  const bySize = (entries) => [...entries].map(Math.abs).toSorted((a, b) => a - b);
  expectClose(bySize(solves.inverse), bySize(TI.flat()), 1e-13);
});

const scalar = (f, slope, y0, end) => ({
  J: sparseFromRows([[slope(y0)]]),
  jacobian: (_, [y]) => sparseFromRows([[slope(y)]]),
  f: (t, [y]) => Float64Array.of(f(y, t)),
  initial: Float64Array.of(y0),
  interval: [0, end],
});

const SETTINGS = { rtol: 1e-7, atol: 1e-7, firstStep: 1e-6, maxSteps: 1e5 };
const pair = (id) => pairSchemeOf(methodOf({ id }));
const solve = (problem, scheme) =>
  takeAdaptiveSteps(problem, scheme, SETTINGS, adaptiveCounters(newCounters()));

describe.each([
  ["Radau IIA", radauScheme(3)],
  ["an explicit pair", pair("dormand-prince54")],
  ["an implicit pair", pair("kvaerno43")],
  ["step doubling", pair("rk4")],
])("%s ends with the reason and keeps the way there", (_, scheme) => {
  test("at the pole of y′ = y²", () => {
    const { t, failure, states } = solve(
      scalar(
        (y) => y * y,
        (y) => 2 * y,
        1,
        2,
      ),
      scheme,
    );
    expect(failure.code).toBe("step-underflow");
    expectClose(t, 1, 1e-4);
    const { value } = states.find((state) => state.value.t > 0.5);
    expectClose(value.y[0] * (1 - value.t), 1, 1e-4);
  });

  test("where y′ = y overflows", () => {
    const { t, y, failure } = solve(
      scalar(
        (x) => x,
        () => 1,
        1,
        1000,
      ),
      scheme,
    );
    expect(failure.code).toBe("diverged");
    expectClose(Math.log(y[0]), t, 1e-2);
  });

  test("where f is no longer defined", () => {
    const { t, y, failure } = solve(
      scalar(
        (__, at) => Math.sqrt(1 - at),
        () => 0,
        0,
        2,
      ),
      scheme,
    );
    expect(failure.code).toBe("diverged");
    expectClose([t, y[0]], [1, 2 / 3], 1e-4);
  });
});

test("a Newton matrix that stays singular ends the run at its start", () => {
  const { t, failure } = solve(
    scalar(Math.sqrt, (y) => 0.5 / Math.sqrt(y), 0, 1),
    radauScheme(3),
  );
  expect([t, failure.code]).toEqual([0, "singular-block"]);
});

test("the states of a long run are evenly thinned, and end with the last", () => {
  const problem = scalar(
    () => 1,
    () => 0,
    0,
    20_001,
  );
  const limits = { firstStep: 1, maxSteps: 1e5 };
  const stepper = { rule: { next: () => 1 } };
  const control = new StepSizeControl(problem, stepper, limits, adaptiveCounters(newCounters()));
  while (control.goesOn()) {
    control.judge({ y: control.state.y.map((x) => x + control.h), outcome: ACCEPTED, error: 0 });
  }
  const { states, log } = control.trajectory();
  expect(states.map(({ value }) => value.y[0])).toEqual([...range(157, (k) => 128 * k), 20_001]);
  expect(states.every(({ step, value }) => step === value.t)).toBe(true);
  expect(log.column(0)).toEqual(range(5001, (k) => 4 * k));
});

test.each(["vdp", "oregonator", "hires", "e5", "pollution"])(
  "the reference run of %s has the value on record",
  async (id) => {
    const problem = problemOf({ id });
    const { y } = problem.endValue;
    expectClose([...(await referenceRun(problem, 8, () => {})).y], [...y], 1e-10 * maxNorm(y));
  },
);

test("Ritz values find both ends of a Jacobian's spectrum", () => {
  const problem = problemOf({ id: "brusselator", N: 40 });
  const all = eigenvalues(fromReal(denseRows(problem.J))).map(({ re }) => re);
  const { values, isEstimate } = jacobianSpectrum(problem, { t: 0, y: problem.initial }, 0.3);
  const found = values.map(({ re }) => re);
  expect(isEstimate).toBe(true);
  expectClose(Math.min(...found) / Math.min(...all), 1, 0.01);
  expectClose(Math.max(...found), Math.max(...all), 1e-4);
});

test.each([
  ["Radau IIA 3", () => radauScheme(3)],
  ["Radau IIA 4", () => radauScheme(4)],
  ["the simple controller", () => ({ ...radauScheme(3), controller: "simple" })],
  ["Gauss 3", () => schemeOf(methodOf({ id: "gauss", s: 3 }))],
  ["an IMEX pair", () => schemeOf(methodOf({ id: "ars-343" }))],
  ["a Rosenbrock method", () => schemeOf(methodOf({ id: "ros3p" }))],
])("%s gives the same bits in WebAssembly and in JavaScript", (_, scheme) => {
  function outcome() {
    const counters = adaptiveCounters(newCounters());
    const settings = { rtol: 1e-4, atol: 1e-6, firstStep: 1, maxSteps: 1e4 };
    const hires = problemOf({ id: "hires" });
    const { y, failure } = takeAdaptiveSteps(hires, scheme(), settings, counters);
    return { y, failure, counters };
  }
  const compiled = outcome();
  expect(compiled.failure).toBeUndefined();
  // While the compiled workspace is lent, a run has the plain one.
  expect(withCompiledWorkspace(outcome)).toEqual(compiled);
});

test("typed formulas give the same bits in the kernel as in JavaScript", () => {
  // The root has no slope at the start. The solution is u = sin t, v = t², w = 0.
  const text = `u' = -1000*(u - sin(t)) + cos(t) + v^3 - t^6
v' = 2*t/(1 + w)
w' = -sqrt(w)*w
u(0) = 0; v(0) = 0; w(0) = 0`;
  const problem = problemOf({ id: "typed-system", text, tEnd: 2 });
  const settings = { rtol: 1e-8, atol: 1e-8, firstStep: 1e-3, maxSteps: 1e4 };
  const end = () => [
    ...takeAdaptiveSteps(problem, radauScheme(3), settings, adaptiveCounters(newCounters())).y,
  ];
  expectClose(end(), [Math.sin(2), 4, 0], 1e-6);
  expect(withCompiledWorkspace(end)).toEqual(end());
});

test.each([2047, 2048, 5000])("the norms of %i steps are an even choice of them", (steps) => {
  const record = new Recorder(problemOf({ id: "vdp" }));
  for (let k = 1; k <= steps; k++) record.add(k, Float64Array.of(3 * k, 4 * k), 1);
  const [, ...norms] = record.trajectory().norms;
  const stride = 2 ** Math.ceil(Math.log2((steps + 1) / 2048));
  const kept = [...range(Math.ceil(steps / stride) - 1, (k) => (k + 1) * stride), steps];
  expect(norms).toEqual(kept.map((step) => ({ step, value: 5 * step })));
});
