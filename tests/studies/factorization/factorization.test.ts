import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { abs, add, complex, div, mul, ONE, scale, sub } from "../../../src/math/complex";
import { complexMatrix } from "../../../src/math/dense/complex-matrix";
import { spectralRadius } from "../../../src/math/dense/eigenvalues";
import { range } from "../../../src/math/sequences";
import { methodOf } from "../../../src/methods";
import { exportMethod } from "../../../src/methods/input/export";
import { tableauOf } from "../../../src/methods/kinds/runge-kutta";
import { readConfig } from "../../../src/studies/framework/config/config";
import { worstBeside } from "../../../src/analysis/factorization/wedge";
import { contourLines, slopedAtPlateau } from "../../../src/math/fields/contours";
import { enterStudy } from "../../../src/studies/framework/form/entering";
import { inspect } from "../../../src/studies/framework/form/inspection";
import { pictureOf } from "../../../src/studies/framework/picture/picture";
import { fieldOf, setUp } from "../../../src/studies/framework/results";
import { expectClose, figuresOf, holds, outcomeOf, radau, uniform } from "../../support";

const study = "factorization";
const figure = async (name, keys) => (await figuresOf({ study, figures: [name], ...keys }))[name];

const [MINUS, PLUS] = [1 - Math.SQRT1_2, 1 + Math.SQRT1_2];
const rosenbrock = (variant, kappa = MINUS) => ({ id: "factorized-rosenbrock", variant, kappa });
const amf = (q) => ({ id: "amf-radau", q });
const bdf = (k) => ({ id: "bdf", k });

const points = (count) =>
  fc.array(fc.tuple(uniform(-8, 0), uniform(-8, 8)), { minLength: count, maxLength: count });
const asComplex = (at) => at.map(([re, im]) => complex(re, im));
const sumOf = (terms) => terms.reduce(add, complex(0));
const productOf = (z, kappa) => z.reduce((p, zk) => mul(p, sub(ONE, scale(zk, kappa))), ONE);
const horner = (x, ...coefficients) =>
  coefficients.reduceRight((so, c) => add(mul(so, x), complex(c)), complex(0));

/** Holds a figure against a formula in the points, for any of them. */
const matches = (name, keys, count, expected) =>
  holds(
    fc.asyncProperty(points(count), async (at) => {
      const value = expected(asComplex(at));
      expectClose(await figure(name, { ...keys, at }), value, 1e-11 * (1 + value));
    }),
    12,
  );

describe("the amplification", () => {
  test.each([1, 2, 7])(
    "of the Rosenbrock methods with %i passes is (2.13) and (2.14)",
    async (passes) => {
      const terms = (z) => {
        const [all, p] = [sumOf(z), productOf(z, MINUS)];
        const C = sub(ONE, div(sub(ONE, scale(all, MINUS)), p));
        const w = div(horner(C, ...range(passes, () => 1)), p);
        return { w, zw: mul(all, w) };
      };
      await matches("amplification", { method: rosenbrock("diagonal"), passes }, 3, (z) =>
        abs(horner(terms(z).zw, 1, 1, 0.5 - MINUS)),
      );
      await matches("amplification", { method: rosenbrock("transformed"), passes }, 3, (z) => {
        const { w, zw } = terms(z);
        return abs(sub(horner(zw, 1, 2, 0.5), mul(zw, w)));
      });
    },
  );

  test("of the plain method has all of T in its factors", () =>
    matches("amplification", { method: rosenbrock("plain") }, 3, (z) => {
      const [all, p] = [sumOf(z), productOf(z, MINUS)];
      const below = sumOf(z.map((zk, k) => mul(zk, productOf(z.toSpliced(k, 1), MINUS))));
      const first = div(all, p);
      const second = div(sub(all, mul(sub(scale(below, 2 * MINUS), all), first)), p);
      return abs(add(ONE, scale(add(first, second), 0.5)));
    }));

  test.each([
    [2, 2],
    [4, 4],
    [3, 4],
  ])(
    "of AMF-Radau in %i directions, at %i points, has its closed form",
    async (directions, count) => {
      const v = Math.sqrt(6);
      const terms = (z) => {
        const x = div(ONE, productOf(z.slice(0, directions), 1 / v));
        return { x, zx: mul(sumOf(z), x) };
      };
      await matches("amplification", { method: amf(1), directions }, count, (z) => {
        const { x, zx } = terms(z);
        return abs(add(ONE, mul(zx, horner(x, 2 - v / 2, v / 2 - 1))));
      });
      await matches("amplification", { method: amf(2), directions }, count, (z) => {
        const { x, zx } = terms(z);
        const linear = mul(zx, horner(x, 2 - v / 3, 1, v - 4, 2 - (2 * v) / 3));
        const square = mul(mul(zx, zx), horner(x, v / 3 - 0.5, 2 - (2 * v) / 3, v / 3 - 1));
        return abs(sumOf([ONE, linear, square]));
      });
    },
  );

  test("of Douglas and Peaceman–Rachford have theirs", async () => {
    await matches(
      "amplification",
      { method: { id: "douglas", theta: 0.7 }, directions: 3 },
      4,
      (z) => abs(add(ONE, div(sumOf(z), productOf(z.slice(0, 3), 0.7)))),
    );
    await matches("amplification", { method: "peaceman-rachford" }, 2, (z) =>
      abs(div(productOf(z, -0.5), productOf(z, 0.5))),
    );
  });

  test("of the fractional step method is that of a plain forward substitution", () => {
    const parts = methodOf({ id: "fractional-step" }).parts.map(tableauOf);
    return matches("amplification", { method: "fractional-step" }, 3, (z) => {
      const entry = (i, j) => sumOf(parts.map(({ A }, k) => scale(z[k], A[i][j])));
      const Y = [];
      for (const i of range(9)) {
        Y.push(div(sumOf([ONE, ...Y.map((y, j) => mul(entry(i, j), y))]), sub(ONE, entry(i, i))));
      }
      return abs(Y[8]);
    });
  });

  test.each(["raf", "saf"])(
    "of a DIRK method under %s follows its passes one by one",
    (schedule) => {
      const { A } = tableauOf(methodOf({ id: "kvaerno32" }));
      const sets = [[2], [0, 1, 2], [2]];
      const keys = { method: "kvaerno32", directions: 3, passes: 3, schedule, cycle: "3, 123" };
      return matches("amplification", keys, 4, (z) => {
        let X = A.map(() => ONE);
        const pass = (i, set) => {
          const slopes = mul(sumOf(z), sumOf(X.map((x, j) => scale(x, A[i][j]))));
          const p = productOf(
            set.map((k) => z[k]),
            A[i][i],
          );
          return add(X[i], div(add(sub(ONE, X[i]), slopes), p));
        };
        if (schedule === "saf") for (const set of sets) X = X.map((_, i) => pass(i, set));
        else for (const i of X.keys()) for (const set of sets) X[i] = pass(i, set);
        return abs(X[3]);
      });
    },
  );

  test("of BDF2 with one pass is the larger root of its recurrence", () =>
    matches("amplification", { method: bdf(2) }, 3, (z) => {
      const p = productOf(z, 2 / 3);
      const newest = add(ONE, div(horner(sumOf(z), 1 / 3, 2 / 3), p));
      const rows = [
        [newest, div(complex(-1 / 3), p)],
        [ONE, complex(0)],
      ];
      return spectralRadius(complexMatrix(2, (i, j) => rows[i][j]));
    }));

  test.each([{ id: "crouzeix3" }, { id: "qin-zhang" }, { id: "lobatto-iiib", s: 2 }, bdf(4)])(
    "of %j with many passes is that of the method itself",
    async (method) => {
      const at = [
        [-0.5, 0.3],
        [-0.2, -0.1],
        [-3, 1],
      ];
      const whole = await figuresOf({ method, at: [[-3.7, 1.2]], figures: ["amplification"] });
      for (const schedule of ["raf", "saf"]) {
        const iterated = await figure("amplification", { method, at, passes: 90, schedule });
        expectClose(iterated, whole.amplification, 1e-11);
      }
    },
  );

  test("has one stiff limit for each number of stiff directions", async () => {
    expectClose(
      await figure("stiffLimits", { method: amf(1) }),
      [4 - 2 * Math.sqrt(6), 1, 1],
      1e-8,
    );
    expectClose(await figure("stiffLimits", { method: "fractional-step" }), [0, 1], 1e-8);
  });
});

describe("the convergence factor", () => {
  test("keeps its digits for tiny arguments", async () => {
    const at = [1, 2, 3].map((k) => [0, k * 1e-10]);
    expectClose((await figure("convergenceFactor", { method: bdf(1), at })) / 11e-20, 1, 1e-9);
  });

  test("tends to 1 for huge ones", async () => {
    const at = range(4, () => [-1e50, 0]);
    expectClose(await figure("convergenceFactor", { method: amf(2), at }), 1, 1e-7);
  });

  test("of a cycle is the geometric mean, at the worst diagonal entry", () => {
    const method = { kind: "runge-kutta", A: [[0.25], [0.25, 0.75]], b: [0.5, 0.5] };
    return matches("convergenceFactor", { method, cycle: "13, 23" }, 3, (z) => {
      const C = (kappa, k) =>
        abs(sub(ONE, div(sub(ONE, scale(sumOf(z), kappa)), productOf([z[k], z[2]], kappa))));
      return Math.max(...[0.25, 0.75].map((kappa) => Math.sqrt(C(kappa, 0) * C(kappa, 1))));
    });
  });

  test("of AMF-Radau is the spectral radius of (I − wT)⁻¹(zA − wT), for both T", async () => {
    const v = Math.sqrt(6);
    const { A } = tableauOf(methodOf(radau(2)));
    // prettier-ignore
    const matrices = [
      [[3 / 4 - v / 6, v / 18 - 7 / 36], [15 / 4 - (3 * v) / 2, v / 2 - 3 / 4]],
      [[5 / 12, (5 * v) / 27 - 49 / 108], [3 / 4, v / 3 - 5 / 12]],
    ];
    for (const [n, T] of matrices.entries()) {
      await matches("convergenceFactor", { method: amf(2 * n + 1) }, 3, (z) => {
        const p = productOf(z, 1 / v);
        const w = scale(sub(ONE, p), v);
        const P = (i, j) => sub(complex(Number(i === j)), scale(w, T[i][j]));
        const adjugate = (i, j) => (i === j ? P(1 - i, 1 - j) : scale(P(i, j), -1));
        const N = (i, j) => sub(scale(sumOf(z), A[i][j]), scale(w, T[i][j]));
        const entry = (i, j) => sumOf([0, 1].map((k) => mul(adjugate(i, k), N(k, j))));
        return spectralRadius(complexMatrix(2, (i, j) => div(entry(i, j), mul(p, p))));
      });
    }
  });

  test("at the worst y₃ has its closed form all over the picture", () => {
    const { config } = readConfig({ study, method: bdf(1) });
    const grid = { re: [-3, 2], im: [-2.5, 3], nx: 11, ny: 12 };
    fieldOf(
      config,
      "convergence-imaginary",
    )(grid).forEach((value, k) => {
      const [y1, y2] = [-3 + 0.5 * (k % 11), -2.5 + 0.5 * Math.floor(k / 11)];
      const [q, t] = [y1 * y2, y1 + y2];
      const square = q * q + (t * t) / 2 + Math.sqrt(t ** 4 / 4 + q * q * t * t);
      expectClose(value, Math.sqrt(square / ((1 + y1 * y1) * (1 + y2 * y2))), 2e-3);
    });
  });
});

describe("the boundaries", () => {
  test.each([
    ["all", 0.6477989],
    [3, 0.5],
    [["3", "123"], 0.7204541],
    ["3 123 123", 0.7524589],
    // prettier-ignore
    [[[1, 3], [2, 3]], Math.sqrt(2 + 2 * Math.SQRT2)],
  ])("the cycle %j has γ = %f", async (cycle, gamma) => {
    expectClose(await figure("boundary", { method: "alexander2", cycle }), gamma, 1e-7);
  });

  test("β is γ/κ, and with two directions there is no bound", async () => {
    expectClose(await figure("stepBound", {}), 2.211724, 1e-6);
    expect(await figure("boundary", { directions: 2 })).toBe("inf");
    expectClose(await figure("boundary", { directions: 2, cycle: "2" }), 1, 1e-7);
  });

  test.each([
    ["diagonal", MINUS, 9.104881e-7],
    ["diagonal", PLUS, 6.662754e-5],
    ["transformed", MINUS, 4.554755e-4],
    ["transformed", PLUS, 1.340831e-8],
  ])(
    "the %s method with κ = %f has an unstable sliver, so no imaginary boundary",
    async (variant, kappa, excess) => {
      const keys = { method: rosenbrock(variant, kappa), at: range(3, () => [0, 0.05]) };
      expectClose((await figure("excess", keys)) / excess, 1, 1e-5);
      expect(await figure("imagBoundary", keys)).toBe(0);
    },
  );

  test("the sliver is found where it is far below rounding", async () => {
    const at = range(3, () => [0, 1e-4]);
    // From (2.14) in rational arithmetic, where the peak lies at y₃ = −17.4 y₁.
    expectClose(await figure("excess", { at }), 7.788e-15, 1e-18);
    expect(await figure("imagBoundary", { passes: 40 })).toBe(0);
  });

  test("passes buy stability within a tolerance", async () => {
    const sweep = { over: { passes: [1, 2, 3, 5, 10, 20] }, figures: ["practicalBoundary"] };
    const { figures } = (await outcomeOf({ study, figures: ["order"], sweep })).sweep;
    expectClose(figures.practicalBoundary, [0.061, 0.43, 0.81, 1.43, 1.66, 1.89], 0.006);
  });

  test("stiff directions shrink the explicit interval of the fractional step method", async () => {
    expectClose(await figure("explicitInterval", { method: "fractional-step" }), 0.4579, 5e-5);
  });
});

describe("the wedge", () => {
  test.each([
    [rosenbrock("diagonal", MINUS), [90, 45]],
    [rosenbrock("transformed", PLUS), [90, 45]],
    [rosenbrock("transformed", MINUS), [0, 0]],
    [{ id: "douglas" }, [90, 45]],
    [bdf(1), [90, 45]],
  ])("of %j in two and three directions is %j", async (method, angles) => {
    const over = { directions: [2, 3] };
    const sweep = { over, figures: ["wedgeDeg", "convergenceWedgeDeg"] };
    const { figures } = (await outcomeOf({ study, method, figures: ["order"], sweep })).sweep;
    expect(figures.wedgeDeg).toEqual(angles);
    expect(figures.convergenceWedgeDeg).toEqual(method.id === "douglas" ? [null, null] : [90, 45]);
  });

  test("in one direction is the angle of A(α)-stability", async () => {
    const angles = [3, 4, 5, 6].map((k) => figure("wedgeDeg", { method: bdf(k), directions: 1 }));
    expectClose(await Promise.all(angles), [86.03, 73.35, 51.84, 17.84], 0.011);
  });

  test("is none where pure diffusion grows, and survives rounded coefficients", async () => {
    expect(await figure("wedgeDeg", { method: { id: "douglas", theta: 0.4 } })).toBeNull();
    const method = { kind: "runge-kutta", A: [[0], [0.499999, 0.499998]], b: [0.5, 0.500001] };
    expect(await figure("wedgeDeg", { method, directions: 2 })).toBeGreaterThan(89.9);
  });

  test.each([
    [3, 90, [1.558, 1.751, 1.773]],
    [4, 60, [1.114, 1.169, 1.16]],
  ])("outside it AMF-Radau grows: %i directions, %i°", async (directions, withinDeg, worst) => {
    const found = [1, 2, 3].map((q) =>
      figure("worstAmplification", { method: amf(q), directions, withinDeg }),
    );
    expectClose(await Promise.all(found), worst, 6e-4);
  });
});

test("each pass gains two orders, up to that of the method, and an explicit part costs Douglas one", async () => {
  const orders = [1, 2, 3].map((passes) => figure("order", { method: bdf(5), passes }));
  expect(await Promise.all(orders)).toEqual([2, 4, 5]);
  expect(await figure("order", { method: "douglas", explicit: true })).toBe(1);
  const even = await figuresOf({ method: "fractional-step", figures: ["order", "aStable"] });
  expect(even).toEqual({ order: 4, aStable: true });
});

describe("input", () => {
  const zeros = (count) => range(count, () => [0, 0]);

  test.each([
    [{ method: radau(2) }, "not-applicable", /row 1, column 2.*amf-radau/],
    [{ method: "rk4" }, "not-applicable", /explicit, so it has no system/],
    [{ method: { id: "adams-bashforth", k: 2 } }, "not-applicable", /explicit/],
    [{ method: "sbdf" }, "not-applicable", /IMEX multistep/],
    [{ method: "peaceman-rachford", directions: 3 }, "not-applicable", /needs 2 directions, not 3/],
    [{ method: amf(2), directions: 3, at: zeros(2) }, "wrong-size", /has 2 points.*needs 3/],
    [{ method: amf(2), directions: 2, at: zeros(4) }, "wrong-size", /has 4 points.*needs 2/],
    [{ method: "fractional-step", at: zeros(2) }, "wrong-size", /needs 3.*explicit part/],
    [{ at: zeros(3).with(1, [-1e200, 0]) }, "out-of-range", /Point 2.*1e\+50/],
    [{ method: amf(4) }, "out-of-range", /from 1 to 3/],
    [{ directions: 2, cycle: "3, 123" }, "out-of-range", /direction 3/],
    [{ cycle: "3123" }, "invalid-value", /twice/],
    [{ cycle: "x" }, "invalid-value", /"3, 123"/],
    [{ method: { id: "gauss", s: 100 } }, "limit", /32/],
  ])("%j is refused with its cause", async (keys, code, message) => {
    expect((await outcomeOf({ study, ...keys })).error).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test("the points tell the directions and the explicit part, where those are left out", () => {
    const read = (keys) => readConfig({ study, method: amf(2), ...keys }).config;
    expect(read({ at: zeros(2) })).toMatchObject({ directions: 2, explicit: false });
    expect(read({ at: zeros(4), directions: 3 })).toMatchObject({ explicit: true });
  });

  test.each(["alexander3", "fractional-step"])(
    "%s pasted as text is the same method",
    async (id) => {
      const text = exportMethod(methodOf({ id }), "json");
      const figures = ["amplification", "order"];
      const [pasted, own] = await Promise.all(
        [{ text }, { id }].map((method) => figuresOf({ study, method, figures })),
      );
      expectClose(Object.values(pasted), Object.values(own), 1e-10);
    },
  );

  test("on the page the points follow a change of directions or of method", () => {
    const { config } = readConfig({ study, directions: 3, at: [1, 2, 3, 4].map((k) => [-k, 0]) });
    const after = (changes) => inspect({ ...config, ...changes }, false).work.config;
    expect(after({ directions: 2 }).at.map(([re]) => re)).toEqual([-1, -2, -4]);
    expect(after({ method: { id: "peaceman-rachford" } })).toMatchObject({
      directions: 2,
      explicit: false,
      at: config.at.slice(0, 2),
    });
  });

  test("a study that cannot take the method shows another, or points here", () => {
    const entered = (id, method) => enterStudy(id, [{ study: "stability", method }]).draft.method;
    expect(entered(study, radau(3)).id).toBe("factorized-rosenbrock");
    expect(entered(study, bdf(2))).toEqual(bdf(2));
    expect(entered("imex", { id: "peaceman-rachford" }).id).toBe("sbdf");
    for (const method of [amf(2), { id: "fractional-step" }]) {
      expect(inspect({ study: "imex", method }, false).refusal.elsewhere.id).toBe(study);
    }
  });
});

test.each([
  [{ method: amf(2), directions: 3 }, { problem: { id: "heat", d: 3 } }],
  [{ method: amf(1), directions: 2, explicit: true }, { problem: { id: "nonlinear-parabolic" } }],
  [{ method: "fractional-step" }, { problem: { id: "nonlinear-parabolic" } }],
  [
    { method: bdf(2), passes: 4, cycle: "3, 123" },
    { problem: { id: "transport" }, passes: 4, cycle: "3, 123" },
  ],
  [
    { method: "alexander2", directions: 2, schedule: "saf" },
    { factorized: true, schedule: "saf" },
  ],
])("%j leads to its run", (keys, expected) => {
  const { study: own, config } = readConfig({ study, ...keys });
  const next = own.next(setUp(config).subject);
  const { work } = inspect({ ...enterStudy(next.study, [config]).draft, ...next.keys }, false);
  expect(work.config).toMatchObject({ study: "run", method: config.method, ...expected });
  expect(work.warnings).toEqual([]);
});

describe("the pictures", () => {
  const at = [
    [-1, 2],
    [-3, -1],
    [0, 4],
  ];
  const valueAt = (keys, [re, im], name?) =>
    fieldOf(
      readConfig({ study, ...keys }).config,
      name,
    )({ re: [re, 9], im: [im, 9], nx: 2, ny: 2 })[0];

  test("the main field is the figure, with the others dragged or tied", async () => {
    const keys = { method: amf(3), at };
    expectClose(valueAt(keys, at[0]), await figure("amplification", keys), 1e-14);
    const view = { others: "tied", show: "convergence" };
    const tied = await figure("convergenceFactor", { ...keys, at: range(3, () => at[1]) });
    expectClose(valueAt({ ...keys, view }, at[1]), tied, 1e-14);
  });

  test("at their worst, the other directions give the largest growth in the wedge", () => {
    const keys = { method: amf(1), withinDeg: 90, view: { others: "worst" } };
    const along = range(40, (k) => valueAt(keys, [0, 0.5 + 0.1 * k]));
    expectClose(Math.max(...along), 1.558, 2e-3);
  });

  test("the worst case finds the narrow peaks of a fine search, on both sides of the axis", () => {
    const keys = { method: "factorized-rosenbrock", withinDeg: 30, view: { others: "worst" } };
    const { amplification } = setUp(readConfig({ study, ...keys }).config).subject;
    const fine = worstBeside(amplification, [0, [1, 2]], 30, { most: 23_000, finest: 1e-3 });
    const heights = [-22, -20, -18, -16, -14, 14, 16, 18, 20, 22];
    const grows = heights.map((im) => fine({ re: -25, im }) > 1 + 1e-9);
    expect(grows).toContain(true);
    expect(heights.map((im) => valueAt(keys, [-25, im]) > 1 + 1e-9)).toEqual(grows);
  });

  test("the edge of a plateau is drawn between the samples", () => {
    const grid = { re: [0, 10], im: [0, 2], nx: 11, ny: 3 };
    const values = new Float64Array(33).map((_, k) => Math.max(0, (k % 11) - 4.6));
    const [{ x }] = contourLines(slopedAtPlateau(values, grid, 1e-9), grid, 1e-9);
    for (const at of x) expectClose(at, 4.6, 1e-6);
  });

  test("a large picture of the worst case is exact about which side of 1 a point is on", () => {
    const keys = { method: "douglas", withinDeg: 60, view: { others: "worst" } };
    const field = fieldOf(readConfig({ study, ...keys }).config);
    const values = field({ re: [-20, -19], im: [0, 20], nx: 2, ny: 101 });
    const edge = 0.2 * values.filter((_, k) => k % 2 === 0).findIndex((value) => value > 1 + 1e-9);
    const exact = range(101).find((j) => valueAt(keys, [-20, 0.2 * j]) > 1 + 1e-9);
    expectClose(edge, 0.2 * exact, 1e-12);
  });

  test("the advection picture about 0, of which half is copied, is that of each point", () => {
    const cases = [
      { method: amf(3), directions: 2 },
      { method: amf(3) },
      { method: "douglas" },
      { method: bdf(2), passes: 2 },
    ];
    for (const keys of cases) {
      const name = "amplification-imaginary";
      const field = fieldOf(readConfig({ study, ...keys }).config, name);
      field({ re: [-3, 3], im: [-4, 4], nx: 4, ny: 5 }).forEach((value, k) => {
        const point = [-3 + 2 * (k % 4), -4 + 2 * Math.floor(k / 4)];
        expectClose(value, valueAt(keys, point, name), 1e-6);
      });
    }
  });

  test("the quadrant shows the undamped corner", () => {
    const corner = valueAt({ method: "fractional-step" }, [2, 2], "amplification-quadrant");
    expectClose(corner, 0.87, 5e-4);
  });

  test("the late plane carries the square of the step bound, and replaces the quick one", () => {
    const cases = [setUp(readConfig({ study, method: bdf(2) }).config)];
    const [quick, late] = ["panels", "latePanels"].map((which) =>
      pictureOf(cases, which).find(({ id }) => id === "imaginary"),
    );
    expect(late.version).toBe(quick.version);
    expectClose(Math.max(...late.layers[0].x), 0.971698, 1e-6);
  });
});
