import { isGiven, isObject, type JsonObject } from "../../../core/json";
import { Late } from "../../../core/late";
import {
  controlsOf,
  idlePaths,
  isAtDefault,
  readLeniently,
  type Control,
} from "../../../core/params";
import { unlessRefused } from "../../../core/refusal";
import type { Spec } from "../../../core/registry";
import { kindOf, methods } from "../../../methods";
import type * as KeyDetails from "../../common/key-details";
import { headings, takesKind, type Heading } from "../../headings";
import type { Card } from "../picture/scene";
import type { Study } from "../study";

/** What the page needs to show its controls, whether or not the config is valid. */
export interface Form {
  studies: Omit<Heading, "needs">[];
  study: string;
  controls: Control[];
  viewControls: Control[];
  /** The keys whose entry holds something that the user types out. */
  typedKeys: string[];
  searches: { name: string; label: string; help: string; parts: number }[];
  cards: Record<string, Card[]>;
  /** Whether the splitting is a matrix B, which can be exported. */
  hasB?: boolean;
}

export const keyDetails = new Late<typeof KeyDetails>();

export const isTyped = ({ widget, children }: Control): boolean =>
  ["text", "matrix", "vector"].includes(widget.type) || children.some(isTyped);

function greyOut(controls: Control[], study: Study): void {
  const { widget, value } = controls.find(({ path }) => path === "method")!;
  if (widget.type !== "entry") return;
  const current = unlessRefused(() => kindOf(value as Spec));
  const perKind = Object.keys(study.params).filter((key) => study.params[key].follows === "kind");
  for (const option of widget.options) {
    const { kind = "runge-kutta" } = methods.entries.find(({ id }) => id === option.value)!;
    if (perKind.length > 0 && kind !== current) option.clears = perKind;
    if (typeof kind === "function" || takesKind(study, kind)) continue;
    const other = headings.find((heading) => takesKind(heading, kind));
    [option.obstacle, option.study] = [`see ${other?.name}`, other?.id];
  }
}

const viewIn = ({ view }: JsonObject) => (isObject(view) ? view : {});

export function formOf(study: Study, draft: JsonObject): Form {
  const controls = controlsOf(study.params, draft, "");
  const values = Object.fromEntries(controls.map(({ path, value }) => [path, value]));
  greyOut(controls, study);
  return {
    studies: headings.map(({ id, name, group, question }) => ({ id, name, group, question })),
    study: study.id,
    controls,
    typedKeys: controls.filter(isTyped).map(({ path }) => path),
    viewControls: controlsOf(study.view, viewIn(draft), "view", values),
    searches: Object.entries(study.searches ?? {}).map(([name, { run: _, ...described }]) => ({
      name,
      ...described,
    })),
    cards: {},
  };
}

function withoutControls(controls: Control[], paths: readonly string[]): Control[] {
  return controls
    .filter(({ path }) => !paths.includes(path))
    .map((control) => ({ ...control, children: withoutControls(control.children, paths) }));
}

/**
 * The form without the controls that have no effect. If the draft was refused, those stay that are
 * set, since one of them may be the cause.
 */
export function withoutIdle(form: Form, study: Study, draft: JsonObject, isRefused = false): Form {
  const config = {
    ...readLeniently(study.params, draft, form.controls),
    view: readLeniently(study.view, viewIn(draft), form.viewControls),
  };
  const isSet = (key: string) =>
    isGiven(draft[key]) && !isAtDefault(study.params, { ...config, [key]: draft[key] }, key);
  const idle = idlePaths(study.params, config).filter((key) => !(isRefused && isSet(key)));
  return {
    ...form,
    controls: withoutControls(form.controls, idle),
    viewControls: withoutControls(form.viewControls, idlePaths(study.view, config, "view")),
  };
}
