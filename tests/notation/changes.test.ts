import { describe, expect, test } from "vitest";
import { read, refusalFor, toDigits, warningsFor } from "./support";

// prettier-ignore
const KUTTA = toDigits({ A: [[0, 0, 0], [1 / 2, 0, 0], [-1, 2, 0]], b: [1 / 6, 2 / 3, 1 / 6], c: [0, 1 / 2, 1] });
const B = "b = [1/6, 2/3, 1/6]";
const A = "A = [0 0 0; 1/2 0 0; -1 2 0]";
/** Three lines that leave the last row of A to be set. */
const NUMPY = `${B}\nA = np.zeros((3, 3))\nA[1, 0] = 1/2\n`;
const MATLAB = `${B}\nA = zeros(3, 3);\nA(2,1) = 1/2;\n`;

// prettier-ignore
test.each([
  `${NUMPY}A[2][0], A[2][1] = Fr(-1, 1), 2`,
  `${NUMPY}(A[2, 0], A[2, 1]) = (-1, 2)`,
  `${NUMPY}A[2, :2] = -1, 2`,
  `${MATLAB}[A(3,1), A(3,2)] = deal(-1, 2);`,
  "A, b = np.zeros((3, 3)), np.zeros(3)\nA[1:, 0] = .5, -1\nA[2, 1] = 2\nb[:] = 1/6, 2/3, 1/6",
  `a[2,1] = 0,5\na[3,1] = -1\na[3,2] = 2\n${B}`,
  `A = array([[0, 0, 0], [1/2, 0, 0], [-1, 2, 0]])\n${B}`,
  `${A}\nb = [1, 4, 1]\nb ./= 6`,
  `${A}\nb = [1/6, 2/3]\npush!(b, 1/6)`,
  `A = []\nA.append([0] * 3)\nA.append([1/2] + [0] * 2)\nA.append([-1, 2, 0])\n${B}`,
  `function tableau(T = Float64)\n${A}\nA = map(T, A)\n${B}\nend`,
  `A = [[0] * 3, [1/2] + [0] * 2, [-1] + [2, 0]]\n${B}`,
  `A = [-2 0 0; 1/2 -2 0; -1 2 -2] + 2*eye(3)\n${B}`,
  `>>> A\narray([[0. , 0. , 0. ],\n       [0.5, 0. , 0. ],\n       [-1. , 2. , 0. ]])\n${B}`,
  "0 |\n5×10⁻¹ | 5·10^{-1}\n10*10^-1 | -1 2\n | 1/6 2/3 1/6",
  `${NUMPY}A[2, :2] = [-1, 2]\nprint(A)\nsolve(A, b)\nassert b.sum() == 1\nif A[0, 0] == 0: pass`,
])("%j is Kutta's method, with no warning", (text) => {
  expect(toDigits(read(text))).toEqual(KUTTA);
  expect(warningsFor(text)).toEqual([]);
});

describe("a change that is not followed is never dropped in silence", () => {
  test.each([
    "np.fill_diagonal(A, 1/4)",
    "A.flat[6:8] = [-1, 2]",
    "A.set(2, 1, 2.0);",
    "A.row(2) << -1, 2, 0;",
    "A **= 2",
    "A[2, 0], A[2, 1] = row",
    "A[2, 0], A[1, 0] = A[1, 0], A[2, 0]",
    "A[2, 1] = 2 if kutta else 1",
    "A[2, 1] =",
    "A(2,1) = 1,932/2,197",
  ])("%s", (change) => {
    expect(warningsFor(NUMPY + change)[0]).toMatchObject({ code: "unread-change", line: 4 });
  });

  test.each([
    [`${NUMPY}A[2, 1] = -1, 2`, /several numbers/],
    [`${MATLAB}A(3) = -1;`, /its row and its column/],
    [`${MATLAB}A = map(sqrt, A)`, /"map"/],
  ])("%j", (text, cause) => {
    expect(refusalFor(text)).toMatchObject({ line: 4, message: expect.stringMatching(cause) });
  });

  test("the rest of a number that runs over its line", () => {
    const text = `a21 = 1/2\na31 = -100000\n000/100000000\na32 = 2\n${B}`;
    expect(warningsFor(text)).toMatchObject([{ line: 3 }]);
  });
});

test("a short row does not turn a long column c into a column of A", () => {
  const rows = ["0", "1 1", "2 1 1", "3 1 1 1", "4 1 1 1 1", "4 1 1 1 1", "6 1 1 1 1 1 1"];
  const text = [...rows, "y1 1 0 0 0 0 0 0"].join("\n");
  expect(refusalFor(text)).toMatchObject({ code: "wrong-size", row: 6 });
});

test("fractions that a PDF has split are named, also in a small tableau", () => {
  expect(refusalFor("0\n1\n2\n1\n2\n1 −1 2\n1\n6\n2\n3\n1\n6").message).toMatch(/numerator/);
});

describe("the polynomials of a multistep method", () => {
  test.each([
    "rho(z) = 3/2 z^2 - 2z + 1/2\nsigma(z) = z^2",
    String.raw`\rho(\zeta) = \frac12 (3\zeta^2 - 4\zeta + 1), \quad \sigma(\zeta) = \zeta^{2}.`,
    "ρ(w) = 1.5w² − 2w + 0.5 and σ(w) = w²",
  ])("%j is BDF2", (text) => {
    expect(read(text)).toEqual(read("alpha = [1/2, -2, 3/2]\nbeta = [0, 0, 1]"));
  });

  test("must be multiplied out", () => {
    expect(refusalFor("rho(z) = z*(z - 1)\nsigma(z) = z").message).toMatch(/multiplied out/);
  });
});
