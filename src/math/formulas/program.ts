import { runProgram } from "../step-kernel/formulas";
import type { Workspace } from "../workspace";
import { FUNCTION_NAMES, FUNCTIONS } from "./functions";

const BINARY = ["add", "sub", "mul", "div", "pow"];
/** An operation's number is its index here. */
export const OPERATIONS = [...BINARY, ...FUNCTION_NAMES];
const VALUES = [...FUNCTIONS.values()].map(({ value }) => value);

const apply = (x: number, operation: number) => VALUES[operation - BINARY.length](x);

/** Formulas in t and y, as the step kernel runs them. */
export interface Program {
  /** The constants, and room for all else. */
  values: Float64Array;
  /**
   * Reads (place, input), then steps (place, operation, a, b), then writes (index, place).
   * Input 0 is t, and input i + 1 is y[i].
   */
  code: Int32Array;
  readsEnd: number;
  stepsEnd: number;
  /** It writes 0 for what is not finite. */
  writesFinite: boolean;
}

/** It writes without allocating. Its `program`, if it has one, can take its place. */
export type Evaluator = ((t: number, y: Float64Array, to: Float64Array) => void) & {
  program?: Program;
};

export function evaluatorOf(program: Program): Evaluator {
  const { values, code, readsEnd, stepsEnd, writesFinite } = program;
  const evaluate: Evaluator = (t, y, to) =>
    // prettier-ignore
    runProgram(values, code, readsEnd, stepsEnd, code.length, writesFinite, Math.pow, apply, y, to, 0, 0, t);
  return Object.assign(evaluate, { program });
}

/** Makes routines that evaluate at the time t + ch, on arrays of the workspace. A program stays in the kernel. */
export function evaluatorIn(
  space: Workspace,
  evaluate: Evaluator,
): (y: Float64Array, to: Float64Array, c: number) => (h: number, t: number) => void {
  const { program } = evaluate;
  if (!program) return (y, to, c) => (h, t) => evaluate(t + c * h, y, to);
  const { readsEnd, stepsEnd, writesFinite } = program;
  const values = space.doubles(program.values.length);
  const code = space.ints(program.code.length);
  values.set(program.values);
  code.set(program.code);
  return (y, to, c) =>
    // prettier-ignore
    space.bind(runProgram, values, code, readsEnd, stepsEnd, code.length, writesFinite, Math.pow, apply, y, to, c);
}

/** One operation on two numbers. */
export function perform(operation: number, a: number, b: number): number {
  // prettier-ignore
  switch (operation) {
    case 0: return a + b;
    case 1: return a - b;
    case 2: return a * b;
    case 3: return a / b;
    case 4: return a ** b;
    default: return apply(a, operation);
  }
}
