import { getPath, isSameJson, type JsonObject } from "../../../core/json";
import { LIMITS } from "../../../core/limits";
import { unlessRefused, type Notice } from "../../../core/refusal";
import type { Spec } from "../../../core/registry";
import { can, declaredStages, kindOf, methodWith } from "../../../methods";
import { abilitiesOf } from "../../../methods/method";
import { isExplicit } from "../../../methods/kinds/runge-kutta";
import { splittings } from "../../../splittings";
import { exact } from "../../../splittings/catalogue/classical";
import { takesKind } from "../../headings";
import { splittingObstacles } from "../../../splittings/key";
import { idOf } from "../../common/defaults";
import { takesMethod } from "../registry";
import { studyOf } from "../config/config";
import type { Study } from "../study";
import { withCarriedSystem } from "./carrying";

const kindIn = ({ method }: JsonObject) => unlessRefused(() => kindOf(method as Spec));

const firstMethod = ({ params }: Study) => params.method.read(undefined, "method", {}) as Spec;

const hasFirstMethod = ({ study, method }: JsonObject) =>
  isSameJson(
    method,
    unlessRefused(() => firstMethod(studyOf(study))),
  );

/** A large method is slow to build, and is not asked. */
const isSmallExplicit = (method: Spec) =>
  can(method, "tableau") &&
  declaredStages(method) <= LIMITS.splittingStages &&
  isExplicit(methodWith(method, "tableau"));

/** Why a study would rather open with another method. */
function objection(study: Study, { method }: JsonObject): string | undefined {
  return unlessRefused(() => {
    const spec = method as Spec;
    if (takesMethod(study, spec)) {
      const isIdle = study.isAboutStageEquations && isSmallExplicit(spec);
      return isIdle ? "An explicit method has no stage equations to solve" : undefined;
    }
    const kind = kindOf(spec);
    const refused = takesKind(study, kind) ? "a method of this shape" : abilitiesOf({ kind }).name;
    return `${study.name} does not take ${refused}`;
  });
}

/** If the draft's splitting does not exist for its method: the first that does, and the reason. */
function splittingInstead(draft: JsonObject) {
  const obstacles = splittingObstacles(draft.method as Spec);
  const id = idOf(draft.splitting);
  const chosen = splittings.entries.find((entry) => entry.id === id);
  const entry = splittings.entries.find((other) => !(other.id in obstacles));
  if (!chosen || !(chosen.id in obstacles) || !entry) return undefined;
  return { entry, reason: `${chosen.name} does not apply: ${obstacles[chosen.id]}` };
}

/** A run that solves its stages directly says nothing about which splitting to study. */
const hasSplitting = (draft: JsonObject) =>
  draft.splitting !== undefined &&
  !("problem" in studyOf(draft.study).params && getPath(draft, "splitting.id") === exact.id);

/**
 * The draft with which to enter a study, given the earlier drafts from the newest back. A choice
 * that does not apply there is replaced, and the note says why.
 */
export function enterStudy(
  id: string,
  earlier: JsonObject[],
): { draft: JsonObject; note?: Notice } {
  const study = studyOf(id);
  const reasons: string[] = [];
  const method = earlier.find((draft) => !objection(study, draft))?.method ?? firstMethod(study);
  // Nobody misses a method that they did not choose.
  const objected = earlier[0] && !hasFirstMethod(earlier[0]) && objection(study, earlier[0]);
  if (objected) reasons.push(`${objected}, so this is another method.`);

  // The study's other keys, such as its problem, were chosen for one kind of method.
  const own = earlier.find((draft) => draft.study === id && kindIn(draft) === kindIn({ method }));
  const draft: JsonObject = { ...own, study: id, method };
  if ("splitting" in study.params) {
    const source = earlier.find((one) => (one === own && "splitting" in own) || hasSplitting(one));
    draft.splitting = source?.splitting;
  }

  const other = "splitting" in study.params ? splittingInstead(draft) : undefined;
  if (other && study.params.splitting.follows) delete draft.splitting;
  else if (other) {
    draft.splitting = { id: other.entry.id };
    reasons.push(`The splitting is ${other.entry.name}, because ${other.reason}.`);
  }
  const carried = withCarriedSystem(draft, earlier);
  if (carried.reason) reasons.push(carried.reason);
  return {
    draft: carried.draft,
    note: reasons.length > 0 ? { code: "replaced", message: reasons.join(" ") } : undefined,
  };
}
