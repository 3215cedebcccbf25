import { LIMITS } from "../../core/limits";
import { RecentCache } from "../../core/memo";
import { unlessRefused } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import { valuesOf } from "../../math/precise/precise-matrix";
import { methodOf, methods } from "..";
import { abilitiesOf, stageCount, tableausOf, type Method } from "../method";
import { irksome } from "./irksome";
import type { Lines, Values } from "./library";
import { ordinaryDiffEq } from "./ordinary-diff-eq";
import { petsc } from "./petsc";
import { scipy } from "./scipy";
import { sundials } from "./sundials";

export const LIBRARIES = [scipy, sundials, petsc, ordinaryDiffEq, irksome];

export interface Selection extends Lines {
  library: string;
  language: string;
}

const coefficientsOf = (method: Method) =>
  valuesOf(
    abilitiesOf(method).coefficients?.(method) ??
      tableausOf(method).flatMap(({ A, b }) => [...A.flat(), ...b]),
  );

/** Libraries print their coefficients to ten digits or more. */
const SAME = 1e-9;

/** The methods of the catalogue with the same A and b: a typed RK4, or Gauss with one stage. */
function equalsOf(given: Spec): Spec[] {
  const method = methodOf(given);
  const [own, s] = [coefficientsOf(method), stageCount(method)];
  if (own.length === 0 || s > LIMITS.splittingStages) return [];
  const ids = new Set(LIBRARIES.flatMap((library) => Object.keys(library.methods)));
  // Building all named methods is slow. The tables list each under its own id, and a family meets
  // them only in its first members.
  const keys = Object.keys(methods.resolve(given).values);
  const isDistinct = keys.length === 0 || (keys.includes("s") && s > 2);
  return [...ids]
    .flatMap((id): Spec[] =>
      "s" in methods.resolve({ id }).values ? [{ id, s }] : isDistinct ? [] : [{ id }],
    )
    .filter((spec) => {
      const other = unlessRefused(() => coefficientsOf(methodOf(spec)));
      return other?.length === own.length && other.every((x, i) => Math.abs(x - own[i]) < SAME);
    });
}

const equals = new RecentCache<Spec[]>(16);

/** The lines that select the method, in each library that has it. */
export function selectionsOf(method: Spec, splitting?: Spec): Selection[] {
  const names = [method, ...equals.get(method, () => equalsOf(method))].map((spec) =>
    methods.resolve(spec),
  );
  return LIBRARIES.flatMap(({ name, language, methods: known }) => {
    const lines = names
      .map(({ entry, values }) => known[entry.id]?.(values as Values, splitting?.id as string))
      .find(Boolean);
    return lines ? [{ library: name, language, ...lines }] : [];
  });
}
