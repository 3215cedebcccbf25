import { formatComplex } from "../../core/format";
import type { Control } from "../../core/params";
import { NO_OPERATOR } from "../../problems/operator";
import { figureText } from "../../studies/framework/data/figure-text";

/** As many as can be typed, since a student may have to compute with them. */
const DIGITS = 12;

function valueText({ widget, value }: Control): string {
  switch (widget.type) {
    case "entry":
    case "choice": {
      const picked = widget.type === "entry" ? widget.selected : value;
      if (widget.type === "entry" && picked === NO_OPERATOR) return "";
      return widget.options.find((one) => one.value === picked)?.label ?? figureText(picked);
    }
    case "switch":
      return widget.options[widget.selected]?.label ?? "";
    case "points":
      return (value as number[][]).map(([re, im]) => formatComplex({ re, im }, DIGITS)).join(", ");
    case "roles":
    case "data":
      return "";
    default:
      return value === null ? "" : figureText(value, DIGITS);
  }
}

/** The settings of a view in words, but for the folded ones and those at the paths that are `shown`. */
export function givensOf(controls: Control[], shown: string[]): { label: string; text: string }[] {
  function partsOf(control: Control, isTop: boolean): string[] {
    const { path, widget, children } = control;
    const own = shown.includes(path) ? "" : valueText(control);
    const isBare = isTop || (widget.type === "text" && !widget.isLine);
    return [
      own && (isBare ? own : `${widget.label} ${own}`),
      ...children.flatMap((child) => partsOf(child, false)),
    ].filter(Boolean);
  }
  const joined = (parts: string[]) =>
    parts.join(parts.some((part) => part.includes("\n")) ? "\n" : "; ");
  return controls
    .filter(({ widget }) => !widget.group || widget.type === "points")
    .map((control) => ({ label: control.widget.label, text: joined(partsOf(control, true)) }))
    .filter(({ text }) => text);
}
