import { RecentCache } from "../core/memo";
import { choiceParam, integerParam, numberParam, type Params, type ValuesOf } from "../core/params";
import { Registry, type Entry, type Spec } from "../core/registry";
import { complex, type Complex } from "../math/complex";
import { range } from "../math/sequences";
import { q2Spectrum } from "./q2-spectrum";
import { eigenvaluesParam, MOST_EIGENVALUES, readEigenvalues } from "./typed-eigenvalues";

/** A linear operator L of y′ = Ly. */
export interface OperatorEntry<P extends Params = Params> extends Entry<P> {
  eigenvalues(values: ValuesOf<P>): Complex[];
}

const defineOperator = <P extends Params>(entry: OperatorEntry<P>): OperatorEntry => entry;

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
export function transportStencil(transport: Omit<Transport, "n">, h: number) {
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

export const NO_OPERATOR = "none";

/** Those in one dimension act on the unit interval. */
export const operators = new Registry<OperatorEntry>("operator", [
  defineOperator({ id: NO_OPERATOR, name: "None", params: {}, eigenvalues: () => [] }),
  defineOperator({
    id: "heat-1d",
    name: "Heat, zero at the ends",
    params: { nu, n },
    eigenvalues: (values) => dirichletSpectrum({ ...values, a: 0, scheme: "central" }),
  }),
  defineOperator({
    id: "advection-1d",
    name: "Advection, periodic",
    params: { a, n, scheme },
    eigenvalues: (values) => periodicSpectrum({ ...values, nu: 0 }),
  }),
  defineOperator({
    id: "advection-diffusion-1d",
    name: "Advection–diffusion, zero at the ends",
    params: { a, nu, n, scheme },
    eigenvalues: dirichletSpectrum,
  }),
  defineOperator({
    id: "wave-1d",
    name: "Wave, fixed ends",
    params: { a, n },
    eigenvalues: (values) =>
      range(values.n).flatMap((j) => {
        const h = 1 / (values.n + 1);
        const frequency = ((2 * values.a) / h) * Math.sin((Math.PI * h * (j + 1)) / 2);
        return [complex(0, frequency), complex(0, -frequency)];
      }),
  }),
  defineOperator({
    id: "heat-q2",
    name: "Heat on (−1, 1)², biquadratic elements",
    params: {
      n: integerParam({ label: "Elements a side", tex: "n", min: 1, max: 32, initial: 16 }),
    },
    eigenvalues: (values) => q2Spectrum(values.n),
  }),
  defineOperator({
    id: "eigenvalues",
    name: "Your eigenvalues",
    params: { values: eigenvaluesParam },
    eigenvalues: ({ values }) => readEigenvalues(values),
  }),
]);

const known = new RecentCache<readonly Complex[]>(8);

/** Empty for "none". Equal specs give the same list. */
export function spectrumOf(spec: Spec): readonly Complex[] {
  return known.get(spec, () => {
    const { entry, values } = operators.resolve(spec);
    return entry.eigenvalues(values);
  });
}
