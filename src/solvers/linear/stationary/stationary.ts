import { defineSolver, SOLVER_GROUPS } from "../../solver";
import { MOST_ITERATIONS, newIterationState } from "./iteration-state";
import { iterateStages, iterationOnWorkers } from "./stage-iteration";
import { factorStageSystem, parallelWords } from "../stage-system";
import { iterationsAt, relaxed, stoppingParams } from "../stopping";
import { blockIterationOf } from "./distributed";

export const stationary = defineSolver({
  id: "stationary",
  name: "Stationary iteration",
  group: SOLVER_GROUPS.iterative,
  idea: "Each iteration adds P⁻¹ times the residual, so the error shrinks by Z = I − P⁻¹K.",
  usesSplitting: true,
  takesVarying: true,
  takesInexactBlocks: true,
  joinsIn: true,
  params: stoppingParams,
  operations({ stages, builds, systems, rate }, { iterations }) {
    const count = Math.min(iterations || MOST_ITERATIONS, iterationsAt(rate));
    const solves = systems * stages * Math.max(4 * stages, count);
    return { factorisations: builds * stages, solves };
  },
  async stages({ A, splitting, system, solver }, rule) {
    const iterated = await factorStageSystem(A, splitting!.action, system, solver);
    const { action, cost } = splitting!;
    // A V-cycle leaves a residual in each block, which only the plain iteration sees.
    const independent = system.multigrid ? undefined : action.independent;
    const scheme = independent && blockIterationOf(A, independent, action.shifts);
    const onWorkers = scheme && iterationOnWorkers(iterated, scheme, solver);
    return {
      iterated,
      measure: "correction",
      words: parallelWords(cost, !!scheme),
      solve: (r, enough) =>
        onWorkers
          ? onWorkers(r, newIterationState(relaxed(rule, enough), cost.condition))
          : iterateStages(iterated, r, newIterationState(relaxed(rule, enough))),
    };
  },
});
