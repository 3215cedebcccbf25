import { defineSolver, SOLVER_GROUPS } from "../solver";
import { iterateStages, MOST_ITERATIONS } from "./stage-iteration";
import { factorStageSystem, parallelWords } from "../stage-system";
import { iterationsAt, relaxed, stoppingParams } from "./stopping";
import { sweepOnWorkers } from "./sweeps";

export const stationary = defineSolver({
  id: "stationary",
  name: "Stationary iteration",
  group: SOLVER_GROUPS.iterative,
  idea: "Each iteration adds P⁻¹ times the residual, so the error shrinks by Z = I − P⁻¹K.",
  usesSplitting: true,
  takesInexactBlocks: true,
  params: stoppingParams,
  seconds({ stages, builds, systems, rate, factor, solve }, { iterations }) {
    const count = Math.min(iterations || MOST_ITERATIONS, iterationsAt(rate));
    return stages * (builds * factor + Math.max(4 * stages, count) * systems * solve);
  },
  async stages({ A, splitting, system, solver }, rule) {
    const iterated = await factorStageSystem(A, splitting!.action, system, solver);
    const { action, cost } = splitting!;
    // A V-cycle leaves a residual in each block, which only the plain iteration sees.
    const independent = system.multigrid ? undefined : action.independent;
    const sweep = independent && sweepOnWorkers(A, independent, action.shifts, system.J.n, solver);
    const updating = sweep && { sweep, condition: cost.condition };
    return {
      iterated,
      measure: "correction",
      words: parallelWords(cost),
      solve: (r, enough) => iterateStages(iterated, r, relaxed(rule, enough), updating),
    };
  },
});
