import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tableauWarnings } from "../../src/analysis/digits/findings";
import { methodOf, methods } from "../../src/methods";
import { writtenSpec } from "../../src/methods/input/export";
import { arraysIn } from "../../src/methods/input/read";
import { figuresOf, holds, outcomeOf } from "../support";
import { EULERS } from "../support/euler-pair";
import { arraysOf, read, refusalFor, toDigits, notesFor, warningsFor } from "./support";

const list = (row) => `[${row.map((x) => (Array.isArray(x) ? list(x) : x)).join(", ")}]`;
const isZeroFrom = (A, shift) => A.every((row, i) => row.slice(i + shift).every((x) => x === "0"));
const entries = (name, row) => row.flatMap((x, j) => (x === "0" ? [] : `${name}${j + 1} = ${x}`));

/** Each gives the statements for a matrix, or nothing if it does not suit that matrix. */
const MATRIX_LAYOUTS = [
  (name, A) => [`${name} = ${list(A)}`],
  (name, A) => A.flatMap((row, i) => row.map((x, j) => `${name}[${i + 1},${j + 1}] = ${x}`)),
  (name, A) => isZeroFrom(A, 1) && [`${name} = ${list(A.map((row, i) => row.slice(0, i + 1)))}`],
  (name, A) =>
    isZeroFrom(A, 0) &&
    A.length > 2 && [`${name} = ${list(A.slice(1).map((row, i) => row.slice(0, i + 1)))}`],
  (name, A) => /^a$/i.test(name) && [`${name} = ${list(A.flat())}`],
  // Of Euler's A this would leave nothing.
  (name, A) =>
    name === "a" &&
    A.flat().some((x) => x !== "0") &&
    A.flatMap((row, i) => entries(`a${i + 1}`, row)),
];

/** For A, b, c and the embedded weights. */
const NAMES = [
  ["A", "b", "c", "bhat"],
  ["a", "b", "c", "b_embedded"],
  ["A", "α", "c", "αEEst"],
  ["beta", "c_sol", "alpha", "c_low"],
  ["tab.coupling", "tab.weights", "tab.nodes", "tab.embedding"],
  ["RK_A", "RK_B", "RK_C", "RK_BSTAR"],
];
const HALF_NAMES = [
  ["A_exp", "b_exp", "A_imp", "b_imp"],
  ["A", "b", "At", "bt"],
  ["Ae", "be", "Ai", "bi"],
];

const pick = (items, k) => items[k % items.length];
const laidOut = (name, A, k) =>
  pick(MATRIX_LAYOUTS.map((layout) => layout(name, A)).filter(Boolean), k);

function written(spec, [names, layout, order, nodes]) {
  let blocks;
  if (spec.parts) {
    const [Ae, be, Ai, bi] = pick(HALF_NAMES, names);
    const [first, second] = spec.parts;
    const isShared = list(first.b) === list(second.b) && nodes % 2;
    blocks = [
      [`${Ae} = ${list(first.A)}`],
      laidOut(Ai, second.A, layout),
      isShared
        ? [`b = ${list(first.b)}`]
        : [`${be} = ${list(first.b)}`, `${bi} = ${list(second.b)}`],
    ];
  } else {
    const [A, b, c, second] = pick(NAMES, names);
    blocks = [
      laidOut(A, spec.A, layout),
      [
        `${b} = ${list(spec.b)}`,
        ...(spec.bEmbedded ? [`${second} = ${list(spec.bEmbedded)}`] : []),
      ],
      nodes % 2 ? [`${c} = ${list(spec.c)}`] : [],
    ];
  }
  return [0, 1, 2].flatMap((k) => pick(blocks, k + order)).join("\n");
}

const catalogue = methods.entries
  .filter(({ selector, kind }) => !selector && (!kind || kind === "additive"))
  .map(({ id }) => ({ id, spec: writtenSpec(methodOf({ id })) }))
  .filter(({ spec }) => !spec.rounded && (spec.parts?.[0] ?? spec).A.length < 8)
  .filter(({ spec }) => !spec.parts || (spec.parts.length === 2 && isZeroFrom(spec.parts[0].A, 0)));

const coefficientsOf = ({ parts, A, b, bEmbedded }) =>
  toDigits(parts ? parts.map((part) => [part.A, part.b]) : [A, b, bEmbedded]);
const expectRead = (text, spec) =>
  expect(coefficientsOf(read(text)), text).toEqual(coefficientsOf(arraysOf(methodOf(spec))));
const choices = fc.array(fc.noBias(fc.nat(999)), { minLength: 4, maxLength: 4 });

describe("the catalogue in random layouts and under random names", () => {
  test("comes back the same", () => {
    const property = fc.property(fc.constantFrom(...catalogue), choices, ({ spec }, how) => {
      expectRead(written(spec, how), spec);
    });
    holds(property, 200);
  });

  test("keeps a typo, and has it reported", async () => {
    const singles = [];
    for (const { id, spec } of catalogue.filter((one) => one.spec.A?.length > 2))
      if ((await figuresOf({ method: { id }, figures: ["order"] })).order > 2) singles.push(spec);
    const property = fc.property(fc.constantFrom(...singles), choices, choices, (spec, how, at) => {
      const rows = [...spec.A, spec.b];
      const places = rows.flatMap((row, i) =>
        row.flatMap((x, j) => (x !== "0" && spec.b[i] !== "0" ? [[i, j]] : [])),
      );
      const [i, j] = at[0] % 3 ? pick(places, at[1]) : places.at(-1);
      const slip = pick([(x) => `${x} + 3/13`, (x) => `-(${x})`, (x) => `10*(${x})`], at[2]);
      const changed = rows.with(i, rows[i].with(j, slip(rows[i][j])));
      const mistyped = { ...spec, A: changed.slice(0, -1), b: changed.at(-1) };
      const text = written(mistyped, how);
      expectRead(text, mistyped);
      const [row, column] = [i < spec.b.length ? i + 1 : undefined, j + 1];
      const typos = tableauWarnings(methodOf({ text })).filter(({ code }) => code === "typo");
      expect(
        typos.map((typo) => [typo.row, typo.column]),
        text,
      ).toContainEqual([row, column]);
    });
    holds(property, 60);
  });
});

const KUTTA = "A = [0 0 0; 1/2 0 0; -1 2 0]\nb = [1/6 2/3 1/6]";
/** RK3(2)4[2R+]C of Kennedy, Carpenter and Lewis (2000). */
const TWO_REGISTERS = `a21 = 11847461282814/36547543011857
a32 = 3943225443063/7078155732230
a43 = -346793006927/4029903576067
b1 = 1017324711453/9774461848756
b2 = 8237718856693/13685301971492
b3 = 57731312506979/19404895981398
b4 = -101169746363290/37734290219643`;
const SHAMPINE = `gam = 1/2; a21 = 2; a31 = 48/25; a32 = 6/25
c21 = -8; c31 = 372/25; c32 = 12/5; c41 = -112/125; c42 = -54/125; c43 = -2/5
b1 = 19/9; b2 = 1/2; b3 = 25/108; b4 = 125/108`;
const orderOf = async (method) => (await figuresOf({ method, figures: ["order"] })).order;

// prettier-ignore
test.each([
  ["a transposed matrix", "A = [0 1/2 -1; 0 0 2; 0 0 0]\nb = [1/6 2/3 1/6]", 3, /transposed/],
  ["a packed triangle", "a = [1/2, -1, 2]\nb = [1/6, 2/3, 1/6]", 3, /one long list/],
  ["rows named b", "ah = [1/2, 1/2, 1]\nb21 = 1/2\nb3 = [0, 1/2]\nb4 = [0, 0, 1]\nc1 = 1/6; c2 = 1/3; c3 = 1/3; c4 = 1/6", 4, /^$/],
  ["an ESDIRK without a21", "γ = 1 - sqrt(2)/2\na31 = sqrt(2)/4\na32 = sqrt(2)/4", 2, /as a21/],
  ["a last row beside embedded weights", "A = [0 0 0 0; 1/2 0 0 0; 0 3/4 0 0; 2/9 1/3 4/9 0]\nbhat = [2/9 + 1/7200, 1/3 - 1/1200, 4/9 - 1/900, 13/7200]", 3, /last row/],
  ["a BDF by its α", "bdf3 = [11/6, -3, 3/2, -1/3]", 3, /backward differentiation/],
  ["2R as a subdiagonal", TWO_REGISTERS, 3, /2R/],
  ["Shu–Osher rows", "alpha = [[1], [3/4, 1/4], [1/3, 0, 2/3]]\nbeta = [[1], [0, 1/4], [0, 0, 2/3]]", 3, /Shu–Osher/],
  ["a packed Rosenbrock method", "g = 1 + 1/sqrt(2)\nros_A = [1/g]\nros_C = [-2/g]\nros_M = [3/(2*g), 1/(2*g)]\nros_E = [1/(2*g), 1/(2*g)]\nros_Alpha = [0, 1]\nros_Gamma = [g, -g]", 2, /^$/],
  ["γ beside the γᵢⱼ", "gamma = 1/4\nalpha21 = 1\ngamma21 = -1/2\nb1 = 1/2\nb2 = 1/2", 2, /diagonal/],
  ["Shampine's method without its repeated row", SHAMPINE, 4, /stage before/],
  ["an interpolant beside the method", `${KUTTA}\nb_dense = [1 -3/2 2/3; 0 2 -4/3; 0 -1/2 2/3]`, 3, /b_dense is not used/],
  ["Nyström's name on a tableau", `% Nystrom's method of order 3\nA = [0 0 0; 2/3 0 0; 0 2/3 0]\nb = [1/4 3/8 3/8]`, 3, /^$/],
])("%s is read", async (_, text, order, warning) => {
  expect(await orderOf({ text })).toBe(order);
  expect(notesFor(text).map(({ message }) => message).join(" ")).toMatch(warning);
});

const ARS222 =
  "% IMEX\ng = 1 - 1/sqrt(2)\nd = 1 - 1/(2*g)\nA = [0 0 0; g 0 0; d 1-d 0]\nAt = [0 0 0; 0 g 0; 0 1-g g]";

// prettier-ignore
test.each([
  ["a pair's last rows as its weights", ARS222, /^$/],
  ["the same where they give only order 1", ARS222.replace("1 - 1/sqrt(2)", "1/2"), /last row/],
  ["dense output by its name", `${KUTTA}\nbinterp = [1 2; 3 4; 5 6]`, /^$/],
  ["dense output by its sums", `${KUTTA}\nW = [1 -3/2 2/3; 0 2 -4/3; 0 -1/2 2/3]`, /^$/],
  ["error weights that sum to 0", `${KUTTA}\nE = [1/6 -1/3 1/6]`, /^$/],
  ["a transposed matrix", "A = [0 1/2 -1; 0 0 2; 0 0 0]\nb = [1/6 2/3 1/6]", /transposed/],
  ["RK4 without its weights", "A = [0 0 0 0; 1/2 0 0 0; 0 1/2 0 0; 0 0 1 0]", /last row/],
])("only a doubt is a warning: %s", (_, text, warning) => {
  expect(notesFor(text)).not.toEqual([]);
  expect(warningsFor(text).map(({ message }) => message).join(" ")).toMatch(warning);
});

// prettier-ignore
test.each([
  ["a Newmark method", "% Newmark, average acceleration\nbeta = 1/4\ngamma = 1/2"],
  ["a general linear method", "A = [0 0; 2 0]\nU = [1 0; 0 1]\nB = [5/4 1/4; 3/4 -1/4]\nV = [1/2 1/2; 1/2 1/2]"],
  ["a general linear method", "A = [0 0; 1 0]\nU = [1 0; 1 10]\nB = [1/2 1/2; 1/2 -1/2]\nV = [1 0; 0 1]"],
  ["a stochastic method", "A0 = [0 0; 3/4 0]\nalpha = [1/3 2/3]\nbeta1 = [1 0]\nbeta2 = [-1 1]"],
  ["an exponential integrator", "a21 = phi1(z)\nb1 = phi1(z) - phi2(z)\nb2 = phi2(z)"],
  ["an exponential integrator", "\\begin{array}{c|cc} 0 \\\\ 1 & \\varphi_1 \\\\ \\hline & \\varphi_1 - \\varphi_2 & \\varphi_2 \\end{array}"],
  ["a symplectic partitioned", "a = [2/3, -2/3, 1]\nb = [7/24, 3/4, -1/24]"],
  ["a symplectic partitioned", "a_[0] = 1.0;\nb_[0] = 1.0;"],
  ["a symplectic partitioned", "# Symplectic Euler\na = [1]\nb = [1]"],
  ["a Newmark method", "def newmark(u):\n    beta = 0.25\n    gamma = 0.5\n    return u\ndef other(x):\n    return x"],
  ["a Newmark method", "void Newmark::Init() {\n beta = 0.25;\n gamma = 0.5;\n}\nvoid Newmark::Step() {\n x = 1;\n}"],
  ["an unusual layout of 2S", "gamma1 = [0, -0.1266, 1.1427]\ngamma2 = [1, 0.6543, -0.0829]\ndelta = [1, 0.722, 0]\nbeta = [0.7237, 0.3422, 0.3664]"],
])("%s is refused by name", (name, text) => {
  expect(refusalFor(text)).toMatchObject({ code: "unsupported-kind", message: expect.stringContaining(name) });
});

test.each([
  ["a = [1]\nb = [1]"],
  ["a[0][0] = 1;\nb[0] = 1;"],
  ["A[0] = 1;\nb[0] = 1;"],
  ["a[0] = 1;\nb[0] = 1;\nc[0] = 1;"],
  ["% for splitting\nA = [1]\nb = [1]"],
  ["a[0] = 1;\nb[0] = 1;", { a: "A" }],
])("%j is backward Euler, not symplectic Euler", (text, roles?) => {
  expect(read(text, { roles })).toMatchObject({ A: [[1]], b: [1] });
});

test.each([
  ["", "is missing and was taken as 0"],
  ["a43 = 0", "= 0 is probably a typo"],
])("an entry is called a typo only if the text gives it: %j", async (entry, fault) => {
  const text = `a21 = 1/2\na32 = 1/2\na41 = 0\n${entry}\nb = [1/6 1/3 1/3 1/6]\nc = [0 1/2 1/2 1]`;
  const { warnings } = await outcomeOf({ method: { text }, figures: ["order"] });
  expect(warnings.filter(({ code }) => code === "typo")).toMatchObject([
    { row: 4, column: 3, message: `A[4,3] ${fault}: with 1 the order rises from 1 to 4.` },
  ]);
});

describe("no verdict on a text that was not understood, unless the user sets a role", () => {
  test("an array that is left over", async () => {
    const text = `${KUTTA}\nQ = [0.3 0.1 0.7; 0.2 0.9 0.4; 0.6 0.5 0.8]`;
    expect(refusalFor(text)).toMatchObject({ code: "ambiguous", line: 3 });
    expect(arraysIn(text).map(({ role }) => role)).toEqual(["A", "b", undefined]);
    const method = { text, roles: { Q: "unused" } };
    expect(await outcomeOf({ method, figures: ["order"] })).toMatchObject({
      figures: { order: 3 },
      warnings: [],
    });
  });

  test("order 0 that no typo explains", async () => {
    const text = "A = [0 0 0; 0.3 0 0; 0.1 0.7 0]\nb = [0.9 0.2 0.6]";
    expect(refusalFor(text)).toMatchObject({ code: "not-understood" });
    expect(await orderOf({ text, roles: { b: "b" } })).toBe(0);
  });

  test("the two rows of weights can be exchanged", async () => {
    const text = `${KUTTA}\nbhat = [0 1 0]`;
    expect(await orderOf({ text, roles: { b: "bEmbedded", bhat: "b" } })).toBe(2);
  });

  test("a role that does not fit, or does not exist", async () => {
    const outcome = (roles) => outcomeOf({ method: { text: KUTTA, roles }, figures: ["order"] });
    expect(JSON.stringify(await outcome({ b: "Gamma" }))).toMatch(/does not fit|no weights/);
    expect(JSON.stringify(await outcome({ b: "weights" }))).toMatch(/invalid-value/);
  });
});

test("a matrix that lacks entries in many rows gets no verdict", () => {
  const text = "a21 = 0.2; a54 = 0.1; a65 = 0.1\nb = [0.5 0 0 0 0 0.5]\nc = [0 0.2 0.3 0.6 0.8 1]";
  expect(refusalFor(text)).toMatchObject({
    code: "not-understood",
    message: expect.stringContaining("Rows 3, 4, 5, 6"),
  });
});

test("weights may be a row of a larger matrix that is filled entry by entry", () => {
  const text = `import numpy as np
A = np.zeros((5, 5))
A[1, 0] = 1/2; A[2, 1] = 3/4; A[3, 0] = 2/9; A[3, 1] = 1/3; A[3, 2] = 4/9; A[4, 3] = 0.1
B = A[3, :3]
E = np.zeros(4)
E[0] = 5/72; E[1] = -1/12; E[2] = -1/9; E[3] = 1/8`;
  expect(toDigits(read(text).bEmbedded)).toEqual(toDigits([7 / 24, 1 / 4, 1 / 3, 1 / 8]));
});

test.each([
  ["alpha = [-1]\nbeta = [0, 1]", { alpha: [-1, 1], beta: [0, 1] }],
  [
    "alpha = [0, -1]\nbeta = [-1/12, 8/12, 5/12]",
    { alpha: [0, -1, 1], beta: [-1 / 12, 2 / 3, 5 / 12] },
  ],
  ["alpha = [-4/3, 1/3]\nbeta = [2/3, 0, 0]", { alpha: [1 / 3, -4 / 3, 1], beta: [0, 0, 2 / 3] }],
])("a multistep method may leave out its leading 1: %j", (text, arrays) => {
  expect(toDigits(read(text))).toEqual(toDigits(arrays));
});

// Shampine's method of order 4(3), whose last stage needs no new f.
const SHORT_A = `a = [0 0 0; 2 0 0; 48/25 6/25 0]
C = [0 0 0 0; -8 0 0 0; 372/25 12/5 0 0; -112/125 -54/125 -2/5 0]
b = [19/9, 1/2, 25/108, 125/108]
btilde = [17/54, 7/36, 0, 125/108]
gamma = 1/2`;

test("a Rosenbrock method's matrix may be a row and a column short", async () => {
  const { figures, warnings } = await outcomeOf({
    method: { text: SHORT_A },
    figures: ["order", "embeddedOrder"],
  });
  expect([figures, warnings]).toEqual([{ order: 4, embeddedOrder: 3 }, []]);
});

test.each(["372/25", "12/5", "-2/5", "17/54"])(
  "a typo in %s leaves its error weights as such",
  (entry) => {
    const text = SHORT_A.replace(entry, "7/10");
    expect(arraysIn(text).find(({ name }) => name === "btilde").role).toBe("e");
  },
);

test("nodes may be called b, and weights c", () => {
  const text = "a = [0 0 0; 1/2 0 0; -1 2 0]\nb = [0 1/2 1]\nc = [1/6 2/3 1/6]";
  expect(read(text)).toMatchObject({ b: [1 / 6, 2 / 3, 1 / 6], c: [0, 0.5, 1] });
});

test("in Julia, a number before a name binds tighter than a division", () => {
  const text = `function Pair(::Type{T}) where {T}
    γ = 2; A = [0 0 0; 1 / 2γ 0 0; 1/2sqrt(4) 1/2e1 0]; b = [1, 0, 0]
end`;
  expect(read(text).A.slice(1)).toEqual([
    [0.25, 0, 0],
    [0.25, 0.05, 0],
  ]);
});

test("a few numbered weights are not put at the first stages unless they fit there", () => {
  const text = `a21 = 1/2; a32 = 1/2; a43 = 1; a54 = 1
b = [1/6, 1/3, 1/3, 1/6, 0]; bhh1 = 1/2; bhh2 = 1/2`;
  expect(read(text).bEmbedded).toBeUndefined();
});

test("each half of a pair may be one matrix with its weights as the last row", () => {
  const text = "table_imp = [0 0; 0 1; 0 1]\ntable_exp = [0 0; 1 0; 1 0]";
  expect(read(text).parts).toMatchObject(EULERS);
});

test("nodes from the second stage on may end in a 0 that only fills up", () => {
  const text = "A = [0 0 0; 1/2 0 0; -1 2 0]\nb = [1/6 2/3 1/6]\nc = [1/2 1 0]";
  expect(read(text).c).toEqual([0, 0.5, 1]);
});

test("a full matrix is not transposed for its nodes alone", () => {
  expect(read("A = [1/2 1/2; -1/2 1/2]\nb = [1/2 1/2]\nc = [0 1]").A[0]).toEqual([0.5, 0.5]);
});
