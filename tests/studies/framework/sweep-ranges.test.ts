import { expect, test } from "vitest";
import { readConfig } from "../../../src/studies/framework/config/config";
import { localServices } from "../../../src/studies/framework/results";
import { runSweep } from "../../../src/studies/framework/sweep/sweep";
import { sweepPanel } from "../../../src/studies/framework/sweep/sweep-panel";
import { gauss, outcomeOf, radau } from "../../support";

const sweeping = (over) => ({ study: "run", sweep: { over, figures: ["error"] } });

test.each([
  ["method.s", { from: 2, to: 5 }, [2, 3, 4, 5]],
  ["method.s", { from: 3, to: 1 }, [3, 2, 1]],
  ["dt", { from: 0.1, to: 0.4, count: 4 }, [0.1, 0.2, 0.3, 0.4]],
  ["dt", { from: 1e-3, to: 1, count: 4, log: true }, [0.001, 0.01, 0.1, 1]],
  ["steps", { from: 10, to: 100, count: 3, log: true }, [10, 32, 100]],
])("%s over %j", (key, range, values) => {
  expect(readConfig(sweeping({ [key]: range })).config.sweep.over[key]).toEqual(values);
});

test.each([
  [{ from: 0.1, to: 1 }, "invalid-value"],
  [{ from: 0, to: 1, count: 3, log: true }, "invalid-value"],
  [{ from: 1, to: 3, step: 1 }, "invalid-value"],
  [{ from: 1 }, "invalid-value"],
  [{ from: 1, to: 1e15 }, "limit"],
])("the range %j is refused", async (range, code) => {
  expect((await outcomeOf(sweeping({ dt: range }))).error.code).toBe(code);
});

async function drawn(raw) {
  const { config } = readConfig(raw);
  const outcome = await runSweep(config, localServices);
  return {
    outcome,
    legend: sweepPanel(config, outcome).layers.flatMap(({ label }) => label ?? []),
  };
}

test("compared configs are swept too, and are named without what is swept", async () => {
  const sweep = { over: { "method.s": { from: 1, to: 3 } }, figures: ["order"] };
  const { outcome, legend } = await drawn({
    method: radau(2),
    compare: [{ method: gauss(5) }],
    sweep,
  });
  expect([outcome.figures.order, outcome.compare[0].figures.order]).toEqual([
    [1, 3, 5],
    [2, 4, 6],
  ]);
  expect(legend).toEqual(["Radau IIA", expect.stringMatching(/^Gauss[^=]*$/)]);
});

test("nested keys are swept, and sweeps are named by their splitting", async () => {
  const sdc = (splitting) => ({ kind: "sdc", method: radau(4), splitting, sweeps: 3 });
  const { outcome, legend } = await drawn({
    method: sdc({ id: "custom", B: "diag(c)/k" }),
    compare: [{ method: sdc("crout") }],
    sweep: {
      over: { "method.method.s": [2], "method.sweeps": { from: 1, to: 4 } },
      figures: ["order"],
    },
  });
  expect(outcome.compare[0].figures.order).toEqual([[1, 2, 3, 3]]);
  expect(legend).toEqual(["diag(c)/k", "Crout"]);
});

test("swept entries are named as in their picker", async () => {
  const over = { "splitting.id": ["crout", "min-sr-s"], "method.s": [2] };
  const { legend } = await drawn({ study: "iteration", sweep: { over, figures: ["rho"] } });
  expect(legend).toEqual(["Crout", "MIN-SR-S"]);
});

test("an angle just short of 90° is not listed as 90", async () => {
  const { config } = readConfig({
    method: { kind: "sdc", method: radau(4), splitting: "min-sr-flex" },
    sweep: { over: { "method.sweeps": { from: 2, to: 4 } }, figures: ["alphaDeg"] },
  });
  const { readout } = sweepPanel(config, await runSweep(config, localServices));
  expect(readout).toContain("90, 89.995, 89.998");
});

test("an entry and its setting are swept together, in either order", async () => {
  const [method, s] = [
    ["gauss", { id: "radau-iia", s: 7 }],
    [2, 4],
  ];
  const orders = async (over) =>
    (await outcomeOf({ sweep: { over, figures: ["order"] } })).sweep.figures.order;
  expect(await orders({ method, "method.s": s })).toEqual([
    [4, 8],
    [3, 7],
  ]);
  expect(await orders({ "method.s": s, method })).toEqual([
    [4, 3],
    [8, 7],
  ]);
  const { config } = readConfig({ sweep: { over: { method, "method.s": s }, figures: ["order"] } });
  const { layers, readout } = sweepPanel(config, await runSweep(config, localServices));
  expect(layers.flatMap(({ label }) => label ?? [])).toEqual(["Gauss", "Radau IIA"]);
  expect(readout).toBe("Order: 4, 8 (Gauss); 3, 7 (Radau IIA).");
});

test("a path that is swept twice is refused", async () => {
  const { error } = await outcomeOf(sweeping({ "method.s,steps": [[1, 2]], steps: [3] }));
  expect(error.message).toContain("twice");
});

test("a sweep of a name that a config lacks, or of a part that a figure lacks, says so", async () => {
  const theta = (name) => ({ text: `A = [${name}]\nb = [1]`, values: { [name]: 0.5 } });
  const { warnings } = await outcomeOf({
    method: { ...theta("g"), name: "Mine" },
    compare: [{ method: { ...theta("t"), name: "Yours" } }],
    sweep: { over: { "method.values.g": [0.6, 0.7] }, figures: ["order"] },
  });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/nothing for Yours.*no free name "g"/),
  ]);
  const sweep = { over: { steps: [1] }, figures: ["counters.solvs"] };
  const run = await outcomeOf({ study: "run", problem: { id: "heat-q1", n: 2 }, sweep });
  expect(run.warnings[0].message).toMatch(/"counters.solvs".*solves/);
});

test("an axis of entries names them, and no curve is called after what is swept", async () => {
  const sweep = { over: { method: ["gauss", "radau-iia"] }, figures: ["order"] };
  const { config } = readConfig({ method: "bdf", compare: [{ method: "rk4" }], sweep });
  const { x, layers } = sweepPanel(config, await runSweep(config, localServices));
  expect([x.ticks.map(([, name]) => name), x.ids]).toEqual([
    ["Gauss", "Radau IIA"],
    sweep.over.method,
  ]);
  expect(layers.map(({ label }) => label).join()).not.toMatch(/BDF|RK4/);
});
