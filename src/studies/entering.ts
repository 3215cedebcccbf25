import { getPath, type JsonObject } from "../core/json";
import { unlessRefused, type Notice } from "../core/refusal";
import type { Spec } from "../core/registry";
import { kindOf } from "../methods";
import { KIND_NAMES } from "../methods/method";
import { splittings } from "../splittings";
import { takesMethod } from ".";
import { studyOf } from "./config";
import { splittingObstacles } from "./form";

/** The choices that stay selected when the study changes. */
const CARRIED = ["splitting", "operator"];

const kindIn = ({ method }: JsonObject) => unlessRefused(() => kindOf(method as Spec));

/**
 * The draft with which to enter a study, given the earlier drafts from the newest back. A choice
 * that does not apply there is replaced, and the note says why.
 */
export function enterStudy(
  id: string,
  earlier: JsonObject[],
): { draft: JsonObject; note?: Notice } {
  const study = studyOf(id);
  const { params, kinds, name } = study;
  const reasons: string[] = [];
  const fits = ({ method }: JsonObject) =>
    unlessRefused(() => takesMethod(study, method as Spec)) ?? true;
  const method =
    earlier.find(fits)?.method ?? (params.method.read(undefined, "method", {}) as Spec);
  if (earlier.length > 0 && !fits(earlier[0])) {
    const kind = kindIn(earlier[0])!;
    const refused = kinds.includes(kind) ? "a method of this shape" : KIND_NAMES[kind];
    reasons.push(`${name} does not take ${refused}, so it shows another method.`);
  }

  // The study's other keys, such as its problem, were chosen for one kind of method.
  const own = earlier.find((draft) => draft.study === id && kindIn(draft) === kindIn({ method }));
  const draft: JsonObject = { ...own, study: id, method };
  for (const key of CARRIED.filter((carried) => carried in params)) {
    draft[key] = earlier.find((other) => other[key] !== undefined)?.[key];
  }

  if ("splitting" in params) {
    const obstacles = splittingObstacles(method as Spec);
    const chosen = String(getPath(draft, "splitting.id") ?? splittings.entries[0].id);
    const other = splittings.entries.find((entry) => !(entry.id in obstacles));
    if (chosen in obstacles && other) {
      draft.splitting = { id: other.id };
      reasons.push(
        `The splitting is ${other.name}, because ${chosen} does not apply: ${obstacles[chosen]}.`,
      );
    }
  }
  return {
    draft,
    note: reasons.length > 0 ? { code: "replaced", message: reasons.join(" ") } : undefined,
  };
}
