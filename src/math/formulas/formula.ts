import { LIMITS } from "../../core/limits";
import { quote, Refusal } from "../../core/refusal";
import { PI } from "../precise/elementary";
import { parse, type SyntaxNode } from "./formula-parser";
import { Precise } from "../precise/precise";
import { FUNCTIONS, power, quotient, refuse } from "./functions";
import { spelling } from "./spelling";

const MOST_CHARACTERS = 2000;

/** What a formula is read with. */
export interface Scope {
  names?: Readonly<Record<string, Precise>>;
  /** Whether even short decimals are uncertain in their last digit. */
  rounded?: boolean;
}

type Operation = (...args: Precise[]) => Precise;

/** The operators that are allowed, by their names in mathjs. */
export const OPERATORS = new Map<string, Operation>([
  ["add", (a, b) => a.add(b)],
  ["subtract", (a, b) => a.sub(b)],
  ["multiply", (a, b) => a.mul(b)],
  ["divide", quotient],
  ["pow", power],
  ["unaryMinus", (a) => a.neg()],
  ["unaryPlus", (a) => a],
]);

function apply(operation: Operation | undefined, shown: string, args: SyntaxNode[], scope: Scope) {
  if (operation?.length !== args.length) throw refuse(`${quote(shown)} cannot be used like this`);
  const result = operation(...args.map((arg) => valueOf(arg, scope)));
  if (!Number.isFinite(result.value)) throw refuse("it is too large");
  if (result.value === 0 && !result.isZero()) throw refuse("it is too small");
  return result;
}

/** The size of a whole number that is written out, with or without a sign and brackets. */
function writtenInteger(node: SyntaxNode): number | null {
  if (node.type === "ParenthesisNode") return writtenInteger(node.content);
  if (node.type === "OperatorNode" && node.args.length === 1) return writtenInteger(node.args[0]);
  if (node.type !== "ConstantNode" || typeof node.value !== "object") return null;
  const size = Number(node.value?.digits);
  return Number.isInteger(size) ? size : null;
}

/**
 * A ratio of long integers is usually a rounded irrational. From 12 digits on it is uncertain in
 * the last one. Shorter ones, as in Prince & Dormand (1981), are continued-fraction convergents.
 */
function asMeant(ratio: Precise, operands: SyntaxNode[]): Precise {
  const [p, q] = operands.map(writtenInteger);
  if (!p || !q) return ratio;
  const [smaller, size] = [Math.min(p, q), Math.abs(ratio.value)];
  if (smaller >= 1e11) return ratio.uncertainBy(size / Math.min(smaller, 1e100));
  if (smaller < 1e6 || p * q < 1e14) return ratio;
  return ratio.uncertainBy(Math.max(1 / q ** 2, 2 * Number.EPSILON * size));
}

export function valueOf(node: SyntaxNode, scope: Scope): Precise {
  switch (node.type) {
    case "ConstantNode":
      if (typeof node.value !== "object" || !Number.isFinite(Number(node.value?.digits))) break;
      return Precise.meant(node.value!.digits, scope.rounded);
    case "SymbolNode":
      if (scope.names && Object.hasOwn(scope.names, node.name)) return scope.names[node.name];
      if (node.name === "pi" || node.name === "π") return PI;
      throw new Refusal("undefined-name", `the name ${quote(node.name)} has no value`);
    case "ParenthesisNode":
      return valueOf(node.content, scope);
    case "OperatorNode": {
      const result = apply(OPERATORS.get(node.fn), node.op, node.args, scope);
      return node.fn === "divide" ? asMeant(result, node.args) : result;
    }
    case "FunctionNode":
      return apply(FUNCTIONS.get(node.name)?.precise, node.name, node.args, scope);
  }
  throw refuse("only finite numbers, + − * / ^ and functions such as sqrt are allowed");
}

function nestingDepth(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const character of text) {
    if ("([{".includes(character)) deepest = Math.max(deepest, ++depth);
    else if (")]}".includes(character)) depth--;
  }
  return deepest;
}

/** The tree of a formula that is within the limits. */
export function parseFormula(text: string): SyntaxNode {
  if (text.length > MOST_CHARACTERS) {
    throw new Refusal("limit", `it is longer than the limit of ${MOST_CHARACTERS} characters`);
  }
  if (nestingDepth(text) > LIMITS.formulaDepth) {
    throw new Refusal("limit", `it is nested deeper than the limit of ${LIMITS.formulaDepth}`);
  }
  const { text: spelt, origins } = spelling(text);
  try {
    return parse(spelt);
  } catch (thrown) {
    const error = thrown as Error & { char?: number };
    if (error.char !== undefined) {
      error.char = (origins[error.char - 1] ?? text.length) + 1;
      error.message = error.message.replace(/\(char \d+\)/, `(char ${error.char})`);
    }
    throw error;
  }
}

export const IN_DOUBLES: Record<string, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  pow: (a, b) => a ** b,
  unaryMinus: (a) => -a,
  unaryPlus: (a) => a,
};

/** The value of a formula in double precision, or NaN. */
export function roughValue(node: SyntaxNode, valueOfName: (name: string) => number): number {
  if (node.type === "ConstantNode") return Number((node.value as { digits?: string })?.digits);
  if (node.type === "SymbolNode") return node.name === "pi" ? Math.PI : valueOfName(node.name);
  if (node.type === "ParenthesisNode") return roughValue(node.content, valueOfName);
  const [a, b] = node.args?.map((arg) => roughValue(arg, valueOfName)) ?? [];
  const operation =
    node.type === "OperatorNode" ? IN_DOUBLES[node.fn] : FUNCTIONS.get(node.name)?.value;
  return operation?.(a, b) ?? NaN;
}

/** The value of a formula such as "(4 - sqrt(6))/10". Its refusals hold the bare cause. */
export function evaluateFormula(text: string, scope: Scope = {}): Precise {
  try {
    return valueOf(parseFormula(text), scope);
  } catch (thrown) {
    throw thrown instanceof Refusal ? thrown : refuse((thrown as Error).message);
  }
}
