import { once } from "../../../core/memo";
import { unlessRefused } from "../../../core/refusal";
import type { Evaluator } from "../../../math/formulas/program";
import { NOUGHT, type Tape } from "../../../math/formulas/tape";
import { forEachInRow, sparseMatrix } from "../../../math/sparse/sparse";
import type { DenseTerm, SmallSystem } from "../../problem";
import type { Value } from "../language/formulas";
import { productionAndLoss } from "./kinetics";
import { changeFinders } from "./sudden-changes";

function termOf(tape: Tape, slopes: number[]): DenseTerm & { hasConstantJacobian: boolean } {
  const n = slopes.length;
  const gradients = tape.gradients(slopes, (input) => input > 0);
  /** Its entries are places on the tape. */
  const pattern = sparseMatrix(n, (i, put) => {
    for (const [input, place] of gradients[i]) if (place !== NOUGHT) put(input - 1, place);
  });
  const places = Array.from(pattern.values);
  // A root has no slope at 0, but Newton's method can get away from there without one.
  const writeSparse = tape.evaluator(places, { writesFinite: true });
  const indices: number[] = [];
  for (let i = 0; i < n; i++) forEachInRow(pattern, i, (j) => indices.push(i * n + j));
  const writeDense = tape.evaluator(places, { indices, writesFinite: true });
  const jacobian: Evaluator = (t, y, J) => writeDense(t, y, J.fill(0));
  // It may be too long for the tape.
  const byTime = once(() => unlessRefused(() => tape.evaluator(tape.derivatives(slopes, 0))));
  return {
    timeDerivative(t, y, rate) {
      byTime()?.(t, y, rate);
      return !!byTime() && rate.every(Number.isFinite);
    },
    hasConstantJacobian: places.every((place) => tape.valueAt(place) !== undefined),
    f: tape.evaluator(slopes),
    jacobian: Object.assign(jacobian, { program: writeDense.program }),
    sparseJacobian(t, y) {
      const values = new Float64Array(places.length);
      writeSparse(t, y, values);
      return { ...pattern, values };
    },
  };
}

/** The system whose slopes are on the tape. Unless stiff(…) `isMarked` somewhere, all is implicit. */
export function systemOf(
  tape: Tape,
  names: string[],
  slopes: Value[],
  isMarked: boolean,
  rateConstants: Set<number>,
): SmallSystem {
  const placesOf = (key: keyof Value) => slopes.map((slope) => slope[key]);
  const term = (key: keyof Value) => termOf(tape, placesOf(key));
  const whole = term("whole");
  const split = isMarked
    ? { explicit: term("rest"), implicit: term("stiff") }
    : { explicit: term("stiff"), implicit: whole };
  const rates = once(() => {
    const { P, D } = productionAndLoss(tape, placesOf("whole"), rateConstants);
    const single = once(() => P.map((made, i) => tape.evaluator([made, D[i]])));
    return { production: tape.evaluator(P), loss: tape.evaluator(D), single };
  });
  const pair = new Float64Array(2);
  return {
    names,
    ...changeFinders(tape, placesOf("whole")),
    ...whole,
    split,
    kinetics(t, y, P, D, only) {
      if (only !== undefined) {
        rates().single()[only](t, y, pair);
        P[only] = pair[0];
        D[only] = pair[1];
        return;
      }
      rates().production(t, y, P);
      rates().loss(t, y, D);
    },
  };
}
