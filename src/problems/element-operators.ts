import { choiceParam, integerParam } from "../core/params";
import { complex, type Complex } from "../math/complex";
import { range } from "../math/sequences";
import {
  kronecker,
  linearCombination,
  sparseFromRows,
  sparseMatrix,
  tridiagonal,
  type SparseMatrix,
} from "../math/sparse";
import { defineOperator, denseSpectrum, type OperatorMatrices } from "./operator";
import { q2Spectrum } from "./q2-spectrum";

export const ELEMENT_GROUP = "Finite elements, with a mass matrix";

interface Element {
  /** A node outside the matrix carries Dirichlet data, and is left out. */
  nodes: number[];
  matrix: number[][];
}

function assemble(n: number, elements: Element[]): SparseMatrix {
  const rows = range(n, (): [number, number][] => []);
  for (const { nodes, matrix } of elements) {
    nodes.forEach((i, p) => nodes.forEach((j, q) => rows[j] && rows[i]?.push([j, matrix[p][q]])));
  }
  return sparseMatrix(n, (i, put) => rows[i].forEach(([j, value]) => put(j, value)));
}

const scaled = (factor: number, rows: number[][]) => rows.map((row) => row.map((x) => factor * x));

/** Linear elements for −a d/dx + ν d²/dx², whose widths grow geometrically by `grading` in all. */
export function gradedLine(values: { a: number; nu: number; n: number; grading: number }) {
  const { a, nu, n, grading } = values;
  const widths = range(n + 1, (k) => grading ** (k / n));
  const length = widths.reduce((total, width) => total + width);
  const onLine = (matrix: (h: number) => number[][]) =>
    assemble(
      n,
      widths.map((width, k) => ({ nodes: [k - 1, k], matrix: matrix(width / length) })),
    );
  // prettier-ignore
  return {
    M: onLine((h) => scaled(h / 6, [[2, 1], [1, 2]])),
    L: onLine((h) => [[-nu / h, nu / h - a / 2], [nu / h + a / 2, -nu / h]]),
  };
}

/** The heat operator on a square, from the mass and stiffness matrices of a side. */
function heatOnSquare(mass: SparseMatrix, stiffness: SparseMatrix): OperatorMatrices {
  const L = linearCombination([
    [-1, kronecker(stiffness, mass)],
    [-1, kronecker(mass, stiffness)],
  ]);
  return { L, M: kronecker(mass, mass) };
}

const cellsParam = (label: string, min: number, max: number, initial: number) =>
  integerParam({ label, tex: "n", min, max, initial });

/** The eigenvalues of m⁻¹k for linear elements on n cells; the eigenvectors are sines. */
export function linearElementEigenvalues(n: number): number[] {
  return range(n - 1, (i) => {
    const theta = ((i + 1) * Math.PI) / n;
    return (12 * n * n * Math.sin(theta / 2) ** 2) / (2 + Math.cos(theta));
  });
}

export const heatQ1Operator = defineOperator({
  id: "heat-q1",
  name: "Heat on (0, 1)², bilinear elements",
  group: ELEMENT_GROUP,
  params: { n: cellsParam("Cells a side", 2, 64, 16) },
  hasDirichletData: true,
  matrices: ({ n }) => ({
    ...heatOnSquare(
      tridiagonal(n - 1, 1 / (6 * n), 4 / (6 * n), 1 / (6 * n)),
      tridiagonal(n - 1, -n, 2 * n, -n),
    ),
    // M and L commute.
    normalIn: ["euclidean"],
  }),
  eigenvalues({ n }) {
    const line = linearElementEigenvalues(n);
    return line.flatMap((first) => line.map((second) => complex(-first - second)));
  },
});

export const heatQ2Operator = defineOperator({
  id: "heat-q2",
  name: "Heat on (−1, 1)², biquadratic elements",
  group: ELEMENT_GROUP,
  params: { n: cellsParam("Elements a side", 1, 32, 16) },
  hasDirichletData: true,
  matrices({ n }) {
    const onLine = (matrix: number[][]) =>
      assemble(
        2 * n - 1,
        range(n, (k) => ({ nodes: [2 * k - 1, 2 * k, 2 * k + 1], matrix })),
      );
    const h = 2 / n;
    // prettier-ignore
    return heatOnSquare(
      onLine(scaled(h / 30, [[4, 2, -1], [2, 16, 2], [-1, 2, 4]])),
      onLine(scaled(1 / (3 * h), [[7, -8, 1], [-8, 16, -8], [1, -8, 7]])),
    );
  },
  eigenvalues: ({ n }) => q2Spectrum(n),
});

/** M u″ + E u = 0 as a system for u and then v = u′. */
export function waveSystem(M: SparseMatrix, E: SparseMatrix): OperatorMatrices {
  // prettier-ignore
  const [upper, lower, both] = [[[0, 1], [0, 0]], [[0, 0], [1, 0]], [[1, 0], [0, 1]]].map(sparseFromRows);
  const L = linearCombination([
    [1, kronecker(upper, M)],
    [-1, kronecker(lower, E)],
  ]);
  return { L, M: kronecker(both, M), wave: { M, E }, normalIn: ["energy"] };
}

export const oscillations = (frequencies: number[]): Complex[] =>
  frequencies.flatMap((frequency) => [complex(0, frequency), complex(0, -frequency)]);

/** Linear elements on the halves of n × n squares, with a natural boundary. */
function triangleMatrices({ n, diagonals }: { n: number; diagonals: string }) {
  // Each triangle starts at its right angle.
  const triangles = range(n * n).flatMap((cell) => {
    const [i, j] = [cell % n, Math.floor(cell / n)];
    const [sw, se, nw, ne] = [0, 1, n + 1, n + 2].map((offset) => j * (n + 1) + i + offset);
    const isFlipped = diagonals === "alternating" && (i + j) % 2 === 1;
    return isFlipped ? [[sw, se, nw], [ne, nw, se]] : [[se, sw, ne], [nw, ne, sw]]; // prettier-ignore
  });
  const onMesh = (matrix: number[][]) =>
    assemble(
      (n + 1) ** 2,
      triangles.map((nodes) => ({ nodes, matrix })),
    );
  // prettier-ignore
  return {
    M: onMesh(scaled(1 / (24 * n * n), [[2, 1, 1], [1, 2, 1], [1, 1, 2]])),
    E: onMesh(scaled(1 / 2, [[2, -1, -1], [-1, 1, 0], [-1, 0, 1]])),
  };
}

export const waveP1Operator = defineOperator({
  id: "wave-p1",
  name: "Wave on (0, 1)², linear elements",
  group: ELEMENT_GROUP,
  params: {
    n: cellsParam("Squares a side", 1, 16, 8),
    diagonals: choiceParam({
      label: "Diagonals",
      options: [
        { value: "parallel", label: "Parallel" },
        { value: "alternating", label: "Alternating" },
      ],
      initial: "parallel",
    }),
  },
  matrices(values) {
    const { M, E } = triangleMatrices(values);
    return waveSystem(M, E);
  },
  eigenvalues(values) {
    const { M, E } = triangleMatrices(values);
    // The first mode is the constant, whose frequency is 0 and not the root of a rounding error.
    const [, ...squares] = denseSpectrum({ L: E, M });
    return oscillations([0, ...squares.map(({ re }) => Math.sqrt(re))]);
  },
});
