import { formatNumber, plural } from "../../core/format";
import { noticeOf, type Notice } from "../../core/refusal";
import { maxNorm } from "../../math/vectors";
import type { Problem } from "../../problems/problem";
import { isTiny } from "../blocks/own-thread";
import { isSingularBlock } from "../dynamics";
import type { Counters } from "../linear/stage-system";
import { standing } from "../linear/stopping";
import type { Convergence } from "../solver";
import { hasFailed, type Step, type Stepper } from "../steppers/stepper";
import { Recorder, type Trajectory } from "./trajectory";

const KEPT_HISTORIES = 8;
/** Growth past this factor is no solution of a dissipative problem. */
const BLOWN_UP = 1e30;

/** `where` is a phrase such as " in step 3". */
export function solverFailure(convergence: Convergence, where = ""): Notice | undefined {
  const { status, histories, cause } = convergence;
  if (status === "converged") return undefined;
  const code = status === "diverged" ? status : "stagnated";
  const history = histories.at(-1) ?? [NaN];
  const evidence = `After ${plural(history.length - 1, "iteration")} it ${standing(history)}.`;
  const advice = "Try another splitting or solver, fewer stages or more steps.";
  return { code, message: `The iteration ${code}${where}. ${cause ?? `${evidence} ${advice}`}` };
}

const whereIn = (n: number, t: number) => ` in step ${n} (t = ${formatNumber(t)})`;

function failureOf(step: Step, n: number, t: number, bound: number): Notice | undefined {
  const { convergence, y } = step;
  if (hasFailed(step)) return solverFailure(convergence!, whereIn(n, t));
  if (maxNorm(y) < bound) return undefined;
  const advice =
    convergence?.cause ?? "The step is outside the method's stability region: take a smaller one.";
  return { code: "diverged", message: `The solution blew up${whereIn(n, t)}. ${advice}` };
}

/** Equal steps over the problem's interval. A failure ends the run and keeps what came before. */
export async function takeEqualSteps(
  problem: Problem,
  steps: number,
  stepper: Stepper,
  counters: Counters,
  { onProgress, outputs }: { onProgress?(soFar: Trajectory): void; outputs?: Set<number> } = {},
): Promise<Trajectory> {
  const [start, end] = problem.interval;
  const h = (end - start) / steps;
  const bound = BLOWN_UP * (1 + maxNorm(problem.initial));
  const record = new Recorder(problem, steps);
  const { state, histories } = record;
  // A report costs as much as a step of a tiny system.
  const stride = isTiny(problem.initial.length) ? Math.min(50, Math.ceil(steps / 200)) : 1;
  await stepper.prepare?.(h);
  for (let n = 1; n <= steps; n++) {
    let step: Step;
    try {
      step = await stepper.step({ t: state.t, y: state.y }, h);
    } catch (thrown) {
      // A new Jacobian can make a block singular in the middle of a run.
      if (!isSingularBlock(thrown)) throw thrown;
      const message = `The run stopped${whereIn(n, state.t)}. ${thrown.message}`;
      return record.trajectory({ ...noticeOf(thrown), message });
    }
    const failure = failureOf(step, n, state.t, bound);
    if (step.convergence) {
      counters.iterations += step.convergence.iterations;
      if (failure || histories.length < KEPT_HISTORIES)
        histories.push(...step.convergence.histories);
    }
    if (failure) return record.trajectory(failure);
    counters.steps++;
    record.add(start + (end - start) * (n / steps), step.y, h);
    if (outputs?.has(n)) record.outputs.push({ t: state.t, y: state.y.slice() });
    if (n % stride === 0) onProgress?.(record.trajectory());
  }
  return record.trajectory();
}
