import { isStifflyAccurate } from "../../analysis/order/structure";
import { consistentState, constraintsOf, indirectConstraint } from "../../math/solves/constraints";
import { addScaled, unstacked } from "../../math/vectors";
import { isExplicit, tableauOf, type RungeKutta } from "../../methods/kinds/runge-kutta";
import { slopeAt } from "../dynamics";
import { OFF_CONSTRAINTS, stageEquations } from "../newton/stage-equations";
import { equalStepStarter, StageGuesses } from "../newton/starter";
import { withMemory, type StepContext, type Stepper, type StepperKind } from "./stepper";

function stepper(method: RungeKutta, context: StepContext): Stepper {
  const { problem, predictor } = context;
  const tableau = tableauOf(method);
  const [s, n] = [tableau.c.length, problem.initial.length];
  const { solve, prepare, report } = stageEquations(tableau, context);
  const starter = predictor && equalStepStarter(predictor);
  /** The increments of the last step, and then the guessed stages of the next. */
  const Z = new Float64Array(starter ? s * n : 0);
  const guessed = { stages: unstacked(Z, n) };
  // Solving the constraints anew after each step keeps the classical order (Hairer and Wanner II, §VI.1).
  const restores =
    !!constraintsOf(problem) &&
    indirectConstraint(problem) < 0 &&
    (isExplicit(method) || !isStifflyAccurate(method));

  const { step } = withMemory((h) => {
    const guesses = starter && new StageGuesses(starter, s, Z);
    let forecast: Parameters<typeof solve>[3];
    return async (from) => {
      const { t, y } = from;
      const bases = tableau.c.map(() => y);
      const { sum, stages, ...convergence } = await solve(from, h, bases, forecast);
      const next = y.slice();
      addScaled(next, h, sum);
      if (restores && convergence.status === "converged") {
        const restored = consistentState(problem, t + h, next);
        if (restored) next.set(restored);
        else Object.assign(convergence, OFF_CONSTRAINTS);
      }
      if (guesses && stages) {
        for (let i = 0; i < s; i++) for (let l = 0; l < n; l++) Z[i * n + l] = stages[i][l] - y[l];
        guesses.remember(h, guesses.needsSlope ? slopeAt(problem, t, y) : undefined);
        guesses.guess(h);
        forecast = guessed;
        for (const stage of forecast.stages) addScaled(stage, 1, starter.isFromStart ? y : next);
      }
      return { y: next, convergence };
    };
  });
  return { step, prepare, report };
}

export const rungeKutta: StepperKind<RungeKutta> = { stepper, tableau: tableauOf };
