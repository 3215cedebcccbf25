import { Late } from "../../../core/late";
import { studyOf } from "../config/config";
import type { Case } from "../results";
import { fieldSource } from "./field-source";
import { withLineStyles } from "./line-styles";
import type { overlay } from "./overlay";
import type { DrawnPanel, Panel } from "./scene";

export const overlaying = new Late<typeof overlay>();

/** The main panel, and the one that may stand beside it. */
const FEWEST_PANELS = 2;

/** The panels of the first case, with the others laid over them. Those not begun by `due` are left out, and the `unseen` ones but the first. */
export function pictureOf(
  cases: readonly Case[],
  which: "panels" | "latePanels" = "panels",
  { due = Infinity, unseen = [] }: { due?: number; unseen?: string[] } = {},
): DrawnPanel[] {
  const study = studyOf(cases[0].config.study);
  const panels: typeof study.panels = study[which] ?? {};
  const order = which === "panels" ? study.panelOrder?.(cases[0].subject) : undefined;
  const shown: { id: string; main: Panel }[] = [];
  for (const id of order ?? Object.keys(panels)) {
    if (shown.length >= FEWEST_PANELS && performance.now() > due) break;
    if (shown.length > 0 && unseen.includes(id)) continue;
    const main = panels[id](cases[0].subject);
    if (main) shown.push({ id, main });
  }
  return shown.flatMap(({ id, main }, k): DrawnPanel[] => {
    if (main.kind !== "plot") return [{ ...main, id, fields: [] }];
    const drawn = main.alone ? cases.slice(0, 1) : cases;
    const others = drawn.slice(1).map(({ subject }) => panels[id](subject, main));
    const plot =
      drawn.length === 1
        ? { ...main, fields: main.field ? [fieldSource(cases[0], main.field, "ink")] : [] }
        : overlaying.code(
            [main, ...others.map((panel) => (panel?.kind === "plot" ? panel : null))],
            drawn,
            // A late panel may take the place of the main one.
            which === "panels" ? k === 0 : id === Object.keys(study.panels)[0],
          );
    const contours = plot.fields.map(({ dash }) => dash);
    return [{ ...plot, layers: withLineStyles(plot.layers, contours), id }];
  });
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Numbers go in by their bits: writing them out as JSON would take as long as computing them. */
function digestOf(data: unknown): string {
  // Not in variables of the closure, where a word of 32 bits may be allocated.
  const state = new Int32Array(2);
  function mix(word: number): void {
    const low = Math.imul(state[0] ^ word, 0x01000193);
    state[0] = low ^ (low >>> 15);
    state[1] = Math.imul(state[1], 31) + state[0];
  }
  function addNumber(value: number): void {
    double[0] = value;
    mix(halves[0]);
    mix(halves[1]);
  }
  function add(part: unknown): void {
    if (typeof part === "number") addNumber(part);
    else if (Array.isArray(part) || part instanceof Float64Array) {
      mix(part.length);
      for (let k = 0; k < part.length; k++) {
        const item: unknown = part[k];
        if (typeof item === "number") addNumber(item);
        else add(item);
      }
    } else if (typeof part === "object" && part !== null) {
      for (const key in part) {
        add(key);
        add((part as Record<string, unknown>)[key]);
      }
      mix(-1);
    } else {
      const text = String(part);
      mix(~text.length);
      for (let k = 0; k < text.length; k++) mix(text.charCodeAt(k));
    }
  }
  add(data);
  return state.join(" ");
}

/** Gives each panel a digest of what it shows. Most are untouched by a drag, and need no redraw. */
export const withDigests = (panels: DrawnPanel[]): DrawnPanel[] =>
  panels.map((panel) => ({
    ...panel,
    digest: digestOf({ ...panel, fields: panel.fields.map(({ key, legend }) => [key, legend]) }),
  }));
