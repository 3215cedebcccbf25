import { formatNumber } from "../core/format";
import type { Notice } from "../core/refusal";
import { maxNorm, norm } from "../math/vectors";
import type { Problem } from "../problems/problem";
import { Samples, type Sample } from "./samples";
import type { Counters } from "./stage-system";
import type { Step, Stepper } from "./stepper";

export interface State {
  t: number;
  y: Float64Array;
}

/** The last state reached, and what is kept of the way there. */
export interface Trajectory extends State {
  /** The corrections of the stage iteration in the first few steps, and in one that failed. */
  histories: number[][];
  /** The 2-norm of the solution. */
  norms: readonly Sample<number>[];
  states: readonly Sample<State>[];
  failure?: Notice;
}

const KEPT_HISTORIES = 8;
const KEPT_NORMS = 2048;
const KEPT_STATES = 160;
/** Fewer states are kept of a large problem, so that together they hold no more numbers than this. */
const KEPT_NUMBERS = 3_000_000;
/** Growth past this factor is no solution of a dissipative problem. */
const BLOWN_UP = 1e30;

function failureOf({ iteration, y }: Step, where: () => string, bound: number): Notice | undefined {
  if (iteration && iteration.status !== "converged") {
    const { status, corrections } = iteration;
    const last = formatNumber(corrections.at(-1)!, 2);
    const evidence = `after ${corrections.length} iterations its correction was ${last} times the first`;
    const advice = "Try another splitting, fewer stages or more steps.";
    return {
      code: status,
      message: `The stage iteration ${status} ${where()}: ${evidence}. ${advice}`,
    };
  }
  if (maxNorm(y) < bound) return undefined;
  const advice = "The step is outside the method's stability region: take a smaller one.";
  return { code: "diverged", message: `The solution blew up ${where()}. ${advice}` };
}

/** Equal steps over the problem's interval. A failure ends the run and keeps what came before. */
export async function takeFixedSteps(
  problem: Problem,
  steps: number,
  advance: Stepper,
  counters: Counters,
  onStep: (soFar: Trajectory) => void,
): Promise<Trajectory> {
  const [start, end] = problem.interval;
  const bound = BLOWN_UP * (1 + maxNorm(problem.initial));
  const histories: number[][] = [];
  const norms = new Samples<number>(KEPT_NORMS);
  const states = new Samples<State>(Math.min(KEPT_STATES, KEPT_NUMBERS / problem.initial.length));
  const reach = (n: number, y: Float64Array): Trajectory => {
    const t = start + (end - start) * (n / steps);
    norms.add(n, norm(y));
    states.add(n, { t, y });
    return { t, y, histories, norms: norms.all, states: states.all };
  };

  let trajectory = reach(0, problem.initial);
  for (let n = 1; n <= steps; n++) {
    const { t, y } = trajectory;
    const step = await advance(t, y);
    const failure = failureOf(step, () => `in step ${n} (t = ${formatNumber(t)})`, bound);
    if (step.iteration) {
      counters.iterations += step.iteration.corrections.length;
      if (failure || n <= KEPT_HISTORIES) histories.push(step.iteration.corrections);
    }
    if (failure) return { ...trajectory, failure };
    counters.steps++;
    onStep((trajectory = reach(n, step.y)));
  }
  return trajectory;
}
