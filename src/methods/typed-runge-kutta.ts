import { optional } from "../core/params";
import { matrixParam, readMatrix, readVector, vectorParam, type Coefficient } from "./coefficients";
import { defineMethod } from "./method";
import { rungeKutta, type RungeKutta } from "./runge-kutta";

export interface WrittenTableau {
  A: Coefficient[][];
  b: Coefficient[];
  c?: Coefficient[];
  bEmbedded?: Coefficient[];
}

export function readTableau({ A, b, c, bEmbedded }: WrittenTableau): RungeKutta {
  return rungeKutta({
    A: readMatrix(A, "A"),
    b: readVector(b, "b", A.length),
    c: c && readVector(c, "c", A.length),
    bEmbedded: bEmbedded && readVector(bEmbedded, "bEmbedded", A.length),
  });
}

export const tableauParams = {
  A: matrixParam("Coefficients"),
  b: vectorParam("Weights"),
  c: optional(vectorParam("Nodes")),
  bEmbedded: optional(vectorParam("Embedded weights")),
};

export const typedRungeKutta = defineMethod({
  id: "runge-kutta",
  selector: "kind",
  name: "Your Runge–Kutta method",
  params: tableauParams,
  build: readTableau,
});
