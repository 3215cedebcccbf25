import { perObject } from "../core/memo";
import { croutFactors, detIMinusZ, type PreciseMatrix } from "../math/precise-matrix";
import { constantMatrixSplitting } from "./constant-matrix";
import { defineSplitting } from "./splitting";

const factorsOf = perObject(croutFactors);

export const isSingular = perObject((A: PreciseMatrix) => detIMinusZ(A).length <= A.length);

export const crout = defineSplitting({
  id: "crout",
  name: "Crout (LU)",
  source: "van der Houwen and de Swart 1997",
  idea: "B is the lower factor of A = LU, where U has a unit diagonal.",
  params: {},
  obstacle({ A }) {
    const factors = factorsOf(A);
    if (!("zeroPivot" in factors)) return null;
    return isSingular(A)
      ? "A is singular, so it has no Crout factor"
      : `pivot ${factors.zeroPivot + 1} of A is zero, so it has no Crout factor`;
  },
  build: ({ A }) => constantMatrixSplitting(A, { T: (factorsOf(A) as { L: PreciseMatrix }).L }),
});
