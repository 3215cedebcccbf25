import { withPath, type Json, type JsonObject } from "../../src/core/json";
import { allControls, controlsOf, type Control, type NumberSpec } from "../../src/core/params";
import { kindOf, methods } from "../../src/methods";
import { studies } from "../../src/studies";
import { takesKind, type Heading } from "../../src/studies/headings";
import { studyOf } from "../../src/studies/framework/config/config";
import { formOf, withoutIdle } from "../../src/studies/framework/form/form";
import { EULERS } from "../support/euler-pair";
import type { Dice } from "./dice";
import { mutatedJson, mutatedText, ODD_VALUES } from "./mutations";

/** What the catalogue lacks: typed coefficients, among them useless and degenerate ones. */
const TYPED: JsonObject[] = [
  {
    kind: "runge-kutta",
    A: [
      ["5/12", "-1/12"],
      ["3/4", "1/4"],
    ],
    b: ["3/4", "1/4"],
    bEmbedded: [1, 0],
  },
  { kind: "runge-kutta", A: [[0]], b: [0] },
  { kind: "runge-kutta", A: [[-1]], b: [1] },
  {
    kind: "runge-kutta",
    A: [
      [0.5, 0.5],
      [0.5, 0.5],
    ],
    b: [0.5, 0.5],
  },
  {
    kind: "runge-kutta",
    A: [
      [0, 1],
      [0, 0],
    ],
    b: [0.5, 0.5],
    bEmbedded: [0.5, 0.5],
  },
  { kind: "multistep", alpha: [-5, 4, 1], beta: [2, 4, 0] },
  { kind: "multistep", alpha: [0, -1, 1], beta: [0, 0.5, 0.5] },
  { kind: "multistage", A: [[1]], W: [[1]] },
  { kind: "imex-multistep", a: [1, -1], b: [0, 1], c: [1, 0] },
  { kind: "additive", parts: EULERS },
  { kind: "additive", parts: [EULERS[1], EULERS[0]] },
  { kind: "additive", parts: [EULERS[1], EULERS[1], EULERS[0]] },
  { text: "g | g 0\n1-g | 1-2g g\n--+--\n | 1/2 1/2", values: { g: 0.3 } },
];

/** The picker's groups keep the many explicit methods from crowding out the rare sorts. */
const SORTS = new Map<string, JsonObject[]>();
for (const { id, group, selector } of methods.entries.filter((entry) => !entry.selector)) {
  const sort = `${kindOf({ [selector ?? "id"]: id })} ${group}`;
  SORTS.set(sort, [...(SORTS.get(sort) ?? []), { id }]);
}

function anyMethod(dice: Dice, study: Heading): Json {
  const mayBeForeign = dice.chance(0.05);
  const fits = (spec: JsonObject) => mayBeForeign || takesKind(study, kindOf(spec));
  if (dice.chance(0.85))
    return dice.pick(dice.pick([...SORTS.values()].filter(([first]) => fits(first))));
  const typed = dice.pick(TYPED.filter(fits));
  return dice.chance(0.3) ? (mutatedJson(dice, typed) as Json) : typed;
}

/** The controls that the page shows for a draft. */
function shownControls(draft: JsonObject): Control[] {
  const study = studyOf(draft.study);
  const { controls, viewControls } = withoutIdle(formOf(study, draft), study, draft);
  return allControls([...controls, ...viewControls]);
}

/** As on the page, a picker's parameter is changed in a draft that names the entry. */
function edited(draft: JsonObject, path: string, value: Json): JsonObject {
  const named = allControls(controlsOf(studyOf(draft.study).params, draft, ""))
    .filter((outer) => outer.widget.type === "entry" && path.startsWith(`${outer.path}.`))
    .reduce((so, outer) => withPath(so, outer.path, outer.value), draft);
  return withPath(named, path, value);
}

const endsOf = ({ min, max, range }: NumberSpec) => range ?? [min, max];

const COORDINATES = [0, 0, 1, -1, 2, 0.5, -3, 1e-9, -1e6, 1e12, -1e49, 1e-300];

function anyValue(dice: Dice, { widget, value }: Control): Json {
  switch (widget.type) {
    case "number":
    case "integer": {
      const [low, high] = endsOf(widget);
      const between = low + (high - low) * (dice.below(100) / 100) ** 3;
      const marks = (widget.landmarks ?? []).map((mark) => mark.word ?? mark.value);
      const inner = [widget.type === "integer" ? Math.round(between) : between, ...marks];
      return dice.pick([low, low, high, high, widget.min, widget.max, dice.pick(inner), inner[0]]);
    }
    case "choice":
      return dice.pick(widget.options).value;
    case "boolean":
      return !value;
    case "points":
      return widget.names.map(() => [dice.pick(COORDINATES), dice.pick(COORDINATES)]);
    case "entry": {
      const open = widget.options.filter(({ obstacle }) => !obstacle);
      const options = open.length > 0 && dice.chance(0.9) ? open : widget.options;
      return widget.specs[dice.pick(options).value];
    }
    case "text":
      return mutatedText(dice, [String(value)]);
    default:
      return mutatedJson(dice, value) as Json;
  }
}

function moved(dice: Dice, draft: JsonObject, control: Control): JsonObject {
  if (control.widget.type === "switch")
    return { ...draft, ...dice.pick(control.widget.options).changes };
  return edited(draft, control.path, anyValue(dice, control));
}

/** Most faults show on a coarse mesh and in a few steps, where they are cheap to look for. */
function shrunk(dice: Dice, draft: JsonObject): JsonObject {
  return shownControls(draft)
    .filter(({ path }) => /^(steps|(problem|operator)\.[nNM])$/.test(path))
    .reduce((so, { path, widget, value }) => {
      const small = dice.pick([1, 2, 2, 4]) * Math.max(2, endsOf(widget as NumberSpec)[0]);
      return edited(so, path, Math.min(small, Number(value)));
    }, draft);
}

function withSweep(dice: Dice, draft: JsonObject, controls: Control[]): JsonObject {
  const figures = Object.keys(studyOf(draft.study).figures);
  const axis = (control = dice.pick(controls)) => [
    control.path,
    [control.value, anyValue(dice, control), anyValue(dice, control)].slice(dice.below(3)),
  ];
  const sweep = {
    over: Object.fromEntries(dice.chance(0.2) ? [axis(), axis()] : [axis()]),
    figures: [dice.pick(figures)],
    ...dice.pick([
      {},
      { reduce: dice.pick(["max", "min", "ratio", "slope", "order", "orders"]) },
      { against: dice.pick(figures) },
      { at: { figure: dice.pick(figures), values: [0, 1] } },
    ]),
  };
  return { ...draft, sweep };
}

/** A config as a user of the controls reaches it, or as a careless script writes it. */
export function anyConfig(dice: Dice, study = dice.pick(studies)): JsonObject {
  let draft: JsonObject = { study: study.id, method: anyMethod(dice, study) };
  for (const key of ["problem", "operator", "rtol", "splitting", "solver", "predictor"]) {
    if (!(key in study.params) || !dice.chance(key === "problem" ? 0.9 : 0.5)) continue;
    const control = shownControls(draft).find(({ path }) => path === key);
    if (control) draft = moved(dice, draft, control);
  }
  if (dice.chance(0.8)) draft = shrunk(dice, draft);
  const shown = () => shownControls(draft).filter(({ path }) => path !== "method");
  for (let left = dice.below(4); left > 0; left--) draft = moved(dice, draft, dice.pick(shown()));
  const declared = () => allControls(controlsOf(study.params, draft, ""));
  if (dice.chance(0.1)) draft = moved(dice, draft, dice.pick(declared()));
  if (dice.chance(0.1)) draft.figures = [dice.pick(Object.keys(study.figures))];
  if (dice.chance(0.1)) {
    const { path } = dice.pick(declared());
    const key = path.split(".")[0];
    const other = moved(
      dice,
      draft,
      declared().find((control) => control.path === path)!,
    );
    draft.compare = [dice.chance(0.5) ? { method: anyMethod(dice, study) } : { [key]: other[key] }];
  }
  if (dice.chance(0.1)) draft = withSweep(dice, draft, declared());
  if (dice.chance(0.05)) return edited(draft, dice.pick(declared()).path, dice.pick(ODD_VALUES));
  return dice.chance(0.04) ? { ...(mutatedJson(dice, draft) as JsonObject) } : draft;
}

/** Every study with every sort of method and every entry of its pickers, and every slider at both ends. */
export function tour(): JsonObject[] {
  const seen = new Set<string>();
  const isNew = (...key: unknown[]) => seen.size < seen.add(JSON.stringify(key)).size;
  const from = (draft: JsonObject): JsonObject[] => [
    draft,
    ...shownControls(draft).flatMap(({ path, widget }) => {
      const first = (values: Json[]) =>
        values
          .filter((value) => isNew(draft.study, path, widget.label, value))
          .map((value) => edited(draft, path, value));
      if (widget.type === "number" || widget.type === "integer") return first(endsOf(widget));
      if (widget.type === "boolean") return first([false, true]);
      if (widget.type === "choice") return first(widget.options.map(({ value }) => value));
      if (widget.type !== "entry" || path === "method") return [];
      const open = widget.options.filter(({ obstacle }) => !obstacle);
      return first(open.map(({ value }) => ({ id: value }))).flatMap(from);
    }),
  ];
  const sorts = [...[...SORTS.values()].map(([first]) => first), ...TYPED];
  return studies.flatMap(({ id }) =>
    [undefined, ...sorts].flatMap((method) => from({ study: id, method })),
  );
}
