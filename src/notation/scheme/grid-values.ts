import { quote, type Place, type Refusal } from "../../core/refusal";
import { refusalAt } from "../messages";
import { GREEK } from "../text/characters";

/** An index such as j − 1. */
interface Index {
  letter: string;
  shift: number;
}

/** A value of a function on the grid, such as u[j-1,n] or u_{j-1}^n. */
export interface GridValue {
  name: string;
  space: Index[];
  time: Index;
  source: string;
  place: { line: number; column: number };
}

/** Stands for the grid value with the number that follows. No text has it, once Greek is spelt out. */
export const MARK = "Ω";

const GROUP = String.raw`\{(?:[^{}\n]|\{[^{}\n]{0,9}\}){1,60}\}|\([^()\n]{1,40}\)`;
const SCRIPT = String.raw`(?:${GROUP}|\\[A-Za-z]+|[A-Za-z])`;
const FORMS = [
  String.raw`_ ?(?<below>${GROUP}|\\ell|[a-z]{1,2}) ?\^ ?(?<above>${SCRIPT})`,
  String.raw`\^ ?(?<aboveFirst>${SCRIPT}) ?_ ?(?<belowLast>${SCRIPT})`,
  String.raw`(?<list>(?: ?\[[^[\]\n]{1,40}\]){1,4}|_?\([-+/. A-Za-z\d]{1,20},[-+/., A-Za-z\d]{1,40}\)|_\{[^{}\n,]{1,20},[^{}\n]{1,40}\})`,
];
const NAME = String.raw`(?<name>(?:\\|(?<![A-Za-z\\]))[A-Za-z]{1,30}\d?)`;
const CANDIDATE = new RegExp(`${NAME}(?:${FORMS.join("|")})`, "g");
/** δ² or δ_x² just before a grid value. */
const SECOND_DIFFERENCE = /\\?delta ?(?:_\{?([xy])\}?)?\^[{(]?2[})]?(?:_\{?([xy])\}?)? *Ω(\d+) /g;

function indexIn(text: string): Index | undefined {
  const bare = text
    .replace(/\\[td]?frac ?\{?(\d)\}?\{?(\d)\}?/g, "$1/$2")
    .replace(/\\[,!]|[\s(){}\\]/g, "");
  const [, letter, top = "0", bottom = "1"] =
    /^([A-Za-z]{1,3})(?:([-+]\d+(?:\.5)?|[-+]\.5)(?:\/(2))?)?$/.exec(bare) ?? [];
  return letter ? { letter, shift: Number(top) / Number(bottom) } : undefined;
}

function indicesIn(list: string): Index[] | undefined {
  const indices = list.split(/(?<!\\),|\] ?\[/).map((part) => indexIn(part.replace(/[[\]_]/g, "")));
  return indices.every((index) => index !== undefined) ? indices : undefined;
}

/** The indices with that of time last. It is last already, unless they read like u[n,j]. */
function indicesOf(groups: Record<string, string | undefined>): Index[] | undefined {
  const { below = groups.belowLast, above = groups.aboveFirst, list } = groups;
  if (!list)
    return indicesIn(`${below!.replace(/^\{?(i)(j)\}?$|^\{?(j)([kl])\}?$/, "$1$3,$2$4")},${above}`);
  const indices = indicesIn(list);
  const letters = indices?.map(({ letter }) => letter).join() ?? "";
  const isTimeFirst = /^(?:t,|[nk],(?:.*,)?[ij]$|n,[ij],k$|n,(?:.*,)?[xy]$)/.test(letters);
  return isTimeFirst ? [...indices!.slice(1), indices![0]] : indices;
}

const isWord = (name: string) => GREEK.includes(name.toLowerCase());

/** In `ru_j^n` the r is a factor, if another value is written `u_j^n`. */
function functionAmong(names: string[]): string {
  const shortest = names.reduce((a, b) => (b.length < a.length ? b : a));
  const ends = names.every(
    (name) => name === shortest || (name.endsWith(shortest) && !isWord(name)),
  );
  return ends ? shortest : names[0];
}

export function varyingCoefficient(source: string, at: Place | number): Refusal {
  const message = `${quote(source)} changes from point to point or from step to step. Von Neumann's analysis needs constant coefficients, so put a plain name in its place.`;
  return refusalAt("variable-coefficient", message, at);
}

/** What is left of the function after its values are marked has indices that could not be read. */
function requireAllMarked(marked: string, first: GridValue): void {
  const stray = new RegExp(
    String.raw`(?<![A-Za-z_])${first.name}(?:[[(][^\])\n]{0,40}.|[_^]\S{0,20})`,
  );
  marked.split("\n").forEach((text, k) => {
    const [source] = stray.exec(text) ?? [];
    if (source) throw withoutIndices(source, first, k + 1);
  });
}

export function withoutIndices(source: string, first: GridValue, line: number): Refusal {
  const message = `${quote(source)} needs its indices in space and time, as ${quote(first.source)} has. Each is a letter plus or minus a whole number.`;
  return refusalAt("bad-index", message, line);
}

function requireAlike(value: GridValue, first: GridValue): void {
  const refuse = (code: string, cause: string) =>
    refusalAt(code, `${quote(value.source)} ${cause}`, value.place);
  if (value.name !== first.name && value.space.length === 0)
    throw varyingCoefficient(value.source, value.place);
  if (value.name !== first.name) {
    const cause = `is a second grid function beside ${first.name}. A scheme has one, with constant coefficients. Leave out a source term, and substitute an intermediate stage.`;
    throw refuse("unknown-function", cause);
  }
  const [own, others] = [value, first].map(({ space, time }) => [...space, time]);
  const letters = own.map(({ letter }) => letter);
  if (own.length < 2 || own.length > 3 || new Set(letters).size < own.length) {
    const cause =
      "needs one or two indices in space and another in time, as in u[j,n] or u[i,j,n].";
    throw refuse("bad-index", cause);
  }
  if (letters.join() !== others.map(({ letter }) => letter).join())
    throw refuse("bad-index", `has other indices than ${quote(first.source)}.`);
  if (own.some(({ shift }, k) => !Number.isInteger(shift - others[k].shift))) {
    const cause = `lies between the points of the grid of ${quote(first.source)}. Write it as a mean of its neighbours.`;
    throw refuse("bad-index", cause);
  }
}

/** The text with a mark and a number in the place of each grid value, and those values. */
export function withMarks(text: string): { marked: string; values: GridValue[] } {
  const found = text.split("\n").flatMap((line, k) =>
    [...line.matchAll(CANDIDATE)].flatMap(({ 0: source, groups, index }) => {
      const [name, indices] = [groups!.name.replace(/^\\(?:var)?/, ""), indicesOf(groups!)];
      if (!indices || /^(?:left|right|[bB]ig+[lr]?|max|min)$/.test(name)) return [];
      const place = { line: k + 1, column: index + 1 };
      return { name, space: indices.slice(0, -1), time: indices.at(-1)!, source, place };
    }),
  );
  if (found.length === 0) return { marked: text, values: [] };
  const name = functionAmong(found.map((value) => value.name));
  const factorOf = (value: GridValue) =>
    value.name.endsWith(name) && !isWord(value.name) && /^[^[(]*[_^]/.test(value.source)
      ? value.name.slice(0, -name.length)
      : "";
  const values = found.map((value) => (factorOf(value) ? { ...value, name } : value));
  const first = values.find(({ space }) => space.length > 0) ?? values[0];
  for (const value of values) requireAlike(value, first);

  const lines = text.split("\n");
  for (const [k, value] of [...found.entries()].toReversed()) {
    const [line, from] = [lines[value.place.line - 1], value.place.column - 1];
    lines[value.place.line - 1] =
      `${line.slice(0, from)}${factorOf(value)} ${MARK}${k} ${line.slice(from + value.source.length)}`;
  }
  const marked = lines.join("\n").replace(SECOND_DIFFERENCE, (whole, before, after, k) => {
    const [value, axis] = [values[k], before ?? after];
    const d = axis === "y" ? 1 : 0;
    if (d >= value.space.length || (!axis && value.space.length > 1)) return whole;
    const moved = (by: number) => {
      const space = value.space.with(d, { ...value.space[d], shift: value.space[d].shift + by });
      return `${MARK}${values.push({ ...value, space }) - 1}`;
    };
    return ` (${moved(1)} - 2 ${MARK}${k} + ${moved(-1)}) `;
  });
  requireAllMarked(marked, first);
  return { marked, values };
}
