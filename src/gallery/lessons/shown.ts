import { allControls, type Control } from "../../core/params";
import type { Form } from "../../studies/framework/form/form";
import type { Step } from "./lesson";

const USUAL_SLIDERS = 2;
/** As many as a phone has room for, under a plot and a step's words. */
const MOST_NAMED = 3;

const GREEK =
  "α alpha β beta γ gamma δ delta ε varepsilon θ theta κ kappa λ lambda μ mu ν nu σ sigma τ tau ω omega".split(
    " ",
  );
/** A TeX name as a lesson's plain text has it. */
const letterOf = (tex: string) =>
  tex.startsWith("\\") ? GREEK[GREEK.indexOf(tex.slice(1)) - 1] : tex;

const wordsOf = (text: string) => ` ${text.match(/[\p{L}\d]+/gu)?.join(" ")} `;

/** Whether a text has this name in it, in any case, and perhaps in the plural. */
export function mentions(text: string, name: string): boolean {
  const [words, wanted] = [text, name].map((part) => wordsOf(part).toLowerCase());
  return words.includes(wanted) || words.includes(`${wanted.trimEnd()}s `);
}

/** By its label, by its symbol, or by one of its options: "Crout (LU)" is "Crout" or "LU". */
export function isNamedIn(text: string, { widget }: Control): boolean {
  const options = widget.type === "entry" ? widget.options : [];
  const names = options.flatMap(({ label }) => label.split(/[()]/)).filter((name) => name.trim());
  const symbol = widget.tex && letterOf(widget.tex);
  const spelt = text.replace(/\\[a-z]+/g, (tex) => ` ${letterOf(tex) ?? ""} `);
  return (
    [widget.label, ...names].some((name) => mentions(text, name)) ||
    (!!symbol && symbol !== "a" && wordsOf(spelt).includes(` ${symbol} `))
  );
}

/** Every control of a form, each without its children. */
export function singleControls({ controls, viewControls }: Form): Control[] {
  // A switch can share its path with the slider that it reveals, which then stands for both.
  return allControls([...controls, ...viewControls])
    .filter(({ path }, k, list) => list[k + 1]?.path !== path)
    .map((control) => ({ ...control, children: [] }));
}

export const isSlider = ({ widget }: Control) =>
  widget.type === "number" || widget.type === "integer";

/** Whether it takes only a line or two, unlike a text or a grid of coefficients. */
export const isCompact = (control: Control) =>
  isSlider(control) || ["entry", "choice", "boolean"].includes(control.widget.type);

/**
 * The controls for a place without room for all. Those that the step lists come first, then those
 * that its task names, and failing both the first picker and the first sliders.
 */
export function controlsToShow(form: Form, step: Pick<Step, "show" | "try"> = {}): Control[] {
  const all = singleControls(form);
  const paths = step.show?.controls;
  if (paths) return all.filter(({ path }) => paths.includes(path));
  const named = all.filter((control) => isCompact(control) && isNamedIn(step.try ?? "", control));
  if (named.length > 0) return named.slice(-MOST_NAMED);
  const sliders = all
    .filter((control) => isSlider(control) && !control.widget.group)
    // The study's own sliders, such as the step, come before those of an entry.
    .toSorted((a, b) => Number(a.path.includes(".")) - Number(b.path.includes(".")))
    .slice(0, USUAL_SLIDERS);
  return all.filter((control, k) => k === 0 || sliders.includes(control));
}

/** Lines of text that a control can take. A slider has a label, a track and a note on its marks. */
export const linesOf = (control: Control) => (isSlider(control) ? 4 : 2);
