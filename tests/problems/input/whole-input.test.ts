import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toNumber } from "../../../src/core/params";
import { evaluateFormula } from "../../../src/math/formulas/formula";
import { readMatrixValues, readMethodText, understood } from "../../../src/methods/input/read";
import { problemOf } from "../../../src/problems";
import { readEigenvalues } from "../../../src/problems/input/typed-eigenvalues";
import { denseRows } from "../../../src/math/sparse/sparse";
import { readOperatorMatrix } from "../../../src/problems/input/typed-matrix";
import { readSystem } from "../../../src/problems/input/typed-system/read";
import { outcomeOf } from "../../support";

const matlab = (A) => `[${A.map((row) => row.join(" ")).join("; ")}]`;
const latex = (A) =>
  `\\begin{pmatrix}${A.map((row) => row.join(" & ")).join(" \\\\\n")}\\end{pmatrix}`;
const json = JSON.stringify;
const times = (k) => (A, i, j) => k * A[i][j];
const transpose = (A, i, j) => A[j][i];

const FORMS = [
  [(A) => `${matlab(A)}/0.25^2`, times(16)],
  [(A) => `-100*${matlab(A)}`, times(-100)],
  [(A) => `−${matlab(A)}`, times(-1)],
  [(A) => `4 ${matlab(A)}`, times(4)],
  [(A) => `4 *\n${matlab(A)}`, times(4)],
  [(A) => `${matlab(A)}'`, transpose],
  [(A) => `np.array(${json(A)}).T`, transpose],
  [(A) => `import numpy as np\nh = 0.5\n1/h**2*np.array(${json(A)})`, times(4)],
  [(A) => `h = 0.5\nA = 1/h^2*np.array(${json(A)}, dtype=float)\nprint(A)`, times(4)],
  [(A) => `A = ${matlab(A)}; A = -A`, times(-1)],
  [(A) => `A = ${json(A)}\nA *= 3`, times(3)],
  [(A) => `A = ${matlab(A)};\n-A/2`, times(-0.5)],
  [(A) => `K = ${matlab(A)}; L = -2*K; eig(L)`, times(-2)],
  [(A) => `${matlab(A)} - 2*eye(${A.length})`, (A, i, j) => A[i][j] - 2 * Number(i === j)],
  [(A) => `h = 0.5\n\\frac{1}{h^2}${latex(A)}`, times(4)],
  [(A) => `L = -\\frac12 ${latex(A)}^T`, (A, i, j) => -A[j][i] / 2],
  [(A) => `A = np.array(${json(A)})\nA.T`, transpose],
  [
    (A) =>
      `double A[${A.length}][${A.length}] = ${json(A).replaceAll("[", "{").replaceAll("]", "}")};`,
    times(1),
  ],
  [(A) => `$$\\frac{1}{2}\n${latex(A)}$$`, times(0.5)],
  [
    (A) => `-${latex(A).replace("{pmatrix}", "{array}{cc}").replace("pmatrix", "array")}`,
    times(-1),
  ],
  [(A) => `ans =\n\n  1.0e+03 *\n\n${A.map((row) => row.join("   ")).join("\n")}\n`, times(1000)],
];

const entriesBy = (A, entry) => A.map((row, i) => row.map((_, j) => entry(A, i, j) + 0));
const rowsOf = (text) =>
  denseRows(readOperatorMatrix(text).matrix).map((row) => row.map((x) => x + 0));

describe("a typed matrix", () => {
  const square = fc.integer({ min: 2, max: 5 }).chain((n) => {
    const size = { minLength: n, maxLength: n };
    return fc.array(fc.array(fc.integer({ min: -9, max: 9 }), size), size);
  });

  it.each(
    FORMS.map(([write, entry]) => [
      write([
        [1, 2],
        [3, 4],
      ]),
      write,
      entry,
    ]),
  )("is read whole from %j", (_, write, entry) => {
    const holds = (A) => {
      expect(rowsOf(write(A))).toEqual(entriesBy(A, entry));
      expect(readMatrixValues(write(A)).rows.map((row) => row.map((x) => x + 0))).toEqual(
        entriesBy(A, entry),
      );
    };
    fc.assert(fc.property(square, holds), { seed: 17, numRuns: 8 });
  });

  it.each([0, 8, 13, 14])("is read whole at the largest size, in form %i", (k) => {
    const A = Array.from({ length: 256 }, (_, i) =>
      Array.from({ length: 256 }, (_, j) => (i === j ? -2 : Number(j === i + 1))),
    );
    expect(json(rowsOf(FORMS[k][0](A)))).toBe(json(entriesBy(A, FORMS[k][1])));
  });

  it.each([
    ["[1 2; 3 4]/h^2", /"h" is used but has no value/],
    ["[1 2; 3 4]^2", /powers/],
    ["[1 2; 3 4]*[1 2; 3 4]", /products/],
    ["[1 2; 3 4] + [1 2]", /rows of the matrix or with its columns/],
    ["inv([1 2; 3 4])", /"inv"/],
    ["A = [1 2; 3 4]; A = expm(A)", /"expm"/],
    ["A = [1 2; 3 4] dx", /"dx"/],
    ["2 A = [1 2; 3 4]", /"2 A"/],
    ["A = [1 2; 3 4]\n* 100", /"\* 100"/],
    ["A = [[1, 2], [3, 4]]\nnp.fill_diagonal(A, 0)", /fill_diagonal/],
    ["100 *\n1 2\n3 4", /Line 1/],
    ["[[1 2 ... 3]\n ...\n [1 2 ... 3]]", /left out/],
    ["3×3 Matrix{Float64}:\n 1 2\n 3 4", /announces 3 rows/],
  ])("is refused for %j", (text, cause) => expect(() => readOperatorMatrix(text)).toThrow(cause));

  it.each([
    "A =\n Columns 1 through 1\n 1.5\n 0\n Column 2\n 2\n -4",
    "2×2 UpperTriangular{Float64, Matrix{Float64}}:\n 1.5   2.0\n  ⋅   -4.0",
    "1,5 2\n0 -4",
  ])("is read from %j", (text) =>
    expect(rowsOf(text)).toEqual([
      [1.5, 2],
      [0, -4],
    ]),
  );

  it.each(["A = [0 0; 2 0]\n* 0.5\nb = [1 1]/2", "2 A = [0 0; 2 0]\nb = [1 1]/2"])(
    "names the factor that %j does not apply",
    (text) => {
      expect(understood(text).warnings).toMatchObject([{ code: "unread-change" }]);
    },
  );

  it("keeps the factors of a tableau's arrays that have no names", () => {
    const { A, b } = readMethodText("[0 0; 4 0]/6\n1/4*[1 3]");
    expect([A[1][0].value, b[1].value]).toEqual([2 / 3, 0.75]);
  });
});

describe("typed eigenvalues", () => {
  const pairsOf = (text) => readEigenvalues(text).values.map(({ re, im }) => [re, im]);

  it.each([
    "[-200.+0.j  -20.+90.j  -20.-90.j]",
    "array([-200. +0.j,  -20.+90.j,\n  -20.-90.j])",
    "[-2.e+02 +0.j -2.e+01+90.j -2.e+01-90.j]",
    "[np.complex128(-200+0j), np.complex128(-20+90j), np.complex128(-20-90j)]",
    ">> eig(A)\n\nans =\n\n   1.0e+02 *\n\n  -2.0000 + 0.0000i\n  -0.2000 + 0.9000i\n  -0.2000 - 0.9000i\n",
    "e =\n 1.0e+02 *\n Columns 1 through 2\n -2.0000 + 0.0000i  -0.2000 + 0.9000i\n Column 3\n -0.2000 - 0.9000i",
    "julia> eigvals(A)\n3-element Vector{ComplexF64}:\n -200.0 + 0.0im\n -20.0 + 90.0im\n -20.0 - 90.0im",
    "ComplexF64[-200.0 + 0.0im, -20.0 + 90.0im, -20.0 - 90.0im]",
    "-200\t0\n-20\t90\n-20\t-90",
    "re,im\n-200,0\n-20,90\n-20,-90",
    "-200,0;0\n-20,0;90\n-20,0;-90",
    "(-200,0) (-20,90) (-20,-90)",
    "{-200, -20 + 90 I, -20 - 90 I}",
    "(-200, -20+90j, -20-90j)",
    "0 -200+0j\n1 -20+90j\n2 -20-90j",
    "−2*10**2, −√400 ± 90i",
  ])("are read from %j", (text) =>
    expect(pairsOf(text)).toEqual([
      [-200, 0],
      [-20, 90],
      [-20, -90],
    ]),
  );

  it.each([
    ["-200,5\n-3,25", /Line 1: "-200,5" may be one number/],
    ["-1,000; -2,500", /thousands/],
    ["-1, 2\n-3, 4", /Line 1: These 2 columns/],
    ["[-1. -2. ...\n -9.]", /left out/],
    ["9-element Vector{Float64}:\n -1.0\n ⋮\n -9.0", /Line 3.*left out/],
    ["Columns 3 through 4\n -1 -2", /missing/],
    ["-[1, 2]", /outside the list/],
    ["[1, 2]/4", /"\/4"/],
    ["-1\nNaN", /Line 2/],
  ])("are refused for %j", (text, cause) => expect(() => readEigenvalues(text)).toThrow(cause));

  it("are one list where NumPy has broken it into lines", () => {
    expect(pairsOf("[-1. -2. -3.\n -4. -5. -6.]").map(([re]) => re)).toEqual([
      -1, -2, -3, -4, -5, -6,
    ]);
  });

  it("are never doubled, whatever parts the columns and the decimals", () => {
    const part = fc.integer({ min: -999, max: -1 }).map((k) => k / 4);
    const list = fc.array(fc.tuple(part, part.map(Math.abs)), { minLength: 2, maxLength: 6 });
    const marks = fc.constantFrom([" ", "."], ["\t", ","], [";", ","], [",", "."], [", ", "."]);
    const holds = (pairs, [between, point]) => {
      const text = pairs
        .map((pair) => pair.map((x) => String(x).replace(".", point)).join(between))
        .join("\n");
      let outcome;
      try {
        outcome = pairsOf(text);
      } catch (thrown) {
        outcome = thrown.code;
      }
      expect([pairs, "ambiguous"]).toContainEqual(outcome);
    };
    fc.assert(fc.property(list, marks, holds), { seed: 17, numRuns: 300 });
  });
});

describe("a product after a slash", () => {
  it.each([
    ["k/2 y", 4.5, true],
    ["1/2y", 1.5, true],
    ["1/2 y", 1.5, false],
    ["k/2^2 y", 2.25, true],
    ["k/1/2 y", 4.5, false],
    ["k/(2 y)", 0.5, false],
    ["k/2*y", 4.5, false],
    ["k/(1+1)(y+1)", 6, true],
    ["√4 y² − k**2", 9, false],
  ])("is read alike everywhere in %s", (formula, value, isDoubtful) => {
    const text = `k = 3\ny' = ${formula} + 0*k\ny(0) = 3`;
    const problem = problemOf({ id: "typed-system", text });
    expect(problem.f(0, problem.initial)[0]).toBe(value);
    expect(readSystem(text).reading().warnings.length > 0).toBe(isDoubtful);
    const tableau = `k = 3\ny = 3\nA = [[0, 0], [${formula}, 0]]\nb = [0, 1]`;
    expect(readMethodText(tableau).A[1][0].value).toBe(value);
    expect(understood(tableau).warnings.length > 0).toBe(isDoubtful);
    const three = evaluateFormula("3");
    expect(evaluateFormula(formula, { names: { k: three, y: three } }).value).toBe(value);
  });

  it("is typeset as it was read", () => {
    expect(readSystem("y' = -1/2y; y(0) = 1").reading().tex).toContain(
      String.raw`\frac{{-1}}{2} \cdot {y}`,
    );
  });
});

it.each([
  {
    study: "run",
    problem: { id: "typed-system", text: "k = 0.2\ny' = -k/2 y\ny(0) = 1", tEnd: 1 },
  },
  { study: "stability", operator: { id: "typed-system", text: "c = 1\ny' = -y\ny(0) = 1" } },
  { study: "field-of-values", operator: { id: "matrix", text: "h = 0.1\n[-2 1; 1 -2]" } },
  { study: "stability", operator: { id: "eigenvalues", values: "-1 2\n-1 -2" } },
  { study: "stability", method: { kind: "runge-kutta", A: [["1/2√4"]], b: [1] } },
])("what was assumed reaches the result of %j", async (config) => {
  expect((await outcomeOf(config)).warnings.map(({ code }) => code)).toContain("assumed");
});

it("a stiff term that is zero leaves the rest explicit", () => {
  const { split, initial } = problemOf({
    id: "typed-system",
    text: "u' = -u + stiff(0*u); u(0) = 1",
  });
  expect([split.explicit.f(0, initial)[0], split.implicit.f(0, initial)[0]]).toEqual([-1, 0]);
});

it.each([
  ["1,000", NaN],
  ["1,000,000", 1e6],
  ["0,125", 0.125],
  ["2**-3", 0.125],
  ["−2^2", -4],
  ["√9/2", 1.5],
  ["10⁻⁵", 1e-5],
  ["2π", 2 * Math.PI],
  ["1/2π", NaN],
  ["1 000", NaN],
  ["", NaN],
  ["(1", NaN],
  ["x^0", NaN],
])("the number %j is %d", (text, value) => expect(toNumber(text)).toBe(value));
