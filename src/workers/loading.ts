import { isObject, type Json, type JsonObject } from "../core/json";
import { notLoaded } from "../core/refusal";
import { OPENING_METHODS } from "../methods";
import { NO_OPERATOR } from "../problems/operator";
import { registerStudies, studies } from "../studies/framework/registry";
import { stability } from "../studies/stability";

if (studies.length === 0) registerStudies({ stability });

let rest: typeof import("./rest") | undefined;

/** The engine's code beyond the first picture's. Importing it provides all that is `Late`. */
export const loadRest = async () => (rest ??= await import("./rest").catch(notLoaded));

const STABILITY_KEYS = ["v", "study", "view", ...Object.keys(stability.params)];

const hasOnly = (given: JsonObject, keys: string[]) =>
  Object.keys(given).every((key) => keys.includes(key));

const specOf = (given: Json): JsonObject => (isObject(given) ? given : { id: given });

/** Fetches the code that a draft needs, be it valid or not. */
export async function loadFor(draft: JsonObject): Promise<void> {
  const {
    study = "stability",
    method = OPENING_METHODS[0].id,
    operator = NO_OPERATOR,
    view = {},
  } = draft;
  const { id, kind, text } = specOf(method);
  const isOfCatalogue =
    hasOnly(draft, STABILITY_KEYS) &&
    study === "stability" &&
    specOf(operator).id === NO_OPERATOR &&
    kind === undefined &&
    text === undefined;
  const isOpening =
    OPENING_METHODS.some((entry) => entry.id === id) &&
    isObject(view) &&
    hasOnly(view, Object.keys(stability.view));
  if (!isOfCatalogue) await loadRest();
  else if (!isOpening) await import("../studies/stability/in-full").catch(notLoaded);
}
