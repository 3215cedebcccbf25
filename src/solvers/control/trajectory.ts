import { once } from "../../core/memo";
import type { Notice } from "../../core/refusal";
import { norm } from "../../math/vectors";
import { errorsOf, type Errors, type Problem } from "../../problems/problem";
import type { State } from "../steppers/stepper";
import { Rows, type Sample } from "./samples";

/** The last state reached, and what is kept of the way there. */
export interface Trajectory extends State {
  /** The solver's histories in the first few steps, and in one that failed. */
  histories: number[][];
  /** The 2-norm of the solution. */
  readonly norms: readonly Sample<number>[];
  /** Each with the step that led to it. */
  readonly states: readonly Sample<State & { h: number }>[];
  /** The states at the steps that were asked for. */
  outputs: State[];
  /** The largest errors of any step, for a problem with `errorOverSteps`. */
  worstErrors?: Errors;
  /** For such a problem, `error` of the step with the largest nodal error. */
  errorAtWorst?: number;
  failure?: Notice;
}

const KEPT_NORMS = 2048;
/** States of a problem that is animated, and of one that is drawn against time. */
const KEPT_STATES = { frames: 160, curves: 4096 };
/** Fewer states are kept of a large problem, so that together they hold no more numbers than this. */
const KEPT_NUMBERS = 3_000_000;

/** Keeps the trajectory of a run, however its steps are chosen. */
export class Recorder {
  /** The last one reached, changed in place. */
  readonly state: State;
  readonly histories: number[][] = [];
  readonly outputs: State[] = [];
  private readonly problem: Problem;
  private readonly states: Rows;
  /** Left out where the states are kept as densely. */
  private readonly norms: Rows | undefined;
  private steps = -1;
  private h = 0;
  private worstErrors: Errors | undefined;
  private errorAtWorst: number | undefined;

  constructor(problem: Problem, steps?: number) {
    const { initial, interval, small } = problem;
    const most = Math.min(KEPT_STATES[small ? "curves" : "frames"], KEPT_NUMBERS / initial.length);
    this.problem = problem;
    this.states = new Rows(initial.length + 2, most, steps === undefined ? steps : steps + 1);
    this.norms = most < KEPT_NORMS ? new Rows(1, KEPT_NORMS) : undefined;
    this.state = { t: interval[0], y: initial };
    this.add(interval[0], initial, 0);
  }

  /** A step of h has led to (t, y). */
  add(t: number, y: Float64Array, h: number): void {
    const { problem, state, states, norms } = this;
    state.t = t;
    state.y = y;
    this.h = h;
    const row = states.open();
    if (row >= 0) {
      const { data } = states;
      data[row] = t;
      data[row + 1] = h;
      data.set(y, row + 2);
    }
    if (norms) {
      const at = norms.open();
      if (at >= 0) norms.data[at] = norm(y);
    }
    if (++this.steps > 0 && problem.errorOverSteps && problem.exact) this.noteErrors();
  }

  trajectory(failure?: Notice): Trajectory {
    const { steps, h, histories, outputs, worstErrors, errorAtWorst } = this;
    const { t, y } = this.state;
    const stateIn = (row: Float64Array) => ({ t: row[0], h: row[1], y: row.slice(2) });
    // Made when they are first drawn: a run for its figures alone never needs them.
    const states = once(() => this.states.samples(stateIn, { step: steps, value: { t, y, h } }));
    const norms = once(() => {
      const last = { step: steps, value: norm(y) };
      return (
        this.norms?.samples(([x]) => x, last) ??
        this.states.samples((row) => norm(row.subarray(2)), last, KEPT_NORMS)
      );
    });
    return {
      t,
      y,
      histories,
      outputs,
      worstErrors,
      errorAtWorst,
      failure,
      get states() {
        return states();
      },
      get norms() {
        return norms();
      },
    };
  }

  private noteErrors(): void {
    const { problem, state, worstErrors = { error: 0, errorMax: 0 } } = this;
    const { error, errorMax, pressureError } = errorsOf(problem, state.y, problem.exact!(state.t));
    if (errorMax >= worstErrors.errorMax) this.errorAtWorst = error;
    this.worstErrors = {
      error: Math.max(error, worstErrors.error),
      errorMax: Math.max(errorMax, worstErrors.errorMax),
      ...(pressureError !== undefined && {
        pressureError: Math.max(pressureError, worstErrors.pressureError ?? 0),
      }),
    };
  }
}
