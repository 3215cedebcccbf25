import { namedPairs } from "./printed";

/**
 * An ASIRK method has Kᵢ = h f(y + Σ Bᵢⱼ Kⱼ) + h g(y + Σ Cᵢⱼ Kⱼ) and the weights w. As an additive
 * pair each of its stages is two: the argument of f, then that of g. In this order both tableaus
 * are lower triangular.
 */
function asirk(B: string[][], C: string[][], w: string[]) {
  const part = (spread: (entry: string) => string) => {
    const row = (entries: string[]) => entries.map(spread).join(" ");
    return { A: B.flatMap((_, i) => [row(B[i]), row(C[i])]).join(";"), b: row(w) };
  };
  return { explicit: part((entry) => `${entry} 0`), implicit: part((entry) => `0 ${entry}`) };
}

export const additivePairs = namedPairs("Additive Runge–Kutta pairs", [
  {
    id: "lrr",
    name: "LRR(3,2,2)",
    source: "Liotta, Romano and Russo 2000",
    keywords: "IMEX",
    explicit: { A: "; 1/2; 1/3; 0 1" },
    implicit: { A: "; 0 1/2; 0 0 1/3; 0 0 3/4 1/4" },
    claims: { order: 2 },
  },
  {
    id: "asirk-2a",
    name: "ASIRK-2A",
    source: "Zhong 1996",
    keywords: "IMEX semi-implicit",
    ...asirk([[], ["1"]], [["1/4"], ["5/12", "1/3"]], ["1/2", "1/2"]),
    claims: { order: 2 },
  },
  {
    id: "asirk-3a",
    name: "ASIRK-3A",
    source: "Zhong 1996",
    keywords: "IMEX semi-implicit",
    ...asirk(
      [[], ["8/7"], ["71/252", "7/36"]],
      [
        ["0.4855612330925677"],
        ["0.3067269871935408", "0.9511295466999914"],
        ["0.45", "-0.2631108321468882", "0.1892078709825326"],
      ],
      ["1/8", "1/8", "3/4"],
    ),
    goodTo: 1e-14,
    // Two mixed conditions of order 3 hold only in their sum, which is all a scalar test sees.
    claims: { order: 2 },
  },
]);
