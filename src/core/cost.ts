/**
 * The cost model. Each piece of work counts its operations, and only this file knows how long they
 * take. An estimate decides whether work waits for a press, so a factor of three is close enough.
 */

/** Seconds for each, on one core. `bench/cost.bench.js` holds them against measured times. */
const RATES = {
  /** Floating-point operations in loops over arrays. */
  flops: 1e-9,
  /** Operations on single complex numbers, and elementary functions. */
  complexOps: 1e-8,
  /** Operations in high precision. */
  preciseOps: 1e-6,
  /** Calls that allocate their result, or are awaited. */
  calls: 1e-6,
  /** Messages to a worker, each with its answer. */
  messages: 6e-5,
  /** Configs that are read, checked and reported on. */
  configs: 5e-3,
};

/** Counts of the operations above, and of those on a system: evaluations of f, and real LU. */
export type Operations = Partial<
  Record<keyof typeof RATES | "evaluations" | "factorisations" | "solves", number>
>;

/** What the cost of an operation on a system depends on. */
export interface Sparsity {
  size: number;
  /** The half-width of the band. On a mesh, it is also the size of the first separator. */
  bandwidth: number;
  /** The entries of J. */
  entries: number;
  /** Whether the mesh has three dimensions. */
  isSolid?: boolean;
  /** Whether its matrices are kept as plain arrays, with no ordering or assembly. */
  isDense?: boolean;
  /** Of a solve and its residual, beyond those of a narrow stencil. */
  extraSolveFlops?: number;
  /** Whether algebraic multigrid stands in for its factors. */
  isCycled?: boolean;
}

/** Entering a routine takes as long as so many flops. Only a tiny system notices. */
const ENTRY = 100;

/** Past this half-width, solves are in WebAssembly, and each flop takes a third of the time. */
const WIDE = 12;

/**
 * Nested dissection of an n × n mesh takes O(n³) flops and leaves a fill of O(n² log n). In three
 * dimensions the first separator is a plane, whose dense front soon costs the most.
 */
function flopsOn({ size, bandwidth, entries, isSolid, isDense, extraSolveFlops = 0 }: Sparsity) {
  const front = isSolid ? bandwidth : 0;
  const fill = isDense
    ? size ** 2
    : Math.max(entries, 10 * size * Math.log2(2 + bandwidth)) + 5 * front ** 2;
  // Full rows cost what dense LU does.
  const full = (2 / 3) * (isDense ? size ** 3 : entries ** 2 / size);
  const elimination = full + (isDense ? 0 : 30 * size * bandwidth + 2 * front ** 3);
  const assembly = isDense ? 0 : 10_000 + 400 * size;
  const gain = !isDense && bandwidth > WIDE ? 3 : 1;
  return {
    evaluations: ENTRY + Math.max(20 * size, 2 * entries),
    factorisations: ENTRY + assembly + elimination,
    solves: ENTRY + (2 * fill) / gain + extraSolveFlops,
  };
}

/** The levels with their trial, and one cycle. Both grow as the entries do. */
const multigridFlops = ({ size, entries }: Sparsity) => ({
  factorisations: 1000 * (entries + 3 * size),
  solves: 25 * (entries + 3 * size),
});

export function estimateSeconds(operations: Operations, system?: Sparsity): number {
  const { evaluations = 0, factorisations = 0, solves = 0, ...plain } = operations;
  const direct = flopsOn(system ?? { size: 1, bandwidth: 0, entries: 1 });
  const each = system?.isCycled ? { ...direct, ...multigridFlops(system) } : direct;
  const flops =
    evaluations * each.evaluations + factorisations * each.factorisations + solves * each.solves;
  return Object.entries(plain).reduce(
    (seconds, [name, count]) => seconds + count * RATES[name as keyof typeof RATES],
    flops * RATES.flops,
  );
}

/** The QR algorithm takes about 12 n³ complex multiplications, and O(n²) for shifts and copies. */
export const eigenvalueFlops = (n: number) => 50 * n ** 3 + 1000 * n ** 2;

/** The points at which a picture of the plane is sampled. */
export const FIELD_POINTS = 100_000;
