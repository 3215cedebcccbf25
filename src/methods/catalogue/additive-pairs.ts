import { ALEXANDER_3, GAMMA_2 } from "./dirk";
import { KENNEDY_CARPENTER } from "./kennedy-carpenter";
import { namedPairs, type NamedPair, type PrintedTableau } from "./printed";

type Halves = Pick<NamedPair, "explicit" | "implicit">;

/** Two matrices with the same weights and constants. */
function sharing(shared: Omit<PrintedTableau, "A">, explicit: string, implicit: string): Halves {
  return { explicit: { ...shared, A: explicit }, implicit: { ...shared, A: implicit } };
}

/** The digits count the implicit stages, the explicit stages and the order. */
function counted(id: string, name: string, digits: string, halves: Halves) {
  const claims = { order: Number(digits[2]) };
  return {
    id: `${id}-${digits}`,
    name: `${name}(${digits.split("").join(",")})`,
    ...halves,
    claims,
  };
}

const ars = (digits: string, halves: Halves): NamedPair => ({
  ...counted("ars", "ARS", digits, halves),
  source: "Ascher, Ruuth and Spiteri 1997",
  keywords: `IMEX ARS${digits}`,
});

/** The explicit half is an SSP method of order k. */
const pareschiRusso = (k: number, digits: string, halves: Halves): NamedPair => ({
  ...counted(`imex-ssp${k}`, `IMEX-SSP${k}`, digits, halves),
  source: "Pareschi and Russo 2005",
  keywords: `SSP${digits}`,
});

/**
 * An ASIRK method has Kᵢ = h f(y + Σ Bᵢⱼ Kⱼ) + h g(y + Σ Cᵢⱼ Kⱼ) and the weights w. As an additive
 * pair each of its stages is two: the argument of f, then that of g. In this order both tableaus
 * are lower triangular.
 */
function asirk(B: string[][], C: string[][], w: string[], goodTo?: number): Halves {
  const part = (spread: (entry: string) => string) => {
    const row = (entries: string[]) => entries.map(spread).join(" ");
    return { A: B.flatMap((_, i) => [row(B[i]), row(C[i])]).join(";"), b: row(w), goodTo };
  };
  return { explicit: part((entry) => `${entry} 0`), implicit: part((entry) => `0 ${entry}`) };
}

export const additivePairs = namedPairs("Additive Runge–Kutta pairs", [
  ars("111", sharing({}, "; 1", "; 0 1")),
  ars("121", sharing({ b: "0 1" }, "; 1", "; 0 1")),
  ars("122", sharing({ b: "0 1" }, "; 1/2", "; 0 1/2")),
  ars("222", sharing({ where: { g: GAMMA_2, d: "1 - 1/(2g)" } }, "; g; d 1-d", "; 0 g; 0 1-g g")),
  ars(
    "232",
    sharing(
      { where: { g: GAMMA_2, d: "-sqrt(8)/3" }, b: "0 1-g g" },
      "; g; d 1-d",
      "; 0 g; 0 1-g g",
    ),
  ),
  ars(
    "233",
    sharing(
      { where: { g: "1/2 + sqrt(3)/6" }, b: "0 1/2 1/2" },
      "; g; g-1 2-2g",
      "; 0 g; 0 1-2g g",
    ),
  ),
  ars(
    "343",
    sharing(
      {
        // Any k gives order 3; this one gives the explicit half the stability function of RK4.
        where: {
          ...ALEXANDER_3,
          k: "0.5529291479",
          a: "(15g - 21g^2/4 - 15/4) * k + 4 - 25g/2 + 9g^2/2",
        },
        b: "0 b1 b2 g",
      },
      "; g; (1+g)/2-a a; 1-2k k k",
      "; 0 g; 0 (1-g)/2 g; 0 b1 b2 g",
    ),
  ),
  ars(
    "443",
    sharing(
      {},
      "; 1/2; 11/18 1/18; 5/6 -5/6 1/2; 1/4 7/4 3/4 -7/4",
      "; 0 1/2; 0 1/6 1/2; 0 -1/2 1/2 1/2; 0 3/2 -3/2 1/2 1/2",
    ),
  ),
  {
    id: "ark2",
    name: "ARK2",
    source: "Giraldo, Kelly and Constantinescu 2013",
    keywords: "IMEX",
    ...sharing(
      {
        where: { g: GAMMA_2, w: "sqrt(2)/4", a: "1/2 + sqrt(2)/3" },
        b: "w w g",
        bEmbedded: "(1-w)/2 (1-w)/2 w",
      },
      "; 2g; 1-a a",
      "; g g; w w g",
    ),
    claims: { order: 2 },
  },
  ...KENNEDY_CARPENTER.map(({ order, keywords, ...pair }) => ({
    ...pair,
    keywords: `IMEX ${keywords}`,
    claims: { order },
  })),
  pareschiRusso(2, "222", sharing({ where: { g: GAMMA_2 }, b: "1/2 1/2" }, "; 1", "g; 1-2g g")),
  pareschiRusso(2, "322", sharing({ b: "0 1/2 1/2" }, "; 0; 0 1", "1/2; -1/2 1/2; 0 1/2 1/2")),
  pareschiRusso(
    2,
    "332",
    sharing({ b: "1/3 1/3 1/3" }, "; 1/2; 1/2 1/2", "1/4; 0 1/4; 1/3 1/3 1/3"),
  ),
  pareschiRusso(
    3,
    "332",
    sharing({ where: { g: GAMMA_2 }, b: "1/6 1/6 2/3" }, "; 1; 1/4 1/4", "g; 1-2g g; 1/2-g 0 g"),
  ),
  pareschiRusso(
    3,
    "433",
    sharing(
      {
        where: { g: "0.24169426078821", p: "0.06042356519705", q: "0.12915286960590" },
        b: "0 1/6 1/6 2/3",
      },
      "; 0; 0 1; 0 1/4 1/4",
      "g; -g g; 0 1-g g; p q 1/2-p-q-g g",
    ),
  ),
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
      1e-14,
    ),
    // Two mixed conditions of order 3 hold only in their sum, which is all a scalar test sees.
    claims: { order: 2 },
  },
]);
