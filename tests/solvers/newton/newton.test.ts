import { describe, expect, test } from "vitest";
import { papers } from "../../../src/gallery";
import { reproduce } from "../../../src/gallery/reproduce";
import { maxNorm, zeroBlocks } from "../../../src/math/vectors";
import { problemOf } from "../../../src/problems";
import { solveByFullNewton, valueResidual } from "../../../src/solvers/newton/full-newton";
import { stageWorker } from "../../../src/solvers/blocks/stage-workers";
import { readConfig } from "../../../src/studies/framework/config/config";
import { localServices, solveCase } from "../../../src/studies/framework/results";
import { expectClose, figuresOf, outcomeOf, radau } from "../../support";

const config = (method, problem, steps, more) => ({
  study: "run",
  method,
  problem,
  steps,
  ...more,
});
const runOf = async (raw, services = localServices) =>
  (await solveCase(readConfig(raw).config, services)).subject.run;
const ebdf = { id: "ebdf", s: 5, c1: 1, C31: 0 };
const fixed = (m) => ({ newton: { id: "fixed", m } });

const GAMMA = 0.435866521508459;
const LAST = [1.20849664917601, -0.644363170684469, GAMMA];
const sdirk = {
  kind: "runge-kutta",
  A: [[GAMMA, 0, 0], [(1 - GAMMA) / 2, GAMMA, 0], LAST],
  b: LAST,
};

describe("the default iteration", () => {
  // Largest end errors of a full Newton iteration in NumPy, with complex-step Jacobians.
  test.each([
    [ebdf, "kaps", 33, 2.351e-8],
    [{ id: "ebdf", s: 3, c1: 1.25, C31: 0 }, "trig", 25, 1.99188e-9],
    [{ id: "mebdf", s: 4 }, "trig", 8, 2.3927e-8],
    [{ id: "bdf", k: 4 }, { id: "robertson", tEnd: 10 }, 17, 8.48632e-3],
    [{ id: "bdf", k: 4 }, { id: "hires", t0: 5 }, 12, 1.96792e-3],
    [radau(3), "trig", 8, 2.63516e-8],
    [{ id: "gauss", s: 2 }, "kaps", 7, 3.67056e-2],
    [{ id: "radau-ia", s: 3 }, { id: "hires", t0: 5 }, 12, 2.78498e-4],
    [{ id: "lobatto-iiia", s: 3 }, "robertson", 9, 3.34409e-8],
    [{ id: "lobatto-iiib", s: 3 }, "kaps", 33, 9.53998e-2],
    [sdirk, "trig", 25, 6.83337e-6],
  ])("solves the stages of %j on %j", async (method, problem, steps, error) => {
    const { errorMax } = await figuresOf(config(method, problem, steps));
    expectClose(errorMax, error, 1e-4 * error + 1e-14);
  });

  // NumPy again, following the solution over 40 lengths of each step. From y itself Newton's method
  // ends at negative concentrations, and the errors are 0.0048 and 0.011.
  test.each([
    [sdirk, "hires", 30, 2.73e-4],
    [{ id: "ebdf", s: 4, c1: 1.5, C41: 0.3, C43: 0.14 }, { id: "hires", t0: 5 }, 12, 1.37e-3],
  ])(
    "finds the solution that continues a short step, for %j",
    async (method, problem, steps, error) => {
      const { errorMax, counters } = await figuresOf(config(method, problem, steps));
      expectClose(errorMax, error, 0.004 * error);
      expect(counters.fullNewtonSolves).toBeGreaterThan(0);
    },
  );

  test("solves the stage equations of a wave, whose unknowns it reorders", async () => {
    const problem = problemOf({ id: "nonlinear-wave", m: 64, beta: 10, tEnd: 1 });
    const near = problem.initial;
    const A = [
      [0.5, -0.5],
      [0.5, 0.5],
    ];
    const equations = { A, c: [0, 1], t: 0, h: 0.02, bases: [near, near], near };
    const counters = { factorisations: 0, jacobians: 0, solves: 0, newtonIterations: 0 };
    const { Y } = await solveByFullNewton(problem, equations, [near, near], counters);
    const r = valueResidual(problem, equations, Y, zeroBlocks(2, near.length));
    expect(Math.max(...r.map(maxNorm))).toBeLessThan(1e-10);
    // Only the true Jacobian converges quadratically.
    expect(counters.newtonIterations).toBeLessThan(7);
  });

  test("names the fold at which the stage equations lose their solution", async () => {
    const run = await runOf(config("lobatto-iiia", "robertson-classic", 12));
    // Of the nine solutions of the first step's equations, three are real, and all have y₂ < 0.
    expect(run.trajectory.y[1]).toBeLessThan(0);
    expect(run.trajectory.failure.message).toMatch(/step 2.*turns back at a step of.*adaptive/);
  });

  test("takes a step of 10¹⁰ on Robertson's reaction, and keeps its mass", async () => {
    const problem = { id: "robertson-classic", tEnd: 1e10 };
    const run = await runOf(config({ id: "bdf", k: 1 }, problem, 1));
    const [y1, y2, y3] = run.trajectory.y;
    expect(Math.min(y1, y2)).toBeGreaterThan(0);
    expectClose(y1 + y2 + y3, 1, 1e-9);
    // The third equation of backward Euler.
    expectClose(y3, 1e10 * 3e7 * y2 ** 2, 1e-9);
  });
});

describe("a fixed number of iterations", () => {
  test("is counted as asked, stage by stage or all at once", async () => {
    const counted = async (more) =>
      (await figuresOf(config(ebdf, "kaps", 14, { ...fixed(3), ...more }))).counters;
    expect(await counted({})).toMatchObject({ newtonIterations: 90, solves: 90, jacobians: 10 });
    const solver = { id: "pilsrk", r: 2, jacobians: "each" };
    expect(await counted({ splitting: "jacobi", solver })).toMatchObject({
      newtonIterations: 30,
      iterations: 60,
      solves: 180,
      jacobians: 20,
    });
  });

  test.each(["crout", "tq", "pdirk", "min-sr-s", "w-transformation", "svd", "exact"])(
    "with %s makes the iterates of the stationary solver",
    async (splitting) => {
      const end = async (solver) =>
        (await runOf(config(radau(3), "kaps", 9, { ...fixed(2), splitting, solver }))).trajectory.y;
      const ours = await end({ id: "pilsrk", r: 2 });
      expectClose([...ours], [...(await end({ id: "stationary", iterations: 2 }))], 1e-13);
    },
  );

  test("that diverges keeps the trajectory, and the rest of a table goes on", async () => {
    const diagonal = config(ebdf, "trig", 40, {
      splitting: "jacobi",
      solver: "pilsrk",
      ...fixed(1),
    });
    const { trajectory } = await runOf(diagonal);
    expect(trajectory.failure.message).toMatch(/in step \d+ \(t = .*more iterations/);
    expect(trajectory.states.length).toBeGreaterThan(4);
    const sweep = { over: { "newton.m": [1, 3] }, figures: ["digits", "status"] };
    const { figures } = (await outcomeOf({ ...diagonal, sweep })).sweep;
    expect(figures.status).toEqual(["diverged", "finished"]);
    expect(figures.digits[0]).toBe("*");
    expectClose(figures.digits[1], 12.3, 0.05);
  });
});

test.each([{}, fixed(2)])("a singular matrix ends the run with its time: %j", async (more) => {
  const problem = { id: "prothero-robinson", lambda: 1, tEnd: 2 };
  const { figures, warnings } = await outcomeOf(config({ id: "bdf", k: 1 }, problem, 2, more));
  expect(figures.digits).toBe("*");
  expect(warnings.at(-1).message).toMatch(/step 1 \(t = 0\).*singular/);
});

test("what cannot be done is refused with a way out", async () => {
  const refusal = async (more) =>
    (await outcomeOf(config(radau(3), "kaps", 9, more))).error.message;
  expect(await refusal({ newton: "local-error" })).toMatch(/multistep/);
  expect(await refusal({ solver: { id: "pilsrk", jacobians: "each" } })).toMatch(/diagonal B/);
  expect(await refusal({ problem: "heat-q1", solver: "pilsrk" })).toMatch(/Use stationary/);
});

test.each([
  [8, []],
  [30, [3]],
])("EBDF on %i points hires the workers %j, and their number changes no bit", async (N, wanted) => {
  const hired = [];
  const stageWorkers = async (count) => (
    hired.push(count),
    Array.from({ length: count }, stageWorker)
  );
  const raw = config(
    { id: "ebdf", s: 2, c1: 1.25, C31: 0 },
    { id: "brusselator", N, tEnd: 0.5 },
    8,
    {
      splitting: "exact",
    },
  );
  const { trajectory } = await runOf(raw, { ...localServices, stageWorkers });
  expect([...new Set(hired)]).toEqual(wanted);
  expect((await runOf({ ...raw, workers: 1 })).trajectory.y).toEqual(trajectory.y);
});

test("no rate is measured with blocks that became singular, and full Newton ends the run", async () => {
  // From t = 0.2 on, hλ is 4, the reciprocal of a diagonal entry of A.
  const text = "u_t=16*(1+sign(t-0.2))*u\nv_t=0.001*(v_xx+v_yy)\nu(x,y,0)=0;v(x,y,0)=sin(2*pi*x)";
  const problem = { id: "typed-pde", n: 10, tEnd: 0.5, text };
  const keys = { solver: "stationary", splitting: "jacobi", reference: "none", measureRate: true };
  const { trajectory, counters, contraction } = await runOf(
    config({ id: "radau-iia", s: 2 }, problem, 4, keys),
  );
  expect([trajectory.failure, trajectory.t, contraction]).toEqual([undefined, 0.5, undefined]);
  expect(counters.fullNewtonSolves).toBeGreaterThan(0);
});

// Where the papers met the rounding of their machines: the digits of a separate computation.
test.each([
  ["pilsrk.table5.s8.l.r1.rest", [10.74]],
  ["pilsrk.table5.s8.l.r2.rest", [10.81]],
  ["pilsrk.table6.s4.tq.r1.rest", [1.31]],
  ["ebdf.scd.trig.seq.n80", [13.66, 14.18, 14.1, 14.1]],
  ["ebdf.scd.trig.diag.n80", ["*", 13.68, 14.24, 14.32]],
])("%s has the recomputed digits", async (id, recomputed) => {
  const entry = papers.flatMap(({ entries }) => entries).find((one) => one.id === id);
  expect((await reproduce({ ...entry, recomputed }, localServices)).expected).toBe(true);
});
