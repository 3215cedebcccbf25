import { requireWithin } from "../../core/limits";
import { FUNCTIONS, type Algebra } from "./functions";
import { evaluatorOf, OPERATIONS, perform, type Evaluator } from "./program";

/** The operands a and b are earlier places. For a constant a is its value, for an input its number. */
export interface Instruction {
  /** "constant", "input", or one of `OPERATIONS`. */
  op: string;
  a: number;
  b: number;
}

/** The places of the constants 0 and 1 on every tape. */
export const [NOUGHT, UNIT] = [0, 1];

/** Places, by the number of the input. */
type Gradient = ReadonlyMap<number, number>;

const MOST_INSTRUCTIONS = 300_000;

/**
 * Formulas as a list of instructions, each known by its place. What they share is stored once, so
 * a derivative is no more than a few times as long as its formula. Nothing is run as code.
 */
export class Tape implements Algebra {
  readonly instructions: Instruction[] = [];
  private readonly places = new Map<string, number>();

  constructor() {
    this.constant(0);
    this.constant(1);
  }

  constant(value: number): number {
    return this.place({ op: "constant", a: value, b: 0 });
  }

  input(index: number): number {
    return this.place({ op: "input", a: index, b: 0 });
  }

  /** Undefined if it depends on an input. */
  valueAt(place: number): number | undefined {
    const { op, a } = this.instructions[place];
    return op === "constant" ? a : undefined;
  }

  add(a: number, b: number): number {
    if (a === NOUGHT || b === NOUGHT) return a === NOUGHT ? b : a;
    return this.operation("add", a, b);
  }

  sub(a: number, b: number): number {
    return b === NOUGHT ? a : this.operation("sub", a, b);
  }

  neg(a: number): number {
    return this.sub(NOUGHT, a);
  }

  mul(a: number, b: number): number {
    if (a === NOUGHT || b === NOUGHT) return NOUGHT;
    if (a === UNIT || b === UNIT) return a === UNIT ? b : a;
    return this.operation("mul", a, b);
  }

  div(a: number, b: number): number {
    return b === UNIT || (a === NOUGHT && b !== NOUGHT) ? a : this.operation("div", a, b);
  }

  pow(a: number, b: number): number {
    if (b === NOUGHT || b === UNIT) return b === UNIT ? a : UNIT;
    return this.valueAt(b) === 2 ? this.mul(a, a) : this.operation("pow", a, b);
  }

  call(name: string, a: number): number {
    return this.operation(name, a, NOUGHT);
  }

  /** The places that the outputs depend on, in order. */
  needed(outputs: readonly number[]): number[] {
    const isNeeded = new Uint8Array(this.instructions.length);
    for (const place of outputs) isNeeded[place] = 1;
    const places: number[] = [];
    for (let place = isNeeded.length - 1; place >= 0; place--) {
      if (!isNeeded[place]) continue;
      places.push(place);
      const { op, a, b } = this.instructions[place];
      if (op !== "constant" && op !== "input") isNeeded[a] = isNeeded[b] = 1;
    }
    return places.toReversed();
  }

  /** Something for each output, made from the same for the operands of each instruction. */
  propagate<T>(
    outputs: readonly number[],
    rule: (step: Instruction, place: number, known: T[]) => T,
  ): T[] {
    const known: T[] = [];
    for (const place of this.needed(outputs))
      known[place] = rule(this.instructions[place], place, known);
    return outputs.map((place) => known[place]);
  }

  derivatives(outputs: readonly number[], input: number): number[] {
    return this.propagate<number>(outputs, ({ op, a, b }, place, slopes) => {
      if (op === "constant" || op === "input") return op === "input" && a === input ? UNIT : NOUGHT;
      return this.slope(place, slopes[a], slopes[b]);
    });
  }

  /** For each output, its derivatives by those of the wanted inputs that it depends on. */
  gradients(outputs: readonly number[], isWanted: (input: number) => boolean): Gradient[] {
    const none: Gradient = new Map();
    return this.propagate<Gradient>(outputs, ({ op, a, b }, place, known) => {
      if (op === "constant") return none;
      if (op === "input") return isWanted(a) ? new Map([[a, UNIT]]) : none;
      const [left, right] = [known[a], known[b]];
      const gradient = new Map<number, number>();
      for (const [input, da] of left)
        gradient.set(input, this.slope(place, da, right.get(input) ?? NOUGHT));
      for (const [input, db] of right)
        if (!left.has(input)) gradient.set(input, this.slope(place, NOUGHT, db));
      return gradient;
    });
  }

  /** Writes output i at `indices[i]`, or else at i. Input 0 is t, and input i + 1 is y[i]. */
  evaluator(
    outputs: readonly number[],
    { indices, writesFinite = false }: { indices?: number[]; writesFinite?: boolean } = {},
  ): Evaluator {
    const [values, reads, steps]: number[][] = [[], [], []];
    // Numbered anew, since the outputs may need little of the tape.
    const places = this.propagate<number>(outputs, ({ op, a, b }, _, known) => {
      const place = values.push(op === "constant" ? a : 0) - 1;
      if (op === "input") reads.push(place, a);
      else if (op !== "constant") steps.push(place, OPERATIONS.indexOf(op), known[a], known[b]);
      return place;
    });
    const writes = places.flatMap((place, i) => [indices?.[i] ?? i, place]);
    return evaluatorOf({
      values: Float64Array.from(values),
      code: Int32Array.from(reads.concat(steps, writes)),
      readsEnd: reads.length,
      stepsEnd: reads.length + steps.length,
      writesFinite,
    });
  }

  /** The derivative of an operation, from those of its operands. */
  private slope(place: number, da: number, db: number): number {
    const { op, a, b } = this.instructions[place];
    if (da === NOUGHT && db === NOUGHT) return NOUGHT;
    switch (op) {
      case "add":
      case "sub":
        return this[op](da, db);
      case "mul":
        return this.add(this.mul(da, b), this.mul(a, db));
      case "div":
        return this.div(this.sub(da, this.mul(place, db)), b);
      case "pow": {
        const byBase = this.mul(da, this.mul(b, this.pow(a, this.sub(b, UNIT))));
        return this.add(byBase, this.mul(db, this.mul(place, this.call("log", a))));
      }
      default:
        return this.mul(FUNCTIONS.get(op)!.slope(this, a, place), da);
    }
  }

  private operation(op: string, a: number, b: number): number {
    const [x, y] = [this.valueAt(a), this.valueAt(b)];
    if (x === undefined || y === undefined) return this.place({ op, a, b });
    return this.constant(perform(OPERATIONS.indexOf(op), x, y));
  }

  private place(instruction: Instruction): number {
    const key = `${instruction.op} ${instruction.a} ${instruction.b}`;
    if (!this.places.has(key)) {
      const count = this.instructions.push(instruction);
      requireWithin(MOST_INSTRUCTIONS, count, "operations in its formulas and their derivatives");
      this.places.set(key, count - 1);
    }
    return this.places.get(key)!;
  }
}
