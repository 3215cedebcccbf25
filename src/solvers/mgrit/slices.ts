import { LIMITS } from "../../core/limits";
import { perObject } from "../../core/memo";
import { attempt, type OrRefusal } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import { isLowerTriangular, type PreciseMatrix } from "../../math/precise/precise-matrix";
import { maxNorm, type Blocks } from "../../math/vectors";
import { methodWith } from "../../methods";
import { has, stageSystemOf, type MethodWith } from "../../methods/method";
import { problemOf } from "../../problems";
import type { MatrixReading } from "../../problems/input/matrix/reading";
import { decouple } from "../../splittings/constant-matrix";
import { ownThread } from "../blocks/own-thread";
import { now, type Span } from "../blocks/stage-workers";
import { isSingularBlock } from "../dynamics";
import { coupled } from "../linear/direct-stages";
import { sequential } from "../linear/sequential";
import { counted, newCounters, type Counters } from "../linear/stage-system";
import { sweepSolver } from "../linear/sweeps";
import type { NewtonSettings } from "../newton/newton-settings";
import { DIRECT, type SolverEntry } from "../solver";
import { steppingOf } from "../steppers";
import { hasFailed, type ChosenSolver, type Stepper } from "../steppers/stepper";

/** Equal steps of a method on a problem, as plain data from which any thread can build a stepper. */
export interface SliceJob {
  method: Spec;
  problem: Spec;
  /** Of the whole run. */
  steps: number;
  h: number;
  newton?: NewtonSettings;
  /** The matrices of the files that the problem names, by hash. */
  matrices?: [string, MatrixReading][];
}

/** `count` steps from y, which is the state after `first` of them. */
export interface Slice {
  first: number;
  count: number;
  y: Float64Array;
}

export interface Stepped {
  /** After the last step, or with `keepsAll` after each. */
  states: Blocks;
  /** The component `traced` after each step. */
  trace: number[];
  /** What went wrong in the step after those of the trace, as the end of a sentence. */
  failure?: string;
}

export interface Wanted {
  traced: number;
  keepsAll?: boolean;
}

/** It takes the slices of one job. Both calls report their work. */
export interface SliceWorker {
  /** Builds the problem, and factors what all slices share. */
  prepare(job: SliceJob): Promise<OrRefusal<Work>>;
  step(slices: Slice[], wanted: Wanted): Promise<OrRefusal<Work & { stepped: Stepped[] }>>;
}

interface Work {
  counters: Counters;
  span: Span;
}

const actionOf = perObject((A: PreciseMatrix) => decouple(A).action);

/** Any A, by substitution in its triangular form. */
const decoupled: SolverEntry = {
  ...coupled,
  async stages({ method, system, solver }) {
    const action = actionOf(method.A);
    await solver.factor(system, action.shifts);
    return { solve: async (r) => ({ ...DIRECT, slopes: await action.apply(r, system, solver) }) };
  },
};

/** The stages are solved directly, so that a step depends on its start alone. */
function directSolver(of: MethodWith<"stageSystem">, problemSpec: Spec): ChosenSolver {
  const method = stageSystemOf(of);
  const full = method.A.length > LIMITS.splittingStages ? coupled : decoupled;
  const isSwept = has(method, "tableau") && method.sweeps;
  const entry = isLowerTriangular(method.A) ? sequential : isSwept ? sweepSolver : full;
  return { solver: { entry, values: {} }, setting: { method, problemSpec, splittingSpec: {} } };
}

const FAILURES = {
  newton: "Newton's method did not converge",
  singular: "its stage equations are singular",
  overflow: "the solution overflowed",
};

export function sliceWorker(): SliceWorker {
  const counters = newCounters();
  let job: SliceJob;
  let newStepper: () => Stepper;
  let start: number;

  async function timed<T>(task: Span["task"], work: () => Promise<T>) {
    for (const name of Object.keys(counters)) counters[name] = 0;
    const began = now();
    const result = await work();
    return { ...result, counters: { ...counters }, span: { task, start: began, end: now() } };
  }

  async function stepSlice({ first, count, y }: Slice, wanted: Wanted): Promise<Stepped> {
    const stepper = newStepper();
    const [states, trace]: [Blocks, number[]] = [[], []];
    // A copy, from which the stepper carries nothing over.
    y = y.slice();
    for (let n = first; n < first + count; n++) {
      try {
        const step = await stepper.step({ t: start + n * job.h, y }, job.h);
        if (hasFailed(step)) return { states, trace, failure: FAILURES.newton };
        y = step.y;
      } catch (thrown) {
        if (!isSingularBlock(thrown)) throw thrown;
        return { states, trace, failure: FAILURES.singular };
      }
      if (!(maxNorm(y) < 1e100)) return { states, trace, failure: FAILURES.overflow };
      counters.steps++;
      trace.push(y[wanted.traced]);
      if (wanted.keepsAll || n === first + count - 1) states.push(y.slice());
    }
    return { states, trace };
  }

  async function prepare(given: SliceJob) {
    job = given;
    const [method, problem] = [
      methodWith(job.method, "linearForm"),
      problemOf(job.problem, job.steps),
    ];
    const stageSolver = has(method, "stageSystem") ? directSolver(method, job.problem) : undefined;
    const solver = counted(ownThread(), counters);
    const context = { problem, solver, counters, stageSolver, newton: job.newton };
    const build = () => steppingOf(method).stepper(method, context);
    const shared = build();
    start = problem.interval[0];
    // Newton's method learns from earlier steps, which would make a slice depend on its worker.
    newStepper = problem.jacobian ? build : () => shared;
    await shared.prepare?.(job.h);
    return {};
  }

  async function step(slices: Slice[], wanted: Wanted) {
    const stepped: Stepped[] = [];
    for (const slice of slices) stepped.push(await stepSlice(slice, wanted));
    return { stepped };
  }

  return {
    prepare: (given) => attempt(() => timed("factor", () => prepare(given))),
    step: (slices, wanted) => attempt(() => timed("solve", () => step(slices, wanted))),
  };
}
