import { Refusal } from "../core/refusal";
import type { ShiftedSolver } from "../math/shifted-solves";
import { addScaled, type Blocks } from "../math/vectors";
import type { Additive } from "../methods/additive";
import { tableauOf } from "../methods/runge-kutta";
import type { SplitProblem } from "../problems/problem";
import { factorImplicitStages } from "./implicit-stages";
import type { Stepper } from "./stepper";

const DEMANDS = [
  ["an explicit first part", "List the explicit part first."],
  ["a diagonally implicit second part", "Use a pair whose second A is lower triangular."],
];

/**
 * An order in which each stage needs only earlier ones and its own implicit term. It is not always
 * the written one: an ASIRK method often lists all its explicit stages first. Refuses if none exists.
 */
export function stageSequence({ parts }: Additive): number[] {
  if (parts.length !== 2) {
    const message = `A run splits its problem into two terms, but this method is for ${parts.length}. Use a pair: an explicit part, then a diagonally implicit one.`;
    throw new Refusal("not-applicable", message);
  }
  const matrices = parts.map((part) => tableauOf(part).A);
  const waiting = new Set(parts[0].b.keys());
  const needsOf = (i: number) =>
    matrices.flatMap((A, part) =>
      [...waiting]
        .filter((j) => A[i][j] !== 0 && (j !== i || part === 0))
        .map((j) => ({ part, i, j })),
    );
  const sequence: number[] = [];
  while (waiting.size > 0) {
    const ready = [...waiting].find((i) => needsOf(i).length === 0);
    if (ready === undefined) {
      // The first waiting stage can only need itself or a later one.
      const [{ part, i, j }] = needsOf(Math.min(...waiting));
      const [demand, advice] = DEMANDS[part];
      const message = `A run needs ${demand}, but its A is not 0 in row ${i + 1}, column ${j + 1}. ${advice}`;
      throw new Refusal("not-applicable", message, { row: i + 1, column: j + 1 });
    }
    sequence.push(ready);
    waiting.delete(ready);
  }
  return sequence;
}

/** Each part is evaluated at its own nodes, which need not be the other's. */
export async function additiveStepper(
  method: Additive,
  problem: SplitProblem,
  h: number,
  solver: ShiftedSolver,
): Promise<Stepper> {
  const sequence = stageSequence(method);
  const tableaus = method.parts.map(tableauOf);
  const terms = [problem.split.explicit, problem.split.implicit];
  const { A, c } = tableaus[1];
  const gammas = A.map((row, i) => row[i]);
  const { stage } = await factorImplicitStages(problem, h, [...gammas, 0], solver);

  return async (t, y) => {
    const slopes: Blocks[] = terms.map(() => []);
    const increment = (weights: number[][]) => {
      const r = new Float64Array(y.length);
      slopes.forEach((known, part) =>
        known.forEach((slope, k) => addScaled(r, h * weights[part][sequence[k]], slope)),
      );
      return r;
    };
    for (const i of sequence) {
      const r = increment(tableaus.map((part) => part.A[i]));
      const Y = await stage(gammas[i], t + c[i] * h, y, r);
      terms.forEach((term, part) => slopes[part].push(term.f(t + tableaus[part].c[i] * h, Y)));
    }
    return { y: await stage(0, t + h, y, increment(tableaus.map((part) => part.b))) };
  };
}
