import { LIMITS, requireWithin } from "../core/limits";
import { optional } from "../core/params";
import { Refusal } from "../core/refusal";
import {
  matrixParam,
  readCoefficient,
  readMatrix,
  readVector,
  vectorParam,
  type Coefficient,
} from "./coefficients";
import { defineMethod } from "./method";
import { multistep, stageTimes, type Multistage, type Multistep } from "./multistep";

export interface WrittenMultistep {
  alpha: Coefficient[];
  beta: Coefficient[];
}

export function readMultistep({ alpha, beta }: WrittenMultistep): Multistep {
  return multistep(readVector(alpha, "alpha"), readVector(beta, "beta"));
}

export interface WrittenMultistage {
  A: Coefficient[][];
  W: Coefficient[][];
  c?: Coefficient[];
}

export function readMultistage(written: WrittenMultistage): Multistage {
  const [stages, steps] = [written.A.length, written.W[0].length];
  if (written.W.length !== stages) {
    const message = `W has ${written.W.length} rows, but A has ${stages}: each needs one for each stage.`;
    throw new Refusal("wrong-size", message);
  }
  if (steps === 0) throw new Refusal("wrong-size", "W needs a column for each back value.");
  requireWithin(LIMITS.stages, steps, "steps");
  const A = readMatrix(written.A, "A");
  const W = written.W.map((row, i) => {
    if (row.length !== steps) {
      const message = `Row ${i + 1} of W has ${row.length} entries, but row 1 has ${steps}.`;
      throw new Refusal("wrong-size", message, { row: i + 1 });
    }
    return row.map((entry, j) => readCoefficient(entry, "W", { row: i + 1, column: j + 1 }));
  });
  const c = written.c ? readVector(written.c, "c", stages) : stageTimes(A, W);
  return { kind: "multistage", A, W, c };
}

export const typedMultistep = defineMethod({
  id: "multistep",
  selector: "kind",
  kind: "multistep",
  name: "Your linear multistep method",
  params: {
    alpha: vectorParam("Weights of y, oldest first"),
    beta: vectorParam("Weights of hf, oldest first"),
  },
  build: readMultistep,
});

export const typedMultistage = defineMethod({
  id: "multistage",
  selector: "kind",
  kind: "multistage",
  name: "Your multistep method with stages",
  params: {
    A: matrixParam("Weights of hf"),
    W: matrixParam("Weights of the back values, oldest first"),
    c: optional(vectorParam("Nodes")),
  },
  build: readMultistage,
});
