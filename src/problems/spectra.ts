import { once, RecentCache } from "../core/memo";
import { choiceParam, integerParam, numberParam } from "../core/params";
import { Registry, type Spec } from "../core/registry";
import { complex, type Complex } from "../math/complex";
import { range } from "../math/sequences";
import {
  hasSymmetry,
  sparseFromRows,
  sparseIdentity,
  sparseMatrix,
  tridiagonal,
} from "../math/sparse";
import {
  ELEMENT_GROUP,
  gradedLine,
  heatQ1Operator,
  heatQ2Operator,
  oscillations,
  waveP1Operator,
  waveSystem,
} from "./element-operators";
import {
  defineOperator,
  denseSpectrum,
  MOST_DENSE_ROWS,
  type InnerProduct,
  type OperatorEntry,
  type OperatorMatrices,
} from "./operator";
import { swirlMatrix } from "./swirl-matrix";
import { eigenvaluesParam, MOST_EIGENVALUES, readEigenvalues } from "./typed-eigenvalues";
import { matrixTextParam, readOperatorMatrix } from "./typed-matrix";

const n = integerParam({
  label: "Grid points",
  tex: "n",
  min: 1,
  max: MOST_EIGENVALUES,
  range: [4, 256],
  initial: 64,
});
const a = numberParam({ label: "Speed", tex: "a", min: -1e6, max: 1e6, range: [0, 4], initial: 1 });
const nu = numberParam({
  label: "Diffusion",
  tex: "\\nu",
  min: 0,
  max: 1e6,
  range: [1e-4, 1],
  scale: "log",
  initial: 0.01,
});
const scheme = choiceParam({
  label: "Differences",
  options: [
    { value: "upwind", label: "Upwind" },
    { value: "central", label: "Central" },
  ],
  initial: "upwind",
});

interface Transport {
  a: number;
  nu: number;
  n: number;
  scheme: "upwind" | "central";
}

/** The weights of the left and right neighbour in −a d/dx + ν d²/dx²; the three sum to 0. */
function transportStencil(transport: Omit<Transport, "n">, h: number) {
  const drift = transport.a / (2 * h);
  const spread = transport.nu / h ** 2 + (transport.scheme === "upwind" ? Math.abs(drift) : 0);
  return { left: spread + drift, right: spread - drift };
}

/** A tridiagonal Toeplitz matrix has the eigenvalues centre + 2√(left · right) cos(jπ/(n + 1)). */
function dirichletSpectrum(transport: Transport): Complex[] {
  const h = 1 / (transport.n + 1);
  const { left, right } = transportStencil(transport, h);
  const reach = 2 * Math.sqrt(Math.abs(left * right));
  return range(transport.n, (j) => {
    const offset = reach * Math.sin(Math.PI * h * ((transport.n - 1) / 2 - j));
    return left * right < 0 ? complex(-left - right, offset) : complex(offset - left - right);
  });
}

function periodicSpectrum(transport: Transport): Complex[] {
  const { left, right } = transportStencil(transport, 1 / transport.n);
  return range(transport.n, (j) => {
    const angle = (2 * Math.PI * j) / transport.n;
    const sine = 2 * j === transport.n ? 0 : Math.sin(angle);
    return complex(-2 * (left + right) * Math.sin(angle / 2) ** 2, (right - left) * sine);
  });
}

function dirichletMatrices(transport: Transport): OperatorMatrices {
  const { left, right } = transportStencil(transport, 1 / (transport.n + 1));
  return { L: tridiagonal(transport.n, left, -left - right, right) };
}

function periodicMatrices(transport: Transport): OperatorMatrices {
  const { left, right } = transportStencil(transport, 1 / transport.n);
  const L = sparseMatrix(transport.n, (i, put) => {
    put((i + transport.n - 1) % transport.n, left);
    put(i, -left - right);
    put((i + 1) % transport.n, right);
  });
  return { L, normalIn: ["euclidean"] };
}

/** The real normal matrix with a 2×2 block for each complex eigenvalue and its conjugate. */
function normalMatrices(values: Complex[]): OperatorMatrices {
  const rows = values
    .filter(({ re, im }) => im >= 0 || !values.some((z) => z.re === re && z.im === -im))
    .flatMap(({ re, im }) => (im === 0 ? [0] : [1, -1]).map((side) => ({ re, im, side })));
  const L = sparseMatrix(rows.length, (i, put) => {
    put(i, rows[i].re);
    put(i + rows[i].side, rows[i].side * rows[i].im);
  });
  return { L, normalIn: ["euclidean"] };
}

export const NO_OPERATOR = "none";

const [DIFFERENCES, OWN] = ["Finite differences", "Plain matrices"];

/** Those in one dimension act on the unit interval. */
export const operators = new Registry<OperatorEntry>("operator", [
  defineOperator({ id: NO_OPERATOR, name: "None", params: {}, matrices: () => null }),
  defineOperator({
    id: "heat-1d",
    name: "Heat, zero at the ends",
    group: DIFFERENCES,
    params: { nu, n },
    hasDirichletData: true,
    matrices: (values) => dirichletMatrices({ ...values, a: 0, scheme: "central" }),
    eigenvalues: (values) => dirichletSpectrum({ ...values, a: 0, scheme: "central" }),
  }),
  defineOperator({
    id: "advection-1d",
    name: "Advection, periodic",
    group: DIFFERENCES,
    params: { a, n, scheme },
    matrices: (values) => periodicMatrices({ ...values, nu: 0 }),
    eigenvalues: (values) => periodicSpectrum({ ...values, nu: 0 }),
  }),
  defineOperator({
    id: "advection-diffusion-1d",
    name: "Advection–diffusion, zero at the ends",
    group: DIFFERENCES,
    params: { a, nu, n, scheme },
    hasDirichletData: true,
    matrices: dirichletMatrices,
    eigenvalues: dirichletSpectrum,
  }),
  defineOperator({
    id: "advection-diffusion-periodic",
    name: "Advection–diffusion, periodic",
    group: DIFFERENCES,
    params: { a, nu, n, scheme },
    matrices: periodicMatrices,
    eigenvalues: periodicSpectrum,
  }),
  defineOperator({
    id: "wave-1d",
    name: "Wave, fixed ends",
    group: DIFFERENCES,
    params: { a, n },
    hasDirichletData: true,
    matrices(values) {
      const pull = (values.a * (values.n + 1)) ** 2;
      const E = tridiagonal(values.n, -pull, 2 * pull, -pull);
      return { ...waveSystem(sparseIdentity(values.n), E), M: undefined };
    },
    eigenvalues(values) {
      const h = 1 / (values.n + 1);
      return oscillations(
        range(values.n, (j) => ((2 * values.a) / h) * Math.sin((Math.PI * h * (j + 1)) / 2)),
      );
    },
  }),
  defineOperator({
    id: "swirl",
    name: "Swirl on (0, 1)², upwind",
    group: DIFFERENCES,
    source: "Southworth, Krzysik, Pazner and De Sterck 2021",
    params: {
      n: integerParam({
        label: "Cells a side",
        tex: "n",
        min: 1,
        max: 32,
        range: [4, 16],
        initial: 8,
      }),
    },
    hasDirichletData: true,
    matrices: (values) => ({ L: swirlMatrix(values.n) }),
  }),
  defineOperator({
    id: "advection-diffusion-p1",
    name: "Advection–diffusion, graded linear elements",
    group: ELEMENT_GROUP,
    params: {
      a,
      nu,
      n: integerParam({ label: "Interior nodes", tex: "n", min: 1, max: 256, initial: 32 }),
      grading: numberParam({
        label: "Grading",
        help: "The width of the last element over that of the first.",
        min: 1,
        max: 1e4,
        scale: "log",
        initial: 30,
      }),
    },
    hasDirichletData: true,
    matrices: gradedLine,
  }),
  heatQ1Operator,
  heatQ2Operator,
  waveP1Operator,
  defineOperator({
    id: "non-normal-2x2",
    name: "Non-normal, [−1 a; 0 −1]",
    group: OWN,
    params: {
      a: numberParam({
        label: "Coupling",
        tex: "a",
        min: -1e6,
        max: 1e6,
        range: [0, 40],
        landmarks: [{ value: 2, label: "W touches the imaginary axis" }],
        initial: 10,
      }),
    },
    matrices: (values) => ({ L: sparseFromRows([[-1, values.a], [0, -1]]) }), // prettier-ignore
  }),
  defineOperator({
    id: "eigenvalues",
    name: "Your eigenvalues",
    group: OWN,
    params: { values: eigenvaluesParam },
    matrices: ({ values }) => normalMatrices(readEigenvalues(values)),
    eigenvalues: ({ values }) => readEigenvalues(values),
  }),
  defineOperator({
    id: "matrix",
    name: "Your matrix",
    group: OWN,
    keywords: "Matrix Market mtx file",
    params: { text: matrixTextParam },
    matrices: ({ text }) => ({ L: sparseFromRows(readOperatorMatrix(text)) }),
  }),
]);

export interface Operator extends OperatorMatrices {
  isNormalIn(innerProduct: InnerProduct): boolean;
  /** Whether the eigenvalues have a closed form, or else the matrix is small enough for QR. */
  hasSpectrum: boolean;
  /** What they cost. */
  spectrumSeconds: number;
}

const SECONDS_PER_QR_CUBE = 5e-8;

const built = new RecentCache<Operator | null>(16);

/** Null for "none". Equal specs give the same object. */
export function operatorOf(spec: Spec): Operator | null {
  return built.get(spec, () => {
    const { entry, values } = operators.resolve(spec);
    const matrices = entry.matrices(values);
    if (!matrices) return null;
    const { L, M, normalIn = [] } = matrices;
    const isSymmetricOrSkew = once(() => hasSymmetry(L, 1) || hasSymmetry(L, -1));
    const needsQr = !entry.eigenvalues && L.n <= MOST_DENSE_ROWS;
    return {
      ...matrices,
      isNormalIn: (innerProduct) =>
        normalIn.includes(innerProduct) ||
        (innerProduct === (M ? "mass" : "euclidean") && isSymmetricOrSkew()),
      hasSpectrum: needsQr || !!entry.eigenvalues,
      spectrumSeconds: needsQr ? SECONDS_PER_QR_CUBE * L.n ** 3 : 0,
    };
  });
}

const known = new RecentCache<readonly Complex[]>(16);

/** Empty for "none". Equal specs give the same list. */
export function spectrumOf(spec: Spec): readonly Complex[] {
  return known.get(spec, () => {
    const { entry, values } = operators.resolve(spec);
    if (entry.eigenvalues) return entry.eigenvalues(values);
    const operator = operatorOf(spec);
    return operator ? denseSpectrum(operator) : [];
  });
}
