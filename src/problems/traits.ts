import { RecentCache } from "../core/memo";
import type { Params, ValuesOf } from "../core/params";
import { bandwidths } from "../math/solves/banded-lu";
import { constraintsOf, indirectConstraint } from "../math/solves/constraints";
import { secondOrderOf } from "../math/sparse/second-order";
import { hasSymmetry } from "../math/sparse/sparse";
import { isNarrow } from "../math/sparse/line-matrix";
import type { Layout } from "./directions";
import { isTypedLine, type Problem, type ProblemEntry } from "./problem";

type Values = ValuesOf<Params>;

/** The parts of a problem, which are the same on every mesh. */
function partsOf(problem: Problem, values: Values) {
  const wave = secondOrderOf(problem);
  const duration = problem.interval[1] - problem.interval[0];
  return {
    /** The length of the interval, unless a Courant number fixes the step. */
    duration,
    /** It has no steps, and is solved by the `steady` hook of a solver. */
    isSteady: duration === 0 && values.tEnd === undefined,
    /** Of its constraints; 0 if it has none. */
    index: !constraintsOf(problem) ? 0 : indirectConstraint(problem) < 0 ? 1 : 2,
    /** It has an explicit and an implicit term. */
    isSplit: !!problem.split,
    /** It has `small`: named components. */
    isSmall: !!problem.small,
    /** It has a `jacobian`, so implicit steps use Newton's method. */
    isNonlinear: !!problem.jacobian,
    /** Its eigenvalues at the start hold for all time. */
    hasConstantJacobian: !problem.jacobian || !!problem.small?.hasConstantJacobian,
    /** It is the first-order form of M u″ + E u = f, with a symmetric E. */
    isSecondOrder: !!wave && hasSymmetry(wave.E, 1),
    /** It is also linear, and its energy is a norm. */
    isWave: !!problem.normalIn?.includes("energy"),
    isTypedLine: isTypedLine(problem),
    /** It has velocities and pressures, as a saddle point. */
    isFlow: !!problem.saddle,
    /** It is a flow that pressure correction can step. */
    isStaggered: !!problem.staggered,
    hasMesh: !!problem.mesh,
    hasInitialLayer: !!problem.initialLayer,
    hasExact: !!problem.exact,
    /** Of the functions that its pictures show. */
    functionNames:
      problem.functionNames ?? problem.profile?.(problem.initial).curves.map(({ label }) => label),
  };
}

function linesOf(problem: Problem): Layout | undefined {
  const { terms, initial, interval, inModes, doubleMesh, isVarying } = problem;
  const directions = terms?.(initial, "equal").directions;
  if (!directions) return undefined;
  const matrices = directions.map((direction) => direction.matrix(interval[0]));
  const diagonals = matrices[0].diagonals.length > 3 ? 5 : 3;
  const isWide = !matrices.some(isNarrow);
  const parts = { isVarying, hasModes: !!inModes, hasDoubleMesh: !!doubleMesh };
  return { directions: directions.length, diagonals, isWide, ...parts };
}

/** A mesh with this many cells a side is built at once, and holds a whole stencil. */
const COARSE = 8;

function coarsened({ params }: ProblemEntry, values: Values): Values {
  const isCount = (key: string) =>
    params[key].control(undefined, key, {}).widget.type === "integer";
  const capped = (key: string) =>
    isCount(key) ? Math.min(COARSE, values[key] as number) : values[key];
  return Object.fromEntries(Object.keys(values).map((key) => [key, capped(key)]));
}

const product = (counts: number[]) => counts.reduce((total, count) => total * count, 1);

function inspect(entry: ProblemEntry, values: Values) {
  const problem = entry.coarse?.build(values) ?? entry.build(values, entry.steps);
  const shape = entry.shape?.(values) ?? [];
  // The blocks of a wave are solved through E.
  const { below, above } = bandwidths(secondOrderOf(problem)?.E ?? problem.J);
  return {
    parts: partsOf(problem, values),
    lines: linesOf(problem),
    unknownsPerPoint: problem.J.n / product(shape),
    entriesPerRow: problem.J.values.length / problem.J.n,
    /** How many planes of the mesh a stencil reaches across. */
    reach: Math.floor(Math.max(below, above) / product(shape.slice(0, -1))),
  };
}

type Advice = "steps" | "cheapSteps" | "needsStepControl" | "solver" | "courantKey";

/** What is known of a problem without building it at its full size. */
export interface Traits
  extends Pick<ProblemEntry, "id" | "name" | Advice>, ReturnType<typeof partsOf> {
  /** The number of unknowns. */
  size: number;
  /** The half-width of the band of its matrices, in the best order of the unknowns. */
  bandwidth: number;
  /** About how many entries J has. */
  entries: number;
  /** Present if it has terms by direction. */
  layout?: Layout;
  /** The cost of `settled`, if it has that. */
  settledFlops?: number;
  /** The cost of a solve and its residual, beyond those of a narrow stencil. */
  extraSolveFlops?: number;
  /** Its `spectrum` is cheap on any mesh, so as an operator it may have more rows than a matrix. */
  hasQuickSpectrum?: boolean;
}

/** Room for every entry of a picker. */
const inspected = new RecentCache<ReturnType<typeof inspect>>(100);

/** They are read off the same problem on a coarse mesh. */
export function traitsFrom(entry: ProblemEntry, values: Values): Traits {
  const { id, name, steps, cheapSteps, needsStepControl, solver, courantKey } = entry;
  const coarse = entry.coarse?.values(values) ?? (entry.shape ? coarsened(entry, values) : values);
  const sample = inspected.get([id, coarse], () => inspect(entry, coarse));
  const shape = entry.shape?.(values) ?? [];
  const size = sample.unknownsPerPoint * product(shape);
  return {
    id,
    name,
    steps,
    cheapSteps,
    needsStepControl,
    solver,
    courantKey,
    ...sample.parts,
    size,
    bandwidth: sample.reach * product(shape.slice(0, -1)),
    entries: Math.round(sample.entriesPerRow * size),
    layout: sample.lines && { ...sample.lines, ...entry.lineHints?.(values) },
    ...entry.costHints?.(values),
  };
}
