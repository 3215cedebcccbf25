import { range } from "../../math/sequences";
import type { GalleryEntry } from "../paper";

/** The thesis lists the weights of the back values newest first, then those of hf and the denominator. */
function formula(name: "bdf" | "corrector", k: number, printed: number[]): GalleryEntry {
  const [stage, slopes] = name === "bdf" ? [0, ["A.0"]] : [2, ["A.2", "A.1"]];
  const paths = [...range(k, (j) => `W.${k - 1 - j}`), ...slopes, "denominator"];
  return {
    id: `ebdf.coef.${name}.k${k}`,
    where: name === "bdf" ? "Table 5.1" : "Table 5.2",
    what: `Numerators and denominator of the ${name === "bdf" ? "predictor" : "corrector"} of the ${k}-step EBDF`,
    config: { study: "stability", method: { id: "ebdf", s: k, c1: 1, C31: 0 } },
    figure: paths.map((path) => `integerRows.${stage}.${path}`),
    printed,
    tolerance: 0,
  };
}

export const ebdfCoefficients: GalleryEntry[] = [
  formula("bdf", 2, [4, -1, 2, 3]),
  formula("bdf", 3, [18, -9, 2, 6, 11]),
  formula("bdf", 4, [48, -36, 16, -3, 12, 25]),
  {
    ...formula("bdf", 5, [300, 300, 200, 75, 19, 60, 127]),
    differs: "The printed row is not consistent: its first five entries do not sum to the last.",
  },
  formula("corrector", 2, [28, -5, 22, -4, 23]),
  formula("corrector", 3, [279, -99, 17, 150, -18, 197]),
  formula("corrector", 4, [4008, -2124, 728, -111, 1644, -144, 2501]),
  formula("corrector", 5, [26550, -18700, 9600, -2925, 394, 8820, -600, 14919]),
];
