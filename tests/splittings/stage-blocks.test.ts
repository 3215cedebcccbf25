import { expect, test } from "vitest";
import { splittingOf } from "../../src/splittings";
import { expectClose, figuresOf, gauss, outcomeOf, radau } from "../support";

test.each([
  [gauss(2), [3], [Math.sqrt(3)]],
  [radau(2), [2], [Math.SQRT2]],
  [radau(3), [2.6810829, 3.6378343], [3.0504302, 0]],
  [gauss(5), [4.649349, 6.703913, 7.293477], [7.142046, 3.485323, 0]],
])("%j has the published eigenvalues of A⁻¹, from the largest β down", (method, eta, beta) => {
  const details = splittingOf(method, { id: "conjugate-pairs" }).details();
  expectClose([details.eta, details.beta], [eta, beta], 1e-6);
});

test.each([2, 5, 16])("the mean shift of Gauss with %i stages is s + 1", (s) => {
  expectClose(splittingOf(gauss(s), { id: "sylvester" }).blocks.chosen.shift, s + 1, 1e-11);
});

test("a pair's worst factor is 1 − η/γ*, and the Sylvester limit is |1 − (γ/d)²|", async () => {
  const config = { study: "iteration", method: gauss(2) };
  const pairs = await figuresOf({ ...config, splitting: "conjugate-pairs" });
  expectClose(pairs.rhoMax, 1 - 3 / Math.sqrt(12), 1e-9);
  const { rhoInfinity } = await figuresOf({ ...config, splitting: "sylvester" });
  expectClose(rhoInfinity, Math.hypot(1 - 3 / 8, (3 * Math.sqrt(3)) / 8), 1e-12);
});

test.each([
  [{ id: "lobatto-iiia", s: 3 }, { id: "conjugate-pairs" }, /A is singular/],
  [{ id: "rk4" }, { id: "sylvester" }, /A is singular/],
  [{ kind: "runge-kutta", A: [[0, 1], [-1, 0]], b: [0.5, 0.5] }, { id: "conjugate-pairs", shift: "eta" }, /η ≤ 0/], // prettier-ignore
  [radau(3), { id: "conjugate-pairs", block: 3 }, /has 2 blocks/],
  [radau(3), { id: "conjugate-pairs", shift: "best" }, /"optimal", "eta" or a number/],
])("%j with %j is refused", async (method, splitting, message) => {
  const { error } = await outcomeOf({ study: "iteration", method, splitting });
  expect(error.message).toMatch(message);
});
