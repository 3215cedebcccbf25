import { isSameJson, withPath, type JsonObject } from "../../core/json";
import { valueAt, withValuesInTexts } from "../../core/text-constants";

/** The answer to a question for a state: what a config has at the paths that may be changed. */
export const valuesAt = (config: JsonObject, paths: string[]): JsonObject =>
  Object.fromEntries(paths.map((path) => [path, valueAt(config, path)]));

export const withChanges = (config: JsonObject, changes: JsonObject) =>
  withValuesInTexts(
    Object.entries(changes).reduce((so, [path, value]) => withPath(so, path, value), config),
  );

/** Keys that change no figure of the config itself. */
export const PRESENTATION = ["view", "sweep", "compare", "figures"];

/** The keys in which two configs that have been read ask for different results. */
export const differingKeys = (a: JsonObject, b: JsonObject) =>
  Object.keys({ ...a, ...b }).filter(
    (key) => !PRESENTATION.includes(key) && !isSameJson(a[key], b[key]),
  );
