import { perObject } from "../../core/memo";
import { errorsOf } from "../../problems/problem";
import { solvers } from "../../solvers";
import { meanContraction } from "../../solvers/stage-iteration";
import type { FigureDefinition } from "../study";
import { energyDrift } from "./energy";
import { growthOf, measuredGrowth } from "./growth";
import { requestedFigures } from "./requested-figures";
import { predictionOf, type Run, type RunSubject } from "./subject";

/** Null if the run did not get to the end, or there is nothing to hold it against. */
export const errorOf = perObject(({ problem, reference, trajectory }: Run) => {
  const { t, y, failure, worstErrors } = trajectory;
  if (failure) return null;
  if (reference !== undefined) return reference && errorsOf(problem, y, reference);
  return worstErrors ?? (problem.exact ? errorsOf(problem, y, problem.exact(t)) : null);
});

const predictedRate = (run: Run) => predictionOf(run).rate;
export const measuredRate = ({ contraction }: Run) =>
  contraction ? meanContraction(contraction) : null;

const ofRun =
  <T>(compute: (run: Run) => T) =>
  ({ run }: RunSubject) =>
    compute(run!);

const ownFigures = perObject((run: Run) => run.report.figures?.() ?? {});

const solverFigures = solvers.entries
  .flatMap((entry) => Object.entries(entry.figures ?? {}))
  .map(([name, described]) => [
    name,
    { ...described, compute: ofRun((run) => ownFigures(run)[name] ?? null) },
  ]);

export const figures: Record<string, FigureDefinition<RunSubject>> = {
  predictedRate: {
    label: "Predicted rate",
    definition: "The largest ρ(Z(hλ)) over the eigenvalues λ of the operator.",
    compute: ofRun(predictedRate),
  },
  measuredRate: {
    label: "Measured rate",
    definition:
      "The mean contraction over the last half of 200 renormalised iterations of the real solver on a rough error.",
    compute: ofRun(measuredRate),
  },
  predictedGrowth: {
    label: "Predicted growth",
    definition:
      "The largest amplification in one step that the linear test gives to a mode of the grid.",
    compute: ({ plan }) => growthOf(plan)?.worst.amplification ?? null,
  },
  measuredGrowth: {
    label: "Measured growth",
    definition:
      "The mean factor by which a step multiplies the solution's 2-norm, over the last half of the steps taken, or since a blow-up began.",
    compute: ofRun(measuredGrowth),
  },
  error: {
    label: "Error",
    definition:
      "The error in the norm that the problem's source uses: at the final time, unless that takes the worst step.",
    compute: ofRun((run) => errorOf(run)?.error ?? null),
  },
  errorMax: {
    label: "Largest nodal error",
    definition: "The largest absolute error at a node, at the same time.",
    compute: ofRun((run) => errorOf(run)?.errorMax ?? null),
  },
  roughIterations: {
    label: "Iterations on a rough system",
    definition:
      "The iterations for the right-hand side sin m², m = 1, 2, …; one number for each block that has its own.",
    compute: ofRun((run) => run.rough?.iterations ?? null),
  },
  roughCycles: {
    label: "V-cycles on a rough system",
    definition: "The V-cycles of that solve.",
    compute: ofRun((run) => run.rough?.cycles ?? null),
  },
  energyDrift: {
    label: "Energy drift",
    definition:
      "For a wave that conserves its energy, the largest relative change of it at the kept frames.",
    compute: ofRun(energyDrift),
  },
  ...Object.fromEntries(solverFigures),
  meanIterations: {
    label: "Iterations a step",
    definition: "The solver's iterations, divided by the steps taken.",
    compute: ofRun(({ counters: { iterations, steps } }) =>
      iterations > 0 && steps > 0 ? iterations / steps : null,
    ),
  },
  seconds: {
    label: "Time",
    unit: " s",
    definition: "The wall time of factoring and stepping.",
    compute: ofRun((run) => run.seconds),
  },
  counters: {
    label: "Work",
    definition: "Steps taken, stage iterations, factorisations of a block and solves with one.",
    compute: ofRun((run) => run.counters),
  },
  ...requestedFigures,
  status: {
    label: "Outcome",
    definition: '"finished", "diverged", "stagnated" or "singular-block".',
    data: true,
    compute: ofRun((run) => run.trajectory.failure?.code ?? "finished"),
  },
};
