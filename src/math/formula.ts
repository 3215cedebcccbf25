import { LIMITS } from "../core/limits";
import { quote, Refusal } from "../core/refusal";
import { parse, type SyntaxNode } from "./formula-parser";
import { Precise } from "./precise";

const MOST_CHARACTERS = 2000;
const LARGEST_EXPONENT = 1000;

const refuse = (cause: string) => new Refusal("bad-formula", cause);

function quotient(a: Precise, b: Precise): Precise {
  if (b.isZero()) throw refuse("it divides by zero");
  return a.div(b);
}

function squareRoot(x: Precise): Precise {
  if (x.sign() < 0) throw refuse("it takes the root of a negative number");
  return x.sqrt();
}

function power(base: Precise, { value }: Precise): Precise {
  if (!Number.isInteger(2 * value) || Math.abs(value) > LARGEST_EXPONENT) {
    throw refuse(`an exponent must be a whole or half number up to ${LARGEST_EXPONENT}`);
  }
  if (value < 0) return quotient(Precise.ONE, power(base, Precise.exactly(-value)));
  return Number.isInteger(value) ? base.pow(value) : squareRoot(base).pow(2 * value);
}

/** The allow-list: operators by their names in mathjs, and functions. */
const OPERATIONS = new Map<string, (...args: Precise[]) => Precise>([
  ["add", (a, b) => a.add(b)],
  ["subtract", (a, b) => a.sub(b)],
  ["multiply", (a, b) => a.mul(b)],
  ["divide", quotient],
  ["pow", power],
  ["unaryMinus", (a) => a.neg()],
  ["unaryPlus", (a) => a],
  ["sqrt", squareRoot],
]);

function apply(name: string, shown: string, args: SyntaxNode[]): Precise {
  const operation = OPERATIONS.get(name);
  if (operation?.length !== args.length) throw refuse(`${quote(shown)} cannot be used like this`);
  const result = operation(...args.map(valueOf));
  if (!Number.isFinite(result.value)) throw refuse("it is too large");
  return result;
}

function valueOf(node: SyntaxNode): Precise {
  switch (node.type) {
    case "ConstantNode":
      if (typeof node.value !== "object" || !Number.isFinite(Number(node.value?.digits))) break;
      return Precise.meant(node.value!.digits);
    case "SymbolNode":
      throw refuse(`the name ${quote(node.name)} has no value`);
    case "ParenthesisNode":
      return valueOf(node.content);
    case "OperatorNode":
      return apply(node.fn, node.op, node.args);
    case "FunctionNode":
      return apply(node.name, node.name, node.args);
  }
  throw refuse("only finite numbers, + − * / ^ and sqrt are allowed");
}

function nestingDepth(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const character of text) {
    if ("([{".includes(character)) deepest = Math.max(deepest, ++depth);
    else if (")]}".includes(character)) depth--;
  }
  return deepest;
}

/** The value of a formula such as "(4 - sqrt(6))/10". Its refusals hold the bare cause. */
export function evaluateFormula(text: string): Precise {
  if (text.length > MOST_CHARACTERS) {
    throw new Refusal("limit", `it is longer than the limit of ${MOST_CHARACTERS} characters`);
  }
  if (nestingDepth(text) > LIMITS.formulaDepth) {
    throw new Refusal("limit", `it is nested deeper than the limit of ${LIMITS.formulaDepth}`);
  }
  try {
    return valueOf(parse(text));
  } catch (thrown) {
    throw thrown instanceof Refusal ? thrown : refuse((thrown as Error).message);
  }
}
