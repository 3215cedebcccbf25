import { expect, test } from "vitest";
import { methods } from "../../../src/methods";
import { problems } from "../../../src/problems";
import { splittings } from "../../../src/splittings";
import { matches } from "../../../src/ui/controls/search/matches";
import { METHOD_NAMES, ORDERS } from "../../../src/ui/controls/search/other-names";
import { rangeWith } from "../../../src/ui/controls/slider/slider-scale";
import { textAmong } from "../../../src/studies/framework/data/figure-text";

const search = (registry, path) => {
  const { options } = registry.param("", {}).control(undefined, path, {}).widget;
  return (query) => matches(options, query, path);
};
const find = search(methods, "method");

test.each([
  ["BDF", "bdf"],
  ["BDF3", "bdf", { k: 3 }],
  ["BDF 3", "bdf", { k: 3 }],
  ["bdf-2", "bdf", { k: 2 }],
  ["BDF1", "bdf", { k: 1 }],
  ["TR-BDF2", "tr-bdf2"],
  ["SBDF2", "sbdf", { k: 2 }],
  ["AB2", "adams-bashforth", { k: 2 }],
  ["AM3", "adams-moulton", { k: 3 }],
  ["Adams–Moulton order 3", "adams-moulton", { k: 2 }],
  ["IMEX Euler", "ars-111"],
  ["Radau5", "radau-iia", { s: 3 }],
  ["radau iia 5", "radau-iia", { s: 5 }],
  ["radau", "radau-iia"],
  ["ode45", "dormand-prince54"],
  ["RK45", "dormand-prince54"],
  ["ode23", "bogacki-shampine32"],
  ["ode23t", "trapezoid"],
  ["rk-4", "rk4"],
  ["gauss 4", "gauss", { s: 4 }],
  ["Gauss-Legendre, s = 2", "gauss", { s: 2 }],
  ["lobatto 3c 4", "lobatto-iiic", { s: 4 }],
  ["Crank Nicolson", "trapezoid"],
  ["backward euler", "implicit-euler"],
  ["norsett thomsen", "norsett-thomsen"],
  ["dormand prince 5", "dormand-prince54"],
  ["ARS(2,2,2)", "ars-222"],
])("%s is found first", (query, id, values = undefined) => {
  const [first] = find(query);
  expect([first.option.value, first.values, first.note]).toEqual([id, values, undefined]);
});

test("what is only related, out of range or missing is said to be", () => {
  expect(find("ode15s")[0]).toMatchObject({ option: { value: "bdf" } });
  expect(find("ode15s")[0].note).toContain("NDFs by default");
  expect(find("SBDF9")[0].note).toBe("Its k goes from 1 to 6.");
  expect(find("ETDRK4")[0].option).toBeUndefined();
  expect(find("zzz")).toEqual([]);
});

test("every entry is found by its own name, and every other name has its entry", () => {
  for (const [registry, path] of [
    [methods, "method"],
    [problems, "problem"],
    [splittings, "splitting"],
  ]) {
    const among = search(registry, path);
    for (const { id, name } of registry.entries.filter(({ selector }) => !selector))
      expect(
        among(name)
          .slice(0, 2)
          .map(({ option }) => option.value),
        name,
      ).toContain(id);
  }
  const ids = methods.entries.map(({ id }) => id);
  for (const { id } of METHOD_NAMES.filter(({ id }) => id)) expect(ids).toContain(id);
  for (const [id, order] of Object.entries(ORDERS))
    expect(methods.entries[ids.indexOf(id)].claims({ s: 3, k: 3 }).order).toBe(order(3));
});

test("a number in the name of a problem is not its mesh", () => {
  const [first] = search(problems, "problem")("heat 2-D");
  expect([first.label, first.values]).toEqual([expect.stringContaining("Heat in 2-D"), undefined]);
});

test("figures side by side have four digits, or as many as tell them apart", () => {
  const texts = (values) => values.map((value) => textAmong(value, values));
  expect(texts([Math.PI, Math.E, 1 / 3, null])).toEqual(["3.142", "2.718", "0.3333", "–"]);
  expect(texts([0.999996, 1, 1 / 3])).toEqual(["0.999996", "1", "0.3333"]);
  expect(texts([1 / 3, 1 / 3 + 1e-15])).toEqual(["0.3333", "0.3333"]);
});

test.each([
  [{ type: "number", scale: "log", min: 1e-12, max: 1e12, range: [1e-4, 1] }, 3e-7],
  [{ type: "number", scale: "log", min: 1e-12, max: 1e12, range: [1e-4, 1] }, 2785],
  [{ type: "integer", scale: "log", min: 1, max: 1e6, range: [1, 1000] }, 36000],
  [{ type: "number", min: 0, max: 100, range: [0, 2] }, 2.83],
])("a slider widens to hold a limit: %j", (widget, value) => {
  const [low, high] = rangeWith(widget, [{ value, label: "limit" }]);
  expect(low).toBeLessThan(value);
  expect(high).toBeGreaterThan(value);
  expect(low).toBeLessThanOrEqual(widget.range[0]);
  expect(high).toBeGreaterThanOrEqual(widget.range[1]);
});
