import { integerParam, numberParam } from "../core/params";
import { complex } from "../math/complex";
import { range } from "../math/sequences";
import { multiply, sparseMatrix } from "../math/sparse";
import { addScaled, norm } from "../math/vectors";
import { decayingNoise, overGrid, sineModes, startParam } from "./noise";
import { defineProblem } from "./problem";

/** W = exp(2x − y − z − t) */
const EXPONENTS = [2, -1, -1];

export const heat = defineProblem({
  id: "heat",
  name: "Heat in 2-D or 3-D, differences",
  source: "González-Pinto, Hernández-Abreu and Pérez-Rodríguez",
  equation: String.raw`u_t = \varepsilon \Delta u + g \ \text{ on } (0,1)^d`,
  params: {
    d: integerParam({ label: "Dimensions", tex: "d", min: 2, max: 3, initial: 2 }),
    N: integerParam({
      label: "Cells a side",
      tex: "N",
      min: 2,
      max: 100_000,
      range: [4, 128],
      initial: ({ d }) => (d === 3 ? 12 : 24),
    }),
    beta: numberParam({
      label: "Moving boundary values",
      tex: String.raw`\beta`,
      help: "At 0 the boundary values are zero, and the differences are exact.",
      min: -1e6,
      max: 1e6,
      range: [0, 1],
      initial: 0,
    }),
    eps: numberParam({
      label: "Diffusion",
      tex: String.raw`\varepsilon`,
      min: 0,
      max: 1e6,
      range: [0.001, 10],
      scale: "log",
      initial: 0.1,
    }),
    start: startParam,
  },
  hasMesh: true,
  steps: 12,
  size: ({ d, N }) => (N - 1) ** d,
  bandwidth: ({ d, N }) => (N - 1) ** (d - 1),
  build({ d, N, beta, eps, start }) {
    const [m, weight, height] = [N - 1, eps * N * N, d === 2 ? 10 : 64];
    const strides = range(d, (k) => m ** k);
    const placesOf = (at: number) => strides.map((stride) => Math.floor(at / stride) % m);
    const J = sparseMatrix(m ** d, (at, put) => {
      put(at, -2 * d * weight);
      placesOf(at).forEach((i, k) => {
        if (i > 0) put(at - strides[k], weight);
        if (i < m - 1) put(at + strides[k], weight);
      });
    });

    // u = eᵗ bump + e⁻ᵗ wave, and the source with the boundary values splits in the same way.
    const bumpLine = range(m, (i) => ((i + 1) * (m - i)) / (N * N));
    const bump = overGrid(bumpLine, d, (a, b) => a * b).map((value) => height * value);
    const [wave, bumpSource, waveSource] = range(3, () => new Float64Array(m ** d));
    for (let at = 0; at < m ** d; at++) {
      const places = placesOf(at);
      wave[at] = beta * Math.exp(places.reduce((p, i, k) => p + (EXPONENTS[k] * (i + 1)) / N, 0));
      bumpSource[at] = bump[at];
      waveSource[at] = -(1 + (3 + d) * eps) * wave[at];
      places.forEach((i, k) => {
        bumpSource[at] += (2 * eps * bump[at]) / bumpLine[i];
        if (i === 0) waveSource[at] += weight * wave[at] * Math.exp(-EXPONENTS[k] / N);
        if (i === m - 1) waveSource[at] += weight * wave[at] * Math.exp(EXPONENTS[k] / N);
      });
    }

    const rates = range(m, (i) => 4 * weight * Math.sin(((i + 1) * Math.PI) / (2 * N)) ** 2);
    const noise = start === "rough" ? decayingNoise(sineModes(N), rates, d, N) : null;
    const exact = (t: number) => {
      const u = noise?.(t) ?? new Float64Array(m ** d);
      addScaled(u, Math.exp(t), bump);
      addScaled(u, Math.exp(-t), wave);
      return u;
    };
    const inner: [number, number] = [1 / N, 1 - 1 / N];
    // In three dimensions the picture is of the middle plane.
    const shown = d === 2 ? 0 : m * m * Math.floor(m / 2);

    return {
      J,
      f(t, y) {
        const slope = multiply(J, y);
        addScaled(slope, Math.exp(t), bumpSource);
        addScaled(slope, Math.exp(-t), waveSource);
        return slope;
      },
      mesh: { shape: Array<number>(d).fill(N - 1), isPeriodic: false },
      interval: [0, 1],
      initial: exact(0),
      exact,
      errorNorm: (error) => norm(error) / Math.sqrt(m ** d),
      spectrum: () => [...new Set(overGrid(rates, d, (a, b) => a + b))].map((r) => complex(-r)),
      ...(m > 1 && {
        surface: (y) => ({
          nx: m,
          ny: m,
          x: inner,
          y: inner,
          values: y.slice(shown, shown + m * m),
        }),
      }),
    };
  },
});
