import { expect, test } from "vitest";
import { expectClose } from "../../support";
import { diagnosed, RK4_REACH, typed } from "./support";

const LORENZ =
  "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; x(0) = 1; y(0) = 1; z(0) = 1";

// From SciPy's Radau at rtol 1e-10, with NumPy's eigenvalues and a search on its dense output.
test.each([
  [
    "Van der Pol from near rest",
    typed("x' = v; v' = 10*(1 - x^2)*v - x; x(0) = 0.001; v(0) = 0", 24),
    30.567381,
    0.09111979738,
  ],
  ["Van der Pol", { id: "vdp" }, 3000291.809, 9.283408885e-7],
  ["Robertson", { id: "robertson-classic" }, 3392.788124, 8.209453291e-4],
  ["the Oregonator", { id: "oregonator" }, 136590.0155, 2.03916337e-5],
  ["Lorenz", typed(LORENZ, 10), 24.1175125, 0.1173549248],
])("the worst along %s is SciPy's", async (_, problem, radius, limit) => {
  const { spectralRadius, dtSafe } = await diagnosed("rk4", problem);
  expectClose([spectralRadius / radius, dtSafe / limit], [1, 1], 1e-6);
});

test("a flame is unstable from the time at which its eigenvalue passes the limit", async () => {
  const [start, dt] = [1e-4, 5];
  const found = await diagnosed("rk4", typed(`y' = y^2 - y^3; y(0) = ${start}`, 2e4), dt);
  // 3y² − 2y = reach / h, and t = F(y) − F(y₀).
  const y = (1 + Math.sqrt(1 + (3 * RK4_REACH) / dt)) / 3;
  const F = (x) => Math.log(x / (1 - x)) - 1 / x;
  expect(found.cause).toBe("step-too-large");
  expectClose(found.dtSafe, RK4_REACH, 1e-8);
  expectClose(found.unstableFrom, F(y) - F(start), 0.01);
  expect(found.verdict).toMatch(/^From t = 10010 .* RK4 needs h < 2\.785, and you take 5\./);
});

test("a burst of stiffness is found although the solution does not move", async () => {
  const text = "y' = -(1 + 1000*exp(-((t - 0.7)/0.001)^2))*(y - 1); y(0) = 1";
  expectClose((await diagnosed("euler", typed(text, 2), 0.01)).dtSafe, 2 / 1001, 1e-9);
});

test("an oscillation that is undamped for a moment leaves Euler no step", async () => {
  const text = "x' = v; v' = 5*(1 - x^2)*v - x; x(0) = 2; v(0) = 0";
  const { cause, dtSafe, verdict } = await diagnosed("euler", typed(text, 20), 0.2);
  expect([cause, dtSafe]).toEqual(["no-stable-step", 0]);
  expect(verdict).toMatch(/only a moment.*damped modes need h < 0\.1/);
});

const HEAT = "u_t = u_xx; u(x,0) = sin(pi*x); u(0,t) = 0; u(1,t) = 0";

test.each([
  ["euler", 2],
  [{ id: "adams-bashforth", k: 2 }, 1],
])("%j on a typed heat equation has the limit of its interval", async (method, reach) => {
  const radius = 4 * (51 * Math.cos(Math.PI / 102)) ** 2;
  const found = await diagnosed(method, { id: "typed-pde", text: HEAT, n: 50 }, 0.001);
  expect(found.cause).toBe("step-too-large");
  expectClose([found.spectralRadius / radius, (found.dtSafe * radius) / reach], [1, 1], 1e-9);
});

test("large linear equations are diagnosed from their eigenvalues alone, and say so", async () => {
  const { cause, codes } = await diagnosed("euler", { id: "heat", N: 200 }, 0.001);
  expect(cause).toBe("step-too-large");
  expect(codes).toContain("not-followed");
});

test("an IMEX method is held to both terms", async () => {
  // |1 − 30h| ≤ 1 + 10h
  const problem = typed("y' = -30*y + stiff(-10*y); y(0) = 1", 5);
  const { cause, dtSafe } = await diagnosed({ id: "sbdf", k: 1 }, problem, 0.25);
  expect(cause).toBe("step-too-large");
  expectClose(dtSafe, 0.1, 1e-6);
});

test.each([
  [
    "ars-222",
    { id: "typed-pde", text: "u_t = -u*u_x + stiff(0.05*u_xx); u(x,0) = sin(2*pi*x)", n: 24 },
    /commute/,
  ],
  ["qssa", { id: "kaps" }, /production and loss/],
  ["douglas", { id: "heat" }, /each direction/],
])("%s has no safe step here, with the reason", async (method, problem, reason) => {
  const { dtSafe, messages } = await diagnosed(method, problem, 0.02);
  expect(dtSafe).toBeNull();
  expect(messages).toMatch(reason);
});

test("eigenvalues that are estimates are called so", async () => {
  expect((await diagnosed("rk4", { id: "brusselator", tEnd: 0.1 }, 0.05)).messages).toMatch(
    /are estimates/,
  );
});

test("a spike of a reaction on a mesh is found from a few spectra", async () => {
  const text =
    "u_t = 0.001*u_xx + 1 + u^2*v - 6*u; v_t = 0.001*v_xx + 5*u - u^2*v; u(x,0) = 1 + 0.1*sin(2*pi*x); v(x,0) = 3";
  const found = await diagnosed("rk4", { id: "typed-pde", text, n: 100, tEnd: 12 }, 0.1);
  // From SciPy's DOP853 and NumPy's eigenvalues. At the start it is a third of that.
  expectClose(found.spectralRadius / 123.81, 1, 0.01);
  expect(found.messages).toMatch(/times only/);
});

test.each([
  // The flame's eigenvalue is within 2e-4 of −1 from t = 113.5 on.
  ["y' = y^2 - y^3; y(0) = 0.01", 200, /lowest from about t = 11[4-9]\S* to the end\./],
  ["y' = -(2 - (t - 80)^2/10000)*y; y(0) = 1", 200, /lowest at t = 80\./],
])("a time of the lowest limit is given only if there is one: %s", async (text, tEnd, words) => {
  expect((await diagnosed("rk4", typed(text, tEnd), 4)).verdict).toMatch(words);
});
