import { formatNumber } from "../core/format";
import type { Notice } from "../core/refusal";
import { maxNorm } from "../math/vectors";
import type { Problem } from "../problems/problem";
import type { Step } from "./runge-kutta-stepper";
import type { Counters } from "./stage-system";

export interface Trajectory {
  /** The time reached, and the solution there. */
  t: number;
  y: Float64Array;
  /** The corrections of the stage iteration in the first few steps, and in one that failed. */
  histories: number[][];
  failure?: Notice;
}

const KEPT_HISTORIES = 8;
/** Growth past this factor is no solution of a dissipative problem. */
const BLOWN_UP = 1e30;

function failureOf(
  { status, corrections, y }: Step,
  where: string,
  bound: number,
): Notice | undefined {
  if (status !== "converged") {
    const last = formatNumber(corrections.at(-1)!, 2);
    const evidence = `after ${corrections.length} iterations its correction was ${last} times the first`;
    const advice = "Try another splitting, fewer stages or more steps.";
    return {
      code: status,
      message: `The stage iteration ${status} ${where}: ${evidence}. ${advice}`,
    };
  }
  if (maxNorm(y) < bound) return undefined;
  const advice = "The step is outside the method's stability region: take more steps.";
  return { code: "diverged", message: `The solution blew up ${where}. ${advice}` };
}

/** Equal steps over the problem's interval. A failure ends the run and keeps what came before. */
export async function takeFixedSteps(
  problem: Problem,
  steps: number,
  advance: (t: number, y: Float64Array) => Promise<Step>,
  counters: Counters,
  onStep: (soFar: Trajectory) => void,
): Promise<Trajectory> {
  const [start, end] = problem.interval;
  const bound = BLOWN_UP * (1 + maxNorm(problem.initial));
  let trajectory: Trajectory = { t: start, y: problem.initial, histories: [] };
  for (let n = 1; n <= steps; n++) {
    const step = await advance(trajectory.t, trajectory.y);
    counters.iterations += step.corrections.length;
    const failure = failureOf(step, `in step ${n} (t = ${formatNumber(trajectory.t)})`, bound);
    if (failure || n <= KEPT_HISTORIES) trajectory.histories.push(step.corrections);
    if (failure) return { ...trajectory, failure };
    counters.steps++;
    trajectory = { ...trajectory, t: start + (end - start) * (n / steps), y: step.y };
    onStep(trajectory);
  }
  return trajectory;
}
