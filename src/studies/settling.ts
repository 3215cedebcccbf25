import { getPath, type JsonObject } from "../core/json";
import type { Control } from "../core/params";
import type { Notice } from "../core/refusal";
import { studyOf } from "./config";
import { splittingInstead } from "./entering"; // on demand
import type { Form } from "./form";
import { inspect, type Inspection, type PageRefusal } from "./inspection";
import { valueLabel } from "./labels";
import type { Study } from "./study";

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

const isTyped = ({ widget, children }: Control): boolean =>
  widget.type === "text" || widget.type === "matrix" || children.some(isTyped);

/** What the study is about never makes way, nor does typed work. A problem does, for a method. */
function mayGo(control: Control, { following }: Study, picked: readonly string[]): boolean {
  const { path } = control;
  if (path === "method" || picked.includes(path) || isTyped(control)) return false;
  if (path === "splitting") return !!following?.includes(path);
  return path !== "problem" || picked.includes("method");
}

function choiceText({ widget, value }: Control): string | undefined {
  switch (widget.type) {
    case "entry":
      return widget.options.find((option) => option.value === widget.selected)?.label;
    case "choice":
      return widget.options.find((option) => option.value === value)?.label;
    case "switch":
      return widget.options[widget.selected].label;
    case "number":
    case "integer":
      return valueLabel(value);
    default:
      return undefined;
  }
}

function noteOn(keys: readonly string[], form: Form): Notice | undefined {
  const changes = form.controls.flatMap((control) => {
    const text = keys.includes(control.path) && choiceText(control);
    return text ? `“${control.widget.label}” to ${text}` : [];
  });
  if (changes.length === 0) return undefined;
  return {
    code: "replaced",
    message: `To suit this choice, the page set ${changes.join(", and ")}.`,
  };
}

function otherSplitting({ controls }: Form): PageRefusal["mend"] {
  const values = Object.fromEntries(controls.map(({ path, value }) => [path, value]));
  const entry = "splitting" in values ? splittingInstead(values)?.entry : undefined;
  return entry && { label: `Use ${entry.name}`, changes: { splitting: { id: entry.id } } };
}

/**
 * Inspects a draft in which the user has just `picked` some keys. Earlier choices that would have
 * it refused go back to their defaults, and the note names them. If that is no help, it is refused.
 */
export function settle(
  draft: JsonObject,
  asked: boolean,
  picked: readonly string[],
): Inspection & { note?: Notice } {
  const first = inspect(draft, asked);
  if (!("refusal" in first)) return first;
  const study = studyOf(first.form.study);
  const isValid = (config: JsonObject) => "plan" in inspect(config, false);
  const refused = () => {
    const offer = otherSplitting(first.form);
    const mend = offer && isValid({ ...draft, ...offer.changes }) ? offer : undefined;
    return { ...first, refusal: { ...first.refusal, mend } };
  };
  if (picked.length === 0) return refused();
  const free = first.form.controls.filter((control) => mayGo(control, study, picked));
  const keys = free.map(({ path }) => path);

  let fitting = Object.fromEntries(Object.entries(draft).filter(([key]) => !keys.includes(key)));
  if (same(fitting, draft) || !isValid(fitting)) return refused();

  const replaced: string[] = [];
  for (const key of keys.filter((one) => getPath(draft, one) !== undefined)) {
    const kept = { ...fitting, [key]: draft[key] };
    if (isValid(kept)) fitting = kept;
    else replaced.push(key);
  }
  const settled = inspect(fitting, asked);
  return { ...settled, note: noteOn(replaced, settled.form) };
}
