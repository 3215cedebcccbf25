import { plural } from "../../../core/format";
import { perObject, RecentCache } from "../../../core/memo";
import { realProduct } from "../../../math/dense/real-matrix";
import { constraintsOf } from "../../../math/solves/constraints";
import { factoredMass, type LinearSystem } from "../../../math/solves/shifted-solves";
import { pointsOf, type Mesh } from "../../../math/sparse/mesh";
import { boxesOf, graphParts } from "../../../math/sparse/partition";
import { secondOrderOf } from "../../../math/sparse/second-order";
import { linearCombination, multiply } from "../../../math/sparse/sparse";
import { mix } from "../../../math/solves/mixing";
import { combine, interleaved, partsOf, stacked } from "../../../math/vectors";
import type { Problem } from "../../../problems/problem";
import type { SolverContext, StageSolver } from "../../solver";
import { coupledSystem } from "../direct-stages";
import type { GcrValues } from "./gcr-params";
import { SEQUENTIAL, subdomainSolver } from "./subdomain-solver";

/** By the mesh, if it places all the unknowns, and otherwise by the graph. */
function subdomainsOf({ M, J }: LinearSystem, count: number, mesh?: Mesh): Int32Array[] {
  if (mesh && pointsOf(mesh) === J.n)
    return boxesOf(mesh.shape, count).filter((box) => box.length > 0);
  const parts = graphParts(M ? linearCombination([[1, J], [1, M]]) : J, count * count); // prettier-ignore
  // A constraint may get its pivot only from the rows before it.
  const isLate = constraintsOf({ M });
  return isLate ? parts.map((part) => part.sort((i, j) => isLate[i] - isLate[j])) : parts;
}

/** One partition serves all the Jacobians of a run. */
const partitions = perObject((_: Problem) => new RecentCache<Int32Array[]>(1));

/** Solves with I ⊗ M − A ⊗ hJ, where a subdomain has all the stages of its nodes. */
async function allStages(context: SolverContext, values: GcrValues) {
  const { problem, system } = context;
  const width = context.A.length;
  const nodes = partitions(problem).get([values.M, system.J.n], () =>
    subdomainsOf(system, values.M, problem.mesh),
  );
  const parts = nodes.map((part) =>
    new Int32Array(width * part.length).map(
      (_, k) => width * part[Math.floor(k / width)] + (k % width),
    ),
  );
  const { M, J, h } = coupledSystem(context.A, system);
  const A = linearCombination([[1, M], [-h, J]]); // prettier-ignore
  const side = Math.ceil(Math.sqrt(system.J.n));
  const solve = await subdomainSolver(context, { A, parts, width, side }, values);
  return {
    words: `All stages are solved together, on ${plural(parts.length, "subdomain")} side by side. ${SEQUENTIAL}`,
    async solve(r: Float64Array[], enough = 0) {
      const tolerance = Math.max(values.tolerance, enough);
      const { x, ...convergence } = await solve(interleaved(r), { tolerance });
      return { ...convergence, slopes: partsOf(x, width) };
    },
  };
}

/** A wave's velocities are eliminated first, which leaves I ⊗ M + h²A² ⊗ E of half the size. */
export async function stagesOnSubdomains(
  context: SolverContext,
  values: GcrValues,
): Promise<StageSolver> {
  const { A, system } = context;
  const wave = secondOrderOf(system);
  const overM = wave?.M && factoredMass(wave.M);
  if (!wave || overM === null) return allStages(context, values);
  const [{ M, E }, { h }] = [wave, system];
  const half = { ...context, A: realProduct(A, A), system: { M, J: E, h: -h * h } };
  const { words, solve } = await allStages(half, values);
  return {
    words,
    async solve(r, enough) {
      const lower = r.map((stage) => stage.subarray(E.n));
      const sources = mix(A, lower).map((mixed, i) =>
        combine([1, h], [r[i].subarray(0, E.n), mixed]),
      );
      const solved = await solve(sources, enough);
      const slopes = mix(A, solved.slopes).map((mixed, i) => {
        const velocity = combine([1, -h], [lower[i], multiply(E, mixed)]);
        overM?.(velocity);
        return stacked([solved.slopes[i], velocity]);
      });
      return { ...solved, slopes };
    },
  };
}
