import { expect, test } from "vitest";
import { problemOf } from "../../../src/problems";
import { coolingRod } from "../../../src/studies/start/cooling-rod";
import { expectClose } from "../../support";

/** The largest eigenvalue of 0.01 u_xx on 13 inner points, in size. */
const FASTEST = 0.04 * 14 ** 2 * Math.cos(Math.PI / 28) ** 2;

const computedIn = ({ panels }) => panels[1].layers.find(({ label }) => label === "computed").y;

test.each([
  ["euler", 2 / FASTEST],
  ["rk4", 2.785293563 / FASTEST],
])("with %s a point leaves the region at the limit", (method, limit) => {
  const [before, after] = [0.999, 1.001].map((share) => coolingRod(method, share * limit));
  expectClose(before.limit, limit, 1e-8);
  expect([before.isStable, after.isStable]).toEqual([true, false]);
  expect([before, after].map(({ panels }) => panels[0].layers[1].x.length)).toEqual([0, 1]);
});

test("implicit Euler has no limit", () => {
  expect(coolingRod("implicit-euler", 0.42)).toMatchObject({ limit: Infinity, isStable: true });
});

test.each([0.2, 0.274])("at h = %s the curve is that of stepping the rod point by point", (dt) => {
  let u = [0, ...Array(13).fill(1), 0];
  const r = 0.01 * 14 ** 2 * dt;
  for (let n = 0; n < Math.round(10 / dt); n++)
    u = u.map((value, j) => (j % 14 ? value + r * (u[j - 1] - 2 * value + u[j + 1]) : 0));
  computedIn(coolingRod("euler", dt)).forEach((value, j) => expect(value).toBeCloseTo(u[j], 10));
});

test("the true curve is the solution of the system that Explore opens", () => {
  const { panels, config } = coolingRod("rk4", 0.25);
  const { y } = panels[1].layers.find(({ label }) => label === "true");
  const exact = [0, ...problemOf(config.operator).exact(10), 0];
  exact.forEach((value, j) => expect(y[j]).toBeCloseTo(value, 12));
});
