import { sum } from "../math/sequences";
import { timesHJ, type ShiftedSolver } from "../math/shifted-solves";
import { addScaled, type Blocks } from "../math/vectors";
import { rosenbrockValues, type Rosenbrock } from "../methods/rosenbrock";
import type { SplitProblem } from "../problems/problem";
import { factorImplicitStages } from "./implicit-stages";
import type { Stepper } from "./stepper";

/** One linear solve a stage, and no iteration (Huang, Xiao and Zhang 2021, (2.4)). */
export async function rosenbrockStepper(
  method: Rosenbrock,
  problem: SplitProblem,
  h: number,
  solver: ShiftedSolver,
): Promise<Stepper> {
  const { A, AExplicit, Gamma, b } = rosenbrockValues(method);
  const gammas = Gamma.map((row, i) => row[i]);
  const { system, linear } = await factorImplicitStages(problem, h, gammas, solver);
  const { explicit, implicit } = problem.split;

  return async (t, y) => {
    const k: Blocks = [];
    const advanced = (from: Float64Array, step: number, weights: number[]) => {
      const to = from.slice();
      k.forEach((slope, j) => addScaled(to, step * weights[j], slope));
      return to;
    };
    for (const [i, gamma] of gammas.entries()) {
      const r = timesHJ(system, advanced(new Float64Array(y.length), 1, Gamma[i]));
      addScaled(r, 1, implicit.f(t + sum(A[i]) * h, advanced(y, h, A[i])));
      addScaled(r, 1, explicit.f(t + sum(AExplicit[i]) * h, advanced(y, h, AExplicit[i])));
      k.push(await linear(gamma, r));
    }
    return { y: advanced(y, h, b) };
  };
}
