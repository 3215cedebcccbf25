import * as v from "valibot";
import { oneOf } from "../../../core/format";
import type { Json } from "../../../core/json";
import { LIMITS, requireWithin } from "../../../core/limits";
import { allControls, wrongValue } from "../../../core/params";
import { quote, Refusal } from "../../../core/refusal";
import { parsed } from "../config/generic-keys";
import { requireFigures, studyOf, type FullConfig, type Sweep } from "../config/config";
import type { Study } from "../study";
import { valuesToSweep } from "./ranges";

const SCHEMA = v.object({
  sweep: v.strictObject({
    over: v.pipe(
      // `readSweep` turns the ranges among them into lists.
      v.record(
        v.string(),
        v.custom<Json[]>(() => true),
      ),
      v.minEntries(1, "Expected a key to sweep"),
      v.maxEntries(2, "The limit is two keys"),
    ),
    figures: v.pipe(v.array(v.string()), v.nonEmpty("Expected at least one name")),
    reduce: v.optional(v.picklist(["max", "min", "ratio", "slope", "order", "orders"])),
    against: v.optional(v.string()),
    show: v.optional(v.picklist(["map", "curves"])),
    at: v.optional(
      v.strictObject({
        figure: v.string(),
        values: v.pipe(v.array(v.number()), v.maxLength(LIMITS.sweptPoints)),
      }),
    ),
  }),
});

function check(sweep: Sweep, study: Study): void {
  requireFigures(study, [sweep.figures, sweep.at?.figure ?? [], sweep.against ?? []].flat());
  if (sweep.at && sweep.reduce) {
    throw new Refusal("invalid-value", "A sweep takes reduce or at, not both. Leave one out.");
  }
  const axes = Object.entries(sweep.over);
  if (sweep.show === "map" && axes.length < 2)
    throw new Refusal("invalid-value", "A map needs two keys in sweep.over.");
  const paths = axes.flatMap(([key]) => key.split(","));
  const twice = paths.find((path, k) => paths.indexOf(path) < k);
  if (twice !== undefined)
    throw new Refusal("invalid-value", `${quote(twice)} is in sweep.over twice. Leave one out.`);
  const foreign = paths.find((path) => !Object.hasOwn(study.params, path.split(".")[0]));
  if (foreign !== undefined) {
    throw wrongValue(
      "A key of sweep.over",
      `a path that starts with ${oneOf(Object.keys(study.params))}`,
      foreign,
    );
  }
}

/** The sweep with a list of values for each key. */
export function readSweep(config: FullConfig): Sweep {
  const study = studyOf(config.study);
  const { params } = study;
  const { sweep } = parsed(SCHEMA, config);
  check(sweep, study);
  const takesWhole = (path: string) => {
    const [top] = path.split(".");
    return allControls([params[top].control(config[top], top, config)]).some(
      (control) => control.path === path && control.widget.type === "integer",
    );
  };
  const axes = Object.entries(sweep.over).map(
    ([key, given]) =>
      [key, valuesToSweep(key, given, () => takesWhole(key.split(",")[0]))] as const,
  );
  for (const [key, values] of axes) {
    const count = key.split(",").length;
    const odd = values.find((value) => !Array.isArray(value) || value.length !== count);
    if (count > 1 && odd !== undefined) {
      throw wrongValue(
        `Each value of ${quote(key)} in sweep.over`,
        `a list of ${count}, one for each path`,
        odd,
      );
    }
  }
  requireWithin(
    LIMITS.sweptPoints,
    axes.reduce((count, [, values]) => count * values.length, 1),
    "points to sweep",
  );
  return { ...sweep, over: Object.fromEntries(axes) };
}
