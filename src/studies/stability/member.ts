import { valuesOf } from "../../math/precise/precise-matrix";
import type { Corrector } from "../../methods/ebdf";
import { backValuesOf } from "../../methods/method";
import type { StabilitySubject } from "./subject";

export interface Member {
  s: number;
  c1: number;
  corrector: Exclude<Corrector, "modified">;
}

/** Where an EBDF method stands in its family, if the view asks for that. */
export function memberOf({ method, view }: StabilitySubject): Member | null {
  if (!view.family || !("C" in method) || !method.C) return null;
  const row = valuesOf(method.C[method.C.length - 1]);
  const corrector = row.length === 4 ? { C41: row[0], C43: row[2] } : { C31: row[0] };
  return { s: backValuesOf(method), c1: method.c[0].value, corrector };
}
