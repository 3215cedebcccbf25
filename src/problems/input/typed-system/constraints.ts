import { formatNumber } from "../../../core/format";
import { consistentState, hasIndexOne, indirectConstraint } from "../../../math/solves/constraints";
import { sparseMatrix, type SparseMatrix } from "../../../math/sparse/sparse";
import { maxNorm } from "../../../math/vectors";
import type { SmallSystem } from "../../problem";
import { CONSTANTS } from "../language/formulas";
import { isReserved, namesUsed } from "../language/names";
import { mistake, type Passage } from "../language/passages";
import type { Relation, Statement } from "./statements";

export const isRelation = (one: Statement): one is Relation =>
  one.kind === "constraint" || one.kind === "implicit";

/** The side of a relation that must determine an unknown. */
const sideOf = (one: Relation) => (one.kind === "implicit" ? one.inner : one.formula);

/**
 * The unknown of each relation. They are the names that have an initial value but are not `taken`
 * by an equation, a reaction or a definition; if those are too few, also the undefined names in the relations,
 * and then those in any formula, as the multiplier of a constraint of higher index is.
 */
export function algebraicUnknowns(statements: Statement[], taken: Set<string>) {
  const relations = statements.filter(isRelation);
  const found = new Map<Relation, Passage>();
  if (relations.length === 0) return found;
  const definitions = statements.filter((one) => one.kind === "definition");
  const inside = relations.map((one) => {
    const formula = sideOf(one);
    return namesUsed([...definitions, { kind: one.kind, name: formula, formula }]);
  });
  const given = statements
    .flatMap((one) => (one.kind === "initial" ? one.name.text : []))
    .filter((name) => !taken.has(name) && !name.endsWith("'"));
  const anywhere = namesUsed(
    statements.map((one) => ({ ...one, name: "name" in one ? one.name : one.formula })),
  );
  let free = [...new Set(given)];
  for (const names of [inside.flatMap((own) => [...own]), [...anywhere]]) {
    const unknown = names.filter(
      (name) => !taken.has(name) && !isReserved(name) && !CONSTANTS.has(name),
    );
    if (free.length < relations.length) free = [...new Set([...free, ...unknown])];
  }
  if (free.length !== relations.length) {
    const have = free.length === 0 ? "none" : `${free.length}: ${free.slice(0, 6).join(", ")}`;
    throw mistake(
      sideOf(relations.at(-1)!),
      `each constraint 0 = … and each equation (…)' = … needs one unknown that has no equation of its own. The system has ${relations.length} of these, and of such unknowns ${have}. ${free.length > relations.length ? "Define the other names, or give them equations" : "Take out an equation or a constraint, or give the unknown an initial value"}`,
    );
  }
  relations.forEach((one, k) => {
    const [text] = free.splice(
      Math.max(
        0,
        free.findIndex((name) => inside[k].has(name)),
      ),
      1,
    );
    found.set(one, { ...sideOf(one), text });
  });
  return found;
}

/** A component of a system with relations. */
export interface Row {
  /** Present if the row is a constraint, which this statement gives. */
  relation?: Relation;
  /** Its initial value was left out, and is to be found. */
  isOpen: boolean;
}

export const massOf = (rows: Row[]) =>
  sparseMatrix(rows.length, (i, put) => rows[i].relation || put(i, 1));

/** A start that is this near to a consistent one is that one, as far as it can be typed. */
const TYPED_DIGITS = 1e-10;
const GUESSES = [0, 1, -1, 0.5];

function requireIndexOne(
  rows: Row[],
  names: string[],
  pencil: { M: SparseMatrix; J: SparseMatrix },
) {
  if (hasIndexOne(pencil)) return;
  const { relation } = rows[indirectConstraint(pencil)] ?? rows.find((row) => row.relation)!;
  const algebraic = names
    .filter((_, i) => rows[i].relation)
    .slice(0, 6)
    .join(", ");
  const at = sideOf(relation!);
  if (relation!.kind === "implicit")
    throw mistake(
      at,
      `at the start, what is differentiated does not determine ${algebraic}: its Jacobian is singular. Change it, or the initial values`,
      "singular-block",
    );
  throw mistake(
    at,
    `at the start, the constraints do not determine ${algebraic}: their Jacobian in these unknowns is singular. Either the index is 2 or more, and only 1 is supported: then differentiate the constraint until they appear in it. Or the start is a singular point: then change it`,
    "higher-index",
  );
}

/** The start with its open values filled in. It refuses a higher index, and given values that do not fit. */
export function consistentStart(
  small: SmallSystem,
  rows: Row[],
  start: number,
  given: Float64Array,
): Float64Array {
  const { names } = small;
  const jacobian = small.sparseJacobian!;
  function f(t: number, y: Float64Array) {
    const slope = new Float64Array(y.length);
    small.f(t, y, slope);
    return slope;
  }
  const M = massOf(rows);
  const starts = GUESSES.map((guess) => given.map((x, i) => (rows[i].isOpen ? guess : x)));
  const system = { M, J: jacobian(start, starts[1]), f, jacobian };
  const found = (candidates: Float64Array[]) =>
    candidates.reduce<Float64Array | null>(
      (y, from) => y ?? consistentState(system, start, from),
      null,
    );
  const hasOpen = rows.some(({ isOpen }) => isOpen);
  // A wrong start may be a singular point too, and then others show the way.
  const anew = GUESSES.map((guess) => given.map((x, i) => (rows[i].relation ? guess : x)));
  const residualsAt = (y: Float64Array) => f(start, y).map((x, i) => (rows[i].relation ? x : 0));
  const isMet = !hasOpen && residualsAt(given).every((x) => x === 0);
  const near = isMet ? null : found([...starts, ...anew]);
  requireIndexOne(rows, names, near ? { M, J: jacobian(start, near) } : system);
  if (isMet) return given;

  const residuals = residualsAt(starts[1].map((x, i) => (rows[i].isOpen && near ? near[i] : x)));
  const worst = Math.max(
    0,
    residuals.findIndex((x, i) => !!rows[i].relation && !(Math.abs(x) < maxNorm(residuals))),
  );
  const refusal = (cause: string) =>
    mistake(sideOf(rows[worst].relation!), cause, "inconsistent-start");
  const misfit = `the start is not consistent: this constraint ${Number.isFinite(residuals[worst]) ? `is ${formatNumber(residuals[worst], 3)} there, and not 0` : "has no finite value there"}`;
  if (!near)
    throw refusal(
      `${misfit}. Newton's method found no values that meet the constraints. Give initial values nearer to a solution, if there is one`,
    );
  const floor = 1e-15 * maxNorm(near);
  const wrong = names.flatMap((name, i) =>
    rows[i].relation &&
    !rows[i].isOpen &&
    Math.abs(near[i] - given[i]) > TYPED_DIGITS * Math.abs(near[i]) + floor
      ? `${name}(${start}) = ${Number((Math.abs(near[i]) > floor ? near[i] : 0).toPrecision(12))}`
      : [],
  );
  if (wrong.length > 0)
    throw refusal(
      `${misfit}. Consistent values are ${wrong.join(", ")}. Write these, or leave them out to have them computed`,
    );
  return given.map((x, i) => (rows[i].relation ? near[i] : x));
}
