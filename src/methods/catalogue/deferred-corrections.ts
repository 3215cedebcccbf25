import { Late } from "../../core/late";
import { LIMITS, requireWithin } from "../../core/limits";
import { integerParam, type Param } from "../../core/params";
import type { Notice } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import { Precise } from "../../math/precise/precise";
import { difference, type PreciseMatrix } from "../../math/precise/precise-matrix";
import { range } from "../../math/sequences";
import type { RungeKutta } from "../kinds/abilities";
import { rowSums, rungeKutta } from "../kinds/runge-kutta";
import { defineMethod } from "../method";

export const SDC = "sdc";

/** What this needs of the registries of methods and of splittings, which both come after it. */
export interface SweepParts {
  keys: Record<"method" | "splitting", Param<Spec>>;
  /** The method that is swept, and the B of each sweep. */
  read(method: Spec, splitting: Spec, sweeps: number): { base: RungeKutta; B: PreciseMatrix[] };
  warnings(method: Spec): Notice[];
}

export const sweepParts = new Late<SweepParts>();

export const requireFewStages = (count: number) =>
  requireWithin(LIMITS.stages, count, "stages (nodes × sweeps)");

const keyOf = (name: keyof SweepParts["keys"]): Param<Spec> => ({
  read: (...given) => sweepParts.code.keys[name].read(...given),
  control: (...given) => sweepParts.code.keys[name].control(...given),
});

/**
 * Sweep k solves Y = y + hB_k F(Y) + h(A − B_k)F(Y_old), from y in every stage. The first needs
 * f(y), unless the rows of A − B₁ add up to 0. That is one more stage, if no node is y itself.
 */
function sweptTableau(base: RungeKutta, B: readonly PreciseMatrix[]): RungeKutta {
  const s = base.b.length;
  const rests = B.map((Bk) => difference(base.A, Bk));
  const ofStart = rowSums(rests[0]);
  const isAbsent = (x: Precise) => x.isZero();
  const isFirstY = isAbsent(ofStart[0]) && B[0][0].every(isAbsent);
  const offset = isFirstY || ofStart.every(isAbsent) ? 0 : 1;
  const count = offset + s * B.length;
  requireFewStages(count);
  const emptyRow = () => range(count, () => Precise.ZERO);
  function place(row: Precise[], k: number, entries: readonly Precise[]): Precise[] {
    entries.forEach((entry, j) => (row[offset + k * s + j] = entry.snapped()));
    return row;
  }
  const rows = B.flatMap((Bk, k) =>
    Bk.map((entries, i) => {
      const row = place(emptyRow(), k, entries);
      return k > 0 ? place(row, k - 1, rests[k][i]) : row.with(0, row[0].add(ofStart[i]).snapped());
    }),
  );
  const endsInStage = base.b.every((weight, j) => weight.equals(base.A[s - 1][j]));
  return rungeKutta({
    A: [...range(offset, emptyRow), ...rows],
    b: endsInStage ? rows.at(-1)! : place(emptyRow(), B.length - 1, base.b),
    c: [...range(offset, () => Precise.ZERO), ...B.flatMap(() => base.c)],
    isDerived: true,
    sweeps: { base, B, offset, endsInStage },
  });
}

export const DEFAULT_NODES = 4;
const DEFAULT_SWEEPS = 3;

/** Its number of sweeps as far as a spec shows it. */
export const declaredSweeps = (spec: Spec) => Number(spec.sweeps) || DEFAULT_SWEEPS;

export const deferredCorrections = defineMethod({
  id: SDC,
  selector: "kind",
  isListed: true,
  name: "Deferred corrections (SDC)",
  group: "Deferred corrections",
  keywords: "spectral sweeps pySDC qmat",
  source: "Dutt, Greengard and Rokhlin 2000",
  params: {
    method: keyOf("method"),
    splitting: keyOf("splitting"),
    sweeps: integerParam({
      label: "Sweeps",
      help: "Each gains at least one order, up to that of the method that is swept.",
      min: 1,
      max: LIMITS.stages,
      range: [1, 12],
      initial: DEFAULT_SWEEPS,
    }),
  },
  build({ method, splitting, sweeps }) {
    const { base, B } = sweepParts.code.read(method, splitting, sweeps);
    return sweptTableau(base, B);
  },
  warnings: ({ method }) => sweepParts.code.warnings(method),
});
