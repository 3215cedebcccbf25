import { expect, test } from "vitest";
import "../../../src/studies";
import { comparedConfigs, readConfig } from "../../../src/studies/framework/config/config";
import { keepingPins } from "../../../src/studies/framework/form/comparison";
import { resolveConflicts } from "../../../src/studies/framework/form/conflicts";
import { setUp } from "../../../src/studies/framework/results";
import { comparisonPanel } from "../../../src/studies/iteration/comparison-table";
import { radau } from "../../support";

/** As the page does it, and by way of JSON as in a link. */
function change(config, changes = {}) {
  const draft = JSON.parse(JSON.stringify({ ...config, ...changes }));
  const { work, refusal, note } = resolveConflicts(draft, false, Object.keys(changes));
  return { ...work, ...work?.comparison, refusal, note };
}
function pin(draft) {
  const { compare = [], ...config } = change(draft).config;
  return change(config, { compare: [...compare, { undecided: config }] }).config;
}
const system = (rate) => ({ id: "typed-system", text: `y' = -${rate}*y\ny(0) = 1` });
const pasted = (a) => ({ text: `A = [0 0; ${a} 0]\nb = [1/2 1/2]` });

test("two methods stay on one system when it is edited", () => {
  const pinned = pin({ study: "run", method: "rk4", problem: system(1) });
  const two = change(pinned, { method: { id: "heun2" } });
  const { config, labels } = change(two.config, { problem: system(5) });
  expect(comparedConfigs(config).map(({ problem }) => problem.text)).toEqual([
    system(5).text,
    system(5).text,
  ]);
  expect(labels).toEqual(["Heun 2", "Classical Runge–Kutta (RK4)"]);
});

test("two systems, or two steps, are compared if they are what is varied", () => {
  const pinned = pin({ study: "run", method: "rk4", problem: system(1), dt: 0.1 });
  expect(change(pinned, { problem: system(2) }).labels).toEqual([
    "Your own system 2",
    "Your own system 1",
  ]);
  expect(change(pinned, { dt: 0.100001 }).labels).toEqual(["dt = 0.100001", "dt = 0.1"]);
  const { config } = change(change(pinned, { dt: undefined, rtol: 1e-4 }).config);
  expect(comparedConfigs(config).map(({ dt }) => dt)).toEqual([undefined, 0.1]);
});

test("labels leave out the settings that nobody chose", () => {
  const compare = [{ solver: { id: "gcr" } }, { solver: { id: "stationary", tolerance: 1e-3 } }];
  const { labels } = change({ study: "run", solver: "stationary", compare });
  expect(labels.map((label) => label.split(", ").slice(1))).toEqual([
    ["tolerance = 10⁻¹²"],
    ["tolerance = 10⁻¹²"],
    ["tolerance = 0.001"],
  ]);
});

test("moving z decides nothing", () => {
  const moved = change(pin({ method: "rk4" }), { at: [[-2, 1]] });
  expect(new Set(moved.labels).size).toBe(2);
  expect(change(moved.config, { method: "euler" }).config.compare).toEqual([
    { method: { id: "rk4" } },
  ]);
});

test("pasted methods have different names, which go with them in a swap", () => {
  const { config, labels, swapped, names } = change(pin({ method: pasted(1) }), {
    method: pasted(2),
  });
  expect(labels).toEqual(["Your pasted method 2", "Your pasted method 1"]);
  expect(names.flat().map(({ path }) => path)).toEqual(["method.name", "compare.0.method.name"]);
  const after = change(swapped[0]);
  expect(after.labels).toEqual(labels.toReversed());
  expect(after.config.method.text).toBe(pasted(1).text);
  const third = change(pin(after.config), { method: { ...after.config.method, ...pasted(3) } });
  expect(third.labels).toEqual(["Your pasted method 3", ...labels]);
  expect(change(config, { method: { ...pasted(2), name: "Mine" } }).labels[0]).toBe("Mine");
  expect(() => readConfig({ method: { id: "rk4", name: 3 } })).toThrow("method.name must be");
});

test("a pin that holds its system keeps it, and the labels say so", () => {
  const heat = (n) => ({ id: "heat-1d", n });
  const compare = [{ method: { id: "euler" }, operator: heat(8) }];
  expect(change({ method: "heun2", operator: heat(16), compare }).labels).toEqual([
    "Heun 2; Heat, zero at the ends, n = 16",
    "Explicit Euler; Heat, zero at the ends, n = 8",
  ]);
});

test("a pin that cannot use the common splitting gets its own, and the user is told", () => {
  const two = change(pin({ study: "iteration", method: radau(3) }), { method: radau(2) });
  const splitting = {
    id: "custom",
    B: [
      [0.5, 0],
      [0, 0.5],
    ],
  };
  const { config, note, labels } = change(two.config, { splitting });
  expect(config.splitting.id).toBe("custom");
  expect(note.message).toContain("Comparison 1 has its own splitting");
  expect(labels).toEqual(["Radau IIA, s = 2; Your own B", "Radau IIA, s = 3; Crout"]);
});

test("a pin that is refused is named, and can be removed", () => {
  const { refusal } = change({
    study: "iteration",
    compare: [{ method: { id: "ars-222" } }, { method: { id: "nothing" } }],
  });
  expect(refusal.message).toMatch(/^Comparison \d: /);
  expect(refusal.repair.changes.compare).toHaveLength(1);
});

test("an offer keeps the pins, or names those that it drops", () => {
  const pins = (...ids) => ids.map((id) => ({ method: { id } }));
  const offer = {
    text: "More.",
    label: "Draw it",
    changes: { compare: pins("heun2", "heun3"), dt: 1 },
  };
  const offered = (...ids) => keepingPins(readConfig({ compare: pins(...ids) }).config, offer);
  expect(offered("rk4", "heun2").map(({ changes }) => changes.compare)).toEqual([
    pins("rk4", "heun2", "heun3"),
  ]);
  const [kept, replacing] = offered("euler", "gill", "midpoint");
  expect(kept.changes).toEqual({ compare: pins("euler", "gill", "midpoint"), dt: 1 });
  expect(replacing.text).toContain("drops “Explicit Euler”, “Gill 4”, “Explicit midpoint”");
});

test("two Bs have the legend's names in the table of splittings", () => {
  const own = (d) => ({
    id: "custom",
    B: [
      [d, 0],
      [0.7, 0.4],
    ],
  });
  const pinned = pin({ study: "iteration", method: radau(2), splitting: own(0.3) });
  const { config, labels } = change(pinned, { splitting: own(0.5) });
  const { rows } = comparisonPanel(setUp(config).subject);
  expect(labels).toEqual(["Your own B 2", "Your own B 1"]);
  expect(rows.find(({ selected }) => selected).cells[0]).toBe(labels[0]);
  expect(rows.map(({ cells }) => cells[0])).toContain(labels[1]);
});
