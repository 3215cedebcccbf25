import { requireWithin } from "../../core/limits";
import { perObject, RecentCache } from "../../core/memo";
import { quote, Refusal, type Notice, type Place } from "../../core/refusal";
import { parameterValue } from "../../math/precise/fractions";
import { Precise } from "../../math/precise/precise";
import { noteTyped, sizeFault } from "./coefficients";
import { abilitiesOf, type Method } from "../method";
import { isMatrix, rowsIn } from "../../notation/assignments/arrays";
import { MethodSearch } from "../../notation/assembly/assemble";
import { squareMatrixIn } from "../../notation/assembly/bare-matrix";
import {
  Evaluator,
  trialEvaluator,
  visitCells,
  ZERO,
  type Cell,
} from "../../notation/assignments/cells";
import { assumption, refusalAt } from "../../notation/messages";
import { speltOut } from "../../notation/text/characters";
import type { Draft } from "../../notation/assembly/draft";
import { keyOf } from "../../notation/assignments/names";
import type { ListedArray } from "../../notation/readings/given-roles";
import type { GivenRoles } from "../../notation/readings/role-names";
import { methodIn } from "../../notation/scopes/find";
import type { Found } from "../../notation/scopes/found";
import { sourceOf } from "../../notation/tokens/tokens";
import { errorWeights, methodInForm } from "./typed-form";

/** A name that the method uses and the text gives no value. */
export interface FreeName {
  name: string;
  /** Where it is first used. */
  place: Place;
}

/** A text with its method laid out. It does not depend on the values of the free names. */
export interface Understood {
  draft: Draft;
  freeNames: FreeName[];
  warnings: Notice[];
  /** Knows the values of all cells if there is no free name and no short decimal is rounded. */
  evaluator: Evaluator;
}

export const MOST_FREE_NAMES = 16;
const MOST_DOUBTS = 3;

export const nameKey = (name: string) => keyOf(speltOut(name.replace(/^\\/, "")));

/** Maps the entries of an array, telling `visit` where each is. */
function mapEntries<T>(
  array: Cell[] | Cell[][],
  visit: (cell: Cell, place: Place) => T,
): T[] | T[][] {
  if (!isMatrix(array)) return (array as Cell[]).map((cell, j) => visit(cell, { column: j + 1 }));
  return rowsIn(array).map((row, i) =>
    row.map((cell, j) => visit(cell, { row: i + 1, column: j + 1 })),
  );
}

const describe = (array: string, { row, column }: Place) =>
  row ? `row ${row}, column ${column} of ${array}` : `entry ${column} of ${array}`;

/** A cell as it was typed, without the brackets that LaTeX's fractions were given. */
export const typedIn = ({ tokens }: Cell) =>
  sourceOf(tokens, Infinity)
    .replace(/(?<![\w)])\((-?[\d.]+)\)(?=\/|\)|$)/g, "$1")
    .replace(/^(-?)\(([\d./]+)\)$/, "$1$2");

export function hasFreeName(cell: Cell): boolean {
  let isFound = false;
  visitCells(cell, new Set(), ({ free }) => (isFound ||= !!free));
  return isFound;
}

export function valueAt(cell: Cell, array: string, place: Place, evaluator: Evaluator): Precise {
  const found = evaluator.value(cell);
  const fault = found instanceof Refusal ? undefined : sizeFault(found);
  const value = fault ? new Refusal("out-of-range", fault, { line: cell.line }) : found;
  if (!(value instanceof Refusal))
    return noteTyped(
      value.snapped(),
      () => typedIn(cell),
      () => hasFreeName(cell),
    );
  throw refusalAt(value.code, `In ${describe(array, place)}, ${value.message}.`, {
    ...value.place,
    ...place,
  });
}

/** A decimal such as 0.1667, which is probably rounded but is taken at its word. */
const SHORT_DECIMAL = /(?<![\d.])\d?\.\d{2,3}[1-46-9](?![\de])/;

function inspect(arrays: (Cell[] | Cell[][])[]): { freeNames: FreeName[]; doubts: Notice[] } {
  const free = new Map<string, FreeName>();
  const doubts: Notice[] = [];
  const seen = new Set<Cell>();
  let hasLongDecimal = false;
  let short: Notice | undefined;
  for (const array of arrays) {
    mapEntries(array, (entry, at) =>
      visitCells(entry, seen, ({ free: name, doubt, line, formula }) => {
        const place = { line, ...at };
        if (name && !free.has(name)) free.set(name, { name, place });
        if (doubt && doubts.length < MOST_DOUBTS) doubts.push(assumption(`${doubt}.`, place));
        hasLongDecimal ||= /\.\d{5}|[1-9]\d*\.\d{4}/.test(formula);
        const digits = SHORT_DECIMAL.exec(formula)?.[0];
        if (digits && !short && !Precise.meant(digits).isRounded) {
          const message = `Short decimals such as ${digits} are taken as exact. If they are rounded, say so with "rounded".`;
          short = { ...assumption(message, place), code: "short-decimals" };
        }
      }),
    );
  }
  requireWithin(MOST_FREE_NAMES, free.size, "names without a value");
  return {
    freeNames: [...free.values()],
    doubts: short && !hasLongDecimal ? [...doubts, short] : doubts,
  };
}

export function understood(text: string, pick?: string, roles?: GivenRoles): Understood {
  const { outcome } = searchOf(text, pick, roles);
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

/** The arrays of a method's text with their roles, also if it is refused. */
export const arraysIn = (text: string, pick?: string, roles?: GivenRoles) =>
  searchOf(text, pick, roles).arrays;

interface Search {
  outcome: Understood | Refusal;
  arrays: ListedArray[];
}

const searches = perObject((_: Found) => new RecentCache<Search>(4));

function searchOf(text: string, pick?: string, roles: GivenRoles = {}): Search {
  const found = methodIn(text, pick);
  return searches(found).get(JSON.stringify(roles), () => {
    let search: MethodSearch | undefined;
    try {
      const evaluator = trialEvaluator();
      search = new MethodSearch(found.contents(), evaluator, roles);
      const draft = search.draft();
      const { freeNames, doubts } = inspect(
        draft.parts.flatMap((part) =>
          Object.values(part).flatMap((array) => (array ? [array] : [])),
        ),
      );
      const outcome = { draft, freeNames, warnings: [...draft.notes, ...doubts], evaluator };
      return { outcome, arrays: search.listed() };
    } catch (thrown) {
      if (thrown instanceof Refusal) return { outcome: thrown, arrays: search?.listed() ?? [] };
      throw thrown;
    }
  });
}

/**
 * A notice with the line of its entry, or else of its row of A. An entry that the text does not
 * give cannot have been mistyped, and is called missing.
 */
export function located({ parts, lines }: Draft, notice: Notice): Notice {
  const { array, part = 1, row, column } = notice;
  const cells = array ? parts[part - 1]?.[array] : undefined;
  const entries = cells && (isMatrix(cells) ? rowsIn(cells)[row! - 1] : (cells as Cell[]));
  const cell = entries?.[(column ?? row ?? 1) - 1];
  const typed = cell?.errorWeight?.cell ?? cell;
  const line = typed?.line || (row && lines?.[row - 1]);
  const message =
    typed === ZERO
      ? notice.message.replace(/= 0 (?:is probably|may be) a typo/, "is missing and was taken as 0")
      : notice.message;
  return { ...(line ? { line } : {}), ...notice, message };
}

/** A text can say of itself that its short decimals are rounded. */
export const saysRounded = (text: string) => /\brounded"? ?[:=] ?true\b/i.test(text);

function undefinedName({ name, place }: FreeName): Refusal {
  const message = `${quote(name)} is used but has no value. Give it one with a line such as ${quote(`${name} = 0.25`)}.`;
  return refusalAt("undefined-name", message, place);
}

export { stagesIn } from "../../notation/readings/leftovers";
export { ROLES } from "../../notation/readings/role-names";
export { methodsIn } from "../../notation/scopes/find";

export interface ReadingOptions {
  /** The values of the names that the text leaves free. */
  values?: Readonly<Record<string, number>>;
  rounded?: boolean;
  /** The name of one method, in a text that has several. */
  pick?: string;
  roles?: GivenRoles;
}

/** The method in a text of any notation. */
export function readMethodText(
  text: string,
  { values = {}, rounded = saysRounded(text), pick, roles }: ReadingOptions = {},
): Method {
  const { draft, freeNames, evaluator: trial } = understood(text, pick, roles);
  const given = new Map(
    Object.entries(values).map(([name, value]) => [nameKey(name), parameterValue(value)]),
  );
  const evaluator =
    freeNames.length > 0 || rounded ? new Evaluator((name) => given.get(name)!, rounded) : trial;
  const missing = freeNames.find(({ name }) => !given.has(name));
  const evaluated = (array: Cell[] | Cell[][], name: string) =>
    mapEntries(array, (cell, place) => valueAt(cell, name, place, missing ? trial : evaluator));
  const parts = draft.parts.map((part, k) => {
    const ofPart = draft.parts.length > 1 ? ` of part ${k + 1}` : "";
    const arrays = Object.entries(part).flatMap(([key, array]) =>
      array ? [[key, evaluated(array, key + ofPart)]] : [],
    );
    const read = Object.fromEntries(arrays);
    const errors = ((part.bEmbedded ?? []) as Cell[]).flatMap((cell) => cell.errorWeight ?? []);
    if (errors.length > 0) {
      const [{ name, isAdded }] = errors;
      const typed = evaluated(
        errors.map(({ cell }) => cell),
        name,
      ) as Precise[];
      errorWeights.set(read.bEmbedded, { name, isAdded, typed });
    }
    return read as never;
  });
  if (missing) throw undefinedName(missing);
  if (draft.form) return methodInForm(draft.form, parts[0]);
  return abilitiesOf(draft).written!.fromArrays(parts);
}

/** Beyond this many rows, the formulas of an operator are worked out in doubles. */
const MOST_PRECISE_ROWS = 32;

/** One square matrix in any notation, in doubles, with what was assumed. */
export function readMatrixValues(text: string) {
  const evaluator = trialEvaluator();
  const { cells, notes } = squareMatrixIn(text, evaluator);
  const { freeNames, doubts } = inspect([cells]);
  if (freeNames.length > 0) throw undefinedName(freeNames[0]);
  const rows = mapEntries(cells, (cell, place) => {
    const rough = cells.length > MOST_PRECISE_ROWS ? evaluator.rough(cell) : NaN;
    return Number.isFinite(rough) ? rough : valueAt(cell, "the matrix", place, evaluator).value;
  }) as number[][];
  return { rows, warnings: [...notes, ...doubts.filter(({ code }) => code !== "short-decimals")] };
}
