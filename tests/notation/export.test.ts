import { describe, expect, test } from "vitest";
import { methodOf, methods } from "../../src/methods";
import {
  EXPORT_FORMATS,
  exportMatrix,
  exportMethod,
  writtenSpec,
} from "../../src/methods/input/export";
import { methodsIn, readMatrixValues } from "../../src/methods/input/read";
import { readMatrix } from "../../src/methods/input/coefficients";
import { studyFor } from "../../src/studies";
import { expectClose, figuresOf } from "../support";
import { arraysOf, read, warningsFor } from "./support";

const FORMATS = Object.keys(EXPORT_FORMATS);
const VERDICTS = ["order", "embeddedOrder", "stageOrder", "aStable", "lStable", "zeroStable"];

const specs = [
  ...methods.entries.filter(({ selector }) => !selector).map(({ id }) => ({ id })),
  { id: "radau-iia", s: 1 },
  { id: "gauss", s: 8 },
  { id: "bdf", k: 1 },
].filter((spec) => writtenSpec(methodOf(spec)) !== null);

function verdictsOf(method) {
  const study = studyFor(method);
  return figuresOf({
    study: study.id,
    method,
    figures: VERDICTS.filter((name) => name in study.figures),
  });
}

const numbersIn = (arrays) =>
  arrays.parts?.map(numbersIn) ??
  ["A", "W", "a", "b", "c", "bEmbedded", "alpha", "beta", "gamma", "m", "mEmbedded"].map(
    (key) => arrays[key] ?? [],
  );

test.each(specs)("%j comes back from every export", async (spec) => {
  const method = methodOf(spec);
  const texts = FORMATS.map((format) => exportMethod(method, format));
  const [first, ...others] = texts.map((text) => read(text));
  expectClose(numbersIn(first), numbersIn(arraysOf(method)), 1e-9);
  for (const other of others) expect(other).toEqual(first);
  expect(texts.flatMap(warningsFor)).toEqual([]);
  expect(arraysOf(methodOf(writtenSpec(method)))).toEqual(first);
  // The formats hold the same digits, so one of them stands for all.
  expect(await verdictsOf({ text: texts[0] })).toEqual(await verdictsOf(spec));
});

describe("numbers", () => {
  const written = (entry, rounded?) =>
    writtenSpec(methodOf({ kind: "runge-kutta", A: [[entry]], b: [1], rounded }));

  test.each([
    "-25360/2187",
    "0.435866521508",
    "0.50000",
    "1767732205903/4055673282236",
    "29443841/614563906",
    "0.21132486540518713",
    "1.2345e-9",
  ])("%s stays as it was typed", (entry) => expect(written(entry).A).toEqual([[entry]]));

  test("a root gets more digits than a double has", () => {
    expect(written("sqrt(2)").A).toEqual([["1.414213562373095048802"]]);
  });

  test.each(FORMATS)("short decimals stay rounded in %s", async (format) => {
    const spec = {
      kind: "runge-kutta",
      A: [
        [0, 0],
        [0.667, 0],
      ],
      b: ["1/4", "3/4"],
      rounded: true,
    };
    expect(
      await figuresOf({
        method: { text: exportMethod(methodOf(spec), format) },
        figures: ["order"],
      }),
    ).toEqual({ order: 2 });
  });
});

test("the code is in each language's own idiom", () => {
  const midpoint = methodOf({ kind: "runge-kutta", A: [[], ["1/2"]], b: [0, 1] });
  expect(exportMethod(midpoint, "python")).toContain(
    "A = np.array([[  0, 0],\n              [1/2, 0]])",
  );
  expect(exportMethod(midpoint, "julia")).toContain("b = Rational{BigInt}[0, 1]");
  expect(exportMethod(midpoint, "matlab")).toContain("A = [  0, 0;\n     1/2, 0];");
  expect(JSON.parse(exportMethod(midpoint, "json"))).toMatchObject({ b: ["0", "1"] });
  expect(exportMethod(methodOf({ id: "qssa" }), "json")).toBeNull();
});

test("Julia gets a type that holds the sums and the digits", () => {
  const julia = (id) => exportMethod(methodOf({ id }), "julia");
  expect(julia("prince-dormand87")).toContain("b = Rational{BigInt}[14005451//335480064, 0,");
  expect(julia("gauss")).toMatch(/c = BigFloat\[big"0\.\d{20}/);
});

test("NumPy is never left to make an array of integers", () => {
  expect(exportMethod(methodOf({ id: "euler" }), "python")).toContain("np.array([1], dtype=float)");
});

test("LaTeX is in math mode, with its symbols", () => {
  const latex = exportMethod(methodOf({ id: "ros2" }), "latex");
  expect(latex).toContain("\\[\n\\gamma = ");
  expect(latex).toMatch(/\\hat\{[bm]\} = [^]*\n\\\]\n/);
});

describe("C and Fortran", () => {
  const method = methodOf({ kind: "runge-kutta", A: [[], ["1/2"]], b: ["1.2345e-9", "0.99999"] });

  test("divide no integers, and have no literal of single precision", () => {
    expect(exportMethod(method, "c")).toContain("A[2][2] = {\n  {   0., 0.},\n  {1./2., 0.},\n};");
    const fortran = exportMethod(method, "fortran");
    expect(fortran).toContain(
      "transpose(reshape([ &\n  0d0, 0d0, &\n  1d0/2d0, 0d0 &\n], [2, 2]))",
    );
    expect(fortran).toContain("b(2) = [1.2345d-9, 0.99999d0]");
  });

  test("have no name that is taken", () => {
    const rodas = methodOf({ id: "rodas4" });
    expect(exportMethod(rodas, "c")).not.toContain("gamma");
    const names = exportMethod(rodas, "fortran")
      .toLowerCase()
      .match(/:: \w+/g);
    expect(new Set(names).size).toBe(names.length);
  });

  test("a large tableau keeps to Fortran's lines and continuations", () => {
    const large = methodOf({ id: "gauss", s: 22 });
    const text = exportMethod(large, "fortran");
    expect(Math.max(...text.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(132);
    const continuations = text.split(/(?<!&)\n/).map((one) => one.split("\n").length - 1);
    expect(Math.max(...continuations)).toBeLessThanOrEqual(255);
    expect(text).toContain("A(22,:) = [");
    expectClose(numbersIn(read(text)), numbersIn(arraysOf(large)), 1e-15);
  });
});

test.each([
  ["python", (name, code) => `def ${name}():\n${code.replace(/^/gm, "    ")}\n`],
  ["julia", (name, code) => `function ${name}()\n${code}end\n`],
  ["matlab", (name, code) => `function ${name}()\n${code}end\n`],
  ["c", (name, code) => `void ${name}(void) {\n${code}}\n`],
  ["fortran", (name, code) => `subroutine ${name}()\n${code}end subroutine\n`],
])("a pair exported to %s stays one method in a file of many", (format, wrapped) => {
  const own = ["rk4", "ars-222", "ars-443"].map((id) => methodOf({ id }));
  const text = own
    .map((method, k) => wrapped(`scheme${k}`, exportMethod(method, format)))
    .join("\n");
  expect(methodsIn(text).map(({ name }) => name)).toEqual(["scheme0", "scheme1", "scheme2"]);
  own.forEach((method, k) =>
    expectClose(numbersIn(read(text, { pick: `scheme${k}` })), numbersIn(arraysOf(method)), 1e-15),
  );
});

describe("a bare matrix", () => {
  const rows = [
    ["1/2", "0"],
    ["-3/4", "2"],
  ];

  test.each([
    ...FORMATS.map((format) => exportMatrix("B", readMatrix(rows, "B"), format)),
    "0.5 0\n-0.75 2",
    "1/2\n-3/4 2",
    "0,5;0\n-0,75;2",
    "[1/2 0; -3/4 2]",
    "np.array([[0.5, 0], [-0.75, 2]])",
    "{{1/2, 0}, {-3/4, 2}}",
    "Q =\n\n  0.5  0\n -0.75  2\n",
    "\\begin{pmatrix} \\frac12 & \\\\ -\\frac34 & 2 \\end{pmatrix}",
    "B[1,1] = 1/2; B[2,1] = -3/4; B[2,2] = 2",
  ])("is read from %j", (text) =>
    expect(readMatrixValues(text).rows.flat()).toEqual([0.5, 0, -0.75, 2]),
  );

  test.each([
    ["1 2 3\n4 5 6", /Row 1 of the matrix has 3 entries/],
    ["[x 0; 0 1]", /"x" is used but has no value/],
    ["A = [1 0; 0 1]\nB = [2 0; 0 2]", /second matrix/],
    ["nothing here", /No matrix/],
  ])("is not made of %j", (text, cause) => expect(() => readMatrixValues(text)).toThrow(cause));
});
