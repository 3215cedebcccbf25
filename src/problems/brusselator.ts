import { integerParam, numberParam } from "../core/params";
import { range } from "../math/sequences";
import { sparseMatrix } from "../math/sparse";
import { defineProblem, weightedNorm } from "./problem";

/** u and v on the boundary. */
const ENDS = [1, 3];

export const brusselator = defineProblem({
  id: "brusselator",
  name: "Brusselator in 1-D",
  source: "Jay 2000",
  equation: String.raw`\begin{aligned} u_t &= 1 + u^2 v - 4u + u_{xx}/50 \\ v_t &= 3u - u^2 v + v_{xx}/50 \end{aligned}`,
  isNonlinear: true,
  params: {
    N: integerParam({
      label: "Inner points",
      tex: "N",
      min: 2,
      max: 1_000_000,
      range: [10, 1000],
      initial: 500,
    }),
    tEnd: numberParam({
      label: "Final time",
      tex: "T",
      min: 1e-9,
      max: 1000,
      range: [0.1, 30],
      initial: 10,
    }),
  },
  steps: 40,
  size: ({ N }) => 2 * N,
  bandwidth: () => 2,
  build({ N, tEnd }) {
    const k = 0.02 * (N + 1) ** 2;
    const x = range(N, (i) => (i + 1) / (N + 1));
    // In the order u₁, v₁, u₂, … the Jacobian has two bands on each side.
    const initial = Float64Array.from(x.flatMap((at) => [1 + Math.sin(2 * Math.PI * at), 3]));
    const jacobian = (_: number, y: Float64Array) =>
      sparseMatrix(2 * N, (row, put) => {
        const first = row - (row % 2);
        const [u, v] = [y[first], y[first + 1]];
        if (row >= 2) put(row - 2, k);
        put(first, row === first ? 2 * u * v - 4 - 2 * k : 3 - 2 * u * v);
        put(first + 1, row === first ? u * u : -u * u - 2 * k);
        if (row + 2 < 2 * N) put(row + 2, k);
      });

    return {
      J: jacobian(0, initial),
      jacobian,
      f(_, y) {
        const slope = new Float64Array(2 * N);
        for (let i = 0; i < 2 * N; i++) {
          const before = i >= 2 ? y[i - 2] : ENDS[i];
          const after = i + 2 < 2 * N ? y[i + 2] : ENDS[i % 2];
          slope[i] = k * (before - y[i] + (after - y[i]));
        }
        for (let i = 0; i < 2 * N; i += 2) {
          const made = y[i] * y[i] * y[i + 1];
          slope[i] += 1 + made - 4 * y[i];
          slope[i + 1] += 3 * y[i] - made;
        }
        return slope;
      },
      interval: [0, tEnd],
      initial,
      errorNorm: weightedNorm,
      profile: (y) => ({
        x,
        curves: ["u", "v"].map((label, part) => ({
          label,
          values: x.map((_, i) => y[2 * i + part]),
        })),
      }),
    };
  },
});
