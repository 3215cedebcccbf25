import { requireWithin } from "../../core/limits";
import { RecentCache } from "../../core/memo";
import { quote, Refusal, type Notice } from "../../core/refusal";
import { assumption, refusalAt } from "../messages";
import { MARK, varyingCoefficient, withoutIndices, type GridValue } from "./grid-values";
import { linearForm, type Context, type LinearForm } from "./linear-form";
import { schemeNameKey, statementsIn, type Statement } from "./statements";
import { namesIn, type Weight } from "./weights";

const SCHEME_LIMITS = { points: 33, levels: 8, names: 32, characters: 50_000, values: 1200 };

/** A fully discrete linear scheme: Σ weight · u[place + offset, time + level] = 0. */
export interface Scheme {
  /** Levels count from 0, the oldest. One point may have several terms. */
  terms: { level: number; offset: number[]; weight: Weight }[];
  /** Those on which the weights depend, with the line of their definition or first use. */
  names: { name: string; line: number; isFree: boolean; weight: Weight }[];
  /** A value on the newest level. */
  newest: GridValue;
  warnings: Notice[];
}

const EXAMPLE = "u[j,n+1] = u[j,n] - c*(u[j,n] - u[j-1,n])";

function sidesOf({ text, line }: Statement): string[] {
  const sides = text.split("=");
  if (sides.length === 2) return sides;
  const cause = sides.length > 2 ? 'has more than one "="' : 'has no "="';
  const message = `this ${cause}. Write the scheme, and each definition, as one equation.`;
  throw refusalAt("bad-formula", message, line);
}

/** An index, or a name that carries one, is no constant. */
function requireConstant(name: string, line: number, first: GridValue): void {
  const letters = [...first.space, first.time].map(({ letter }) => letter);
  const [stem, ...below] = name.split("_");
  if (stem === first.name) throw withoutIndices(name, first, line);
  if ([stem, ...below].some((part) => letters.includes(part))) throw varyingCoefficient(name, line);
  if (name !== "i") return;
  const message = '"i" reads as the imaginary unit, but the coefficients of a scheme must be real.';
  throw refusalAt("complex", message, line);
}

/** Definitions may come before or after their use. */
function contextOf(statements: Statement[], values: GridValue[]): Context {
  const definitions = new Map<string, Statement>();
  for (const statement of statements) {
    const [{ line }, [left, right]] = [statement, sidesOf(statement)];
    const name = left.trim();
    if (!/^[A-Za-z]\w*$/.test(name)) {
      const message = `${quote(name)} is no name, so this is neither the scheme nor a definition such as r = dt/dx^2.`;
      throw refusalAt("bad-formula", message, line);
    }
    if (definitions.has(schemeNameKey(name)))
      throw refusalAt("defined-twice", `${quote(name)} is defined a second time.`, line);
    definitions.set(schemeNameKey(name), { text: right, line });
  }
  requireWithin(SCHEME_LIMITS.names, definitions.size, "definitions");
  const weights = new Map<string, Weight | null>();
  const context: Context = {
    values,
    warnings: [],
    isDefined: (name) => definitions.has(schemeNameKey(name)),
    weightOf(name, line) {
      const key = schemeNameKey(name);
      const [known, statement] = [weights.get(key), definitions.get(key)];
      if (known) return known;
      if (known === null) throw refusalAt("circular", `${quote(name)} is defined by itself.`, line);
      if (!statement && key === "pi") return { number: Math.PI };
      if (!statement) requireConstant(name, line, values[0]);
      weights.set(key, null);
      const definition = statement && linearForm(statement.text, statement.line, context).rest;
      const weight = { name, line: statement?.line ?? line, definition };
      weights.set(key, weight);
      return weight;
    },
  };
  return context;
}

/** The least of some shifts, if they span no more than the limit. */
function lowestOf(values: GridValue[], shiftOf: (value: GridValue) => number, isTime = false) {
  const sorted = values.toSorted((a, b) => shiftOf(a) - shiftOf(b));
  const [lowest, highest] = [shiftOf(sorted[0]), sorted.at(-1)!];
  const count = shiftOf(highest) - lowest + 1;
  const most = isTime ? SCHEME_LIMITS.levels : SCHEME_LIMITS.points;
  if (count <= most) return lowest;
  const size = isTime ? `has ${count} time levels` : `is ${count} points wide`;
  throw refusalAt("limit", `the stencil ${size}; the limit is ${most}.`, highest.place);
}

const isSource = ({ rest }: LinearForm) => rest && !("number" in rest && rest.number === 0);

/** In brackets, time is expected last. */
function orderOfIndices({ source, time, place }: GridValue): Notice[] {
  const isFirst = new RegExp(String.raw`^[^^]*?[[({] *${time.letter}\b[^^]*[,[][^^]*$`).test(
    source,
  );
  const message = `in ${quote(source)} the first index, ${time.letter}, is taken for time.`;
  return isFirst ? [assumption(message, place)] : [];
}

function read(text: string): Scheme {
  requireWithin(SCHEME_LIMITS.characters, text.length, "characters in its scheme");
  const { statements, values } = statementsIn(text);
  const [equation, second] = statements.filter((statement) => statement.text.includes(MARK));
  if (!equation) {
    const message = `No scheme was found. Write one such as ${EXAMPLE}, or in LaTeX with u_j^{n+1}.`;
    throw new Refusal("no-scheme", message, { line: 1 });
  }
  if (second) {
    const message =
      "this is a second equation with grid values. Substitute it, so that one is left.";
    throw refusalAt("several-schemes", message, second.line);
  }
  const levelOf = ({ time }: GridValue) => time.shift;
  const oldest = lowestOf(values, levelOf, true);
  const firsts = values[0].space.map((_, d) => lowestOf(values, ({ space }) => space[d].shift));
  requireWithin(SCHEME_LIMITS.values, values.length, "grid values");

  const { line } = equation;
  const others = statements.filter((statement) => statement !== equation);
  const context = contextOf(others, values);
  const sides = sidesOf(equation).map((side) => linearForm(side, line, context));
  const newest = values.reduce((a, b) => (levelOf(b) > levelOf(a) ? b : a));
  if (levelOf(newest) === oldest) {
    const message = `all values are on one time level. A scheme gives a new level from older ones, as in ${EXAMPLE}.`;
    throw refusalAt("one-level", message, newest.place);
  }
  const terms = sides.flatMap((side, k) =>
    side.terms.map(({ value, weight }) => ({
      level: levelOf(value) - oldest,
      // A shift of the whole stencil changes no root.
      offset: value.space.map(({ shift }, d) => shift - firsts[d]),
      weight: k === 0 ? weight : { fn: "unaryMinus", args: [weight], line },
    })),
  );
  const names = namesIn(terms.map(({ weight }) => weight));
  requireWithin(SCHEME_LIMITS.names, names.length, "names");
  const source = `a term without ${newest.name} is a source. It changes no amplification factor, and is left out.`;
  return {
    terms,
    names: names.map((weight) => ({
      name: weight.name,
      line: weight.line,
      isFree: !weight.definition,
      weight,
    })),
    newest,
    warnings: [
      ...orderOfIndices(newest),
      ...context.warnings.slice(0, 3),
      ...(sides.some(isSource) ? [assumption(source, line)] : []),
    ],
  };
}

const schemes = new RecentCache<Scheme>(8);

/** Throws a `Refusal`. Equal texts give the same object. */
export const readScheme = (text: string) => schemes.get(text, () => read(text));
